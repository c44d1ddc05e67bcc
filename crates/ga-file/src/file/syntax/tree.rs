//! The tree that a file is read into.

use std::borrow::Cow;

use crate::file::{Cause, FileError, Warning};
use crate::text::Place;

/// No kind nests deeper than `phases[0].contexts.a.b`, so what lies below is not read.
pub(super) const MAX_DEPTH: usize = 6;

#[derive(Debug)]
pub(super) struct Node<'a> {
    /// The offset of the value's first byte.
    pub(super) at: usize,
    pub(super) value: Value<'a>,
}

#[derive(Debug)]
pub(super) enum Value<'a> {
    Text(Cow<'a, str>),
    /// A number, a truth value, a date or `null`: as written, and as a count if it is one.
    Bare(&'a str, Option<u64>),
    List(Vec<Node<'a>>),
    /// In the order of the file, and with no key twice.
    Table(Vec<Entry<'a>>),
}

#[derive(Debug)]
pub(super) struct Entry<'a> {
    pub(super) key: Cow<'a, str>,
    pub(super) key_at: usize,
    pub(super) node: Node<'a>,
}

/// A file whose syntax is sound.
#[derive(Debug)]
pub(crate) struct Document<'a> {
    pub(super) source: &'a str,
    pub(super) root: Node<'a>,
    pub(crate) dialect: Dialect,
    /// What a table's cells suggest, and its tree does not show.
    pub(crate) warnings: Vec<Warning>,
    pub(crate) weights: Option<super::Source>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Toml,
    Json,
    Table,
}

pub(super) fn error_at(source: &str, offset: usize, cause: Cause) -> FileError {
    FileError::new(Some(Place::of(source, offset)), String::new(), cause)
}

/// A number that is whole and not negative, even if a program wrote it as `1.0`.
pub(super) fn count(written: &str) -> Option<u64> {
    let (whole, fraction) = written.split_once('.').unwrap_or((written, ""));
    let is_whole = fraction.bytes().all(|digit| digit == b'0');
    whole.parse().ok().filter(|_| is_whole)
}
