//! Moving bits to and from every n-th place.

/// Every n-th bit of a stream. Its places in n consecutive words hold one dense word.
#[derive(Clone)]
pub(crate) struct Stride(Vec<WordMask>);

/// The part of a stride that falls in one word.
#[derive(Clone)]
pub(super) struct WordMask {
    pub(super) mask: u64,
    /// How many bits of the dense word go to later words.
    later: u32,
    /// The bits that move right by 2^i in round i of packing; see H. S. Warren, *Hacker's
    /// Delight*, "Compress".
    moves: [u64; 6],
}

impl WordMask {
    fn new(mask: u64, later: u32) -> Self {
        let mut moves = [0; 6];
        let places = (0..64).filter(|place| mask >> place & 1 == 1);
        for (packed, place) in places.enumerate() {
            let distance = place - packed;
            for (round, moving) in moves.iter_mut().enumerate() {
                let moved = distance % (1 << round);
                *moving |= (distance as u64 >> round & 1) << (place - moved);
            }
        }
        Self { mask, later, moves }
    }

    /// The low bits of `bits`, placed on the mask: `pdep`.
    #[inline(always)]
    pub(super) fn deposit(&self, mut bits: u64) -> u64 {
        for (round, moving) in self.moves.iter().enumerate().rev() {
            bits = bits & !moving | bits << (1 << round) & moving;
        }
        bits & self.mask
    }

    /// The bits under the mask, packed at the low end: `pext`.
    #[inline(always)]
    pub(super) fn extract(&self, word: u64) -> u64 {
        let mut bits = word & self.mask;
        for (round, moving) in self.moves.iter().enumerate() {
            bits = bits & !moving | (bits & moving) >> (1 << round);
        }
        bits
    }
}

impl Stride {
    /// The bits `phase`, `phase` + `n`, and so on, for `phase` < `n` ≤ 64.
    pub(crate) fn new(n: usize, phase: usize) -> Self {
        let mut masks = vec![0u64; n];
        for place in (phase..64 * n).step_by(n) {
            masks[place / 64] |= 1 << (63 - place % 64);
        }
        let mut later = 64;
        let parts = masks.into_iter().map(|mask| {
            later -= mask.count_ones();
            WordMask::new(mask, later)
        });
        Self(parts.collect())
    }

    #[inline(always)]
    pub(super) fn spread(
        &self,
        dense: &[u8],
        sparse: &mut [u8],
        deposit: impl Fn(&WordMask, u64) -> u64 + Copy,
    ) {
        let (words, rest) = dense.as_chunks();
        let (sparse, after) = sparse
            .as_chunks_mut()
            .0
            .split_at_mut(words.len() * self.0.len());
        // A known length unrolls the loop and keeps the masks in registers.
        match &self.0[..] {
            [_] => sparse.copy_from_slice(words),
            parts @ [_, _] => spread(parts, words, sparse, deposit),
            parts @ [_, _, _] => spread(parts, words, sparse, deposit),
            parts @ [_, _, _, _] => spread(parts, words, sparse, deposit),
            parts => spread(parts, words, sparse, deposit),
        }
        if !rest.is_empty() {
            let mut last = [0; 8];
            last[..rest.len()].copy_from_slice(rest);
            spread(&self.0, &[last], after, deposit);
        }
    }

    #[inline(always)]
    pub(super) fn gather(
        &self,
        sparse: &[u8],
        dense: &mut [u8],
        extract: impl Fn(&WordMask, u64) -> u64,
    ) {
        let (sparse, words) = (sparse.as_chunks().0, dense.as_chunks_mut().0);
        match &self.0[..] {
            parts @ [_, _] => gather(parts, sparse, words, extract),
            parts @ [_, _, _] => gather(parts, sparse, words, extract),
            parts @ [_, _, _, _] => gather(parts, sparse, words, extract),
            parts => gather(parts, sparse, words, extract),
        }
    }
}

#[inline(always)]
fn spread(
    parts: &[WordMask],
    dense: &[[u8; 8]],
    sparse: &mut [[u8; 8]],
    deposit: impl Fn(&WordMask, u64) -> u64,
) {
    for (word, group) in dense.iter().zip(sparse.chunks_exact_mut(parts.len())) {
        let word = u64::from_be_bytes(*word);
        for (part, output) in parts.iter().zip(group) {
            *output = deposit(part, word >> part.later).to_be_bytes();
        }
    }
}

#[inline(always)]
fn gather(
    parts: &[WordMask],
    sparse: &[[u8; 8]],
    dense: &mut [[u8; 8]],
    extract: impl Fn(&WordMask, u64) -> u64,
) {
    for (output, group) in dense.iter_mut().zip(sparse.chunks_exact(parts.len())) {
        let mut word = 0;
        for (part, input) in parts.iter().zip(group) {
            word |= extract(part, u64::from_be_bytes(*input)) << part.later;
        }
        *output = word.to_be_bytes();
    }
}
