//! Tables, JSON and logs: our levels against the peers for ordinary files.

use super::{Group, everyday};

pub(super) const GROUP: Group = Group {
    name: "records",
    baseline: "zstd-3",
    run: |corpus| everyday::race_all(GROUP.name, corpus.records()?),
};
