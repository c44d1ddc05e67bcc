//! Moving bits to and from every n-th place.

/// Every n-th bit of a stream. The teeth in n consecutive words hold one dense word.
#[derive(Clone)]
pub(crate) struct Comb(Vec<Tooth>);

/// The part of a comb that falls in one word.
#[derive(Clone)]
pub(super) struct Tooth {
    pub(super) mask: u64,
    /// How many bits of the dense word go to later words.
    later: u32,
    /// The bits that move right by 2^i in round i of packing; see H. S. Warren, *Hacker's
    /// Delight*, "Compress".
    moves: [u64; 6],
}

impl Tooth {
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

impl Comb {
    /// The bits `phase`, `phase` + `n`, and so on, for `phase` < `n` ≤ 64.
    pub(crate) fn new(n: usize, phase: usize) -> Self {
        let mut masks = vec![0u64; n];
        for place in (phase..64 * n).step_by(n) {
            masks[place / 64] |= 1 << (63 - place % 64);
        }
        let mut later = 64;
        let teeth = masks.into_iter().map(|mask| {
            later -= mask.count_ones();
            Tooth::new(mask, later)
        });
        Self(teeth.collect())
    }

    #[inline(always)]
    pub(super) fn spread(
        &self,
        dense: &[u8],
        sparse: &mut [u8],
        deposit: impl Fn(&Tooth, u64) -> u64 + Copy,
    ) {
        let (words, rest) = dense.as_chunks();
        let (sparse, after) = sparse
            .as_chunks_mut()
            .0
            .split_at_mut(words.len() * self.0.len());
        // A known length unrolls the loop and keeps the teeth in registers.
        match &self.0[..] {
            [_] => sparse.copy_from_slice(words),
            teeth @ [_, _] => spread(teeth, words, sparse, deposit),
            teeth @ [_, _, _] => spread(teeth, words, sparse, deposit),
            teeth @ [_, _, _, _] => spread(teeth, words, sparse, deposit),
            teeth => spread(teeth, words, sparse, deposit),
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
        extract: impl Fn(&Tooth, u64) -> u64,
    ) {
        let (sparse, words) = (sparse.as_chunks().0, dense.as_chunks_mut().0);
        match &self.0[..] {
            teeth @ [_, _] => gather(teeth, sparse, words, extract),
            teeth @ [_, _, _] => gather(teeth, sparse, words, extract),
            teeth @ [_, _, _, _] => gather(teeth, sparse, words, extract),
            teeth => gather(teeth, sparse, words, extract),
        }
    }
}

#[inline(always)]
fn spread(
    teeth: &[Tooth],
    dense: &[[u8; 8]],
    sparse: &mut [[u8; 8]],
    deposit: impl Fn(&Tooth, u64) -> u64,
) {
    for (word, group) in dense.iter().zip(sparse.chunks_exact_mut(teeth.len())) {
        let word = u64::from_be_bytes(*word);
        for (tooth, output) in teeth.iter().zip(group) {
            *output = deposit(tooth, word >> tooth.later).to_be_bytes();
        }
    }
}

#[inline(always)]
fn gather(
    teeth: &[Tooth],
    sparse: &[[u8; 8]],
    dense: &mut [[u8; 8]],
    extract: impl Fn(&Tooth, u64) -> u64,
) {
    for (output, group) in dense.iter_mut().zip(sparse.chunks_exact(teeth.len())) {
        let mut word = 0;
        for (tooth, input) in teeth.iter().zip(group) {
            word |= extract(tooth, u64::from_be_bytes(*input)) << tooth.later;
        }
        *output = word.to_be_bytes();
    }
}
