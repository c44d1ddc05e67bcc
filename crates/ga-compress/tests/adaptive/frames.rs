//! Frames with context codes alone, seen by both decoders.

use std::iter::successors;

use ga_compress::{Codec, Level, Options};
use ga_test_support::judge;
use ga_test_support::plain::File;
use ga_test_support::plain::model::Model;

pub(crate) fn options(level: Level) -> Options {
    Options::from(Codec::Adaptive).with_level(level)
}

pub(crate) fn encode(data: &[u8], level: Level) -> Vec<u8> {
    ga_compress::encode(data, options(level))
}

/// What a level made of some data, which both decoders have given back.
pub(crate) struct Encoded {
    pub(crate) frame: Vec<u8>,
    pub(crate) file: File,
}

impl Encoded {
    #[track_caller]
    pub(crate) fn new(data: &[u8], level: Level) -> Self {
        let frame = encode(data, level);
        let file = judge::read(&frame, data.len());
        assert!(file.bytes == data, "{} bytes, {level:?}", data.len());
        Self { frame, file }
    }
}

/// The most previous bytes that settle a state.
pub(crate) fn order(model: &Model) -> usize {
    let depth = |state: usize| successors(Some(state), |&s| model.states[s].parent).count() - 1;
    model.stride * (0..model.states.len()).map(depth).max().unwrap()
}
