//! The table of block types. It ties each number in a header to a module of the block layer.
//!
//! A type `with Encoder` is a candidate, which the [rounds](super::rounds) of a level may name.

use std::ops::RangeInclusive;

use ga_core::{Machine, names};

use super::contest::Drafts;
use super::error::DecodeError;
use crate::block::{Job, PayloadDecoder, PayloadEncoder, PayloadError};
use crate::code::Damage;
use crate::stream;

/// The block layer's modules, and the one that nests them.
mod block {
    pub(super) use crate::block::*;
    pub(super) use crate::frame::arrays;
}

macro_rules! block_types {
    ($($(#[$doc:meta])* $kind:ident = $number:literal in $module:ident $(with $encoder:ident)?,)*) => {
        /// How a block's payload stands for its plain bytes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum BlockKind {
            $($(#[$doc])* $kind = $number,)*
        }

        names! { BlockKind, "block type"; $($kind = stringify!($module)),* }

        impl BlockKind {
            /// The type with this number, for the block at `offset`.
            pub(super) fn of(number: u8, offset: u64) -> Result<Self, DecodeError> {
                match number {
                    $($number => Ok(Self::$kind),)*
                    kind => Err(DecodeError::UnknownBlockKind { offset, kind }),
                }
            }

            pub(super) fn payload_lens(self, plain_len: usize) -> RangeInclusive<usize> {
                match self {
                    $(Self::$kind => block::$module::Decoder::payload_lens(plain_len),)*
                }
            }

            pub(super) fn describe(self, payload: &[u8], len: usize) -> Result<String, Damage> {
                match self {
                    $(Self::$kind => block::$module::Decoder::describe(payload, len),)*
                }
            }

            pub(super) fn machines(
                self,
                payload: &[u8],
                len: usize,
            ) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
                match self {
                    $(Self::$kind => block::$module::Decoder::machines(payload, len),)*
                }
            }
        }

        /// Scratch space for encoding. Each type's part is made when it is first used.
        #[derive(Default)]
        pub(super) struct Encoders {
            $($($module: Option<block::$module::$encoder>,)?)*
        }

        impl Encoders {
            /// A draft of each of `kinds`, in the order of their numbers.
            pub(super) fn drafts<'a>(&'a mut self, kinds: &[BlockKind], job: &mut Job) -> Drafts<'a> {
                let mut drafts = Drafts::new();
                $($(if kinds.contains(&BlockKind::$kind) {
                    let encoder = self.$module.get_or_insert_with(block::$module::$encoder::default);
                    drafts.push((BlockKind::$kind, Box::new(encoder.draft(job))));
                })?)*
                drafts
            }

            pub(super) fn free_all_but(&mut self, kinds: &[BlockKind]) {
                $($(if !kinds.contains(&BlockKind::$kind) {
                    self.$module = None::<block::$module::$encoder>;
                })?)*
            }
        }

        /// Scratch space for decoding. Each type's part is made when it is first used.
        #[derive(Default)]
        pub(super) struct Decoders {
            streams: stream::Decoder,
            $(pub(super) $module: Option<block::$module::Decoder>,)*
        }

        impl Decoders {
            pub(super) fn decode(
                &mut self,
                kind: BlockKind,
                payload: &[u8],
                out: &mut [u8],
            ) -> Result<(), PayloadError> {
                match kind {
                    $(BlockKind::$kind => {
                        let decoder = self.$module.get_or_insert_default();
                        decoder.decode(&mut self.streams, payload, out)
                    })*
                }
            }
        }
    };
}

block_types! {
    /// The bytes as they are.
    Stored = 1 in stored,
    /// One byte, to be repeated.
    Constant = 2 in constant,
    /// A learned code, then its codewords.
    Adaptive = 3 in adaptive with Encoder,
    /// An adaptive Huffman stream.
    Huffman = 4 in huffman with Encoder,
    /// An LZ78 stream.
    Lz78 = 5 in lz78 with Encoder,
    /// Copies of earlier bytes, with learned codes for them and for the bytes between.
    Repeats = 6 in repeats with Encoder,
    /// The Burrows-Wheeler transform, with learned codes for its runs.
    Sorted = 7 in sorted with Encoder,
    /// An array's numbers, each predicted from its neighbours.
    Numbers = 8 in numbers with Encoder,
    /// A table, JSON or a log, as templates and columns.
    Records = 9 in records with Encoder,
    /// Repeats in at most 256 KiB, with stock codes or small ones of their own.
    Short = 10 in short with Encoder,
    /// The same, with the content and the codes of a [`Dictionary`](crate::Dictionary).
    Dictionary = 11 in dictionary with Encoder,
    /// The fields of a record array, or the arrays in an archive, each in a type of its own.
    Arrays = 12 in arrays with Encoder,
}
