//! Chooses a span's predictor from a sample: none, a fixed one, or weights by least squares.

use std::ops::Range;

use super::effort::Effort;
use super::grid::{Grid, Pair, covers};
use super::regression::Moments;
use super::{estimate, sample};
use crate::block::numbers::int::Int;
use crate::block::numbers::mask::Mask;
use crate::block::numbers::predictor::{NEAR, Predictor, Tap};
use crate::code::Cpu;
use crate::code::learn::cost::{BIT, Cost};

/// The sample is runs of so many numbers, each of which is taken to have one scale.
const RUN: usize = 8;
/// The most bits after the point in a weight.
const MAX_SHIFT: usize = 12;
/// The most differences in a fitted predictor. Each adds at most two taps.
const MAX_PAIRS: usize = 12;
/// What it takes to store a tap.
const STORED_TAP: Cost = 28 * BIT;

/// A sequence whose predictors are to be chosen.
pub(super) struct Subject<'a, I> {
    pub(super) cpu: Cpu,
    pub(super) effort: &'a Effort,
    pub(super) grid: &'a Grid,
    /// `origin` zeros, and then the sequence.
    pub(super) latents: &'a [I],
    pub(super) origin: usize,
    /// Where latents are free to be chosen, and so mean nothing yet.
    pub(super) absent: Option<&'a Mask>,
}

impl<I: Int> Subject<'_, I> {
    /// The best predictor for `span`.
    pub(super) fn fit(&self, span: &Range<usize>) -> Predictor {
        let len = self.effort.sample_len.min(span.len() / 16 + 128);
        let mut places = sample::places(span.clone(), len, RUN);
        places.retain(|&at| self.is_present(at, 0));
        if places.is_empty() {
            return Predictor::default();
        }
        let mut trial = Trial {
            subject: self,
            span_len: span.len(),
            places,
            residuals: Vec::new(),
            best: (Cost::MAX, Predictor::default()),
        };
        trial.try_unpredicted();
        let mut last = Cost::MAX;
        for order in (1..=NEAR).take_while(|&order| order == 1 || covers(span, order)) {
            let cost = trial.consider(differences(&vec![1; order]));
            if cost >= last {
                break;
            }
            last = cost;
        }
        let axes = self.grid.axes_of(span);
        for &axis in axes.iter().filter(|&&axis| covers(span, axis + 1)) {
            trial.consider(differences(&[axis]));
            trial.consider(differences(&[1, axis]));
        }
        if let [row, plane, ..] = axes[..]
            && covers(span, plane + row + 1)
        {
            trial.consider(differences(&[1, row, plane]));
        }
        if self.effort.fits > 0 {
            trial.try_fitted(self.grid.pairs(span));
        }
        trial.best.1
    }

    fn is_present(&self, at: usize, lag: usize) -> bool {
        let is_absent = |mask: &Mask| lag <= at && mask.is_set(at - lag);
        !self.absent.is_some_and(is_absent)
    }

    /// The difference of the latents at two lags from `at`, or 0 if either is absent.
    fn difference(&self, at: usize, (a, b): Pair) -> f64 {
        let latent = |lag: usize| self.latents[self.origin + at - lag];
        let is_known = self.is_present(at, a) && self.is_present(at, b);
        if is_known {
            (latent(a) - latent(b)).get() as f64
        } else {
            0.0
        }
    }
}

/// Adds `weight` to the tap of `lag`, keeping the taps in order and none at 0.
fn add_tap(taps: &mut Vec<Tap>, lag: usize, weight: i64) {
    match taps.binary_search_by_key(&lag, |tap| tap.lag) {
        Ok(at) => taps[at].weight += weight,
        Err(at) => taps.insert(at, Tap { lag, weight }),
    }
    taps.retain(|tap| tap.weight != 0);
}

/// The predictor whose residual is the difference at each of `lags` in turn.
pub(super) fn differences(lags: &[usize]) -> Predictor {
    let mut taps = vec![Tap { lag: 0, weight: -1 }];
    for &lag in lags {
        for tap in taps.clone() {
            add_tap(&mut taps, tap.lag + lag, -tap.weight);
        }
    }
    add_tap(&mut taps, 0, 1);
    add_tap(&mut taps, lags[0], -1);
    Predictor {
        base: lags[0],
        taps,
        ..Predictor::default()
    }
}

/// The search in one span.
struct Trial<'a, I> {
    subject: &'a Subject<'a, I>,
    span_len: usize,
    places: Vec<usize>,
    /// Of the predictor that was last tried.
    residuals: Vec<i64>,
    best: (Cost, Predictor),
}

impl<I: Int> Trial<'_, I> {
    fn set_residuals(&mut self, predictor: &Predictor) {
        let Subject {
            latents, origin, ..
        } = *self.subject;
        let residual = |&at: &usize| latents[origin + at] - predictor.predict(latents, origin + at);
        self.residuals.clear();
        self.residuals
            .extend(self.places.iter().map(|at| residual(at).get()));
    }

    /// Tries to do without neighbours, in listed bins or around the median.
    fn try_unpredicted(&mut self) {
        self.set_residuals(&Predictor::default());
        // A context code sees for itself that a category stays, so only changes need be paid for.
        let changes = self.residuals.chunk_by(i64::eq).map(|run| run[0]);
        let mut changes: Vec<i64> = changes.collect();
        let mut cost = estimate::unpredicted(&mut self.residuals);
        let (len, changed) = (self.residuals.len(), changes.len());
        if self.residuals[len - 1].abs_diff(self.residuals[0]) < 256 {
            let flags = estimate::entropy(&[changed as u32, (len - changed) as u32]);
            cost = cost.min(flags + estimate::unpredicted(&mut changes));
        }
        self.best.0 = cost;
        self.consider(Predictor::default());
    }

    /// Centres `predictor`, keeps it if it is the best so far, and gives its cost.
    fn consider(&mut self, mut predictor: Predictor) -> Cost {
        self.set_residuals(&predictor);
        let len = self.residuals.len() as Cost;
        let mut cost = estimate::centred(&self.residuals);
        let mut some: Vec<i64> = self.residuals.iter().step_by(RUN - 1).copied().collect();
        let centre = sample::median(&mut some);
        // Only if most residuals have one sign can a centre be of use.
        let beyond = some.iter().filter(|it| it.signum() == centre.signum());
        if centre != 0 && 8 * beyond.count() > 5 * some.len() {
            for residual in &mut self.residuals {
                *residual = (I::of(*residual) - I::of(centre)).get();
            }
            let centred = estimate::centred(&self.residuals);
            if centred + len * BIT / 32 < cost {
                (cost, predictor.centre) = (centred, centre);
            }
        }
        let stored = predictor.taps.len() as Cost * STORED_TAP * len / self.span_len as Cost;
        let priced = cost + stored + self.subject.effort.price(&predictor, len, cost);
        if priced < self.best.0 {
            self.best = (priced, predictor);
        }
        cost
    }

    /// Fits weights to the differences of far taps alone, and then to those of all.
    fn try_fitted(&mut self, (mut pairs, near): (Vec<Pair>, Vec<Pair>)) {
        let (subject, far) = (self.subject, pairs.len());
        pairs.extend(near);
        let len = self.places.len();
        if pairs.is_empty() || len < 8 * pairs.len() {
            return;
        }
        let mut columns = Vec::with_capacity((pairs.len() + 1) * len);
        for &pair in pairs.iter().chain([&(0, 1)]) {
            columns.extend(self.places.iter().map(|&at| subject.difference(at, pair)));
        }
        let target = &columns[pairs.len() * len..];
        let shift = safe_shift::<I>(&columns);
        let least_gain = subject.effort.least_gain + 4.0 / len as f64;
        let mut errors = target.to_vec();
        let (mut weighted, mut solutions) = (columns.clone(), Vec::new());
        for round in 0..subject.effort.fits {
            let weights = row_weights(&errors, round > 0);
            let moments = subject.cpu.run(
                #[inline(always)]
                || {
                    for (weighted, column) in weighted.chunks_mut(len).zip(columns.chunks(len)) {
                        for ((weighted, value), weight) in
                            weighted.iter_mut().zip(column).zip(&weights)
                        {
                            *weighted = value * weight;
                        }
                    }
                    Moments::of(&weighted, len)
                },
            );
            // Besides far taps: one near difference, half of them, and all.
            let mut usable = vec![far, far + 1, far.midpoint(pairs.len()), pairs.len()];
            usable.retain(|count| (1..=pairs.len()).contains(count));
            usable.sort_unstable();
            solutions = Vec::from_iter(
                usable
                    .iter()
                    .map(|&it| moments.solve(it, MAX_PAIRS, least_gain)),
            );
            solutions.dedup();
            errors.copy_from_slice(target);
            for &(feature, weight) in solutions.last().into_iter().flatten() {
                for (error, value) in errors.iter_mut().zip(&columns[feature * len..]) {
                    *error -= weight * value;
                }
            }
        }
        for solution in solutions.iter().filter(|solution| !solution.is_empty()) {
            let mut predictor = Predictor {
                shift,
                ..differences(&[1])
            };
            for &(feature, weight) in solution {
                let weight = (weight.clamp(-256.0, 256.0) * f64::from(1 << shift)).round() as i64;
                add_tap(&mut predictor.taps, pairs[feature].0, weight);
                add_tap(&mut predictor.taps, pairs[feature].1, -weight);
            }
            self.consider(predictor);
        }
    }
}

/// The most bits after the point at which sums of nearly all such `differences` fit in an [`Int`].
fn safe_shift<I: Int>(differences: &[f64]) -> usize {
    let mut sizes: Vec<i64> = differences
        .iter()
        .step_by(13)
        .map(|it| it.abs() as i64)
        .collect();
    let rank = sizes.len() - 1 - sizes.len() / 64;
    let bits = (*sizes.select_nth_unstable(rank).1 | 1).ilog2() as usize + 1;
    (I::BITS - 2).saturating_sub(bits).min(MAX_SHIFT)
}

/// What to multiply each row of the sample by. A residual costs the logarithm of its size, so
/// errors count relative to those around them, and once they are known large ones count less.
fn row_weights(errors: &[f64], are_fitted: bool) -> Vec<f64> {
    let mut weights = Vec::with_capacity(errors.len());
    for run in errors.chunks(RUN) {
        let scale = run.iter().map(|error| error.abs()).sum::<f64>() / run.len() as f64 + 0.5;
        let own = |error: &f64| {
            if are_fitted {
                error.abs() + scale / 2.0
            } else {
                scale
            }
        };
        weights.extend(run.iter().map(|error| 1.0 / (scale * own(error)).sqrt()));
    }
    weights
}
