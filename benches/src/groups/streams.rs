//! The one-pass byte coders, against weezl's LZW.

use anyhow::Result;
use ga_codes::{huffman, lz78};
use weezl::{BitOrder, BufferResult, LzwStatus};

use super::{Group, race_all};
use crate::{Codec, Corpus, Row};

pub(super) const GROUP: Group = Group {
    name: "streams",
    baseline: "weezl",
    run,
};

fn run(corpus: &Corpus) -> Result<Vec<Row>> {
    let mut codecs: [Box<dyn Codec>; 3] = [
        Box::new(huffman::bytes::Coder::new()),
        Box::new(lz78::bytes::Coder::new()),
        Box::new(Weezl::new()),
    ];
    race_all(GROUP.name, corpus.files()?, &mut codecs)
}

/// The two crates' byte coders have the same methods.
macro_rules! byte_codec {
    ($coder:ty, $name:literal) => {
        impl Codec for $coder {
            fn name(&self) -> &'static str {
                $name
            }

            fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
                packed.clear();
                <$coder>::encode(self, plain, packed);
                packed.len()
            }

            fn decode(&mut self, packed: &[u8], len: usize, plain: &mut Vec<u8>) -> Option<usize> {
                plain.resize(len, 0);
                self.decode_into(packed, plain).expect("our own stream");
                Some(len)
            }
        }
    };
}

byte_codec!(huffman::bytes::Coder, "ga-huffman");
byte_codec!(lz78::bytes::Coder, "ga-lz78");

/// LZW as in GIF, from slice to slice, with its tables reused.
struct Weezl {
    encoder: weezl::encode::Encoder,
    decoder: weezl::decode::Decoder,
}

impl Weezl {
    fn new() -> Self {
        Self {
            encoder: weezl::encode::Encoder::new(BitOrder::Lsb, 8),
            decoder: weezl::decode::Decoder::new(BitOrder::Lsb, 8),
        }
    }
}

impl Codec for Weezl {
    fn name(&self) -> &'static str {
        "weezl"
    }

    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
        // A byte costs at most 12 bits, besides a rare clear code.
        packed.resize(2 * plain.len() + 16, 0);
        self.encoder.reset();
        self.encoder.finish();
        drain(plain, packed, |from, to| {
            self.encoder.encode_bytes(from, to)
        })
    }

    fn decode(&mut self, packed: &[u8], plain_len: usize, plain: &mut Vec<u8>) -> Option<usize> {
        // The spare room keeps it on its fast path up to the end code.
        plain.resize(plain_len + 4096, 0);
        self.decoder.reset();
        Some(drain(packed, plain, |from, to| {
            self.decoder.decode_bytes(from, to)
        }))
    }
}

/// Calls `step` until the stream ends, and gives the number of bytes written.
fn drain(
    input: &[u8],
    output: &mut [u8],
    mut step: impl FnMut(&[u8], &mut [u8]) -> BufferResult,
) -> usize {
    let (mut read, mut written) = (0, 0);
    loop {
        let result = step(&input[read..], &mut output[written..]);
        read += result.consumed_in;
        written += result.consumed_out;
        match result.status.expect("weezl's own stream") {
            LzwStatus::Ok => {}
            LzwStatus::Done => return written,
            LzwStatus::NoProgress => panic!("weezl stalled after {read} bytes"),
        }
    }
}
