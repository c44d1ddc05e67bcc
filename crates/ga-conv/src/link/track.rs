//! Decoding a capture under one reading, and scoring how well that fits.
//!
//! The score is Fano's metric: the logarithm of how much likelier the signs are under the decoded
//! path than as noise, less a bit for each message bit. Whatever the sizes of the values, noise
//! gains T bits on any path from a given step and state with a chance of at most 2^-T. A signal
//! gains steadily wherever it can be decoded at all.

use std::sync::Arc;

use super::levels::Levels;
use super::screen::Reading;
use crate::Code;
use crate::engine::Forward;
use crate::packed::BIT_MASKS;
use crate::pattern::Pattern;
use crate::trellis::Viterbi;

/// The units of a score in one bit.
pub(super) const BIT: i32 = 64;
/// The first cells of a track only fill the registers.
pub(super) const PRIMING: u64 = Code::MAX_CORRECTION_MEMORY.div_ceil(8) as u64;
/// The low bits of a weight, which count contradicted values. A cell has at most 512.
const COUNT_BITS: u32 = 10;

/// For each value, signed so that positive agrees with the path: its score and its count.
pub(super) struct Weights([i32; 256]);

impl Weights {
    pub(super) fn new(code: &Code, typical: f32) -> Self {
        let rate = code.rate().0 as f64 / code.rate().1 as f64;
        // The log-likelihood ratio of a typical value at the noise that such a rate just bears:
        // 3 at rate 1/2, and 6.5 at rate 7/8.
        let slope = 24.0 * rate / (5.0 - 2.0 * rate) / f64::from(typical);
        Self(std::array::from_fn(|byte| {
            let ratio = (slope * f64::from(byte as i8)).max(-40.0);
            let score = 1.0 - libm::log2(1.0 + libm::exp(-ratio));
            ((score * f64::from(BIT)).round() as i32) << COUNT_BITS | i32::from(ratio < 0.0)
        }))
    }
}

/// Eight decided steps.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) score: i32,
    /// The score, but no gain if the inputs repeat a short pattern. Such an idle signal, like a
    /// bare carrier, fits wrong readings too.
    pub(super) evidence: i32,
    pub(super) corrected: u32,
}

pub(super) struct Track {
    pub(super) pattern: Arc<Pattern>,
    /// The position of the first step, which starts a period.
    pub(super) origin: u64,
    search: Viterbi,
    forward: Forward,
    /// For each value of eight cells, -1 if it is inverted.
    flips: Vec<i8>,
    /// The cells that have been searched.
    pub(super) searched: u64,
    /// The values of those that are not decided, with none left out or inverted.
    values: Vec<i8>,
    /// The last decided inputs.
    recent: u32,
    encoding: Vec<u8>,
}

impl Track {
    /// A track that is primed by `position`. Cells start at the offset, so an encoding that starts
    /// with the capture keeps its bytes.
    pub(super) fn new(reading: Reading<'_>, position: u64) -> Self {
        let (order, offset) = (reading.order, reading.offset);
        let ((trellis, forward), pattern) = (order.coders(), &order.code.pattern);
        let unit = 8 * pattern.sent_per_period() as u64;
        Self {
            pattern: Arc::clone(pattern),
            origin: (position - pattern.sent(8 * PRIMING + 8) - offset) / unit * unit + offset,
            search: Viterbi::new(trellis, None),
            forward: forward.clone(),
            flips: reading.flips().repeat(64),
            searched: 0,
            values: Vec::new(),
            recent: 0,
            encoding: Vec::new(),
        }
    }

    /// Where `cell` starts.
    pub(super) fn position(&self, cell: u64) -> u64 {
        self.origin + self.pattern.sent(8 * cell)
    }

    /// The first cell that starts at or after `position`.
    pub(super) fn cell_from(&self, position: u64) -> u64 {
        let before = position.checked_sub(self.origin + 1);
        before.map_or(0, |sent| self.pattern.steps(sent) / 8 + 1)
    }

    /// Searches up to the cell `end`, and decides all but the last `depth` cells. Appends their
    /// inputs, and gives their scores.
    pub(super) fn advance(
        &mut self,
        (levels, weights): (&Levels, &Weights),
        (end, depth): (u64, usize),
        inputs: &mut Vec<u8>,
    ) -> Vec<Cell> {
        let (n, first) = (self.pattern.outputs(), self.values.len());
        let sent = levels.get(self.position(self.searched)..self.position(end));
        self.pattern
            .depuncture_values(sent, 8 * self.searched, |value| value, &mut self.values);
        for values in self.values[first..].chunks_mut(self.flips.len()) {
            negate(values, &self.flips);
        }
        self.search.advance(&self.values[first..], 1.0);
        self.searched = end;

        let (start, len) = (inputs.len(), self.values.len() / (8 * n) - depth);
        inputs.resize(start + len, 0);
        let inputs = &mut inputs[start..];
        self.search.take(None, inputs);
        self.encoding.clear();
        self.forward.encode(inputs, &mut self.encoding);
        let masks = self.encoding.iter().map(|&it| BIT_MASKS[usize::from(it)]);
        negate(&mut self.values, Vec::from_iter(masks).as_flattened());

        let weigh = |sum: i32, &value: &i8| sum + weights.0[usize::from(value as u8)];
        let cells = self.values.as_chunks::<8>().0.chunks_exact(n).zip(inputs);
        let cells = cells.map(|(values, &mut input)| {
            let weight = values.iter().fold(0, |sum, it| it.iter().fold(sum, weigh));
            let score = (weight >> COUNT_BITS) - 8 * BIT;
            self.recent = self.recent << 8 | u32::from(input);
            let is_idle = input == (self.recent >> 4) as u8 || input == (self.recent >> 6) as u8;
            Cell {
                score,
                evidence: if is_idle { score.min(0) } else { score },
                corrected: weight.cast_unsigned() % (1 << COUNT_BITS),
            }
        });
        let cells = cells.collect();
        self.values.drain(..8 * n * len);
        cells
    }
}

/// Negates the values whose mask is -1.
fn negate(values: &mut [i8], masks: &[i8]) {
    for (value, mask) in values.iter_mut().zip(masks) {
        *value = (*value ^ mask) - mask;
    }
}
