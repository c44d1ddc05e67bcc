//! Judging soft values as they stream past, in bounded memory.

use std::ops::Range;
use std::sync::Arc;

use super::doubt::Doubt;
use super::plan::{BLOCK, Correction, Plan};
use super::value::Value;
use super::{fit, form};

/// Keeps values until some are seen to be better than noise. After that it costs nothing.
///
/// Its methods are told that the input `is_clear` once the corrector has counted so few errors in
/// a block that nothing needs measuring.
#[derive(Clone)]
pub(super) struct Judge<T> {
    /// The first window, which shows the form.
    head: Vec<T>,
    /// The values since the last that were found to be noise.
    held: Vec<T>,
    has_signal: bool,
}

impl<T: Value> Judge<T> {
    pub(super) fn new() -> Self {
        Self {
            head: Vec::new(),
            held: Vec::new(),
            has_signal: false,
        }
    }

    pub(super) fn push(&mut self, plan: &Arc<Plan>, mut values: &[T], is_clear: bool) {
        let window = plan.window();
        self.head
            .extend_from_slice(&values[..values.len().min(window - self.head.len())]);
        // More than a block is gathered, so that its count comes first.
        let most = (8 * BLOCK / plan.window_steps() + 2) * window;
        while !is_clear && !self.has_signal && !values.is_empty() {
            let (taken, rest) = values.split_at(values.len().min(most - self.held.len()));
            self.held.extend_from_slice(taken);
            values = rest;
            if self.held.len() == most {
                // One window stays, so that the end is not judged by a few values.
                self.has_signal = has_signal(plan, &self.held[..most - window]);
                self.held.drain(..most - window);
            }
        }
    }

    pub(super) fn form(&self, plan: &Arc<Plan>) -> Option<Doubt> {
        form::of_values(plan, &self.head, true)
    }

    pub(super) fn finish(
        &self,
        plan: &Arc<Plan>,
        found: &Correction,
        is_clear: bool,
    ) -> Option<Doubt> {
        let count = |values: &[T], sizes: Range<u8>| {
            let all = values.iter().map(|value| value.byte().unsigned_abs());
            u64::from(
                all.map(|size| u32::from(sizes.contains(&size)))
                    .sum::<u32>(),
            )
        };
        let (len, corrected) = (self.held.len() as u64, found.corrected_bits);
        let is_clear = is_clear
            || len >= found.received_bits
                && fit::is_clear(len - count(&self.held, 0..1), found.message_bits, corrected);
        // Mixing up i8 and u8 keeps each sign, but swaps weak values with strong ones. True
        // errors come with weak values, and a heap at zero may be one of saturated values.
        let share = |sizes| count(&self.head, sizes) as f64 / self.head.len() as f64;
        let may_be_mixed_up = T::FITS_BYTE
            && corrected > 0
            && (share(2..32) < 2.0 * corrected as f64 / found.received_bits as f64
                || share(0..2) > 0.125);
        let is_noise = || !is_clear && !self.has_signal && !has_signal(plan, &self.held);
        form::of_values(plan, &self.head, !is_clear || may_be_mixed_up)
            .or_else(|| is_noise().then_some(Doubt::Noise))
    }
}

/// Whether any window is better than noise, or too short to tell. The last takes in the rest.
fn has_signal<T: Value>(plan: &Arc<Plan>, values: &[T]) -> bool {
    let window = plan.window();
    let last = (values.len() / window).saturating_sub(1) * window;
    let mut windows = values[..last].chunks(window).chain([&values[last..]]);
    windows.any(|values| {
        let ratios = Vec::from_iter(values.iter().map(|value| value.wide_ratio()));
        !fit::is_noise(plan, &ratios)
    })
}
