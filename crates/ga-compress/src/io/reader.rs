//! Decompression behind [`Read`].

mod ahead;
mod seek;

use std::fmt;
use std::io::{self, BufRead, Read};
use std::ops::Range;
use std::panic::AssertUnwindSafe;

use crate::frame::{Assembler, BlockDecoder, Head, read_some};
use crate::{DecodeError, Dictionary};

/// Decompresses one or more joined frames as it is read, holding one block at a time.
///
/// Bad data gives an [`io::Error`] that holds a [`DecodeError`], as does every later read. After
/// an error of the inner reader, reading can be tried again. If the inner reader can
/// [seek](io::Seek), so can this.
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
    /// The plain offset at which that ends.
    end: u64,
    limit: u64,
    threads: usize,
    /// The scratch space of the other threads.
    spare: Vec<BlockDecoder>,
    /// The verdict on the latest block. The assembler remembers its own errors.
    verdict: Result<(), DecodeError>,
    /// What stopped the reading ahead.
    deferred: AssertUnwindSafe<Option<io::Error>>,
    index: Option<seek::Index>,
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
            end: 0,
            limit: u64::MAX,
            threads: 1,
            spare: Vec::new(),
            verdict: Ok(()),
            deferred: AssertUnwindSafe(None),
            index: None,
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

    /// Hands out only the first `limit` plain bytes. If there are more, reading on gives
    /// [`DecodeError::LimitExceeded`], where [`Read::take`] would pretend that the data ends.
    #[must_use]
    pub fn with_limit(self, limit: u64) -> Self {
        Self { limit, ..self }
    }

    /// Reads ahead, to decode up to so many blocks at once. The data and the errors stay the same.
    #[cfg(feature = "parallel")]
    #[must_use]
    pub fn with_threads(self, threads: std::num::NonZeroUsize) -> Self {
        let threads = threads.get();
        Self { threads, ..self }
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
                Some(rest) => (self.end, left) = (self.end + (left - rest), rest),
                None => self.decode(head, 1)?,
            }
        }
    }

    fn next_block(&mut self) -> io::Result<Option<Head>> {
        self.verdict.clone()?;
        self.deferred.take().map_or(Ok(()), Err)?;
        self.unread = 0..0;
        let read = |buffer: &mut [u8]| read_some(&mut self.inner, buffer);
        let head = self.assembler.next(&mut self.payload, read)?;
        if head.is_none() {
            self.assembler.finish()?;
        }
        Ok(head)
    }

    fn position(&self) -> u64 {
        self.end - self.unread.len() as u64
    }
}

impl<R: Read> BufRead for Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.unread.is_empty()
            && let Some(head) = self.next_block()?
        {
            self.decode(head, self.threads)?;
        }
        let (position, unread) = (self.position(), &self.plain[self.unread.clone()]);
        if position + u64::from(!unread.is_empty()) > self.limit {
            let limit = self.limit.try_into().unwrap_or(usize::MAX);
            return Err(DecodeError::LimitExceeded { limit }.into());
        }
        Ok(&unread[..(self.limit - position).min(unread.len() as u64) as usize])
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
