//! Finding the stretches of an input that fit the code far worse than the rest, from the counts of
//! corrections alone.

use super::doubt::Doubt;
use super::fit;

/// How many times as often the unclear windows must be corrected as the clear ones. In a signal
/// that is weak throughout they differ by about a tenth, and after a slip at 2 dB by a half.
const CONTRAST: f64 = 1.4;

#[derive(Clone, Copy, Default)]
struct Counts {
    steps: u64,
    /// The received bits that are not erased.
    known: u64,
    corrected: u64,
}

impl Counts {
    fn add(&mut self, other: Self) {
        self.steps += other.steps;
        self.known += other.known;
        self.corrected += other.corrected;
    }

    fn share(self) -> f64 {
        self.corrected as f64 / self.known as f64
    }
}

/// Sorts an input's windows into those that are [clear](fit::is_clear) and the others.
#[derive(Clone, Copy, Default)]
pub(super) struct Stretches {
    window_steps: u64,
    open: Counts,
    clear: Counts,
    unclear: Counts,
    /// The step at which the first unclear window starts.
    start: u64,
    /// The least share of the bits that was corrected in any [whole](Self::add_whole) window.
    least_share: Option<f64>,
}

impl Stretches {
    pub(super) fn new(window_steps: usize) -> Self {
        Self {
            window_steps: window_steps as u64,
            ..Self::default()
        }
    }

    /// Counts the next few steps.
    pub(super) fn add(&mut self, steps: u64, known: u64, corrected: u64) {
        self.open.add(Counts {
            steps,
            known,
            corrected,
        });
        if self.open.steps < self.window_steps {
            return;
        }
        let window = std::mem::take(&mut self.open);
        if fit::is_clear(window.known, window.steps, window.corrected) {
            return self.clear.add(window);
        } else if self.unclear.steps == 0 {
            self.start = self.clear.steps;
        }
        self.unclear.add(window);
    }

    /// Notes the corrections among the `known` bits of one whole window.
    pub(super) fn add_whole(&mut self, known: u64, corrected: u64) {
        self.least_share = Some(self.least_share().min(corrected as f64 / known as f64));
    }

    pub(super) fn least_share(&self) -> f64 {
        self.least_share.unwrap_or(1.0)
    }

    pub(super) fn corrected(&self) -> u64 {
        self.open.corrected + self.clear.corrected + self.unclear.corrected
    }

    pub(super) fn has_clear(&self) -> bool {
        self.clear.steps > 0
    }

    pub(super) fn doubt(&self) -> Option<Doubt> {
        // With no window of either kind a share is NaN, and the comparison is false.
        (self.unclear.share() > CONTRAST * self.clear.share()).then_some(Doubt::Stretches {
            bits: self.unclear.steps,
            start: self.start,
        })
    }
}
