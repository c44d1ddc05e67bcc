//! Canonical prefix codes.

use super::bits::Reader;
use super::{Error, Result};

pub const MAX_LENGTH: usize = 14;

/// A Kraft sum of 1, in the units of [`kraft_sum`].
pub const KRAFT_ONE: usize = 1 << MAX_LENGTH;

pub fn kraft_sum(lengths: &[usize]) -> usize {
    let used = lengths.iter().filter(|&&length| length > 0);
    used.map(|length| KRAFT_ONE >> length).sum()
}

#[derive(Clone, Copy, Debug)]
pub struct Codeword {
    pub value: usize,
    pub length: usize,
    pub bits: usize,
}

#[derive(Clone, Debug)]
pub struct Code {
    /// By rising length, and by rising value within a length.
    pub codewords: Vec<Codeword>,
}

impl Code {
    /// The Kraft sum of `lengths` must be at most 1.
    pub fn new(lengths: &[usize]) -> Self {
        let mut values: Vec<_> = (0..lengths.len()).filter(|&v| lengths[v] > 0).collect();
        values.sort_by_key(|&value| (lengths[value], value));
        let mut codewords: Vec<Codeword> = Vec::new();
        for value in values {
            let length = lengths[value];
            let bits = match codewords.last() {
                None => 0,
                Some(previous) => (previous.bits + 1) << (length - previous.length),
            };
            codewords.push(Codeword {
                value,
                length,
                bits,
            });
        }
        Self { codewords }
    }

    /// Reads one codeword, and gives its value.
    pub fn read(&self, input: &mut Reader) -> Result<usize> {
        self.read_from(|| input.bit())
    }

    pub fn read_from(&self, mut bit: impl FnMut() -> Result<usize>) -> Result<usize> {
        let (mut bits, mut length) = (0, 0);
        let mut rest = &self.codewords[..];
        while let Some(first) = rest.first() {
            while length < first.length {
                bits = 2 * bits + bit()?;
                length += 1;
            }
            // The codewords of one length are consecutive numbers.
            match rest.get(bits - first.bits) {
                Some(codeword) if codeword.length == length => return Ok(codeword.value),
                _ => rest = &rest[rest.partition_point(|c| c.length == length)..],
            }
        }
        Err(Error::Broken("the bits begin a codeword"))
    }
}
