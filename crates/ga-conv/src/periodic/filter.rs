//! An inverse without feedback: each message bit is a fixed sum of the sent bits near it.
//!
//! So an error in the stream spoils only the message bits near it. Every code that is not
//! catastrophic has such an inverse.

use std::ops::Range;

use ga_core::Bits;

use super::taps::Periodic;
use crate::algebra::Poly;
use crate::kernel::{Backend, Stride, Taps, VECTOR};

/// How many steps to each side a sum may reach, in the order in which they are tried.
const REACHES: [usize; 14] = [0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 128, 256];

pub(super) struct Filter {
    backend: Backend,
    outputs: usize,
    /// One for each step of a period.
    phases: Vec<Phase>,
    stride: Stride,
    /// The most steps between a message bit and a sent bit of its sum.
    pub(super) reach: usize,
    /// The message bytes by which the products are delayed.
    pub(super) delay: usize,
}

struct Phase {
    /// Brings the sum to the last bit of a step.
    taps: Taps,
    /// The message bits of this phase.
    mask: Vec<u8>,
}

/// Buffers that are kept from one estimate to the next.
#[derive(Clone, Default)]
pub(crate) struct Scratch {
    source: Vec<u8>,
    product: Vec<u8>,
    message: Vec<u8>,
    pub(super) encoding: Vec<u8>,
}

impl Filter {
    /// For up to `max_len` message bytes at a time. `None` if the code is catastrophic, or
    /// needs more reach than is tried.
    pub(super) fn new(backend: Backend, code: &Periodic, max_len: usize) -> Option<Self> {
        if code.is_catastrophic() {
            return None;
        }
        let (n, period) = (code.outputs(), code.period());
        let find = |&reach: &usize| Some((reach, sums(code, reach)?));
        let (reach, sums) = REACHES.iter().find_map(find)?;
        let reach = reach + period;
        let ahead =
            |(step, sum): &(usize, Poly)| (sum.degree().unwrap_or(0) / n).saturating_sub(*step);
        let delay = sums.iter().map(ahead).max().unwrap_or(0).div_ceil(8);
        let mut phases: Vec<_> = sums.iter().collect();
        phases.sort_by_key(|(step, _)| step % period);
        let phases = phases.into_iter().map(|(step, sum)| {
            let last = (step + 8 * delay) * n + n - 1;
            let unit: Bits = (0..8 * period)
                .map(|bit| bit % period == step % period)
                .collect();
            Phase {
                taps: Taps::new(&Poly::from_exponents(
                    sum.exponents().map(|place| last - place),
                )),
                mask: unit.as_bytes().repeat(max_len / period + 2),
            }
        });
        Some(Self {
            backend,
            outputs: n,
            phases: phases.collect(),
            stride: Stride::new(n, n - 1),
            reach,
            delay,
        })
    }

    /// Adds to `message` the bytes `range` of the message of `mother`, a stream with zeros
    /// before and after it. The first of those bytes is `phase` bytes into a unit.
    pub(super) fn apply(
        &self,
        mother: &[u8],
        range: Range<usize>,
        phase: usize,
        scratch: &mut Scratch,
        message: &mut [u8],
    ) {
        let (n, words_len) = (self.outputs, range.len().next_multiple_of(8));
        let product_len = (n * words_len).next_multiple_of(VECTOR);
        let history = self.phases.iter().map(|phase| phase.taps.reach()).max();
        let history = history.unwrap_or(0);
        let start = n * (range.start + self.delay);
        let known = mother
            .get(start.saturating_sub(history)..)
            .unwrap_or_default();
        let source = &mut scratch.source;
        source.clear();
        source.resize(history.saturating_sub(start), 0);
        source.extend_from_slice(&known[..known.len().min(history + product_len - source.len())]);
        source.resize(history + product_len, 0);
        scratch.product.resize(product_len, 0);
        scratch.message.resize(words_len, 0);
        for Phase { taps, mask } in &self.phases {
            let source = &source[history - taps.reach()..];
            self.backend.multiply(taps, source, &mut scratch.product);
            self.backend
                .gather(&self.stride, &scratch.product, &mut scratch.message);
            for ((byte, sum), mask) in message.iter_mut().zip(&scratch.message).zip(&mask[phase..])
            {
                *byte |= sum & mask;
            }
        }
    }
}

/// For each step of one period, that step and the places of the mother stream that sum to its
/// input, if `reach` steps on either side of the period are enough.
fn sums(code: &Periodic, reach: usize) -> Option<Vec<(usize, Poly)>> {
    let (n, memory) = (code.outputs(), code.memory);
    let steps = 2 * reach + code.period();
    // The low terms of a row are the places summed, and the high ones the inputs that remain.
    let places = n * steps;
    let mut pivots = vec![Poly::default(); steps + memory];
    let reduce = |mut row: Poly, pivots: &[Poly]| loop {
        match row.degree().and_then(|degree| degree.checked_sub(places)) {
            Some(input) if !pivots[input].is_zero() => row += &pivots[input],
            newest => return (row, newest),
        }
    };
    for step in 0..steps {
        for (output, taps) in code.sent_at(step) {
            let delays = (0..=memory).filter(|delay| taps >> delay & 1 == 1);
            let inputs = delays.map(|delay| places + memory + step - delay);
            let row = Poly::from_exponents(inputs.chain([n * step + output]));
            if let (row, Some(newest)) = reduce(row, &pivots) {
                pivots[newest] = row;
            }
        }
    }
    let sum = |step| match reduce(Poly::monomial(places + memory + step), &pivots) {
        (sum, None) => Some((step, sum)),
        _ => None,
    };
    (reach..reach + code.period()).map(sum).collect()
}
