//! Predicts a latent from earlier ones, by a weighted sum in integers.

use std::ops::Range;

use super::int::{Int, TILE, apply};

/// Taps of up to this lag are *near*: the decoder must take them one number at a time. It takes
/// the others a vector at a time.
pub(super) const NEAR: usize = 8;

/// Scratch space for a tile's weighted sums. Those past its end are read, and not used.
pub(super) type Sums<I> = [I; TILE + NEAR];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Tap {
    /// How far back the latent is.
    pub(super) lag: usize,
    pub(super) weight: i64,
}

/// Predicts `x[i]` as `centre + x[i - base] + round(Σ weight · x[i - lag] / 2^shift)`.
///
/// Its methods take slices that have at least [`reach`](Self::reach) latents before those that
/// they work on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Predictor {
    pub(super) centre: i64,
    /// A lag, or 0 for no such term.
    pub(super) base: usize,
    pub(super) shift: usize,
    /// By rising lag.
    pub(super) taps: Vec<Tap>,
}

impl Predictor {
    /// How far back it may look.
    pub(super) fn reach(&self) -> usize {
        let lags = self.taps.iter().map(|tap| tap.lag);
        lags.fold(self.base.max(NEAR), usize::max)
    }

    /// Whether it looks at no latent.
    pub(super) fn is_constant(&self) -> bool {
        self.base == 0 && self.taps.is_empty()
    }

    /// The longest lag of a near tap, or 0.
    pub(super) fn near_len(&self) -> usize {
        let lags = self.taps.iter().map(|tap| tap.lag);
        lags.filter(|&lag| lag <= NEAR).max().unwrap_or(0)
    }

    /// What makes the shift round to the nearest.
    #[inline(always)]
    fn half<I: Int>(&self) -> I {
        I::of((1 << self.shift) >> 1)
    }

    /// The prediction of `latents[at]`.
    #[inline(always)]
    pub(super) fn predict<I: Int>(&self, latents: &[I], at: usize) -> I {
        let mut sum = self.half::<I>();
        for tap in &self.taps {
            sum += I::of(tap.weight) * latents[at - tap.lag];
        }
        let base = if self.base == 0 {
            I::ZERO
        } else {
            latents[at - self.base]
        };
        I::of(self.centre) + base + (sum >> self.shift)
    }

    /// Writes the residuals of the latents from `start`.
    #[inline(always)]
    pub(super) fn subtract<I: Int>(&self, latents: &[I], start: usize, residuals: &mut [I]) {
        for (at, residuals) in (start..).step_by(TILE).zip(residuals.chunks_mut(TILE)) {
            self.sum(&self.taps, latents, at, residuals);
            for (residual, &latent) in residuals.iter_mut().zip(&latents[at..]) {
                *residual = latent - I::of(self.centre) - (*residual >> self.shift);
            }
            if self.base > 0 {
                for (residual, &base) in residuals.iter_mut().zip(&latents[at - self.base..]) {
                    *residual -= base;
                }
            }
        }
    }

    /// Sets `sums` to the weighted sums, before their shift, for the latents from `at`.
    #[inline(always)]
    fn sum<I: Int>(&self, taps: &[Tap], latents: &[I], at: usize, sums: &mut [I]) {
        let len = sums.len();
        let column = |tap: &Tap| (I::of(tap.weight), &latents[at - tap.lag..][..len]);
        sums.fill(self.half());
        let (pairs, odd) = taps.as_chunks();
        for [first, second] in pairs {
            let ((v, first), (w, second)) = (column(first), column(second));
            for ((sum, &first), &second) in sums.iter_mut().zip(first).zip(second) {
                *sum += v * first + w * second;
            }
        }
        for (weight, latents) in odd.iter().map(column) {
            for (sum, &latent) in sums.iter_mut().zip(latents) {
                *sum += weight * latent;
            }
        }
    }

    /// Turns the residuals in `range` of `values` into latents.
    #[inline(always)]
    pub(super) fn restore<I: Int>(
        &self,
        values: &mut [I],
        range: Range<usize>,
        sums: &mut Sums<I>,
    ) {
        let (near_taps, far) = self
            .taps
            .split_at(self.taps.partition_point(|it| it.lag <= NEAR));
        let mut near = [I::ZERO; NEAR];
        for tap in near_taps {
            near[tap.lag - 1] = I::of(tap.weight);
        }
        // Within a run of this length, no far term needs a latent of the same run.
        let far_base = Some(self.base).filter(|&base| base > 1);
        let lags = far.first().map(|tap| tap.lag).into_iter().chain(far_base);
        let run = lags.fold(TILE, usize::min);

        for at in range.clone().step_by(run) {
            let (past, rest) = values.split_at_mut(at);
            let now = &mut rest[..run.min(range.end - at)];
            if self.centre != 0 {
                apply(now, |value| value + I::of(self.centre));
            }
            if let Some(base) = far_base {
                for (value, &base) in now.iter_mut().zip(&past[at - base..]) {
                    *value += base;
                }
            }
            if !self.taps.is_empty() {
                self.sum(far, past, at, &mut sums[..now.len()]);
            }
            match near_taps.last().map_or(0, |tap| tap.lag) {
                0 => self.finish(past[at - 1], sums, now),
                1 => self.finish_near::<I, 1>(&near, past, sums, now),
                2 => self.finish_near::<I, 2>(&near, past, sums, now),
                3 | 4 => self.finish_near::<I, 4>(&near, past, sums, now),
                _ => self.finish_near::<I, NEAR>(&near, past, sums, now),
            }
        }
    }

    /// Adds the far taps' sums, and the latent to the left if that is the base.
    #[inline(always)]
    fn finish<I: Int>(&self, mut left: I, sums: &[I], now: &mut [I]) {
        if !self.taps.is_empty() {
            for (value, &sum) in now.iter_mut().zip(sums) {
                *value += sum >> self.shift;
            }
        }
        if self.base == 1 {
            for value in now {
                left += *value;
                *value = left;
            }
        }
    }

    /// The same with the weights of lags 1 to `N`.
    #[inline(always)]
    fn finish_near<I: Int, const N: usize>(
        &self,
        weights: &[I; NEAR],
        past: &[I],
        sums: &[I],
        now: &mut [I],
    ) {
        // Each latent is added at once to the sums of the next `N`, so that only one product lies
        // between a latent and the next.
        let mut pending: [I; N] = std::array::from_fn(|ahead| {
            let known = weights[ahead..N].iter().zip(past.iter().rev());
            known.fold(sums[ahead], |sum, (&weight, &latent)| sum + weight * latent)
        });
        let keep_left = I::of(-i64::from(self.base == 1));
        let mut left = past[past.len() - 1];
        for (value, &incoming) in now.iter_mut().zip(&sums[N..]) {
            left = *value + (left & keep_left) + (pending[0] >> self.shift);
            *value = left;
            for ahead in 0..N {
                let sum = if ahead + 1 < N {
                    pending[ahead + 1]
                } else {
                    incoming
                };
                pending[ahead] = sum + weights[ahead] * left;
            }
        }
    }
}
