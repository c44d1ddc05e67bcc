//! Whole files: our levels against the peers for each kind of file.

use anyhow::Result;
use ga_codes::compress::Codec::{Adaptive, Auto};

use super::levels::levels;
use super::{Group, race_all};
use crate::{Input, Row, peers};

/// Whole files: context codes alone, at each level, against rANS, huff0 and zstd.
pub(super) const FILES: Group = Group {
    name: "files",
    baseline: "rans-o1",
    run: |corpus| {
        let mut codecs = levels(Adaptive);
        codecs.extend(peers::for_files());
        race_all(FILES.name, corpus.files()?, &mut codecs)
    },
};

/// Ordinary files: our levels, with any block type, against zstd, bzip2 and xz.
pub(super) const EVERYDAY: Group = Group {
    name: "everyday",
    baseline: "zstd-3",
    run: |corpus| race_ordinary(EVERYDAY.name, corpus.everyday()?),
};

/// Tables, JSON and logs: our levels against the peers for ordinary files.
pub(super) const RECORDS: Group = Group {
    name: "records",
    baseline: "zstd-3",
    run: |corpus| race_ordinary(RECORDS.name, corpus.records()?),
};

fn race_ordinary(group: &'static str, inputs: Vec<Input>) -> Result<Vec<Row>> {
    let mut codecs = levels(Auto);
    codecs.extend(peers::for_everyday());
    race_all(group, inputs, &mut codecs)
}
