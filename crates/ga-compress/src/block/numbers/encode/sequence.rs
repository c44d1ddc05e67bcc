//! Writes a sequence: its mask, a predictor for each span, and the residuals.

use std::ops::Range;

use super::effort::Effort;
use super::fit::{Subject, differences};
use super::grid::Grid;
use super::values::Sink;
use super::{estimate, sample};
use crate::block::numbers::int::{Int, Int32, TILE, apply};
use crate::block::numbers::mask::{LEAST_LAG, Mask, first, ones, runs};
use crate::block::numbers::predictor::{NEAR, Predictor};
use crate::block::numbers::wire::{SPAN_UNIT, put_signed};
use crate::code::{Cpu, room};
use crate::stream::put_varint;

/// Residuals that are 0 go into a mask if at most one in so many is not.
const SPARSE: usize = 8;
/// A run of so many absent numbers is predicted as the decoder does it, in vectors.
const LONG_RUN: usize = 12;
/// The residuals that tell whether a predictor has stayed stable over absent numbers.
const CHECKED: usize = 256;

/// Integers to write.
pub(super) struct Sequence<'a, I> {
    pub(super) grid: &'a Grid,
    /// As many zeros as the grid reaches back, and then the integers.
    pub(super) latents: &'a mut [I],
    pub(super) count: usize,
    /// Where any integer will do.
    pub(super) absent: Option<&'a Mask>,
}

#[derive(Default)]
pub(super) struct Writer<I> {
    residuals: Vec<I>,
    zeros: Mask,
    changes: Mask,
    gaps: Vec<Int32>,
}

impl<I: Int> Writer<I> {
    pub(super) fn write(&mut self, mut sequence: Sequence<I>, sink: &mut Sink) {
        let (cpu, count) = (sink.cpu, sequence.count);
        let residuals = room(&mut self.residuals, count);
        let mut spans = sequence.predict(cpu, sink.effort, residuals);

        let mut mask = sequence.absent;
        if mask.is_none() {
            let zeros = cpu.run(
                #[inline(always)]
                || {
                    residuals
                        .iter()
                        .map(|&it| u32::from(it == I::ZERO))
                        .sum::<u32>()
                },
            );
            if (count - zeros as usize) * SPARSE <= count {
                self.zeros.mark(residuals, I::ZERO);
                mask = Some(&self.zeros);
            }
        }
        let mut present = &mut residuals[..];
        if let Some(mask) = mask {
            self.changes.set_to_changes(mask);
            let lag = list_gaps(&self.changes, count, sequence.grid, &mut self.gaps);
            put_varint(sink.payload, lag.max(1));
            sink.put_values(&self.gaps, false);
            let len = compact(present, mask);
            present = &mut present[..len];
        } else {
            put_varint(sink.payload, 0);
        }

        let are_categories = spans.iter().all(|(_, predictor)| predictor.is_constant());
        if are_categories && spans.len() == 1 && (sequence.absent.is_some() || mask.is_none()) {
            let moved = cpu.run(
                #[inline(always)]
                || centre_narrow(present),
            );
            let centre = &mut spans[0].1.centre;
            *centre = (I::of(*centre) + moved).get();
        }
        let mut start = 0;
        for (end, predictor) in &spans {
            let units = if *end == count {
                0
            } else {
                (end - start) / SPAN_UNIT
            };
            put_varint(sink.payload, units);
            put_predictor(sink.payload, predictor);
            start = *end;
        }
        sink.put_values(present, are_categories);
    }
}

impl<I: Int> Sequence<'_, I> {
    /// Writes all residuals, and gives each predictor with the index at which it ends.
    fn predict(
        &mut self,
        cpu: Cpu,
        effort: &Effort,
        residuals: &mut [I],
    ) -> Vec<(usize, Predictor)> {
        let origin = self.latents.len() - self.count;
        let mut spans: Vec<(usize, Predictor)> = Vec::new();
        if let Some(absent) = self.absent {
            fill_forward(&mut self.latents[origin - 1..], absent);
        }
        for span in self.grid.spans(self.count) {
            let subject = Subject {
                cpu,
                effort,
                grid: self.grid,
                latents: self.latents,
                origin,
                absent: self.absent,
            };
            let mut predictor = subject.fit(&span);
            let residuals = &mut residuals[span.clone()];
            let planned = self.cost(&predictor, &span);
            self.subtract(cpu, &predictor, &span, residuals);
            // Weights that feed on their own predictions over a wide gap can run away.
            if !predictor.taps.is_empty() && self.cost(&predictor, &span) > planned + planned / 16 {
                predictor = differences(&[1]);
                self.subtract(cpu, &predictor, &span, residuals);
            }
            match spans.last_mut() {
                Some((end, last)) if *last == predictor => *end = span.end,
                _ => spans.push((span.end, predictor)),
            }
        }
        spans
    }

    /// What a sample of the residuals in `span` costs now; 0 if no integer is absent.
    fn cost(&self, predictor: &Predictor, span: &Range<usize>) -> i64 {
        let Some(absent) = self.absent else { return 0 };
        let origin = self.latents.len() - self.count;
        let mut places = sample::places(span.clone(), CHECKED, 1);
        places.retain(|&at| !absent.is_set(at));
        let residual = |at| (self.latents[at] - predictor.predict(self.latents, at)).get();
        estimate::centred(&Vec::from_iter(
            places.iter().map(|at| residual(origin + at)),
        ))
    }

    /// Writes the residuals of `span`, after making each absent integer its own prediction.
    fn subtract(
        &mut self,
        cpu: Cpu,
        predictor: &Predictor,
        span: &Range<usize>,
        residuals: &mut [I],
    ) {
        let origin = self.latents.len() - self.count;
        cpu.run(
            #[inline(always)]
            || {
                let words = self
                    .absent
                    .map_or(&[][..], |it| &it.words[span.start / 64..]);
                let sums = &mut [I::ZERO; TILE + NEAR];
                for (start, &word) in span.clone().step_by(64).zip(words) {
                    for run in runs(first(word, span.end - start)) {
                        let run = origin + start + run.start..origin + start + run.end;
                        if run.len() >= LONG_RUN {
                            self.latents[run.clone()].fill(I::ZERO);
                            predictor.restore(self.latents, run, sums);
                            continue;
                        }
                        for at in run {
                            self.latents[at] = predictor.predict(self.latents, at);
                        }
                    }
                }
                predictor.subtract(self.latents, origin + span.start, residuals);
            },
        );
    }
}

/// Gives each absent integer the value before it. `latents` starts with one more.
fn fill_forward<I: Int>(latents: &mut [I], absent: &Mask) {
    let count = latents.len() - 1;
    for (start, &word) in (0..count).step_by(64).zip(&absent.words) {
        for run in runs(first(word, count - start)) {
            let before = latents[start + run.start];
            latents[start + 1..][run].fill(before);
        }
    }
}

/// Moves the residuals that `mask` does not mark to the front, and counts them.
fn compact<I: Int>(residuals: &mut [I], mask: &Mask) -> usize {
    let (count, mut len) = (residuals.len(), 0);
    for (start, &word) in (0..count).step_by(64).zip(&mask.words) {
        for run in runs(first(!word, count - start)) {
            residuals.copy_within(start + run.start..start + run.end, len);
            len += run.len();
        }
    }
    len
}

/// If `residuals` span at most 256 integers, moves them to around 0. Gives what it took from each.
#[inline(always)]
fn centre_narrow<I: Int>(residuals: &mut [I]) -> I {
    let Some(&any) = residuals.first() else {
        return I::ZERO;
    };
    let (mut least, mut greatest) = (any, any);
    for &residual in &*residuals {
        (least, greatest) = (least.min(residual), greatest.max(residual));
    }
    if greatest.get().abs_diff(least.get()) > 255 {
        return I::ZERO;
    }
    let moved = least + ((greatest - least + I::of(1)) >> 1);
    apply(residuals, |residual| residual - moved);
    moved
}

/// Lists the gaps between those `changes` that differ from the ones an axis earlier. Gives that
/// axis's lag, or 0 if it is best to list them all.
fn list_gaps(changes: &Mask, count: usize, grid: &Grid, gaps: &mut Vec<Int32>) -> usize {
    let words = |lag: usize| {
        let words = changes.words.iter().enumerate();
        words.map(move |(at, word)| first(word ^ changes.lagged(at, lag), count - 64 * at))
    };
    let axes = grid.axes.iter().copied();
    let lags = axes.filter(|lag| (LEAST_LAG..=count).contains(lag));
    let listed = |&lag: &usize| words(lag).map(u64::count_ones).sum::<u32>();
    let lag = [0].into_iter().chain(lags).min_by_key(listed).unwrap_or(0);
    gaps.clear();
    let mut next = 0;
    for (word, start) in words(lag).zip((0..).step_by(64)) {
        for at in ones(word) {
            gaps.push(Int32::of((start + at - next) as i64));
            next = start + at + 1;
        }
    }
    lag
}

fn put_predictor(payload: &mut Vec<u8>, predictor: &Predictor) {
    put_signed(payload, predictor.centre);
    put_varint(payload, predictor.base);
    payload.push(predictor.taps.len() as u8);
    if !predictor.taps.is_empty() {
        payload.push(predictor.shift as u8);
    }
    let mut last = 0;
    for tap in &predictor.taps {
        put_varint(payload, tap.lag - last);
        put_signed(payload, tap.weight);
        last = tap.lag;
    }
}
