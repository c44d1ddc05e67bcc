//! The loop in plain Rust, for any CPU.
//!
//! Each pass is a simple loop over all the states, which compilers vectorise reliably. Given the
//! arrays of eight words that the vector loop would use, they fall back on single words.

use super::butterflies::{Butterflies, GROUP, TAG_BITS};
use super::groups::{Job, Kernel};

const TAG_MASK: i16 = (1 << TAG_BITS) - 1;

pub(super) struct Portable;

impl Kernel for Portable {
    fn lanes(&self) -> usize {
        1
    }

    fn run(&self, trellis: &Butterflies, job: Job<'_>) {
        let start_tags = trellis.tags.as_flattened();
        let (states, groups) = (start_tags.len(), job.values.len() / trellis.pairs);
        let mut room = vec![0; 4 * states];
        let (metrics, rest) = room.split_at_mut(states);
        let (next, costs) = rest.split_at_mut(states);
        for ((tagged, metric), tag) in metrics.iter_mut().zip(&*job.metrics).zip(start_tags) {
            *tagged = metric | tag;
        }
        for group in job.starts[0]..job.starts[0] + job.count {
            let (values, row) = (&job.values[group..], &mut job.tags[group * states..]);
            if trellis.is_symmetric && trellis.pairs == 1 {
                rate_half(&trellis.masks, values[0], metrics, next);
            } else {
                any_rate(trellis, (values, groups), costs, metrics, next);
            }
            record(metrics, start_tags, row);
        }
        for (metric, tagged) in job.metrics.iter_mut().zip(metrics) {
            *metric = *tagged & !TAG_MASK;
        }
    }
}

/// One step. `costs` gives a butterfly's branches: from the low state to the even and the odd one,
/// and then the same from the high state.
#[inline(always)]
fn step(metrics: &mut [i16], next: &mut [i16], costs: impl Iterator<Item = [i16; 4]>) {
    let (low, high) = metrics.split_at(metrics.len() / 2);
    let (evens, odds) = next.split_at_mut(low.len());
    let butterflies = evens.iter_mut().zip(&mut *odds).zip(low.iter().zip(high));
    for (((even, odd), (low, high)), [a, b, c, d]) in butterflies.zip(costs) {
        *even = low.wrapping_add(a).min(high.wrapping_add(c));
        *odd = low.wrapping_add(b).min(high.wrapping_add(d));
    }
    // In the same pass, this would halve the width of the vectors.
    for ((pair, even), odd) in metrics.as_chunks_mut().0.iter_mut().zip(evens).zip(odds) {
        *pair = [*even, *odd];
    }
}

fn units(values: [i8; 2]) -> [i16; 2] {
    values.map(|value| i16::from(value) << TAG_BITS)
}

/// A group of a symmetric trellis with two outputs. Out of line, the compiler knows that the slices
/// do not overlap.
#[inline(never)]
fn rate_half(masks: &[i16], values: [i8; 8], metrics: &mut [i16], next: &mut [i16]) {
    #[inline(always)]
    fn run(len: usize, masks: &[i16], values: [i8; 8], metrics: &mut [i16], next: &mut [i16]) {
        let (of_a, of_b) = masks[..len].split_at(len / 2);
        for [a, b] in values.as_chunks().0.iter().copied().map(units) {
            let costs = of_a.iter().zip(of_b).map(|(x, y)| (x & a) + (y & b));
            let costs = costs.map(|cost| [cost, a + b - cost, a + b - cost, cost]);
            step(&mut metrics[..len], &mut next[..len], costs);
        }
    }
    // K = 7 gets a copy with constant lengths.
    match metrics.len() {
        64 => run(64, masks, values, metrics, next),
        len => run(len, masks, values, metrics, next),
    }
}

/// A group of any trellis. The values of each pair of outputs lie `stride` apart.
#[inline(never)]
fn any_rate(
    trellis: &Butterflies,
    (values, stride): (&[[i8; 8]], usize),
    costs: &mut [i16],
    metrics: &mut [i16],
    next: &mut [i16],
) {
    let half = metrics.len() / 2;
    let costs = &mut costs[..if trellis.is_symmetric { half } else { 4 * half }];
    for index in 0..GROUP {
        let mut total = 0;
        costs.fill(0);
        for (pair, masks) in trellis.masks.chunks_exact(2 * costs.len()).enumerate() {
            let [a, b] = units(values[pair * stride].as_chunks().0[index]);
            let (of_a, of_b) = masks.split_at(costs.len());
            for ((cost, x), y) in costs.iter_mut().zip(of_a).zip(of_b) {
                *cost += (x & a) + (y & b);
            }
            total += a + b;
        }
        if trellis.is_symmetric {
            let both = |&cost: &i16| [cost, total - cost, total - cost, cost];
            step(metrics, next, costs.iter().map(both));
        } else {
            let [a, b, c, d] = [0, 1, 2, 3].map(|branch| &costs[branch * half..][..half]);
            step(metrics, next, (0..half).map(|j| [a[j], b[j], c[j], d[j]]));
        }
    }
}

/// Ends a group: writes the tags to `row`, sets new ones, and takes away the metric of state 0.
#[inline(never)]
fn record(metrics: &mut [i16], start_tags: &[i16], row: &mut [u8]) {
    let base = metrics[0] & !TAG_MASK;
    for ((metric, start_tag), tag) in metrics.iter_mut().zip(start_tags).zip(row) {
        *tag = (*metric & TAG_MASK) as u8;
        *metric = (*metric & !TAG_MASK).wrapping_sub(base) | start_tag;
    }
}
