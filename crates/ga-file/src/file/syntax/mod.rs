//! TOML, JSON and tables, read into one tree whose every key and value knows its place.

mod hints;
mod item;
mod json;
mod table;
mod toml;
mod tree;
mod write;

use super::FileError;

pub(crate) use item::{Fields, Item};
pub(crate) use table::{Names, Source};
pub(crate) use tree::{Dialect, Document};

impl<'a> Document<'a> {
    /// The content tells the format: no TOML document starts with a brace, and no table is valid
    /// TOML.
    pub(super) fn parse(source: &'a str) -> Result<Self, FileError> {
        let (root, dialect) = if source.trim_start().starts_with('{') && !table::is_array(source) {
            (json::parse(source)?, Dialect::Json)
        } else {
            match toml::parse(source) {
                Ok(root) => (root, Dialect::Toml),
                Err(error) if sets_kind(source) => return Err(error),
                Err(error) => return table::parse(source).unwrap_or(Err(error)),
            }
        };
        Ok(Self {
            source,
            root,
            dialect,
            warnings: Vec::new(),
            weights: None,
        })
    }
}

/// Whether a line starts as `kind =`, so that the file is meant as TOML.
fn sets_kind(source: &str) -> bool {
    let mut keys = source
        .lines()
        .filter_map(|line| Some(line.split_once('=')?.0));
    keys.any(|key| key.trim().eq_ignore_ascii_case("kind"))
}
