//! Ordinary files: our levels, with any block type, against zstd, bzip2 and xz.

use anyhow::Result;
use ga_codes::compress;

use super::Group;
use super::levels::levels;
use crate::{Input, Row, peers, race};

pub(super) const GROUP: Group = Group {
    name: "everyday",
    baseline: "zstd-3",
    run: |corpus| race_all(GROUP.name, corpus.everyday()?),
};

pub(super) fn race_all(group: &'static str, inputs: Vec<Input>) -> Result<Vec<Row>> {
    let mut codecs = levels(compress::Codec::Auto);
    codecs.extend(peers::for_everyday());
    let mut rows = Vec::new();
    for input in inputs {
        rows.extend(race(group, &input, &mut codecs)?);
    }
    Ok(rows)
}
