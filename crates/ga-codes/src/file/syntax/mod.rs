//! TOML and JSON, read into one tree whose every key and value knows its place.

mod item;
mod json;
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

/// Why the parser stopped at `offset`, if the cause is a slip that it words poorly.
fn common_slip(source: &str, offset: usize) -> Option<FileError> {
    let in_word = |c: char| c.is_alphanumeric() || "+-_.‘’“”„".contains(c);
    let before = source.get(..offset)?.trim_end_matches(in_word);
    let rest = &source[before.len()..];
    let word = &rest[..rest.find(|c| !in_word(c)).unwrap_or(rest.len())];
    let slip = |cause| Some(error_at(source, before.len(), cause));

    if let Some(quote) = word.chars().next().filter(|&c| "‘’“”„".contains(c)) {
        return slip(Cause::CurlyQuote { quote });
    }
    let after = rest[word.len()..].trim_start_matches([' ', '\t']);
    let before = before.trim_end();
    let is_key = after.starts_with(['=', ':']);
    let unquoted = if is_key {
        // TOML takes plain ASCII keys as they are.
        !word.is_ascii() || (after.starts_with(':') && before.ends_with(['{', ',']))
    } else if let Some(key) = before.strip_suffix(['=', ':']) {
        let key = key.trim_end().trim_end_matches('"');
        let key = key.rsplit(|c| !in_word(c)).next().unwrap_or(key);
        !["version", "order", "stride", "repeat_from"].contains(&key)
    } else {
        let in_list = before.rfind('[') > before.rfind([']', '{']);
        in_list && before.ends_with(['[', ',']) && word.bytes().all(|byte| byte.is_ascii_digit())
    };
    let whole = is_key || after.is_empty() || after.starts_with([',', '}', ']', '#', '\n']);
    if word.is_empty() || !unquoted || !whole {
        return None;
    }
    slip(Cause::Unquoted { text: word.into() })
}
