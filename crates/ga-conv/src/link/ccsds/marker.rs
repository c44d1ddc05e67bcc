//! Finding the marker among the received values, before any decoding.
//!
//! Where a burst starts, Viterbi's path comes out of noise and may get the whole marker wrong. But
//! once the marker has filled the register, its symbols are known, and the values correlate with them.

use super::Frames;
use crate::algebra::Poly;
use crate::link::levels::Levels;
use crate::link::screen::Reading;

/// The standard deviations of a correlation that shows a marker. Other values give as many a few
/// times in a million, and the standard's marker at 3 dB gives about 5.9.
pub(super) const SURE: f32 = 4.3;
/// Fewer will do where Reed-Solomon can pass no false frame.
pub(super) const LIKELY: f32 = 3.4;
/// The most symbols that `scan` sums, so that the sum fits a byte.
const MAX_SCANNED: usize = 63;
/// The places that it sums at a time. This divides a hop.
const RUN: usize = 128;

/// What enters the register during a marker, or its complement, with the last bit lowest.
#[derive(Clone, Copy)]
pub(in crate::link) struct Inputs {
    bits: u64,
    width: usize,
}

impl Inputs {
    /// The message is the inputs times `product`. Beyond 1 + D, they depend on too much of the past.
    pub(in crate::link) fn new(frames: &Frames, product: &Poly) -> Option<Self> {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let (marker, width) = (
            frames.marker.iter().fold(0, append),
            8 * frames.marker.len(),
        );
        let bits = match product.degree()? {
            0 => marker,
            1 => (0..width).fold(0, |sum, delay| sum ^ marker >> delay),
            _ => return None,
        };
        Some(Self { bits, width })
    }

    /// The signs that they send from step m on, if they start at the column `phase`.
    fn signs(self, reading: Reading<'_>, phase: usize) -> Vec<i8> {
        let (code, flips) = (&reading.order.code, reading.flips());
        let steps = code.memory..self.width;
        let sent = steps.flat_map(|step| code.sent_at(phase + step).map(move |it| (step, it.0)));
        let sign = |(step, output): (usize, usize)| {
            let register = self.bits >> (self.width - 1 - step);
            let is_odd = (code.generators[output] & register).count_ones() % 2 == 1;
            (-i8::from(is_odd) ^ flips[output]) | 1
        };
        sent.map(sign).collect()
    }
}

/// The marker's symbols under one reading: for each phase, from its inputs and their complement.
pub(in crate::link) struct Symbols(Vec<[Vec<i8>; 2]>);

impl Symbols {
    pub(in crate::link) fn new(inputs: Inputs, reading: Reading<'_>) -> Self {
        let both = [inputs.bits, !inputs.bits].map(|bits| Inputs { bits, ..inputs });
        let phases = 0..reading.order.code.period();
        Self(Vec::from_iter(
            phases.map(|phase| both.map(|it| it.signs(reading, phase))),
        ))
    }

    /// If a marker starts at `step`, whether its inputs are complemented. Its step m is at `position`.
    pub(in crate::link) fn find(
        &self,
        levels: &Levels,
        step: u64,
        position: u64,
        deviations: f32,
    ) -> Option<bool> {
        let both = &self.0[(step % self.0.len() as u64) as usize];
        let len = both[0].len() as u64;
        let values = (len > 0).then(|| levels.get(position..position + len))?;
        let dot = |other: &[i8]| {
            let products = values.iter().zip(other);
            products.fold(0, |sum, (&a, &b)| sum + i32::from(a) * i32::from(b)) as f32
        };
        let least = deviations * dot(values).sqrt();
        both.iter().position(|it| dot(it) > least).map(|it| it == 1)
    }

    /// At rate 1/2: where in a hop a step of a marker starts, whichever outputs are inverted.
    pub(in crate::link) fn scan(&self, coarse: &Coarse) -> Option<usize> {
        let signs = &self.0[0][0];
        let signs = &signs[..signs.len().min(MAX_SCANNED)];
        let least = (SURE * (coarse.power * signs.len() as f32).sqrt()) as u8;
        let mut starts = (0..coarse.values[0].len() - MAX_SCANNED).step_by(RUN);
        starts.find_map(|start| {
            let mut sizes = [0; RUN];
            for output in 0..2 {
                let mut sums = [0i8; RUN];
                for (place, &sign) in signs.iter().enumerate().skip(output).step_by(2) {
                    let values = &coarse.values[usize::from(sign < 0)][start + place..][..RUN];
                    for (sum, value) in sums.iter_mut().zip(values) {
                        *sum = sum.wrapping_add(*value);
                    }
                }
                for (size, sum) in sizes.iter_mut().zip(sums) {
                    *size += sum.unsigned_abs();
                }
            }
            let most = sizes.into_iter().fold(0, u8::max);
            let place = (most > least).then(|| sizes.iter().position(|&it| it == most))??;
            Some(start + place)
        })
    }
}

/// A hop's values rounded to the range from -2 to 2, and their negations.
pub(in crate::link) struct Coarse {
    values: [Vec<i8>; 2],
    power: f32,
}

impl Coarse {
    /// The values that it reads past a hop.
    pub(in crate::link) const AHEAD: u64 = MAX_SCANNED as u64;

    pub(in crate::link) fn new(values: &[i8], typical: f32) -> Self {
        let [low, high] = [0.3, 1.0].map(|share| (share * typical) as i8);
        let level = |value: i8| i8::from(value > low) + i8::from(value > high);
        let values = Vec::from_iter(values.iter().map(|&it| level(it) - level(-it)));
        let energy: i32 = values.iter().map(|&it| i32::from(it * it)).sum();
        Self {
            power: energy as f32 / values.len() as f32,
            values: [values.clone(), values.iter().map(|it| -it).collect()],
        }
    }
}
