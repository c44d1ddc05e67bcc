//! Writes the format's bit fields, in any of the ways that it allows.

use ga_core::Bits;
use rand::Rng;
use rand::seq::SliceRandom;

use crate::plain::code::Code;
use crate::{Random, random};

pub(super) struct Writer {
    pub(super) out: Bits,
    random: Random,
}

impl Writer {
    pub(super) fn new(seed: u64) -> Self {
        Self {
            out: Bits::new(),
            random: random(seed),
        }
    }

    pub(super) fn bits(&mut self, value: usize, w: usize) {
        self.out.push_value(value as u64, w as u32);
    }

    /// Now and then wider than it need be.
    pub(super) fn number(&mut self, value: usize) {
        let mut w = (usize::BITS - value.leading_zeros()) as usize;
        if self.random.random_ratio(1, 8) {
            w = self.random.random_range(w..32);
        }
        self.bits(w, 5);
        self.bits(value, w);
    }

    pub(super) fn choice(&mut self, value: usize, c: usize) {
        let w = c.ilog2() as usize;
        let short = (1 << w) - (c - (1 << w));
        if value < short {
            self.bits(value, w);
        } else {
            self.bits(value + short, w + 1);
        }
    }

    /// Now and then with looser bounds than it need have.
    pub(super) fn list(&mut self, items: &[usize]) {
        let (Some(&min), Some(&max)) = (items.iter().min(), items.iter().max()) else {
            return;
        };
        let (least, spread) = match self.random.random_range(0..8) {
            0 => (0, (1 << 31) - 1),
            1 => (min / 2, max + 3),
            _ => (min, max - min),
        };
        self.number(least);
        self.number(spread);
        for item in items {
            self.choice(item - least, spread + 1);
        }
    }

    pub(super) fn codeword(&mut self, code: &Code, value: usize) {
        let codeword = code.codewords.iter().find(|c| c.value == value).unwrap();
        self.bits(codeword.bits, codeword.length);
    }
}

/// Lengths up to `max` for `count` codewords: none, a single 1, or a complete code.
pub(super) fn random_lengths(count: usize, max: usize, random: &mut Random) -> Vec<usize> {
    let mut lengths = vec![1; count.min(2)];
    let mut longest = Vec::new();
    let lopsided = random.random_ratio(1, 3);
    while lengths.len() + longest.len() < count {
        // Splitting the newest leaf again and again reaches `max` soonest.
        let leaf = match lopsided {
            true => lengths.len() - 1,
            false => random.random_range(0..lengths.len()),
        };
        let length = lengths.swap_remove(leaf) + 1;
        let list = if length < max {
            &mut lengths
        } else {
            &mut longest
        };
        list.extend([length; 2]);
    }
    lengths.extend(longest);
    lengths.shuffle(random);
    lengths
}
