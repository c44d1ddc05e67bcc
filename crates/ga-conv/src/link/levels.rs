//! The recent values of a capture, as bytes of a steady size.

use std::ops::Range;

use crate::correct::{ROUNDER, Value};

/// The values that share a gain. Its jitter then costs about 0.02 dB.
pub(super) const BLOCK: usize = 256;
/// What a typical value becomes, where the trellis takes any byte. Five times that still fits.
const TYPICAL: f32 = 24.0;
/// A ratio between the sizes of two blocks that jitter seldom gives.
const STEP: f32 = 1.25;
/// The least share of its weight that a block keeps, so that a strong one does not erase it.
const FAINTEST: f32 = 0.25;

/// *Positions* count values, from the start of the erasures that stand before the capture.
pub(super) struct Levels {
    values: Vec<i8>,
    /// The position of the first of those.
    first: u64,
    /// The ratios that fall short of a block, and the size of the widest type that they came as.
    pending: Vec<f64>,
    width: usize,
    /// The size of the last block's values as they came.
    size: f64,
    max: f32,
    pub(super) typical: f32,
}

impl Levels {
    pub(super) fn new(erasures: u64, max: i8) -> Self {
        let max = f32::from(max);
        Self {
            values: vec![0; erasures as usize],
            first: 0,
            pending: Vec::new(),
            width: 0,
            size: 0.0,
            max,
            typical: (TYPICAL * max / 127.0).max(max.min(4.0)),
        }
    }

    /// The position up to which the values are final.
    pub(super) fn end(&self) -> u64 {
        self.first + (self.values.len() - BLOCK) as u64
    }

    pub(super) fn get(&self, positions: Range<u64>) -> &[i8] {
        &self.values[(positions.start - self.first) as usize..(positions.end - self.first) as usize]
    }

    /// Lets go of the values before `position`, once they outnumber the others.
    pub(super) fn forget(&mut self, position: u64) {
        let len = position.saturating_sub(self.first) as usize;
        if 2 * len > self.values.len() {
            self.values.drain(..len);
            self.first = position;
        }
    }

    /// Takes values that are not NaN.
    pub(super) fn push<T: Value>(&mut self, values: &[T]) {
        let missing = self.pending.len().wrapping_neg() % BLOCK;
        let (first, values) = values.split_at(missing.min(values.len()));
        let (blocks, rest) = values.as_chunks();
        let ratio = |&value: &T| match T::FITS_BYTE {
            true => value.byte().into(),
            false => value.wide_ratio(),
        };
        self.hold(&mut first.iter().map(ratio), size_of::<T>());
        blocks.iter().for_each(|block| self.push_block(block));
        self.hold(&mut rest.iter().map(ratio), size_of::<T>());
    }

    fn hold(&mut self, ratios: &mut dyn Iterator<Item = f64>, width: usize) {
        if self.pending.is_empty() || width > self.width {
            self.width = width;
        }
        self.pending.extend(ratios);
        if let Some(&block) = self.pending.first_chunk() {
            // A block is rounded as it would have been if it had come whole.
            match self.width {
                1 => self.push_block(&block.map(|ratio| ratio as i8)),
                8 => self.push_block(&block),
                _ => self.push_block(&block.map(|ratio| ratio as f32)),
            }
            self.pending.clear();
        }
    }

    fn push_block<T: Value>(&mut self, block: &[T; BLOCK]) {
        if T::FITS_BYTE {
            let mut bytes = [0; BLOCK];
            for (byte, value) in bytes.iter_mut().zip(block) {
                *byte = value.byte();
            }
            return self.rescale(&bytes);
        }
        // The scale is a power of two, so it does not matter which values give it.
        let scale = T::scale(&block[..9]).or_else(|| T::scale(block));
        let (scale, mut ratios) = (scale.unwrap_or(1.0), [0.0; BLOCK]);
        for (ratio, value) in ratios.iter_mut().zip(block) {
            *ratio = value.ratio(scale);
        }
        self.round(&ratios, scale);
    }

    /// What a typical value of the next block should become, if it has this `size`.
    ///
    /// Where a burst starts or ends, the weaker block is not raised to the level of the stronger.
    /// Its noise would otherwise outweigh the first or last bits of the signal.
    fn aim(&mut self, size: f64) -> f32 {
        let ratio = (size / std::mem::replace(&mut self.size, size)) as f32;
        if ratio > STEP {
            let (start, factor) = (self.values.len() - BLOCK, ratio.recip().max(FAINTEST));
            for value in &mut self.values[start..] {
                *value = (f32::from(*value) * factor + ROUNDER).to_bits() as i8;
            }
        }
        self.typical
            * if ratio * STEP < 1.0 {
                ratio.max(FAINTEST)
            } else {
                1.0
            }
    }

    /// Bytes cannot be huge, so their mean size will do. It is about 1.25 times the typical one.
    fn rescale(&mut self, bytes: &[i8; BLOCK]) {
        // Nothing here is wider than 16 bits, so that the vectors are full.
        let sum: u16 = bytes.iter().map(|it| u16::from(it.unsigned_abs())).sum();
        let known = bytes.as_chunks::<128>().0.iter();
        let known = known.map(|half| half.iter().map(|&it| u8::from(it != 0)).sum::<u8>());
        let size = f32::from(sum) / f32::from(known.map(u16::from).sum::<u16>().max(1)) / 1.25;
        let gain = (128.0 * self.aim(size.into()) / size.max(0.8)).max(1.0) as i16;
        let (max, mut scaled) = (self.max as i16, [0; BLOCK]);
        let limit = 128 * max / gain + 1;
        for (scaled, &byte) in scaled.iter_mut().zip(bytes) {
            let product = i16::from(byte).min(limit).max(-limit) * gain;
            *scaled = ((product + 64) >> 7).min(max).max(-max) as i8;
        }
        self.values.extend_from_slice(&scaled);
    }

    fn round(&mut self, ratios: &[f32; BLOCK], scale: f64) {
        // A float's bits are nearly its logarithm. So this is a geometric mean, which a few huge
        // values hardly move.
        let (mut sum, mut known) = (0u32, 0u32);
        for size in ratios.iter().map(|ratio| ratio.abs().to_bits() >> 8) {
            (sum, known) = (sum + size, known + u32::from(size != 0));
        }
        let size = f32::from_bits((sum / known.max(1)) << 8);
        let gain = (self.aim(f64::from(size) / scale) / size).min(f32::MAX);
        let (max, min) = (self.max, -self.max);
        self.values.extend(ratios.iter().map(|ratio| {
            // Unlike `clamp`, these are one instruction each.
            let value = ratio * gain;
            let value = if value < max { value } else { max };
            (if value > min { value } else { min } + ROUNDER).to_bits() as i8
        }));
    }
}
