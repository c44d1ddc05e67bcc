//! Adaptive Huffman over the 256 byte values, on a tuned path.
//!
//! A stream is a version byte, the message's length as 8 little-endian bytes, and the codewords,
//! padded with zeros to a whole byte. It has no checksum.
//!
//! ```
//! use ga_huffman::bytes;
//!
//! let text = b"abracadabra".repeat(100);
//! let stream = bytes::encode(&text);
//! assert!(stream.len() < text.len() / 2);
//! assert_eq!(bytes::decode(&stream, 1 << 20)?, text);
//! # Ok::<(), ga_huffman::DecodeError>(())
//! ```

mod decode;
mod encode;
mod tree;

use crate::DecodeError;
use tree::ByteTree;

const VERSION: u8 = 1;

/// Encodes `message` as a stream.
pub fn encode(message: &[u8]) -> Vec<u8> {
    let mut stream = Vec::new();
    Coder::new().encode(message, &mut stream);
    stream
}

/// Decodes a whole stream of at most `limit` plain bytes.
///
/// # Errors
///
/// If the message is longer than `limit`, or `stream` is not exactly one stream.
pub fn decode(stream: &[u8], limit: usize) -> Result<Vec<u8>, DecodeError> {
    let (stored, _) = read_header(stream)?;
    if stored > limit as u64 {
        return Err(DecodeError::LimitExceeded { limit });
    }
    let mut message = vec![0; stored as usize];
    Coder::new().decode_into(stream, &mut message)?;
    Ok(message)
}

/// A reusable coder that works in the caller's buffers. Each call stands alone.
///
/// ```
/// let mut coder = ga_huffman::bytes::Coder::new();
/// let (mut stream, mut message) = (Vec::new(), [0; 6]);
/// coder.encode(b"banana", &mut stream);
/// coder.decode_into(&stream, &mut message)?;
/// assert_eq!(&message, b"banana");
/// # Ok::<(), ga_huffman::DecodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Coder {
    first_tree: Box<ByteTree>,
}

impl Default for Coder {
    fn default() -> Self {
        Self::new()
    }
}

impl Coder {
    /// Makes a coder.
    pub fn new() -> Self {
        Self {
            first_tree: Box::new(ByteTree::new(&[1; 256])),
        }
    }

    /// Appends the stream for `message` to `stream`.
    pub fn encode(&mut self, message: &[u8], stream: &mut Vec<u8>) {
        stream.push(VERSION);
        stream.extend((message.len() as u64).to_le_bytes());
        encode::codewords(&self.first_tree, message, stream);
    }

    /// Decodes a whole stream into `message`, which must have just the right size.
    ///
    /// # Errors
    ///
    /// If the stream holds another number of bytes, or `stream` is not exactly one stream.
    /// The content of `message` is then unspecified.
    pub fn decode_into(&mut self, stream: &[u8], message: &mut [u8]) -> Result<(), DecodeError> {
        let (stored, payload) = read_header(stream)?;
        if stored != message.len() as u64 {
            return Err(DecodeError::LengthMismatch {
                stored,
                expected: message.len(),
            });
        }
        decode::codewords(&self.first_tree, payload, message)
    }
}

/// The message's length, which is at most 8 times the stream's, and the codewords.
fn read_header(stream: &[u8]) -> Result<(u64, &[u8]), DecodeError> {
    let cut = || DecodeError::TruncatedHeader { len: stream.len() };
    let (&version, rest) = stream.split_first().ok_or_else(cut)?;
    if version != VERSION {
        return Err(DecodeError::UnsupportedVersion { version });
    }
    let (stored, payload) = rest.split_first_chunk().ok_or_else(cut)?;
    let (stored, bits) = (u64::from_le_bytes(*stored), payload.len() as u64 * 8);
    if stored > bits {
        return Err(DecodeError::ImpossibleLength { stored, bits });
    }
    Ok((stored, payload))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{AdaptiveHuffman, Alphabet};

    /// From the usual first tree, a codeword of 64 bits would take terabytes of input.
    #[test]
    fn codewords_longer_than_a_word_match_the_general_coder() {
        let mut weights = [1; 256];
        for byte in 180..256 {
            weights[byte] = 100 + weights[byte - 1] + weights[byte - 2];
        }
        let code = AdaptiveHuffman::with_weights(Alphabet::bytes(), &weights).unwrap();
        assert!(code.encode(&[0]).unwrap().len() > 64);

        let mut coder = Coder {
            first_tree: Box::new(ByteTree::new(&weights)),
        };
        let message: Vec<u8> = (0..=255).cycle().take(1000).collect();
        let (mut stream, mut decoded) = (Vec::new(), vec![0; 1000]);
        coder.encode(&message, &mut stream);
        assert_eq!(
            read_header(&stream).unwrap().1,
            code.encode(&message).unwrap().as_bytes()
        );
        coder.decode_into(&stream, &mut decoded).unwrap();
        assert_eq!(decoded, message);
    }
}
