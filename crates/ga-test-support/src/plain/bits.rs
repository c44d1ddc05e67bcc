//! "Bit fields".

use super::{Error, Result, require};

const CUT_SHORT: Error = Error::Broken("the input holds every field");

pub struct Reader<'a> {
    input: &'a [u8],
    /// In bits.
    position: usize,
}

impl<'a> Reader<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self { input, position: 0 }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn is_at_end(&self) -> bool {
        self.position / 8 == self.input.len()
    }

    #[inline]
    pub fn bit(&mut self) -> Result<usize> {
        let byte = self.input.get(self.position / 8).ok_or(CUT_SHORT)?;
        let bit = (byte >> (7 - self.position % 8)) & 1;
        self.position += 1;
        Ok(bit.into())
    }

    pub fn bits(&mut self, w: usize) -> Result<usize> {
        (0..w).try_fold(0, |value, _| Ok(2 * value + self.bit()?))
    }

    pub fn number(&mut self) -> Result<usize> {
        let w = self.bits(5)?;
        self.bits(w)
    }

    /// One of 0 to `c - 1`, where `c` is from 1 to 2^31.
    pub fn choice(&mut self, c: usize) -> Result<usize> {
        let w = c.ilog2() as usize;
        let s = ((2u64 << w) - c as u64) as usize;
        let v = self.bits(w)?;
        Ok(if v < s { v } else { 2 * v + self.bit()? - s })
    }

    /// Zeros up to the end of the byte.
    pub fn padding(&mut self) -> Result<()> {
        while !self.position.is_multiple_of(8) {
            require(self.bit()? == 0, "padding is zeros")?;
        }
        Ok(())
    }

    /// Whole bytes. The reader must be at the start of one.
    pub fn bytes(&mut self, count: usize) -> Result<&'a [u8]> {
        let rest = &self.input[self.position / 8..];
        let bytes = rest.get(..count).ok_or(CUT_SHORT)?;
        self.position += 8 * count;
        Ok(bytes)
    }
}
