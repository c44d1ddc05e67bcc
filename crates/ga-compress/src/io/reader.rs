//! Decompression behind [`Read`].

use std::fmt;
use std::io::{self, BufRead, Read};
use std::ops::Range;

use crate::frame::{Assembler, BlockDecoder, Head, read_some};
use crate::{DecodeError, Dictionary};

/// Decompresses one or more joined frames as it is read, holding one block at a time.
///
/// Bad data gives an [`io::Error`] that holds a [`DecodeError`], as does every later read. After
/// an error of the inner reader, reading can be tried again. To cap the output, use
/// [`Read::take`].
///
/// ```
/// use std::io::BufRead;
/// use ga_compress::{Level, Reader};
///
/// let frame = ga_compress::encode(b"one\ntwo\n", Level::Default);
/// let lines: Vec<String> = Reader::new(&frame[..]).lines().collect::<Result<_, _>>()?;
/// assert_eq!(lines, ["one", "two"]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Reader<R> {
    inner: R,
    assembler: Assembler,
    payload: Vec<u8>,
    scratch: BlockDecoder,
    plain: Vec<u8>,
    /// The part of `plain` that has not been handed out.
    unread: Range<usize>,
    /// The verdict on the latest block. The assembler remembers its own errors.
    verdict: Result<(), DecodeError>,
}

impl<R: Read> Reader<R> {
    /// Reads frames from `inner`, up to its end. Anything else after a frame is an error; to
    /// allow it, use [`single_frame`](Self::single_frame).
    pub fn new(inner: R) -> Self {
        Self {
            inner,
            assembler: Assembler::default(),
            payload: Vec::new(),
            scratch: BlockDecoder::default(),
            plain: Vec::new(),
            unread: 0..0,
            verdict: Ok(()),
        }
    }

    /// Reads one frame from `inner`, and not a byte after it, so that other data may follow.
    ///
    /// The frame's end has been read and checked once a read gives 0 bytes. So after
    /// [`read_exact`](Read::read_exact), read once more before you go on with `inner`.
    ///
    /// ```
    /// use ga_compress::{Level, Reader, encode};
    ///
    /// let file = [encode(b"body", Level::Fast), b"footer".to_vec()].concat();
    /// let mut rest = &file[..];
    /// assert_eq!(std::io::read_to_string(Reader::single_frame(&mut rest))?, "body");
    /// assert_eq!(rest, b"footer");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn single_frame(inner: R) -> Self {
        Self {
            assembler: Assembler::single_frame(),
            ..Self::new(inner)
        }
    }

    /// Has the reader use `dictionary` for the blocks that name it.
    #[must_use]
    pub fn with_dictionary(mut self, dictionary: &Dictionary) -> Self {
        self.scratch.set_dictionary(Some(dictionary));
        self
    }

    /// How many frames have been read or skipped to their end.
    pub fn frames(&self) -> u64 {
        self.assembler.frames()
    }

    /// The inner reader.
    pub fn get_ref(&self) -> &R {
        &self.inner
    }

    /// The inner reader. Reading from it damages the stream.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.inner
    }

    /// Gives the inner reader back, dropping whatever was read from it but not handed out.
    pub fn into_inner(self) -> R {
        self.inner
    }

    /// Passes over `len` plain bytes, or up to the end, and returns how many that was. Blocks
    /// that are passed whole are neither decoded nor verified.
    ///
    /// ```
    /// use ga_compress::{Level, Reader, encode};
    ///
    /// let frames = [encode(b"skipped, ", Level::Fast), encode(b"then read", Level::Fast)].concat();
    /// let mut reader = Reader::new(&frames[..]);
    /// assert_eq!(reader.skip(14)?, 14);
    /// assert_eq!(std::io::read_to_string(reader)?, "read");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for reading. How much was skipped is then unspecified.
    pub fn skip(&mut self, len: u64) -> io::Result<u64> {
        let mut left = len;
        loop {
            let at_hand = left.min(self.unread.len() as u64);
            self.unread.start += at_hand as usize;
            left -= at_hand;
            if left == 0 {
                return Ok(len);
            }
            let Some(head) = self.next_block()? else {
                return Ok(len - left);
            };
            match left.checked_sub(head.header.plain_len as u64) {
                Some(rest) => left = rest,
                None => self.decode(&head)?,
            }
        }
    }

    fn next_block(&mut self) -> io::Result<Option<Head>> {
        self.verdict.clone()?;
        let read = |buffer: &mut [u8]| read_some(&mut self.inner, buffer);
        let head = self.assembler.next(&mut self.payload, read)?;
        if head.is_none() {
            self.assembler.finish()?;
        }
        Ok(head)
    }

    fn decode(&mut self, head: &Head) -> Result<(), DecodeError> {
        self.plain.resize(head.header.plain_len, 0);
        self.verdict = self.scratch.decode(head, &self.payload, &mut self.plain);
        self.unread = 0..if self.verdict.is_ok() {
            self.plain.len()
        } else {
            0
        };
        self.verdict.clone()
    }
}

impl<R: Read> BufRead for Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.unread.is_empty()
            && let Some(head) = self.next_block()?
        {
            self.decode(&head)?;
        }
        Ok(&self.plain[self.unread.clone()])
    }

    fn consume(&mut self, amount: usize) {
        self.unread.start += amount.min(self.unread.len());
    }
}

impl<R: Read> Read for Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if buffer.is_empty() {
            return Ok(0);
        }
        let len = self.fill_buf()?.read(buffer)?;
        self.consume(len);
        Ok(len)
    }
}

impl<R: fmt::Debug> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("inner", &self.inner)
            .finish_non_exhaustive()
    }
}
