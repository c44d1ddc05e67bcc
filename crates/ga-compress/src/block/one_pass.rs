//! Blocks that hold one stream of a one-pass coder. The two crates' coders have the same methods.

use super::payload::{PayloadDecoder, PayloadError, deliver};
use super::{Draft, Job, PayloadEncoder};
use crate::code::Damage;
use crate::stream;

macro_rules! block_type {
    ($coder:ty, $error:path, $description:literal) => {
        #[derive(Default)]
        pub(crate) struct Encoder {
            coder: $coder,
            payload: Vec<u8>,
        }

        impl PayloadEncoder for Encoder {
            fn draft<'a>(&'a mut self, _: &mut Job) -> impl Draft + use<'a> {
                |job: &mut Job, out: &mut [u8]| {
                    self.payload.clear();
                    self.coder.encode(job.plain, &mut self.payload);
                    deliver(&self.payload, out)
                }
            }
        }

        #[derive(Default)]
        pub(crate) struct Decoder($coder);

        impl PayloadDecoder for Decoder {
            fn decode(
                &mut self,
                _: &mut stream::Decoder,
                payload: &[u8],
                out: &mut [u8],
            ) -> Result<(), PayloadError> {
                self.0.decode_into(payload, out).map_err($error)
            }

            fn describe(_: &[u8], _: usize) -> Result<String, Damage> {
                Ok($description.into())
            }
        }
    };
}

/// Blocks that hold one adaptive Huffman stream.
pub(crate) mod huffman {
    use super::*;
    block_type! { ga_huffman::bytes::Coder, PayloadError::Huffman, "adaptive Huffman" }
}

/// Blocks that hold one LZ78 stream.
pub(crate) mod lz78 {
    use super::*;
    block_type! { ga_lz78::bytes::Coder, PayloadError::Lz78, "LZ78" }
}
