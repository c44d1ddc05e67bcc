//! The graph whose edges are whole codewords, and its approximate eigenvectors.
//!
//! Such a vector gives each state a *weight*, so that the weights at the ends of a state's edges
//! sum to at least its own times the number of symbols. A state of weight w becomes w states of the
//! code, and one of weight 0 is not used.

use super::Random;
use super::splitting::Edge;
use crate::Error;
use crate::channel::{Channel, Work};
use crate::design::Table;

/// So many states of a constraint are always considered.
const FEW_STATES: usize = 24;

/// The power of a channel's graph. It is never built whole, since most of it may not be needed.
pub(super) struct Power<'a> {
    pub(super) channel: &'a Channel,
    pub(super) symbols: usize,
    pub(super) letters: usize,
    /// The bits of a letter in the number that stands for a codeword.
    width: usize,
}

impl<'a> Power<'a> {
    pub(super) fn new(channel: &'a Channel, bits: u32, letters: u32) -> Option<Self> {
        let width = channel.letters.len().next_power_of_two().ilog2();
        ((1..=16).contains(&bits) && (1..=64 / width).contains(&letters)).then(|| Self {
            channel,
            symbols: 1 << bits,
            letters: letters as usize,
            width: width as usize,
        })
    }

    /// For each length up to a codeword's, the weight that the paths from each state lead to.
    pub(super) fn reach(&self, weights: &[u64], work: &mut Work) -> Result<Vec<Vec<u64>>, Error> {
        let (rows, mut sums) = (&self.channel.rows, vec![weights.to_vec()]);
        work.spend(self.letters * (8 + rows.len() * self.channel.letters.len()))?;
        for length in 0..self.letters {
            let add = |sum: u64, edge: &(u8, usize)| sum.saturating_add(sums[length][edge.1]);
            sums.push(rows.iter().map(|row| row.iter().fold(0, add)).collect());
        }
        Ok(sums)
    }

    /// Franaszek's method: the greatest approximate eigenvector below `weights`, if a code can
    /// start in one of its states.
    fn lower(&self, mut weights: Vec<u64>, work: &mut Work) -> Result<Option<Vec<u64>>, Error> {
        let can_start = |weights: &[u64]| {
            (self.channel.states()).any(|s| weights[s] > 0 && self.channel.within[s][0])
        };
        while can_start(&weights) {
            let sums = self.reach(&weights, work)?.swap_remove(self.letters);
            let least = |(&weight, sum): (&u64, u64)| weight.min(sum / self.symbols as u64);
            let lowered = Vec::from_iter(weights.iter().zip(sums).map(least));
            if lowered == weights {
                return Ok(Some(weights));
            }
            weights = lowered;
        }
        Ok(None)
    }

    /// The vector whose greatest weight is least, and one that may go a step higher. A code has at
    /// least as many states as that weight (Marcus and Roth, 1991), so it need not pass `most`.
    pub(super) fn least_weights(
        &self,
        most: usize,
        work: &mut Work,
    ) -> Result<Option<[Vec<u64>; 2]>, Error> {
        let all = self.channel.rows.len();
        let mut below = |bound, states| {
            let weights = (0..all).map(|state| if state < states { bound } else { 0 });
            self.lower(weights.collect(), work)
        };
        let mut bound = 1;
        while bound <= most as u64 {
            if below(bound, all)?.is_some() {
                // The states nearest the start often suffice, and fewer are merged much sooner.
                for states in (0..).map(|step| FEW_STATES + 4 * step * step) {
                    if let Some(weights) = below(bound, states)? {
                        return Ok(below(bound + 1, states)?.map(|higher| [weights, higher]));
                    }
                }
            }
            bound += 1 + bound / 16;
        }
        Ok(None)
    }

    /// `weights` with some of them lowered, which leaves fewer states to merge.
    pub(super) fn vary(
        &self,
        weights: &[u64],
        random: &mut Random,
        work: &mut Work,
    ) -> Result<Vec<u64>, Error> {
        let (mut weights, mut states) = (weights.to_vec(), Vec::from_iter(self.channel.states()));
        random.shuffle(&mut states);
        for &state in &states[..random.below(states.len().min(32) + 1)] {
            let mut lowered = weights.clone();
            lowered[state] = lowered[state].saturating_sub(1);
            weights = self.lower(lowered, work)?.unwrap_or(weights);
        }
        Ok(weights)
    }

    /// The first `most` edges from `state` to states of some weight, in order of codeword.
    pub(super) fn edges(&self, state: usize, reach: &[Vec<u64>], most: usize) -> Vec<Edge> {
        let (mut edges, mut pending) = (Vec::new(), vec![(0, state, self.letters)]);
        while let Some((word, state, left)) = pending.pop().filter(|_| edges.len() < most) {
            if left == 0 {
                edges.push((word, state));
                continue;
            }
            for &(letter, next) in self.channel.rows[state].iter().rev() {
                if reach[left - 1][next] > 0 {
                    pending.push((word << self.width | u64::from(letter), next, left - 1));
                }
            }
        }
        edges
    }

    /// The words that differ from `word` in one letter.
    pub(super) fn neighbours(&self, word: u64) -> impl Iterator<Item = u64> {
        (0..self.letters).flat_map(move |place| {
            (1..1 << self.width).map(move |change: u64| word ^ change << (place * self.width))
        })
    }

    /// The table in which each state's edges have the symbols in their order.
    pub(super) fn spell(&self, rows: &[Vec<Edge>]) -> Table {
        let step = |(symbol, &(word, next)): (usize, &Edge)| {
            let number = |place| (word >> (place * self.width)) as usize % (1 << self.width);
            let letters = (0..self.letters)
                .rev()
                .map(|place| self.channel.letters[number(place)]);
            let bits = self.symbols.ilog2() as usize;
            (format!("{symbol:0bits$b}"), letters.collect(), next)
        };
        rows.iter()
            .map(|row| row.iter().enumerate().map(step).collect())
            .collect()
    }
}
