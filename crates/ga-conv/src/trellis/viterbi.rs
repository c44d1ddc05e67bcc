//! A search in progress, which moves between the plain loop and the kernel as the values need.

use std::sync::Arc;

use super::graph::Trellis;
use super::plain::Plain;
use super::stretches;
use super::survivors::{SteadyState, Survivors};
use crate::kernel::viterbi::{GROUP, TAG_BITS};

/// The most message bytes in which a steady state is sought. The standards' codes need a few.
const MAX_UNSTEADY_BYTES: usize = 512;

/// The states in which a path may end: those that equal `state` under `mask`.
#[derive(Clone, Copy)]
pub(crate) struct End {
    pub(crate) state: u64,
    pub(crate) mask: u64,
}

impl End {
    pub(crate) const ANY: Self = Self { state: 0, mask: 0 };
}

/// It advances by whole message bytes, that is by 8n values, until [`Viterbi::finish`].
#[derive(Clone)]
pub(crate) struct Viterbi {
    trellis: Arc<Trellis>,
    plain: Plain,
    /// The kernel's metrics. If there are any, they replace those of `plain`.
    narrow: Vec<i16>,
    /// The groups that `plain` must still run before the metrics fit the kernel.
    unsettled: usize,
    /// The units of a metric for each unit of the caller's values.
    gain: f32,
    survivors: Survivors,
}

impl Viterbi {
    /// With no `start`, a path may start in any state.
    pub(crate) fn new(trellis: &Arc<Trellis>, start: Option<u64>) -> Self {
        Self {
            plain: Plain::new(trellis, start.map(|state| state as usize)),
            narrow: Vec::new(),
            // Equal metrics fit the kernel as they are.
            unsettled: start.map_or(0, |_| trellis.settling_groups),
            gain: 1.0,
            survivors: Survivors::new(trellis.memory),
            trellis: Arc::clone(trellis),
        }
    }

    /// Takes finite values of any size, slowly.
    pub(crate) fn advance_exact(&mut self, values: &[f32]) {
        self.rescale(1.0);
        let tags = self
            .survivors
            .extend(values.len() / (8 * self.trellis.outputs));
        run_plain(&self.trellis, &mut self.plain, values, tags);
    }

    /// Takes values that were multiplied by `gain`, and are at most the trellis's `max_value`.
    pub(crate) fn advance(&mut self, values: &[i8], gain: f32) {
        if gain != self.gain {
            self.rescale(gain);
        }
        let trellis = &*self.trellis;
        let len = values.len() / (8 * trellis.outputs);
        let slow = self.unsettled.min(2 * len);
        let (slow_values, values) = values.split_at(slow * GROUP * trellis.outputs);
        let (slow_tags, tags) = self
            .survivors
            .extend(len)
            .split_at_mut(slow * trellis.states());
        run_plain(trellis, &mut self.plain, slow_values, slow_tags);
        self.unsettled -= slow;
        if self.unsettled == 0 {
            if self.narrow.is_empty() {
                let metrics = &self.plain.metrics;
                let narrow = |metric: &f64| ((metric - metrics[0]).round() as i16) << TAG_BITS;
                self.narrow.extend(metrics.iter().map(narrow));
            }
            stretches::advance(trellis, values, &mut self.narrow, tags);
        }
    }

    /// Hands the metrics to the plain loop, in new units.
    fn rescale(&mut self, gain: f32) {
        for (wide, narrow) in self.plain.metrics.iter_mut().zip(self.narrow.drain(..)) {
            *wide = f64::from(narrow >> TAG_BITS);
        }
        let factor = f64::from(gain) / f64::from(self.gain);
        self.plain
            .metrics
            .iter_mut()
            .for_each(|metric| *metric *= factor);
        (self.gain, self.unsettled) = (gain, self.trellis.settling_groups);
    }

    /// The steady state under `clean`, the values of one unit of the encoding of all zeros.
    pub(crate) fn steady(trellis: &Arc<Trellis>, clean: &[i8]) -> Option<SteadyState> {
        let mut search = Self::new(trellis, Some(0));
        let bytes = clean.chunks(8 * trellis.outputs);
        (0..MAX_UNSTEADY_BYTES / bytes.len()).find_map(|_| {
            let (mut metrics, mut rows) = (Vec::new(), Vec::new());
            for values in bytes.clone() {
                metrics.push(search.narrow.clone());
                search.advance(values, 1.0);
                rows.push(search.survivors.last_rows().to_vec());
                search.survivors.take(0, None, &mut [0]);
            }
            let repeats = !search.narrow.is_empty() && search.narrow == metrics[0];
            repeats.then_some(SteadyState { metrics, rows })
        })
    }

    pub(crate) fn is_steady(&self, steady: &SteadyState) -> bool {
        self.narrow == steady.metrics_at(self.survivors.held.end)
    }

    /// Passes over `len` message bytes of clean zeros. In the steady state, that has the same
    /// result as advancing over them.
    pub(crate) fn skip(&mut self, steady: &SteadyState, len: usize) {
        self.survivors.held.end += len as u64;
        self.narrow
            .copy_from_slice(steady.metrics_at(self.survivors.held.end));
    }

    /// Adds to `message` the oldest inputs of the best path so far, and forgets them.
    pub(crate) fn take(&mut self, steady: Option<&SteadyState>, message: &mut [u8]) {
        let least = self.narrow.iter().min();
        let best = self.narrow.iter().position(|metric| Some(metric) == least);
        let best = best.unwrap_or_else(|| best_state(&self.plain.metrics, End::ANY));
        self.survivors.take(best, steady, message);
    }

    /// Takes the `values` of up to seven last steps, in the units of the last advance. Adds the
    /// rest of the best path to `message`, which has a byte for each one that is left or begun.
    pub(crate) fn finish<T: Copy + Into<f64>>(
        &mut self,
        values: &[T],
        end: End,
        steady: Option<&SteadyState>,
        message: &mut [u8],
    ) {
        self.rescale(self.gain);
        self.plain.mark();
        let steps = values.len() / self.trellis.outputs;
        for values in values.chunks(self.trellis.outputs) {
            self.plain.step(&self.trellis, values);
        }
        let path = self.plain.paths[best_state(&self.plain.metrics, end)];
        let (whole, begun) = message.split_at_mut(message.len() - usize::from(steps > 0));
        if let [last] = begun {
            *last ^= (path << (8 - steps)) as u8;
        }
        self.survivors.take(path as usize >> steps, steady, whole);
    }
}

fn run_plain<T: Copy + Into<f64>>(
    trellis: &Trellis,
    plain: &mut Plain,
    values: &[T],
    tags: &mut [u8],
) {
    let groups = values.chunks(GROUP * trellis.outputs);
    for (values, row) in groups.zip(tags.chunks_mut(trellis.states())) {
        plain.mark();
        for values in values.chunks(trellis.outputs) {
            plain.step(trellis, values);
        }
        for (tag, path) in row.iter_mut().zip(&plain.paths) {
            *tag = (path >> trellis.memory) as u8;
        }
    }
}

/// The first of the cheapest states that `end` allows.
fn best_state(metrics: &[f64], end: End) -> usize {
    let allowed = (0..metrics.len()).filter(|&state| (state as u64 ^ end.state) & end.mask == 0);
    let best = allowed.min_by(|&a, &b| metrics[a].total_cmp(&metrics[b]));
    best.unwrap_or(0)
}
