//! TOML and JSON, read into one tree whose every key and value knows its place.

mod item;
mod json;
mod slip;
mod toml;

use std::borrow::Cow;

use super::{Cause, FileError};
use crate::text::Place;

pub(crate) use item::{Fields, Item};

/// No kind nests deeper than `phases[0].contexts.a.b`, so what lies below is not read.
const MAX_DEPTH: usize = 6;

#[derive(Debug)]
struct Node<'a> {
    /// The offset of the value's first byte.
    at: usize,
    value: Value<'a>,
}

#[derive(Debug)]
enum Value<'a> {
    Text(Cow<'a, str>),
    /// A number, a truth value, a date or `null`: as written, and as a count if it is one.
    Bare(&'a str, Option<u64>),
    List(Vec<Node<'a>>),
    /// In the order of the file, and with no key twice.
    Table(Vec<Entry<'a>>),
}

#[derive(Debug)]
struct Entry<'a> {
    key: Cow<'a, str>,
    key_at: usize,
    node: Node<'a>,
}

/// A file whose syntax is sound.
#[derive(Debug)]
pub(crate) struct Document<'a> {
    source: &'a str,
    root: Node<'a>,
}

impl<'a> Document<'a> {
    /// The content tells the format, as no TOML document starts with a brace.
    pub(super) fn parse(source: &'a str) -> Result<Self, FileError> {
        let root = if source.trim_start().starts_with('{') {
            json::parse(source)?
        } else {
            toml::parse(source)?
        };
        Ok(Self { source, root })
    }
}

fn error_at(source: &str, offset: usize, cause: Cause) -> FileError {
    FileError::new(Some(Place::of(source, offset)), String::new(), cause)
}

/// A number that is whole and not negative, even if a program wrote it as `1.0`.
fn count(written: &str) -> Option<u64> {
    let (whole, fraction) = written.split_once('.').unwrap_or((written, ""));
    let is_whole = fraction.bytes().all(|digit| digit == b'0');
    whole.parse().ok().filter(|_| is_whole)
}
