//! Whole files: our levels against rANS, huff0 and zstd.

use anyhow::Result;
use ga_codes::compress::{Coder, Level, max_encoded_len};

use super::Group;
use crate::{Codec, Corpus, LEVELS, Row, peers, race};

pub(super) const GROUP: Group = Group {
    name: "files",
    baseline: "rans-o1",
    run,
};

fn run(corpus: &Corpus) -> Result<Vec<Row>> {
    let mut codecs: Vec<Box<dyn Codec>> = Vec::new();
    for (name, level) in LEVELS {
        codecs.push(Box::new(Ours {
            name,
            level,
            coder: Coder::new(),
        }));
    }
    codecs.extend(peers::for_files());
    let mut rows = Vec::new();
    for input in corpus.files()? {
        rows.extend(race(GROUP.name, &input, &mut codecs)?);
    }
    Ok(rows)
}

/// The whole job at one level: learning, tables, frame and checksum.
struct Ours {
    name: &'static str,
    level: Level,
    coder: Coder,
}

impl Codec for Ours {
    fn name(&self) -> &'static str {
        self.name
    }

    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
        packed.resize(max_encoded_len(plain.len()), 0);
        self.coder
            .encode_into(plain, self.level, packed)
            .expect("the buffer is large enough")
    }

    fn decode(&mut self, packed: &[u8], plain_len: usize, plain: &mut Vec<u8>) -> Option<usize> {
        plain.resize(plain_len, 0);
        Some(
            self.coder
                .decode_into(packed, plain)
                .expect("our own frame decodes"),
        )
    }
}
