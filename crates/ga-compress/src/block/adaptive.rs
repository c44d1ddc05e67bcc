//! Adaptive blocks: no transform, so the bytes themselves are the only stream.

use std::ops::Range;

use ga_core::Machine;

use super::payload::{PayloadDecoder, PayloadError};
use super::{Draft, Job, PayloadEncoder};
use crate::code::Damage;
use crate::stream;

#[derive(Default)]
pub(crate) struct Encoder;

impl PayloadEncoder for Encoder {
    fn draft<'a>(&'a mut self, _: &mut Job) -> impl Draft + use<'a> {
        Self
    }
}

impl Draft for Encoder {
    fn estimate(&self, job: &mut Job) -> Range<u64> {
        job.plausible_sizes()
    }

    fn encode(&mut self, job: &mut Job, out: &mut [u8]) -> Option<usize> {
        job.streams.encode(job.level, job.plain, out)
    }
}

#[derive(Default)]
pub(crate) struct Decoder;

impl PayloadDecoder for Decoder {
    fn decode(
        &mut self,
        streams: &mut stream::Decoder,
        payload: &[u8],
        out: &mut [u8],
    ) -> Result<(), PayloadError> {
        Ok(streams.decode(payload, out)?)
    }

    fn describe(payload: &[u8], plain_len: usize) -> Result<String, Damage> {
        stream::describe(payload, plain_len)
    }

    fn machines(payload: &[u8], plain_len: usize) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
        stream::machines(payload, plain_len)
    }
}
