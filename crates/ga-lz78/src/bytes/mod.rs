//! LZ78 over the byte values that occur in a message, on a tuned path.
//!
//! A stream is a header of 43 bytes (version, message length, dictionary size and alphabet), then
//! the codewords, padded with zeros to a whole byte. The dictionary is emptied each time that it
//! reaches its size, 65,535 blocks by default. A stream has no checksum.
//!
//! ```
//! use ga_lz78::bytes;
//!
//! let text = b"abracadabra".repeat(1000);
//! let stream = bytes::encode(&text);
//! assert!(stream.len() < text.len() / 10);
//! assert_eq!(bytes::decode(&stream, 1 << 20)?, text);
//! # Ok::<(), ga_lz78::DecodeError>(())
//! ```

mod decode;
mod encode;
mod header;

use std::num::NonZeroU16;

use crate::DecodeError;
use header::Header;

/// A header may claim this many bytes for each byte of the stream before it has to prove it.
const TRUSTED_RATIO: usize = 32;

/// Encodes `message` as a stream.
pub fn encode(message: &[u8]) -> Vec<u8> {
    let mut stream = Vec::new();
    Coder::new().encode(message, &mut stream);
    stream
}

/// Decodes a whole stream of at most `limit` plain bytes.
///
/// A short stream can stand for a very long message, so `limit` should be what the caller can
/// afford. A length that the codewords do not bear out is refused without allocating it.
///
/// # Errors
///
/// If the message is longer than `limit`, or `stream` is not exactly one stream.
pub fn decode(stream: &[u8], limit: usize) -> Result<Vec<u8>, DecodeError> {
    let (header, payload) = Header::read(stream)?;
    if header.len > limit as u64 {
        return Err(DecodeError::LimitExceeded { limit });
    }
    let len = header.len as usize;
    let mut tables = decode::Tables::default();
    if len / TRUSTED_RATIO > stream.len() {
        tables.verify(&header, payload)?;
    }
    let mut message = Vec::new();
    message
        .try_reserve_exact(len)
        .map_err(|_| DecodeError::OutOfMemory { len })?;
    message.resize(len, 0);
    tables.decode(&header, payload, &mut message)?;
    Ok(message)
}

/// Reusable scratch space for coding into the caller's buffers. Each call stands alone.
///
/// It grows with the dictionary, and never past a few MiB.
///
/// ```
/// let mut coder = ga_lz78::bytes::Coder::new();
/// let (mut stream, mut message) = (Vec::new(), [0; 6]);
/// coder.encode(b"banana", &mut stream);
/// coder.decode_into(&stream, &mut message)?;
/// assert_eq!(&message, b"banana");
/// # Ok::<(), ga_lz78::DecodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Coder {
    max_blocks: NonZeroU16,
    encoder: encode::Tables,
    decoder: decode::Tables,
}

impl Default for Coder {
    fn default() -> Self {
        Self::new()
    }
}

impl Coder {
    /// Makes a coder whose dictionary holds 65,535 blocks, without allocating.
    pub fn new() -> Self {
        Self {
            max_blocks: NonZeroU16::MAX,
            encoder: encode::Tables::default(),
            decoder: decode::Tables::default(),
        }
    }

    /// Empties the dictionary after every `max_blocks` blocks in encoding. Decoding follows the
    /// stream's header instead.
    #[must_use]
    pub fn with_max_blocks(self, max_blocks: NonZeroU16) -> Self {
        Self { max_blocks, ..self }
    }

    /// Appends the stream for `message` to `stream`.
    pub fn encode(&mut self, message: &[u8], stream: &mut Vec<u8>) {
        let header = Header::describe(message, self.max_blocks);
        header.write(stream);
        self.encoder.encode(&header, message, stream);
    }

    /// Decodes a whole stream into `message`, which must have just the right size.
    ///
    /// # Errors
    ///
    /// If the stream holds another number of bytes, or `stream` is not exactly one stream.
    /// The content of `message` is then unspecified.
    pub fn decode_into(&mut self, stream: &[u8], message: &mut [u8]) -> Result<(), DecodeError> {
        let (header, payload) = Header::read(stream)?;
        if header.len != message.len() as u64 {
            return Err(DecodeError::LengthMismatch {
                stored: header.len,
                expected: message.len(),
            });
        }
        self.decoder.decode(&header, payload, message)
    }
}
