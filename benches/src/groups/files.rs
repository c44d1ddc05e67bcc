//! Whole files: our levels against rANS, huff0 and zstd.

use anyhow::Result;

use super::Group;
use crate::{Corpus, Row, peers, race};

pub(super) const GROUP: Group = Group {
    name: "files",
    baseline: "rans-o1",
    run,
};

fn run(corpus: &Corpus) -> Result<Vec<Row>> {
    let mut codecs = peers::for_files();
    let mut rows = Vec::new();
    for input in corpus.files()? {
        rows.extend(race(GROUP.name, &input, &mut codecs)?);
    }
    Ok(rows)
}
