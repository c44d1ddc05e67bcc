//! Random valid payloads, which use the format in ways that our encoder does not.

use rand::Rng;

use super::{stream, varint};
use crate::plain::numbers::bin;

/// A payload, and the length of the block that it is for.
pub fn payload(random: &mut impl Rng, most_rows: usize) -> (Vec<u8>, usize) {
    let code = random.random_range(0..13);
    let (channels, rows) = (
        random.random_range(1..=3),
        random.random_range(1..=most_rows),
    );
    let mut forge = Forge {
        out: vec![
            code as u8 + 128 * random.random_range(0..2),
            channels as u8 - 1,
        ],
        w: if matches!(code, 7 | 8 | 11) { 64 } else { 32 },
        random,
    };
    let mut n = [1, 1, 2, 2, 3, 4, 4, 8, 8, 2, 4, 8, 8][code] * channels * rows;
    for _head_and_tail in 0..2 {
        let len = forge.below(4);
        forge.out.extend(stream(&b"ends"[..len]));
        n += len;
    }
    let mut left = channels * rows;
    while left > 0 {
        let count = left - forge.below(2) * forge.below(left);
        forge.section(count, code >= 10);
        left -= count;
    }
    (forge.out, n)
}

struct Forge<'a, R> {
    random: &'a mut R,
    out: Vec<u8>,
    w: usize,
}

impl<R: Rng> Forge<'_, R> {
    fn below(&mut self, limit: usize) -> usize {
        self.random.random_range(0..limit)
    }

    /// From 1 to `most`, and as often below 12 as not.
    fn lag(&mut self, most: usize) -> usize {
        let most = [most, most.min(11)][self.below(2)];
        1 + self.below(most)
    }

    fn varint(&mut self, value: usize) {
        self.out.extend(varint(value));
    }

    /// A `signed` of any size, but most often a small one.
    fn signed(&mut self) {
        let dropped = [self.below(64), 61][self.below(2)];
        self.out
            .extend(varint(self.random.random::<u64>() >> dropped));
    }

    fn section(&mut self, count: usize, can_scale: bool) {
        let mode = if can_scale {
            self.below(4)
        } else {
            3 * self.below(2)
        };
        let (has_fill, has_corrections) = (self.below(2), self.below(4) / 3);
        self.varint(mode + 4 * has_fill + 8 * has_corrections);
        self.varint(count);
        let factor = [10.0, -0.37, 3e38, 2e-38][self.below(4)];
        match (mode, self.w) {
            (1 | 2, 32) => self.out.extend((factor as f32).to_le_bytes()),
            (1 | 2, _) => self.out.extend(f64::to_le_bytes(factor)),
            _ => {}
        }
        if mode == 3 {
            let entries = self.lag(count);
            self.varint(entries);
            self.sequence(entries, false);
        } else {
            self.signed();
        }
        if has_fill == 1 {
            self.signed();
        }
        self.sequence(count, has_fill == 1);
        if has_corrections == 1 {
            self.sequence(count, false);
        }
    }

    fn sequence(&mut self, count: usize, needs_mask: bool) {
        let mut stored = count;
        if needs_mask || self.below(4) > 0 {
            stored = self.mask(count);
        } else {
            self.varint(0);
        }
        let mut left = count;
        while left > 0 {
            let units = self.below(2) * self.below(left.div_ceil(64));
            self.varint(units);
            left -= if units == 0 { left } else { 64 * units };
            self.predictor(count);
        }
        self.values(stored);
    }

    /// Gives how many of its bits are 0.
    fn mask(&mut self, count: usize) -> usize {
        let is_lagged = count >= 64 && self.below(2) == 0;
        let lag = if is_lagged {
            64 + self.below(count - 63)
        } else {
            1
        };
        self.varint(lag);
        let (mut change, mut gaps, longest) = (vec![false; count], Vec::new(), self.lag(128));
        let mut next = 0;
        loop {
            let gap = self.below(longest);
            if next + gap >= count {
                break;
            }
            gaps.push(2 * gap as u8);
            change[next + gap] = true;
            next += gap + 1;
        }
        self.out.extend(stream(&gaps));
        if !gaps.is_empty() {
            self.out.extend([7, 0, 0]);
        }
        let (mut bit, mut zeros) = (false, 0);
        for at in 0..count {
            change[at] ^= is_lagged && at >= lag && change[at - lag];
            bit ^= change[at];
            zeros += usize::from(!bit);
        }
        zeros
    }

    fn predictor(&mut self, count: usize) {
        self.signed();
        let base = [0, 1, self.lag(count)][self.below(3)];
        self.varint(base);
        let mut lags = Vec::from_iter((0..self.below(6)).map(|_| self.lag(count)));
        lags.sort_unstable();
        lags.dedup();
        self.varint(lags.len());
        if !lags.is_empty() {
            let shift = self.below(32);
            self.varint(shift);
        }
        for (lag, last) in lags.iter().zip([0].iter().chain(&lags)) {
            self.varint(lag - last);
            self.signed();
        }
    }

    fn values(&mut self, count: usize) {
        // Small symbols with a few of any size among them, or all of any size.
        let (p, usual) = (self.below(8), [4, 24, 60, 256][self.below(4)]);
        let symbol = |_| {
            let limit = if self.below(8) == 0 { 256 } else { usual };
            self.below(limit) as u8
        };
        let symbols = Vec::from_iter((0..count).map(symbol));
        self.out.extend(stream(&symbols));
        if count == 0 {
            return;
        }
        let listed = Vec::from_iter((0..self.below(4)).map(|_| self.below(self.w)));
        self.out.extend([p as u8, listed.len() as u8]);
        for &bits in &listed {
            self.varint(bits);
            self.signed();
        }
        let bits = |s: usize| listed.get(255 - s).copied().unwrap_or(bin(s, p, self.w).1);
        let size = symbols
            .iter()
            .map(|&s| bits(s.into()))
            .sum::<usize>()
            .div_ceil(8);
        self.varint(size);
        self.out
            .extend((0..size).map(|_| self.random.random::<u8>()));
    }
}
