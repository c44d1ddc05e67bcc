//! The payload of a block that is coded with a learned adaptive code.

use crate::Level;

/// What is wrong with a payload, and where in it.
#[derive(Debug)]
pub(crate) struct Damage {
    pub(crate) offset: usize,
    pub(crate) what: &'static str,
}

const UNKNOWN_MODEL: Damage = Damage {
    offset: 0,
    what: "unknown model",
};

#[derive(Default)]
pub(crate) struct Encoder {}

impl Encoder {
    pub(crate) fn encode(&mut self, _: Level, _: &[u8], _: &mut [u8]) -> Option<usize> {
        None
    }
}

#[derive(Default)]
pub(crate) struct Decoder {}

impl Decoder {
    pub(crate) fn decode(&mut self, _: &[u8], _: &mut [u8]) -> Result<(), Damage> {
        Err(UNKNOWN_MODEL)
    }
}

pub(crate) fn describe(_: &[u8], _: usize) -> Result<String, Damage> {
    Err(UNKNOWN_MODEL)
}

pub(crate) fn block_size(_: Level) -> usize {
    1 << 20
}
