//! Generators that fit a word, with their pattern.

use std::sync::Arc;

use crate::algebra::Poly;
use crate::pattern::Pattern;

/// The linear part of a code whose memory is at most 32: no inversions, and registers of zero.
///
/// A *state* holds the last inputs, the newest in bit 0.
#[derive(Clone)]
pub(crate) struct Periodic {
    pub(crate) memory: usize,
    /// Bit k of a generator is its tap on the input k steps ago.
    pub(crate) generators: Vec<u64>,
    pub(crate) pattern: Arc<Pattern>,
}

impl Periodic {
    pub(crate) fn outputs(&self) -> usize {
        self.generators.len()
    }

    pub(crate) fn period(&self) -> usize {
        self.pattern.period()
    }

    pub(crate) fn polys(&self) -> Vec<Poly> {
        let poly =
            |taps: &u64| Poly::from_exponents((0..64).filter(|delay| taps >> delay & 1 == 1));
        self.generators.iter().map(poly).collect()
    }

    /// Bit j is output j, when `cells` holds the current input in bit 0 and the state above it.
    pub(crate) fn label(&self, cells: u64) -> u64 {
        let parity = |(j, taps): (usize, &u64)| u64::from((taps & cells).count_ones() & 1) << j;
        self.generators.iter().enumerate().map(parity).sum()
    }

    /// The outputs that are sent at `step`, each with its generator.
    pub(crate) fn sent_at(&self, step: usize) -> impl Iterator<Item = (usize, u64)> {
        let column = self.pattern.column(step);
        let outputs = self.generators.iter().copied().enumerate();
        outputs.filter(move |(j, _)| column >> j & 1 == 1)
    }

    /// Takes out of the mother stream `bytes` what the start state `state` put into it.
    pub(crate) fn cancel_state(&self, state: u64, bytes: &mut [u8]) {
        for step in 0..self.memory {
            let label = self.label(state << (step + 1));
            for (j, _) in self.sent_at(step) {
                let bit = step * self.outputs() + j;
                if let Some(byte) = bytes.get_mut(bit / 8) {
                    *byte ^= (label >> j << 7) as u8 >> (bit % 8);
                }
            }
        }
    }
}
