//! The errors of frames.

use std::io;

use super::marks::VERSION;

/// Why frames could not be decoded. Offsets count bytes of the encoded input, from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The input does not start as a frame does.
    #[error("not in the gac format")]
    NotAFrame,
    /// A whole frame is followed by something that is not a frame.
    #[error("unexpected data after the end of the frame, at byte {offset}")]
    TrailingData {
        /// Where that data starts.
        offset: u64,
    },
    /// A frame is in a later version of the format.
    #[error(
        "the frame at byte {offset} has format version {version}, but this release reads only \
         up to {VERSION}; a newer release is needed"
    )]
    UnsupportedVersion {
        /// Where the frame starts.
        offset: u64,
        /// The frame's version.
        version: u8,
    },
    /// A block has a type that this release does not know.
    #[error(
        "the block at byte {offset} has unknown type {kind}: it is damaged, or needs a newer release"
    )]
    UnknownBlockKind {
        /// Where the block starts.
        offset: u64,
        /// The type in its header.
        kind: u8,
    },
    /// The input is empty, or ends inside a frame.
    #[error("the input is truncated: it ends after {len} bytes, before the end of a frame")]
    Truncated {
        /// The size of the input.
        len: u64,
    },
    /// A header, or the payload of a learned code, breaks a rule of the format.
    #[error("damaged data at byte {offset}: {what}")]
    Damaged {
        /// Where the fault was seen.
        offset: u64,
        /// The rule that is broken, in words for people.
        what: &'static str,
    },
    /// The payload of an adaptive Huffman block is not valid.
    #[error("damaged adaptive Huffman block at byte {offset}: {cause}")]
    Huffman {
        /// Where the block starts.
        offset: u64,
        /// What is wrong with its payload.
        cause: ga_huffman::DecodeError,
    },
    /// The payload of an LZ78 block is not valid.
    #[error("damaged LZ78 block at byte {offset}: {cause}")]
    Lz78 {
        /// Where the block starts.
        offset: u64,
        /// What is wrong with its payload.
        cause: ga_lz78::DecodeError,
    },
    /// A block is damaged, or does not follow the block that it was written after.
    #[error("damaged data at byte {offset}: the checksum is {computed:08x}, not {stored:08x}")]
    ChecksumMismatch {
        /// Where the block, or the frame's end mark, starts.
        offset: u64,
        /// The checksum in the input.
        stored: u32,
        /// The checksum that the data gives.
        computed: u32,
    },
    /// A block was made with a [`Dictionary`](crate::Dictionary), and the decoder has none.
    #[error("the block at byte {offset} needs dictionary {needed:08x}, and none was given")]
    #[non_exhaustive]
    MissingDictionary {
        /// Where the block starts.
        offset: u64,
        /// The [identifier](crate::Dictionary::id) in the block.
        needed: u32,
    },
    /// A block was made with another dictionary than the decoder's.
    #[error("the block at byte {offset} needs dictionary {needed:08x}, not {given:08x}")]
    #[non_exhaustive]
    WrongDictionary {
        /// Where the block starts.
        offset: u64,
        /// The [identifier](crate::Dictionary::id) in the block.
        needed: u32,
        /// That of the decoder's dictionary.
        given: u32,
    },
    /// The data is longer than the caller's limit or buffer.
    #[error("the data is longer than the limit of {limit} bytes")]
    LimitExceeded {
        /// The most bytes allowed.
        limit: usize,
    },
    /// The data is within the limit, but there is no memory for it.
    #[error("there is no memory for {len} bytes of data")]
    OutOfMemory {
        /// The size that could not be had.
        len: usize,
    },
}

impl DecodeError {
    /// The byte at which the fault was seen, if one place is at fault.
    pub fn offset(&self) -> Option<u64> {
        match *self {
            Self::NotAFrame => Some(0),
            Self::Truncated { len } => Some(len),
            Self::TrailingData { offset, .. }
            | Self::UnsupportedVersion { offset, .. }
            | Self::UnknownBlockKind { offset, .. }
            | Self::Damaged { offset, .. }
            | Self::MissingDictionary { offset, .. }
            | Self::WrongDictionary { offset, .. }
            | Self::Huffman { offset, .. }
            | Self::Lz78 { offset, .. }
            | Self::ChecksumMismatch { offset, .. } => Some(offset),
            _ => None,
        }
    }
}

/// The [`DecodeError`] stays inside, where [`io::Error::downcast`] finds it.
impl From<DecodeError> for io::Error {
    fn from(error: DecodeError) -> Self {
        let kind = match error {
            DecodeError::Truncated { .. } => io::ErrorKind::UnexpectedEof,
            DecodeError::OutOfMemory { .. } => io::ErrorKind::OutOfMemory,
            _ => io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}
