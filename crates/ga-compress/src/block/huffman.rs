//! Blocks that hold one adaptive Huffman stream.

use ga_huffman::bytes::Coder;

use super::payload::{PayloadDecoder, PayloadError, deliver};
use super::{Draft, Job, PayloadEncoder};
use crate::code::Damage;
use crate::stream;

#[derive(Default)]
pub(crate) struct Encoder {
    coder: Coder,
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
pub(crate) struct Decoder(Coder);

impl PayloadDecoder for Decoder {
    fn decode(
        &mut self,
        _: &mut stream::Decoder,
        payload: &[u8],
        out: &mut [u8],
    ) -> Result<(), PayloadError> {
        self.0
            .decode_into(payload, out)
            .map_err(PayloadError::Huffman)
    }

    fn describe(_: &[u8], _: usize) -> Result<String, Damage> {
        Ok("adaptive Huffman".into())
    }
}
