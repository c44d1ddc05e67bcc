//! A code of fixed rate, by state splitting.
//!
//! The method leaves many choices: which weights, which edges go where in a split, and which bits
//! each edge gets. They are drawn from a seeded generator many times over, and the best code stays.

mod inputs;
mod splitting;
mod spread;
mod weights;

use crate::Error;
use crate::channel::{Channel, Work};
use crate::design::{Spread, Table};
use splitting::{Edge, Splitting};
use spread::Readings;
use weights::Power;

/// The most transitions of any table, and of one whose rate is not given.
const TRANSITIONS: usize = 1 << 19;
const SMALL_TABLE: usize = 1 << 11;
/// The steps for finding a first code, and those after which no better one is looked for.
const FIRST_STEPS: usize = 400_000_000;
const FURTHER_STEPS: usize = 100_000_000;
/// The most codes that are tried. The classic ones turn up within a few hundred.
const TRIES: usize = 1500;
/// The steps for the error spread of one code.
const FIGURE_STEPS: usize = 300_000_000;

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.below(last + 1)));
    }
}

pub(crate) fn design(channel: &Channel, bits: u32, letters: u32) -> Result<(Table, Spread), Error> {
    if letters > 0 && !is_below(channel, bits, letters) {
        let capacity = channel.capacity;
        return Err(Error::AboveCapacity {
            bits,
            letters,
            capacity,
        });
    }
    let power = Power::new(channel, bits, letters).ok_or(Error::Rate)?;
    search(&power, TRANSITIONS, &mut Work(FIRST_STEPS)).ok_or(Error::NotFound)
}

/// The highest rate that has a small table; among equals, the one with the shortest codewords.
pub(crate) fn best(channel: &Channel) -> Result<(Table, Spread), Error> {
    let rates = (1..=SMALL_TABLE.ilog2()).flat_map(|bits| {
        let letters = (1..=64).filter(move |&letters| is_below(channel, bits, letters));
        letters.take(8).map(move |letters| (bits, letters))
    });
    let mut rates = Vec::from_iter(rates);
    rates.sort_by(|a, b| (b.0 * a.1).cmp(&(a.0 * b.1)));
    let table = |(bits, letters)| {
        let power = Power::new(channel, bits, letters)?;
        search(&power, SMALL_TABLE, &mut Work(FIRST_STEPS / 40))
    };
    rates.into_iter().find_map(table).ok_or(Error::NotFound)
}

fn is_below(channel: &Channel, bits: u32, letters: u32) -> bool {
    f64::from(bits) <= (channel.capacity + 1e-10) * f64::from(letters)
}

/// The code with the fewest states, and then the least error spread and look-ahead.
fn search(power: &Power<'_>, transitions: usize, work: &mut Work) -> Option<(Table, Spread)> {
    let most_states = (transitions / power.symbols).min(1 << 11);
    let weights = power.least_weights(most_states, work).ok()??;
    let (mut random, mut best) = (Random(0), None::<([usize; 3], Vec<Vec<Edge>>, Spread)>);
    for _ in 0..TRIES {
        let tried = Splitting::new(power, &weights, &mut random, work)
            .and_then(|splitting| splitting.finish(&mut random, work));
        let Ok(tried) = tried else { break };
        let Some(mut splitting) = tried else { continue };
        let rows = inputs::assign(&mut splitting, &mut random);
        if rows.len() > best.as_ref().map_or(most_states, |best| best.0[0]) {
            continue;
        }
        let left = &mut Work(FIGURE_STEPS);
        let figures = Readings::new(power, &rows, left).and_then(|all| all.figures(left));
        let (look_ahead, spread) = figures.clone().unwrap_or((usize::MAX, None));
        let rank = [rows.len(), spread.unwrap_or(usize::MAX), look_ahead];
        if best.is_none() {
            work.0 = FURTHER_STEPS;
        }
        if best.as_ref().is_none_or(|best| rank < best.0) {
            best = Some((rank, rows, figures.ok().map(|figures| figures.1)));
        }
        if rank <= [1, 1, 0] || work.spend(FIGURE_STEPS - left.0).is_err() {
            break;
        }
    }
    best.map(|(_, rows, spread)| (power.spell(&rows), spread))
}
