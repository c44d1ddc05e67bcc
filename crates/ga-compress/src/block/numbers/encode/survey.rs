//! Chooses a section's fill value and conversion from a sample.

use super::{estimate, factors, sample};
use crate::block::numbers::conversion::Conversion;
use crate::block::numbers::int::Int;
use crate::code::learn::cost::{BIT, Cost};

/// The sample is runs of so many numbers.
const RUN: usize = 16;
/// The most numbers in the sample.
const SAMPLE_LEN: usize = 1536;
/// Corrections take time to decode, which is worth one part in so many of the size.
const CORRECTIONS_ONE_IN: Cost = 24;
/// What each change in a mask costs beyond its entropy, in time and in its codeword.
const CHANGE_PRICE: Cost = BIT;

/// What a sample says of a section.
pub(super) struct Survey<I> {
    pub(super) fill: Option<I>,
    pub(super) conversion: Conversion,
    /// Where the sample's numbers lie, without the fill value.
    pub(super) places: Vec<usize>,
    /// The size of the sample, with the fill value.
    pub(super) sample_len: usize,
    /// What the numbers at those places cost under the conversion.
    pub(super) cost: Costs,
    /// Whether the conversion leaves no correction, and few unused latents among those in use.
    pub(super) is_dense: bool,
}

/// The cost of a sample with, and without, the help of the numbers to the left.
#[derive(Clone, Copy)]
pub(super) struct Costs {
    pub(super) predicted: Cost,
    pub(super) unpredicted: Cost,
}

impl Costs {
    /// Of `latents`, which lie at `places`.
    pub(super) fn of<I: Int>(latents: &[I], places: &[usize]) -> Self {
        let (mut first, mut second) = (Vec::new(), Vec::new());
        for at in 2..latents.len() {
            if places[at] - places[at - 2] <= RUN {
                let (left, further) = (latents[at - 1], latents[at - 2]);
                first.push(latents[at] - left);
                second.push(latents[at] - left - (left - further));
            }
        }
        let cost = |differences: Vec<I>| {
            let mut values: Vec<i64> = differences.iter().map(|it| it.get()).collect();
            let centre = I::of(sample::median(&mut values));
            let values: Vec<i64> = differences.iter().map(|&it| (it - centre).get()).collect();
            let cost = estimate::centred(&values) * latents.len() as Cost;
            cost.checked_div(values.len() as Cost)
                .unwrap_or(Cost::MAX / 4)
        };
        let mut values: Vec<i64> = latents.iter().map(|latent| latent.get()).collect();
        Self {
            predicted: cost(first).min(cost(second)),
            unpredicted: estimate::unpredicted(&mut values),
        }
    }

    pub(super) fn least(self) -> Cost {
        self.predicted.min(self.unpredicted)
    }
}

impl<I: Int> Survey<I> {
    pub(super) fn of(numbers: &[I], can_scale: bool) -> Self {
        let len = SAMPLE_LEN.min(numbers.len() / 16 + 128);
        let all = sample::places(0..numbers.len(), len, RUN);
        let mut values: Vec<I> = all.iter().map(|&at| numbers[at]).collect();
        let fill = sample::commonest(&mut values).filter(|&(_, count)| count > 2);
        let is_fill = |at: &usize| fill.is_some_and(|(fill, _)| numbers[*at] == fill);

        let mut places = all.clone();
        places.retain(|at| !is_fill(at));
        let values: Vec<I> = places.iter().map(|&at| numbers[at]).collect();
        let mut best = Self::under(Conversion::IDENTITY, numbers, places.clone());
        for conversion in factors::candidates(&values, can_scale) {
            let other = Self::under(conversion, numbers, places.clone());
            if other.cost.least() + best.cost.least() / 128 < best.cost.least() {
                best = other;
            }
        }
        let Some((fill, _)) = fill else { return best };

        // A mask costs what it takes to tell each of its bits from the one before.
        let mut follows = [[0; 2]; 2];
        for pair in all.windows(2).filter(|pair| pair[0] + 1 == pair[1]) {
            follows[usize::from(is_fill(&pair[0]))][usize::from(is_fill(&pair[1]))] += 1;
        }
        let mask = follows.iter().map(|counts| estimate::entropy(counts));
        let changes = Cost::from(follows[0][1] + follows[1][0]) * CHANGE_PRICE;
        let masked = best.cost.least() + mask.sum::<Cost>() + changes;
        let is_sparse = 4 * best.places.len() < all.len();
        let unmasked = Self::under(best.conversion, numbers, all);
        // A value that merely is common is better left to the contexts, which see its runs.
        let is_cheaper = masked + masked / 64 < unmasked.cost.least();
        if is_cheaper || is_sparse && masked <= unmasked.cost.least() * 5 / 4 {
            (best.fill, best.sample_len) = (Some(fill), unmasked.sample_len);
            return best;
        }
        unmasked
    }

    fn under(conversion: Conversion, numbers: &[I], places: Vec<usize>) -> Self {
        let mut latents: Vec<I> = places.iter().map(|&at| numbers[at]).collect();
        conversion.to_latents(&mut latents);
        let mut near = latents.clone();
        conversion.to_numbers(&mut near);
        let corrections = places
            .iter()
            .zip(near)
            .map(|(&at, near)| (numbers[at] - near).get());
        let mut corrections: Vec<i64> = corrections.collect();
        let mut cost = Costs::of(&latents, &places);
        let is_exact = corrections.windows(2).all(|pair| pair[0] == pair[1]);
        if !is_exact {
            let price = cost.least() / CORRECTIONS_ONE_IN;
            let extra = estimate::unpredicted(&mut corrections) + price;
            (cost.predicted, cost.unpredicted) = (cost.predicted + extra, cost.unpredicted + extra);
        }
        latents.sort_unstable();
        latents.dedup();
        let adjacent = latents.windows(2).filter(|it| it[1] - it[0] == I::of(1));
        Self {
            fill: None,
            conversion,
            is_dense: is_exact && 8 * adjacent.count() >= latents.len(),
            sample_len: places.len(),
            places,
            cost,
        }
    }
}
