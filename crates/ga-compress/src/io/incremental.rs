//! Frames coded piece by piece, free of I/O.

use std::{fmt, mem};

use super::threads::run_each;
use crate::array::Header;
use crate::frame::{
    Assembler, BlockDecoder, BlockEncoder, BlockOptions, Chain, HEADER_LEN, START_MARK,
};
use crate::{DecodeError, Dictionary, Options, max_encoded_len};

/// Encodes one frame from pieces. The output does not depend on how the input is cut, and at
/// most one block of input for each thread is held back.
///
/// ```
/// use ga_compress::{Encoder, Level};
///
/// let mut encoder = Encoder::new(Level::Fast);
/// let mut frame = Vec::new();
/// encoder.push(b"two ", &mut frame);
/// encoder.push(b"pieces", &mut frame);
/// encoder.finish(&mut frame);
/// assert_eq!(frame, ga_compress::encode(b"two pieces", Level::Fast));
/// ```
pub struct Encoder {
    options: Options,
    block_options: BlockOptions,
    scratch: BlockEncoder,
    threads: usize,
    /// The scratch space of the other threads.
    spare: Vec<BlockEncoder>,
    /// `None` until the start mark is out.
    chain: Option<Chain>,
    /// Input that does not yet fill a block.
    held: Vec<u8>,
}

impl Encoder {
    /// Starts a frame.
    pub fn new(options: impl Into<Options>) -> Self {
        let options = options.into();
        Self {
            options,
            block_options: BlockOptions::new(options),
            scratch: BlockEncoder::default(),
            threads: 1,
            spare: Vec::new(),
            chain: None,
            held: Vec::new(),
        }
    }

    /// Has the encoder use `dictionary`. It serves a short frame, and short blocks between flushes.
    #[must_use]
    pub fn with_dictionary(mut self, dictionary: &Dictionary) -> Self {
        self.scratch.set_dictionary(Some(dictionary));
        self
    }

    /// Takes more input, and appends to `out` every block that it completes.
    pub fn push(&mut self, mut plain: &[u8], out: &mut Vec<u8>) {
        while let Some((piece, rest)) = plain.split_at_checked(self.room()) {
            if self.held.is_empty() {
                self.write_blocks(piece, out);
            } else {
                self.held.extend_from_slice(piece);
                self.flush(out);
            }
            plain = rest;
        }
        self.held.extend_from_slice(plain);
    }

    /// Ends the current block early, so that a decoder can give back all input so far.
    /// Each block has its own header and code, so frequent flushes cost space, and the frame
    /// may pass [`max_encoded_len`].
    pub fn flush(&mut self, out: &mut Vec<u8>) {
        let mut held = mem::take(&mut self.held);
        if !held.is_empty() {
            self.write_blocks(&held, out);
        }
        held.clear();
        self.held = held;
    }

    /// Appends the rest of the frame to `out`.
    pub fn finish(mut self, out: &mut Vec<u8>) {
        if self.chain.is_none() && self.options.is_short(self.held.len()) {
            let start = out.len();
            out.resize(start + max_encoded_len(self.held.len()), 0);
            let hints = self.block_options.advance(&self.held);
            let len = self
                .scratch
                .short_frame(hints, &self.held, &mut out[start..]);
            return out.truncate(start + len);
        }
        self.flush(out);
        let mark = self.started(out).end_mark();
        out.extend(mark);
    }

    /// Says that the input is the data of this array, without the header. Unlike a
    /// [`Layout`](crate::numbers::Layout), that can describe records. It too is only a hint.
    #[must_use]
    pub fn with_array(mut self, header: &Header) -> Self {
        self.block_options.set_array(header);
        self
    }

    /// Waits for so many blocks, and codes them at once. The output stays the same.
    #[cfg(feature = "parallel")]
    #[must_use]
    pub fn with_threads(mut self, threads: std::num::NonZeroUsize) -> Self {
        // Input that is already held must still fit.
        self.threads = threads
            .get()
            .max(self.held.len() / self.options.block_size() + 1);
        self
    }

    /// How much more input completes a block for each thread.
    pub(crate) fn room(&self) -> usize {
        self.options.block_size().saturating_mul(self.threads) - self.held.len()
    }

    fn started(&mut self, out: &mut Vec<u8>) -> Chain {
        *self.chain.get_or_insert_with(|| {
            out.extend(START_MARK);
            Chain::default()
        })
    }

    fn write_blocks(&mut self, plain: &[u8], out: &mut Vec<u8>) {
        let (mut chain, size) = (self.started(out), self.options.block_size());
        let (start, blocks) = (out.len(), plain.chunks(size));
        out.resize(start + HEADER_LEN * blocks.len() + plain.len(), 0);
        let jobs = blocks.map(|block| (self.block_options.advance(block), block));
        let jobs = jobs
            .zip(out[start..].chunks_mut(HEADER_LEN + size))
            .collect();
        let (own, spare) = (&mut self.scratch, &mut self.spare);
        let blocks = Vec::from_iter(run_each(
            own,
            spare,
            jobs,
            |scratch, ((hints, block), out)| scratch.encode(hints, block, out),
        ));
        let mut end = start;
        for (block, at) in blocks.into_iter().zip((start..).step_by(HEADER_LEN + size)) {
            let len = chain.seal(block, &mut out[at..]);
            out.copy_within(at..at + len, end);
            end += len;
        }
        out.truncate(end);
        self.chain = Some(chain);
    }
}

impl fmt::Debug for Encoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Encoder")
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}

/// Decodes one or more joined frames from pieces, cut anywhere.
///
/// ```
/// use ga_compress::{Decoder, Level};
///
/// let frame = ga_compress::encode(b"a few bytes at a time", Level::Fast);
/// let mut decoder = Decoder::new(1000);
/// let mut plain = Vec::new();
/// for piece in frame.chunks(3) {
///     decoder.push(piece, &mut plain)?;
/// }
/// decoder.finish(&mut plain)?;
/// assert_eq!(plain, b"a few bytes at a time");
/// # Ok::<(), ga_compress::DecodeError>(())
/// ```
pub struct Decoder {
    limit: usize,
    assembler: Assembler,
    payload: Vec<u8>,
    scratch: BlockDecoder,
    verdict: Result<(), DecodeError>,
}

impl Decoder {
    /// Makes a decoder that gives at most `limit` plain bytes in all. For streams of any length
    /// in bounded memory, use a [`Reader`](crate::Reader).
    pub fn new(limit: usize) -> Self {
        Self {
            limit,
            assembler: Assembler::default(),
            payload: Vec::new(),
            scratch: BlockDecoder::default(),
            verdict: Ok(()),
        }
    }

    /// Has the decoder use `dictionary` for the blocks that name it.
    #[must_use]
    pub fn with_dictionary(mut self, dictionary: &Dictionary) -> Self {
        self.scratch.set_dictionary(Some(dictionary));
        self
    }

    /// Takes more input, and appends to `out` every block that it completes.
    ///
    /// # Errors
    ///
    /// If the input is damaged or passes the limit. The blocks before the fault are in `out`,
    /// and every later call gives the same error.
    pub fn push(&mut self, frames: &[u8], out: &mut Vec<u8>) -> Result<(), DecodeError> {
        if self.verdict.is_ok() {
            self.verdict = self.decode(frames, out);
        }
        self.verdict.clone()
    }

    /// Checks that the input was whole. Nothing is held back, so `out` gets nothing.
    ///
    /// # Errors
    ///
    /// If it was empty or ended inside a frame, or a [`push`](Self::push) failed.
    pub fn finish(self, out: &mut Vec<u8>) -> Result<(), DecodeError> {
        let _ = out;
        self.verdict?;
        self.assembler.finish()
    }

    fn decode(&mut self, mut frames: &[u8], out: &mut Vec<u8>) -> Result<(), DecodeError> {
        let mut read = |buffer: &mut [u8]| {
            let piece;
            (piece, frames) = frames.split_at(buffer.len().min(frames.len()));
            buffer[..piece.len()].copy_from_slice(piece);
            Ok::<_, DecodeError>(piece.len())
        };
        while let Some(head) = self.assembler.next(&mut self.payload, &mut read)? {
            head.plain_end(self.limit)?;
            self.scratch.append(&head, &self.payload, out)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder")
            .field("limit", &self.limit)
            .finish_non_exhaustive()
    }
}
