//! Whole frames in memory.

use std::cell::Cell;
use std::fmt;

use crate::block::short::MAX_LEN;
use crate::frame::{
    BlockDecoder, BlockEncoder, BlockOptions, Chain, HEADER_LEN, MARK_LEN, START_MARK,
};
use crate::{Block, DecodeError, Dictionary, EncodeError, Level, Options, blocks};

/// Headers are believed up to this many plain bytes for each encoded one. Memory beyond that is
/// taken only as blocks pass their checksums.
const TRUSTED_RATIO: usize = 32;

thread_local! {
    /// The one-shot functions' scratch space for small data, which would take longer to make anew
    /// than to use.
    static KEPT: Cell<Option<Box<Coder>>> = const { Cell::new(None) };
}

/// Runs `job` with the thread's own coder if the data `is_small`, or else with a new one.
fn with_coder<T>(is_small: bool, job: impl FnOnce(&mut Coder) -> T) -> T {
    // A fuzzer changes the instruction set between calls.
    if !is_small || cfg!(fuzzing) {
        return job(&mut Coder::new());
    }
    let mut coder = KEPT.try_with(Cell::take).ok().flatten().unwrap_or_default();
    let result = job(&mut coder);
    // A thread that is ending keeps nothing.
    let _ = KEPT.try_with(|kept| kept.set(Some(coder)));
    result
}

/// Encodes `plain` as one frame.
///
/// For data of up to 256 KiB, this and [`decode`] keep their scratch space until the thread ends.
///
/// ```
/// let frame = ga_compress::encode(&[0; 100_000], ga_compress::Level::Fast);
/// assert_eq!(frame.len(), 15);
/// ```
pub fn encode(plain: &[u8], options: impl Into<Options>) -> Vec<u8> {
    encode_parts(&[plain], options.into(), None)
}

/// Encodes `parts` as one frame, in which each starts a new block.
pub(crate) fn encode_joined(parts: &[&[u8]], options: Options) -> Vec<u8> {
    encode_parts(parts, options, None)
}

pub(super) fn encode_parts(
    parts: &[&[u8]],
    options: Options,
    dictionary: Option<&Dictionary>,
) -> Vec<u8> {
    let plain_len = parts.iter().map(|part| part.len()).sum();
    let mut frame = vec![0; max_encoded_len(plain_len) + parts.len() * HEADER_LEN];
    let is_small = options.is_short(plain_len) && options.level != Level::Best;
    let len = with_coder(is_small, |coder| {
        coder.encoder.set_dictionary(dictionary);
        write_frame(&mut coder.encoder, parts, options, &mut frame)
    });
    frame.truncate(len);
    frame.shrink_to_fit();
    frame
}

/// Decodes one or more joined frames that hold at most `limit` plain bytes.
///
/// Twelve bytes can stand for 8 MiB, so `limit` should be what the caller can afford.
///
/// # Errors
///
/// If the data is longer than `limit`, or `frames` is anything but whole, undamaged frames.
pub fn decode(frames: &[u8], limit: usize) -> Result<Vec<u8>, DecodeError> {
    decode_with(frames, limit, None)
}

fn decode_with(
    frames: &[u8],
    limit: usize,
    dictionary: Option<&Dictionary>,
) -> Result<Vec<u8>, DecodeError> {
    let claimed = blocks(frames).try_fold(0, |_, block| block?.head.plain_end(limit))?;
    let len = claimed.min(frames.len().saturating_mul(TRUSTED_RATIO));
    let mut plain = Vec::new();
    plain
        .try_reserve_exact(len)
        .map_err(|_| DecodeError::OutOfMemory { len })?;
    with_coder(claimed <= MAX_LEN, |coder| {
        coder.decoder.set_dictionary(dictionary);
        for block in blocks(frames) {
            let block = block?;
            coder
                .decoder
                .append(&block.head, block.payload(), &mut plain)?;
        }
        Ok(plain)
    })
}

impl Dictionary {
    /// As [`encode`], with the dictionary.
    pub fn encode(&self, plain: &[u8], options: impl Into<Options>) -> Vec<u8> {
        encode_parts(&[plain], options.into(), Some(self))
    }

    /// As [`decode`], with the dictionary.
    ///
    /// # Errors
    ///
    /// Also if a frame names another dictionary.
    pub fn decode(&self, frames: &[u8], limit: usize) -> Result<Vec<u8>, DecodeError> {
        decode_with(frames, limit, Some(self))
    }
}

/// The most bytes that a frame of `plain_len` plain bytes can take: 0.1% and 32 bytes more.
pub const fn max_encoded_len(plain_len: usize) -> usize {
    plain_len.saturating_add(plain_len / 1000 + 32)
}

/// How many plain bytes the headers of `frames` claim. Nothing is decoded, so do not allocate
/// that much for input that you do not trust.
///
/// # Errors
///
/// If the framing is damaged or cut short.
pub fn decoded_len(frames: &[u8]) -> Result<u64, DecodeError> {
    blocks(frames).try_fold(0, |_, block| Ok(block?.plain_range().end))
}

/// Reusable scratch space for coding into the caller's buffers. Each call stands alone.
///
/// Tables are kept between calls, so this is the fastest way to code many inputs.
///
/// ```
/// use ga_compress::{Coder, Level, max_encoded_len};
///
/// let mut coder = Coder::new();
/// let (mut frame, mut plain) = ([0; max_encoded_len(100)], [0; 100]);
/// for message in ["one message", "and another"] {
///     let len = coder.encode_into(message.as_bytes(), Level::Fast, &mut frame)?;
///     let len = coder.decode_into(&frame[..len], &mut plain)?;
///     assert_eq!(&plain[..len], message.as_bytes());
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct Coder {
    encoder: BlockEncoder,
    decoder: BlockDecoder,
}

impl Coder {
    /// Makes a coder, without allocating.
    pub fn new() -> Self {
        Self::default()
    }

    /// Has the coder use `dictionary`, both ways.
    #[must_use]
    pub fn with_dictionary(mut self, dictionary: &Dictionary) -> Self {
        self.encoder.set_dictionary(Some(dictionary));
        self.decoder.set_dictionary(Some(dictionary));
        self
    }

    /// Encodes `plain` as one frame at the start of `out`, and returns the frame's length.
    /// The rest of `out` is used as scratch space.
    ///
    /// # Errors
    ///
    /// If `out` is shorter than [`max_encoded_len`], however well `plain` would compress.
    pub fn encode_into(
        &mut self,
        plain: &[u8],
        options: impl Into<Options>,
        out: &mut [u8],
    ) -> Result<usize, EncodeError> {
        let needed = max_encoded_len(plain.len());
        if out.len() < needed {
            return Err(EncodeError::BufferTooSmall {
                len: out.len(),
                needed,
            });
        }
        Ok(write_frame(
            &mut self.encoder,
            &[plain],
            options.into(),
            out,
        ))
    }

    /// Decodes one or more joined frames at the start of `out`, and returns the plain length.
    ///
    /// # Errors
    ///
    /// As [`decode`], with the size of `out` as the limit. Its content is then unspecified.
    pub fn decode_into(&mut self, frames: &[u8], out: &mut [u8]) -> Result<usize, DecodeError> {
        blocks(frames).try_fold(0, |start, block| {
            let block = block?;
            let end = block.head.plain_end(out.len())?;
            self.decode_block(&block, &mut out[start..end])?;
            Ok(end)
        })
    }

    /// Decodes one block from [`blocks`] at the start of `out`, and returns its plain length.
    ///
    /// # Errors
    ///
    /// If the block is damaged, or does not fit. The content of `out` is then unspecified.
    pub fn decode_block(
        &mut self,
        block: &Block<'_>,
        out: &mut [u8],
    ) -> Result<usize, DecodeError> {
        let limit = out.len();
        let out = out
            .get_mut(..block.plain_len())
            .ok_or(DecodeError::LimitExceeded { limit })?;
        self.decoder.decode(&block.head, block.payload(), out)?;
        Ok(out.len())
    }
}

impl fmt::Debug for Coder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Coder").finish_non_exhaustive()
    }
}

fn write_frame(
    encoder: &mut BlockEncoder,
    parts: &[&[u8]],
    options: Options,
    out: &mut [u8],
) -> usize {
    if let &[plain] = parts
        && options.is_short(plain.len())
    {
        return encoder.short_frame(BlockOptions::new(options).advance(plain), plain, out);
    }
    out[..MARK_LEN].copy_from_slice(&START_MARK);
    let (mut chain, mut len) = (Chain::default(), MARK_LEN);
    let mut block_options = BlockOptions::new(options);
    for block in parts
        .iter()
        .flat_map(|part| part.chunks(options.block_size()))
    {
        let (options, out) = (block_options.advance(block), &mut out[len..]);
        len += chain.seal(encoder.encode(options, block, out), out);
    }
    out[len..][..MARK_LEN].copy_from_slice(&chain.end_mark());
    len + MARK_LEN
}
