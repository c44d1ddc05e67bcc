//! The learner's settings.

use super::cost::{BIT, Cost};

/// How far the learner goes, and what it charges. The prices stand for the bits in the stored
/// model, and for the time and cache that decoding tables take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// The longest context.
    pub(crate) order: usize,
    /// The most states, unless the limit of a model is lower.
    pub(crate) most_states: usize,
    /// How many copies of one state later edges may join.
    pub(crate) clusters: usize,
    /// An edge that is taken less often than this is not looked at.
    pub(crate) least_count: u32,
    /// The same for a symbol in the first round, where there is no period.
    pub(crate) least_first_count: u32,
    pub(crate) state: Cost,
    pub(crate) edge: Cost,
    /// What an edge that is taken only once costs besides.
    pub(crate) rarity: Cost,
    /// The price of naming a shared state.
    pub(crate) share: Cost,
    /// What each visit to a new state is expected to gain in later rounds. With it, the
    /// learner finds long contexts whose short ends tell nothing.
    pub(crate) lookahead_gain: Cost,
}

/// What chance alone seems to save for each edge of a row, which a sample must not be credited
/// with: about 1 / (2 ln 2) bits, and more where counts are small.
const SAMPLING_BIAS: Cost = BIT;
/// Roughly how much longer than it seems the codeword of a symbol seen once would be.
const UNSEEN_PENALTY: Cost = 3 * BIT;

impl Tuning {
    /// The prices to learn with from `sample` symbols that stand for `whole`.
    pub(crate) fn for_sample(self, sample: usize, whole: usize) -> Self {
        let scale = |price: Cost| price * sample as Cost / whole as Cost;
        Self {
            state: scale(self.state),
            edge: scale(self.edge - SAMPLING_BIAS) + SAMPLING_BIAS,
            // In the whole, such edges stand for those that the sample missed.
            rarity: UNSEEN_PENALTY - scale(UNSEEN_PENALTY)
                + if sample < whole {
                    2 * scale(self.edge)
                } else {
                    0
                },
            share: scale(self.share - SAMPLING_BIAS) + SAMPLING_BIAS,
            ..self
        }
    }
}
