//! A set of positions, at one bit each.

pub(super) struct BitSet {
    pub(super) words: Vec<u64>,
}

impl BitSet {
    /// An empty set for positions below `len`.
    pub(super) fn new(len: usize) -> Self {
        let words = vec![0; len.div_ceil(64)];
        Self { words }
    }

    #[inline(always)]
    pub(super) fn insert_if(&mut self, position: usize, holds: bool) {
        self.words[position / 64] |= u64::from(holds) << (position % 64);
    }

    /// The positions in rising order.
    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = usize> {
        let (mut word, mut next) = (0u64, 0);
        std::iter::from_fn(move || {
            while word == 0 {
                word = *self.words.get(next)?;
                next += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(64 * (next - 1) + bit)
        })
    }

    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        let counts = self.words.iter().map(|word| word.count_ones() as usize);
        counts.sum()
    }

    /// Visits the positions in rising order, each with the number of those before it.
    #[inline(always)]
    pub(super) fn for_each(&self, mut visit: impl FnMut(usize, usize)) {
        let mut number = 0;
        for (index, mut word) in self.words.iter().copied().enumerate() {
            while word != 0 {
                visit(number, 64 * index + word.trailing_zeros() as usize);
                word &= word - 1;
                number += 1;
            }
        }
    }
}
