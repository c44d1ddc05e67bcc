//! String models and columns, through the public API and against `docs/format-strings.md`.

mod agreement;
mod allocation;
mod column;
mod column_damage;
mod data;
mod forge;
mod frozen;
mod models;
#[allow(dead_code, reason = "shared with the tests of adaptive blocks")]
#[path = "../adaptive/plain/mod.rs"]
mod plain;
mod promises;
mod reference;
mod verdicts;
#[allow(dead_code, reason = "shared with the tests of adaptive blocks")]
#[path = "../adaptive/forge/bits.rs"]
mod writer;
