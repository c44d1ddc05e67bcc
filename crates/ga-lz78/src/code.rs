//! The LZ78 code over an alphabet.

use std::num::NonZeroUsize;

use ga_core::{Alphabet, Bits, EncodeError, Symbol};

use crate::parser::Parser;
use crate::{Block, BuildError, DecodeError, Decoder, Encoder};

/// Leaves 40 bits of a 64-bit codeword for the parent: more blocks than memory can hold.
const MAX_SYMBOLS: usize = 1 << 24;

/// The LZ78 code over an alphabet (Ziv and Lempel, 1978; Section 4 of the paper).
///
/// A message is cut into *blocks*, each the shortest prefix of what is left that is not an earlier
/// block. If there is no such prefix, what is left is the last block, and repeats an earlier one.
///
/// Every block is an earlier block, its *parent*, and one more symbol; the empty block has number
/// 0. Over `k` symbols, the codeword of block `j` is the number `parent * k + symbol` in
/// `max(1, ceil(log2(j * k)))` bits, where symbols count from 0 in the alphabet's order.
///
/// The dictionary grows without bound, unless [`with_max_blocks`](Self::with_max_blocks) is used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lz78<S> {
    alphabet: Alphabet<S>,
    max_blocks: Option<NonZeroUsize>,
}

impl<S: Symbol> Lz78<S> {
    /// The code over `alphabet`, with an unbounded dictionary.
    ///
    /// # Errors
    ///
    /// If the alphabet is empty or has more than 2^24 symbols.
    pub fn new(alphabet: Alphabet<S>) -> Result<Self, BuildError> {
        match alphabet.len() {
            0 => Err(BuildError::EmptyAlphabet),
            1..=MAX_SYMBOLS => Ok(Self {
                alphabet,
                max_blocks: None,
            }),
            symbols => Err(BuildError::AlphabetTooLarge {
                symbols,
                max: MAX_SYMBOLS,
            }),
        }
    }

    /// Bounds the dictionary: once block `max_blocks` is written, all blocks are forgotten, and
    /// the rest of the message is coded as if it were a new one.
    ///
    /// ```
    /// use ga_lz78::{Alphabet, Lz78};
    ///
    /// let code = Lz78::new(Alphabet::new([0])?)?.with_max_blocks(2.try_into()?);
    /// let ranges: Vec<_> = code.parse(&[0; 6])?.iter().map(|block| block.range()).collect();
    /// assert_eq!(ranges, [0..1, 1..3, 3..4, 4..6]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_max_blocks(mut self, max_blocks: NonZeroUsize) -> Self {
        self.max_blocks = Some(max_blocks);
        self
    }

    /// The symbols that messages may use.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    /// The dictionary's bound, if it has one.
    pub fn max_blocks(&self) -> Option<NonZeroUsize> {
        self.max_blocks
    }

    /// Cuts `message` into its blocks.
    ///
    /// ```
    /// use ga_lz78::{Alphabet, Lz78};
    ///
    /// let message = b"banana";
    /// let blocks = Lz78::new(Alphabet::new(*b"abn")?)?.parse(message)?;
    /// assert_eq!(&message[blocks[3].range()], b"an");
    /// assert_eq!((blocks[3].number(), blocks[3].parent()), (4, 2));
    /// assert_eq!(blocks[3].codeword().to_string(), "1000");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first symbol outside the alphabet.
    pub fn parse(&self, message: &[S]) -> Result<Vec<Block>, EncodeError<S>> {
        let (mut parser, mut blocks) = (Parser::new(self), Vec::new());
        parser.push(message, |block| blocks.push(block))?;
        blocks.extend(parser.finish());
        Ok(blocks)
    }

    /// Encodes a whole message.
    ///
    /// # Errors
    ///
    /// The first symbol outside the alphabet.
    pub fn encode(&self, message: &[S]) -> Result<Bits, EncodeError<S>> {
        let (mut encoder, mut bits) = (self.encoder(), Bits::new());
        encoder.push(message, &mut bits)?;
        encoder.finish(&mut bits);
        Ok(bits)
    }

    /// Decodes a whole message of at most `limit` symbols.
    ///
    /// # Errors
    ///
    /// If `bits` is not the encoding of a message, or the message is longer than `limit`.
    pub fn decode(&self, bits: &Bits, limit: usize) -> Result<Vec<S>, DecodeError> {
        let (mut decoder, mut message) = (self.decoder(limit), Vec::new());
        decoder.push(bits, &mut message)?;
        decoder.finish(&mut message)?;
        Ok(message)
    }

    /// Starts to encode a message piece by piece.
    pub fn encoder(&self) -> Encoder<'_, S> {
        Encoder::new(self)
    }

    /// Starts to decode a message of at most `limit` symbols piece by piece.
    pub fn decoder(&self, limit: usize) -> Decoder<'_, S> {
        Decoder::new(self, limit)
    }

    /// Whether the dictionary is emptied after the block with this number.
    pub(crate) fn is_full(&self, number: u64) -> bool {
        self.max_blocks
            .is_some_and(|max| max.get() as u64 == number)
    }
}
