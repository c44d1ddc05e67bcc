//! Whether received values are nearer to a codeword than noise would be.
//!
//! How near noise comes depends on the code, its puncturing and the sizes of the values. So it is
//! measured, by correcting the same values with random signs.

use std::sync::Arc;

use super::plan::Plan;
use super::soft::SoftStream;
use super::value::median_size;
use crate::trellis::End;

/// The *redundancy*, received bits less message bits, below which nothing can be told.
const MIN_REDUNDANCY: u64 = 64;
/// The redundancy of a *window*, which is judged by itself so that one frame amid noise is seen.
const WINDOW_REDUNDANCY: usize = 2048;
/// A [`misfit`] from here up is noise. Over a window, that of noise is 1 ± 0.03, and that of a
/// signal with one message bit in a hundred wrong is at most 0.7.
pub(super) const NOISE: f64 = 0.8;
/// What a value of the median size is rounded to. Five times that still fits a byte.
const MEDIAN: f64 = 24.0;

impl Plan {
    /// The steps in a window: whole bytes, and whole periods of the puncturing pattern.
    pub(super) fn window_steps(&self) -> usize {
        let pattern = &self.framing.pattern;
        let spare = pattern.sent_per_period() - pattern.period();
        let steps = (WINDOW_REDUNDANCY * pattern.period()).checked_div(spare);
        (steps.unwrap_or(0).max(1024)).next_multiple_of(8 * pattern.period())
    }

    /// The values that a window sends.
    pub(super) fn window(&self) -> usize {
        self.framing.pattern.sent(self.window_steps() as u64) as usize
    }

    /// The redundancy of `len` values, if it is enough to judge them.
    pub(super) fn redundancy(&self, len: usize) -> Option<u64> {
        let steps = self.framing.pattern.steps(len as u64);
        // At a low rate, the steps limit what can be told.
        let redundancy = (len as u64 - steps).min(2 * steps);
        (redundancy >= MIN_REDUNDANCY && steps > 4 * self.code.memory() as u64)
            .then_some(redundancy)
    }
}

/// Whether fewer than one in 16 of all strings of `known` bits are within `corrected` bits of a
/// codeword, by the volume of a Hamming ball. This spares all but weak input a measurement.
pub(super) fn is_clear(known: u64, message_bits: u64, corrected: u64) -> bool {
    let share = corrected as f64 / known as f64;
    let term = |p: f64| if p > 0.0 { -p * libm::log2(p) } else { 0.0 };
    let ball = known as f64 * (term(share) + term(1.0 - share));
    share < 0.5 && message_bits as f64 + ball + 4.0 < known as f64
}

/// Whether `ratios` fit no better than noise. Short signals scatter more, so they get more room.
pub(super) fn is_noise(plan: &Arc<Plan>, ratios: &[f64]) -> bool {
    let measured = plan.redundancy(ratios.len()).zip(misfit(plan, ratios));
    measured.is_some_and(|(redundancy, misfit)| misfit >= NOISE + 1.2 / (redundancy as f64).sqrt())
}

/// How far `ratios` are from a codeword: 0 if they are one, and about 1 for noise. They start a
/// period of the pattern, in any state. `None` if they are too few.
pub(super) fn misfit(plan: &Arc<Plan>, ratios: &[f64]) -> Option<f64> {
    plan.redundancy(ratios.len())?;
    let median = median_size(ratios.iter().copied()).unwrap_or(1.0);
    let round = |ratio: &f64| (ratio.abs() / median * MEDIAN).ceil().copysign(*ratio) as i8;
    let values: Vec<i8> = ratios.iter().map(|ratio| round(ratio).max(-127)).collect();
    relative(plan, contradicted(plan, &values), &values)
}

/// The [`misfit`] of `len` hard bits, of which this `share` had to be corrected.
pub(super) fn hard_misfit(plan: &Arc<Plan>, len: u64, share: f64) -> Option<f64> {
    relative(
        plan,
        share,
        &vec![1; len.min(plan.window() as u64) as usize],
    )
}

/// Compares a contradicted `share` of `values` with what noise of their sizes gives.
fn relative(plan: &Arc<Plan>, share: f64, values: &[i8]) -> Option<f64> {
    let rounds = (512 / plan.redundancy(values.len())?).max(1);
    // Knuth's linear congruential generator, so that the verdict is the same every time.
    let mut state = 1u64;
    let mut scramble = |&value: &i8| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        if state >> 63 == 0 { value } else { -value }
    };
    let noise = (0..rounds).map(|_| Vec::from_iter(values.iter().map(&mut scramble)));
    let noise = noise.map(|values| contradicted(plan, &values)).sum::<f64>() / rounds as f64;
    // Shares crowd towards 0 at high rates and towards 1/2 at low ones. These odds do neither.
    let odds = |share: f64| share / (0.5 - share).max(1e-9);
    Some(if noise > 0.0 {
        odds(share) / odds(noise)
    } else {
        1.0
    })
}

/// The share of `values`, by size, that the nearest codeword contradicts.
fn contradicted(plan: &Arc<Plan>, values: &[i8]) -> f64 {
    let (pattern, n) = (&plan.framing.pattern, plan.code.outputs());
    let steps = pattern.steps(values.len() as u64);
    let values = &values[..pattern.sent(steps) as usize];
    let (mut stream, mut inputs) = (SoftStream::new(plan, None), Vec::new());
    stream.push(values, &mut inputs);
    stream.finish(steps, End::ANY, &mut inputs);

    let (mut encoding, mut mother) = (Vec::new(), Vec::new());
    plan.forward.clone().encode(&inputs, &mut encoding);
    pattern.depuncture_values(values, 0, |value| value, &mut mother);
    let (mut wrong, mut total) = (0, 0);
    // The first steps depend on the unknown start, and a tail is not among the inputs.
    for at in n * plan.code.memory()..n * (steps - plan.framing.tail_steps) as usize {
        let (size, is_one) = (
            mother[at].unsigned_abs(),
            encoding[at / 8] << (at % 8) >= 0x80,
        );
        wrong += u64::from(size) * u64::from(is_one != (mother[at] < 0));
        total += u64::from(size);
    }
    wrong as f64 / total.max(1) as f64
}
