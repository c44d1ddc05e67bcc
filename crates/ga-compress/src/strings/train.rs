//! Learns a string model from a sample.

use super::stored::{self, MAX_EDGES, MAX_STATES};
use crate::code::learn::cost::{BIT, Cost};
use crate::code::learn::{Keying, Learner, Tuning};
use crate::code::model::Model;
use crate::code::text::{BOUNDARY, Text};

/// No more of a sample than this is read.
const MOST_SYMBOLS: usize = 2 << 20;
/// Nor more of one string.
const LONGEST_STRING: usize = MOST_SYMBOLS / 16;
/// A state costs one more bit for so many symbols of the sample.
const SYMBOLS_FOR_A_BIT: Cost = 1024;

/// Gives the stored form of a model of at most `budget` bytes, or else of the smallest there is.
pub(super) fn train<S: AsRef<[u8]>>(sample: &[S], budget: usize) -> Vec<u8> {
    let symbols = read(sample);
    // Prices that grow with the sample keep the decoding tables within the cache.
    let load = symbols.len() as Cost * BIT / SYMBOLS_FOR_A_BIT;
    let mut tuning = Tuning {
        order: 8,
        most_states: usize::MAX,
        clusters: 32,
        least_count: 6,
        least_first_count: 1,
        state: 32 * BIT + load,
        edge: 7 * BIT,
        rarity: 0,
        share: 5 * BIT,
        lookahead_gain: 0,
    };
    let (mut learner, mut model) = (Learner::default(), Model::default());
    let mut text = Text::of_strings(&symbols);
    loop {
        let mut learned = learner.learn(&text, 1, &tuning);
        learned.build(&mut model, &mut Keying::default());
        let bytes = stored::write(&model);
        let fits = bytes.len() <= budget
            && model.states.len() <= MAX_STATES
            && model.edges.len() <= MAX_EDGES;
        if fits || model.symbols.len() == 1 {
            return bytes;
        } else if model.states.len() == 1 {
            text = Text::of_strings(&[BOUNDARY]);
        }
        // The size falls roughly as the square root of the prices.
        let excess = (bytes.len() / budget.max(1)).clamp(1, 64) as Cost;
        let raise = |price: Cost| price.saturating_mul(excess + 1).min(1 << 40);
        tuning = Tuning {
            state: raise(tuning.state),
            edge: raise(tuning.edge),
            share: raise(tuning.share),
            ..tuning
        };
    }
}

/// Strings from all over the sample, each after a boundary.
fn read<S: AsRef<[u8]>>(sample: &[S]) -> Vec<u16> {
    let strings = sample.iter().map(|string| {
        let string = string.as_ref();
        &string[..string.len().min(LONGEST_STRING)]
    });
    let total: u64 = strings.clone().map(|string| string.len() as u64 + 1).sum();
    let share = (MOST_SYMBOLS as u64) << 32;
    let threshold = share / total.max(1);
    let mut symbols = vec![BOUNDARY];
    for (string, index) in strings.zip(0u32..=u32::MAX) {
        // Multiples of the golden ratio spread evenly, and fall in step with no period of the data.
        let is_chosen = u64::from(index.wrapping_mul(0x9e37_79b9)) < threshold;
        if is_chosen && !string.is_empty() && symbols.len() < MOST_SYMBOLS + MOST_SYMBOLS / 2 {
            symbols.extend(string.iter().map(|&byte| u16::from(byte)));
            symbols.push(BOUNDARY);
        }
    }
    symbols
}
