//! What each level tries, and what it charges for the decoder's time.

use crate::Level;
use crate::block::numbers::predictor::Predictor;
use crate::code::learn::Tuning;
use crate::code::learn::cost::{BIT, Cost};
use crate::stream::Recipe;
use crate::stream::plan::{self, FIRST_ORDER, QUICK, SECOND_ORDER};

pub(super) struct Effort {
    /// The most numbers of a span that its predictor is chosen from.
    pub(super) sample_len: usize,
    /// The rounds of least squares, each weighted by the errors of the last.
    pub(super) fits: usize,
    /// The fraction of the squared error that a difference must take away to be used.
    pub(super) least_gain: f64,
    /// What the decoder's time is worth in size, in quarters of what it is at the default level.
    pub(super) time_price: Cost,
    /// How symbols are coded that have few raw bits beside them, and that have many.
    recipes: [Recipe<'static>; 2],
}

/// From so many raw bits for each symbol, a better code for the symbols hardly shows.
const MANY_RAW_BITS: usize = 12;

// Contexts of one symbol, and of up to three.
static FIRST: plan::Effort = plan::effort(QUICK, FIRST_ORDER);
static THIRD: plan::Effort = plan::effort(
    QUICK,
    Tuning {
        order: 3,
        ..SECOND_ORDER
    },
);

const fn recipe(effort: &'static plan::Effort) -> Recipe<'static> {
    Recipe::Fixed {
        effort,
        part_len: 1 << 20,
        has_cuts: false,
    }
}

const DEFAULT: Effort = Effort {
    sample_len: 2048,
    fits: 2,
    least_gain: 0.01,
    time_price: 4,
    recipes: [recipe(&THIRD), recipe(&FIRST)],
};

impl Effort {
    pub(super) fn of(level: Level) -> Self {
        match level {
            Level::Fast => Self {
                sample_len: 512,
                fits: 0,
                time_price: 8,
                recipes: [recipe(&FIRST); 2],
                ..DEFAULT
            },
            Level::Default => DEFAULT,
            Level::Best => Self {
                sample_len: 16 << 10,
                fits: 3,
                least_gain: 0.002,
                time_price: 0,
                recipes: [Recipe::Level(Level::Best); 2],
            },
        }
    }

    /// How to code `count` symbols that have `raw_len` bytes of raw bits.
    pub(super) fn recipe(&self, count: usize, raw_len: usize) -> &Recipe<'static> {
        &self.recipes[usize::from(8 * raw_len >= MANY_RAW_BITS * count)]
    }

    /// What `predictor` must save on `len` residuals that take `cost`, to be worth its time.
    pub(super) fn price(&self, predictor: &Predictor, len: Cost, cost: Cost) -> Cost {
        // In thousandths of the cost. A near tap makes each latent wait for the one before.
        let near = match predictor.near_len() as Cost {
            0 => 0,
            lags => 30 + 3 * lags,
        };
        let share = near + 3 * predictor.taps.len() as Cost;
        // Whatever the level, a tie goes to the simpler.
        let least = Cost::from(!predictor.is_constant()) * len * BIT / 64;
        cost * share * self.time_price / 4000 + least
    }
}
