//! Walks the blocks of frames that are in memory.

use std::iter::FusedIterator;
use std::ops::Range;

use super::decoder::locate;
use super::error::DecodeError;

use super::kinds::BlockKind;
use super::marks::MARK_LEN;
use super::parser::{Head, Parser, Step};
use crate::block::dictionary;
use crate::block::records::{self, Records};

/// Lists the blocks of one or more joined frames, reading only their headers.
///
/// The framing is checked, but a payload and its checksum only when the block is decoded, which
/// [`Coder::decode_block`](crate::Coder::decode_block) does for any block alone.
///
/// ```
/// use ga_compress::{Coder, Level, blocks, encode};
///
/// let frames = [encode(b"first", Level::Fast), encode(b"second", Level::Fast)].concat();
/// let block = blocks(&frames).last().unwrap()?;
/// assert_eq!(block.plain_range(), 5..11);
///
/// let mut plain = vec![0; block.plain_len()];
/// Coder::new().decode_block(&block, &mut plain)?;
/// assert_eq!(plain, b"second");
/// # Ok::<(), ga_compress::DecodeError>(())
/// ```
pub fn blocks(frames: &[u8]) -> Blocks<'_> {
    Blocks {
        parser: Parser::default(),
        len: frames.len() as u64,
        rest: Some(frames),
    }
}

/// The iterator that [`blocks`] returns. It ends after its first error.
#[derive(Clone, Debug)]
pub struct Blocks<'a> {
    parser: Parser,
    len: u64,
    rest: Option<&'a [u8]>,
}

impl<'a> Blocks<'a> {
    fn next_in(&mut self, mut rest: &'a [u8]) -> Result<Option<Block<'a>>, DecodeError> {
        loop {
            match self.parser.step(rest)? {
                Step::Need(_) => break,
                Step::Mark => rest = &rest[MARK_LEN..],
                Step::Block(head) => {
                    let split = rest[head.len..].split_at_checked(head.header.payload_len);
                    let Some((payload, rest)) = split else { break };
                    self.rest = Some(rest);
                    return Ok(Some(Block { head, payload }));
                }
            }
        }
        self.parser.finish(self.len).map(|()| None)
    }
}

impl<'a> Iterator for Blocks<'a> {
    type Item = Result<Block<'a>, DecodeError>;

    fn next(&mut self) -> Option<Self::Item> {
        let rest = self.rest.take()?;
        self.next_in(rest).transpose()
    }
}

impl FusedIterator for Blocks<'_> {}

/// One block of a frame, not yet decoded.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    pub(crate) head: Head,
    payload: &'a [u8],
}

impl<'a> Block<'a> {
    /// How the block is coded.
    pub fn kind(&self) -> BlockKind {
        self.head.header.kind
    }

    /// Where the block, with its header, lies in the encoded input. In a short frame, that is
    /// the whole frame.
    pub fn encoded_range(&self) -> Range<u64> {
        self.head.offset..self.head.offset + (self.head.len + self.payload.len()) as u64
    }

    /// Where the block's plain bytes lie in the decoded output.
    pub fn plain_range(&self) -> Range<u64> {
        self.head.plain_offset..self.head.plain_offset + self.plain_len() as u64
    }

    /// How many plain bytes the block holds: from 1 to 8 MiB.
    pub fn plain_len(&self) -> usize {
        self.head.header.plain_len
    }

    /// The bytes that follow the header.
    pub fn payload(&self) -> &'a [u8] {
        self.payload
    }

    /// The [identifier](crate::Dictionary::id) of the dictionary that the block needs, if any.
    pub fn dictionary_id(&self) -> Option<u32> {
        (self.kind() == BlockKind::Dictionary).then(|| dictionary::id_in(self.payload))
    }

    /// The block's model in a few words, for people. The wording may change.
    ///
    /// # Errors
    ///
    /// If the model is damaged.
    pub fn describe(&self) -> Result<String, DecodeError> {
        self.kind()
            .describe(self.payload, self.plain_len())
            .map_err(|damage| locate(&self.head, damage))
    }

    /// The codes that were learned for the block, one for each coded segment, as machines that can
    /// be checked, drawn and run. A transform, such as [repeats](BlockKind::Repeats), gives those
    /// of its streams in order. If it stored them all, it gives the one code that storing amounts
    /// to, in which each byte is its own codeword. Stored, constant, Huffman, LZ78 and dictionary
    /// blocks give none.
    ///
    /// A symbol is a window of 1 to 4 bytes; in a segment of runs, it is a byte and its count less 1.
    ///
    /// ```
    /// let text = b"the cat sat on the mat; ".repeat(100);
    /// let frame = ga_compress::encode(&text, ga_compress::Level::Default);
    /// for block in ga_compress::blocks(&frame) {
    ///     assert!(block?.machines()?[0].check().is_injective());
    /// }
    /// # Ok::<(), ga_compress::DecodeError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a model is damaged.
    pub fn machines(&self) -> Result<Vec<ga_core::Machine<Vec<u8>>>, DecodeError> {
        self.kind()
            .machines(self.payload, self.plain_len())
            .map_err(|damage| locate(&self.head, damage))
    }

    /// What a block of [records](BlockKind::Records) holds, and which columns take the room; or
    /// `None` for any other block. This decodes the block.
    ///
    /// ```
    /// let rows = (0..2000).map(|row| format!("{row},{}.5,sensor {}\n", row * row % 97, row % 7));
    /// let table = format!("id,reading,source\n{}", String::from_iter(rows));
    /// let frame = ga_compress::encode(table.as_bytes(), ga_compress::Level::Default);
    /// let records = ga_compress::blocks(&frame).next().unwrap()?.records()?.unwrap();
    /// let largest = records.columns.iter().max_by_key(|column| column.bytes);
    /// assert_eq!(largest.unwrap().name, "reading");
    /// # Ok::<(), ga_compress::DecodeError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the payload is damaged.
    pub fn records(&self) -> Result<Option<Records>, DecodeError> {
        let report = || records::Decoder::report(self.payload, self.plain_len());
        let report = (self.kind() == BlockKind::Records).then(report).transpose();
        report.map_err(|damage| locate(&self.head, damage))
    }
}
