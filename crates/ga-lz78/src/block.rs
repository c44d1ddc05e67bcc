//! A block of the parse, and its codeword.

use std::ops::Range;

use ga_core::Bits;

/// One block of an LZ78 parse: an earlier block, its *parent*, and one more symbol.
///
/// See [`Lz78::parse`](crate::Lz78::parse) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub(crate) number: u64,
    /// `parent * symbols + symbol`.
    pub(crate) value: u64,
    /// The size of the alphabet.
    pub(crate) symbols: u64,
    pub(crate) range: Range<usize>,
}

impl Block {
    /// The block's number: from 1, and from 1 again after the dictionary is emptied.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The number of the block that this one extends; 0 is the empty block.
    pub fn parent(&self) -> u64 {
        self.value / self.symbols
    }

    /// The place of the block's last symbol in the alphabet.
    pub fn symbol_index(&self) -> usize {
        (self.value % self.symbols) as usize
    }

    /// Where the block lies in the message.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The block's codeword, which the paper calls *codeLZ*.
    pub fn codeword(&self) -> Bits {
        let mut codeword = Bits::new();
        self.write(&mut codeword);
        codeword
    }

    pub(crate) fn write(&self, output: &mut Bits) {
        output.push_value(self.value, width(self.number, self.symbols));
    }
}

/// The bits in the codeword of block `number` (from 1) over `symbols` symbols:
/// `max(1, ceil(log2(number * symbols)))`.
#[inline]
pub(crate) fn width(number: u64, symbols: u64) -> u32 {
    (u128::from(number) * u128::from(symbols))
        .max(2)
        .next_power_of_two()
        .ilog2()
}
