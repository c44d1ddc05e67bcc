//! The K = 7, rate-1/2 convolutional code, against the `fec` crate and a plain copy.

use anyhow::{Result, ensure};
use ga_codes::conv::{Code, Tail};

use super::Group;
use crate::{Codec, Corpus, Input, Row, generate, race};

pub(super) const GROUP: Group = Group {
    name: "conv",
    baseline: "fec",
    run,
};

/// 171 and 133, as `fec` takes them: with the low bit on the current input.
const REVERSED: [u16; 2] = [0o117, 0o155];

fn run(_: &Corpus) -> Result<Vec<Row>> {
    let input = Input::new("noise", generate::noise(1 << 20));
    let code = Code::from_octal(["171", "133"])?.with_tail(Tail::Zero)?;
    let mut peer = Fec {
        encoder: fec::ConvEncoder::new(2, 7, &REVERSED),
        decoder: fec::ConvDecoder::new(2, 7, &REVERSED),
    };
    let mut theirs = Vec::new();
    peer.encode(&input.bytes, &mut theirs);
    ensure!(
        theirs == code.encode(&input.bytes),
        "ga-conv and fec give different encodings"
    );
    let mut codecs: [Box<dyn Codec>; 3] = [Box::new(code), Box::new(peer), Box::new(Memcpy)];
    race(GROUP.name, &input, &mut codecs)
}

impl Codec for Code {
    fn name(&self) -> &'static str {
        "ga-conv"
    }

    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
        packed.clear();
        let mut encoder = self.encoder();
        encoder.push(plain, packed);
        encoder.finish(packed);
        packed.len()
    }

    fn decode(&mut self, packed: &[u8], _: usize, plain: &mut Vec<u8>) -> Option<usize> {
        plain.clear();
        let mut decoder = self.decoder().expect("an injective code");
        decoder.push(packed, plain).expect("our own encoding");
        decoder.finish(plain).expect("our own encoding");
        Some(plain.len())
    }
}

/// Its decoder is Viterbi's, which corrects errors: a harder job than our inverse does.
struct Fec {
    encoder: fec::ConvEncoder,
    decoder: fec::ConvDecoder,
}

impl Codec for Fec {
    fn name(&self) -> &'static str {
        "fec"
    }

    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
        packed.resize(self.encoder.encode_len(plain.len()).div_ceil(8), 0);
        self.encoder.encode(plain, packed).expect("enough room");
        packed.len()
    }

    fn decode(&mut self, packed: &[u8], plain_len: usize, plain: &mut Vec<u8>) -> Option<usize> {
        plain.resize(plain_len, 0);
        let bits = self.encoder.encode_len(plain_len);
        let decoded = self.decoder.decode_hard(packed, bits, plain);
        Some(decoded.expect("its own encoding"))
    }
}

/// The speed of memory, which bounds any coder. It writes half as much as an encoder does.
struct Memcpy;

impl Codec for Memcpy {
    fn name(&self) -> &'static str {
        "memcpy"
    }

    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
        plain.clone_into(packed);
        packed.len()
    }

    fn decode(&mut self, packed: &[u8], _: usize, plain: &mut Vec<u8>) -> Option<usize> {
        Some(self.encode(packed, plain))
    }
}
