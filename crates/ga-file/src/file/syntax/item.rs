//! Typed access to the tree. Every error gets the place and key path of its value.

use std::ops::RangeInclusive;
use std::ptr;

use super::tree::{Dialect, Document, Node, Value};
use crate::file::quote::{clipped, excerpt, toml_key};
use crate::file::{Cause, FileError};
use crate::text::Place;

/// A value of the file, with the key that it stands under.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item<'a> {
    document: &'a Document<'a>,
    node: &'a Node<'a>,
    /// Empty for the root and for the members of a list.
    pub(crate) key: &'a str,
    key_at: usize,
}

impl<'a> Item<'a> {
    pub(crate) fn root(document: &'a Document<'a>) -> Self {
        Self {
            document,
            node: &document.root,
            key: "",
            key_at: 0,
        }
    }

    pub(crate) fn text(self) -> Result<&'a str, FileError> {
        match self.node.value {
            Value::Text(ref text) => Ok(text),
            Value::Bare(text, _) if text != "null" => {
                Err(self.error(Cause::Unquoted { text: text.into() }))
            }
            _ => Err(self.mistyped("text in quotes")),
        }
    }

    pub(crate) fn number(self, range: RangeInclusive<usize>) -> Result<usize, FileError> {
        let Value::Bare(written, count) = self.node.value else {
            return Err(self.mistyped("a number, without quotes"));
        };
        let count = count.and_then(|count| usize::try_from(count).ok());
        count.filter(|count| range.contains(count)).ok_or_else(|| {
            let (found, (min, max)) = (clipped(written).into(), range.into_inner());
            self.error(Cause::OutOfRange { found, min, max })
        })
    }

    pub(crate) fn list(self) -> Result<impl ExactSizeIterator<Item = Self>, FileError> {
        let Value::List(nodes) = &self.node.value else {
            return Err(self.mistyped("a list"));
        };
        Ok(nodes.iter().map(move |node| self.child("", node.at, node)))
    }

    /// The entries of a table whose keys are the file's to choose.
    pub(crate) fn entries(self) -> Result<impl ExactSizeIterator<Item = Self> + Clone, FileError> {
        let Value::Table(entries) = &self.node.value else {
            return Err(self.mistyped("a table"));
        };
        let entries = entries.iter();
        Ok(entries.map(move |entry| self.child(&entry.key, entry.key_at, &entry.node)))
    }

    /// The entries of a table whose keys are the format's.
    pub(crate) fn fields(self) -> Result<Fields<'a>, FileError> {
        let entries = self.entries()?.collect();
        let table = self;
        Ok(Fields { table, entries })
    }

    fn child(self, key: &'a str, key_at: usize, node: &'a Node<'a>) -> Self {
        Self {
            document: self.document,
            node,
            key,
            key_at,
        }
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self.node.value, Value::Table(_))
    }

    /// Where the value starts.
    pub(crate) fn place(self) -> Place {
        Place::of(self.document.source, self.node.at)
    }

    /// An error that points at the value.
    pub(crate) fn error(self, cause: Cause) -> FileError {
        self.error_at(self.node.at, cause)
    }

    /// An error that points at the key.
    pub(crate) fn key_error(self, cause: Cause) -> FileError {
        self.error_at(self.key_at, cause)
    }

    fn error_at(self, offset: usize, cause: Cause) -> FileError {
        let Document { source, root, .. } = self.document;
        let place = (!ptr::eq(self.node, root)).then(|| Place::of(source, offset));
        // A table has no keys that its author would know.
        let path = path(root, self.node).filter(|_| self.document.dialect != Dialect::Table);
        let path = path.unwrap_or_default();
        FileError::new(place, path.trim_start_matches('.').into(), cause)
    }

    fn mistyped(self, expected: &'static str) -> FileError {
        let found = match &self.node.value {
            Value::Text(text) => format!("the text {}", excerpt(text)),
            Value::Bare(written, _) => clipped(written).into(),
            Value::List(_) => "a list".into(),
            Value::Table(_) => "a table".into(),
        };
        self.error(Cause::WrongType { expected, found })
    }
}

/// The key path from `node` down to `target`. Only an error needs it, so it is searched for.
fn path(node: &Node<'_>, target: &Node<'_>) -> Option<String> {
    match &node.value {
        _ if ptr::eq(node, target) => Some(String::new()),
        Value::List(nodes) => (nodes.iter().enumerate())
            .find_map(|(index, node)| path(node, target).map(|rest| format!("[{index}]{rest}"))),
        Value::Table(entries) => entries.iter().find_map(|entry| {
            path(&entry.node, target)
                .map(|rest| format!(".{}{rest}", toml_key(&clipped(&entry.key))))
        }),
        Value::Text(_) | Value::Bare(..) => None,
    }
}

/// A table with fixed keys, in which letter case does not count.
#[derive(Debug)]
pub(crate) struct Fields<'a> {
    table: Item<'a>,
    entries: Vec<Item<'a>>,
}

impl<'a> Fields<'a> {
    /// Refuses the first key that is not among `known`, or that repeats one in another case.
    pub(crate) fn only(self, known: &[&'static str]) -> Result<Self, FileError> {
        for (index, item) in self.entries.iter().enumerate() {
            let same = |key: &str| key.eq_ignore_ascii_case(item.key);
            if !known.iter().any(|key| same(key)) {
                let (key, known) = (item.key.into(), known.to_vec());
                return Err(item.key_error(Cause::UnknownKey { key, known }));
            }
            if self.entries[..index].iter().any(|other| same(other.key)) {
                let key = item.key.into();
                return Err(item.key_error(Cause::RepeatedKey { key }));
            }
        }
        Ok(self)
    }

    pub(crate) fn optional(&self, key: &str) -> Option<Item<'a>> {
        let mut entries = self.entries.iter().copied();
        entries.find(|item| item.key.eq_ignore_ascii_case(key))
    }

    pub(crate) fn required(&self, key: &'static str) -> Result<Item<'a>, FileError> {
        let missing = || self.table.key_error(Cause::MissingKey { key });
        self.optional(key).ok_or_else(missing)
    }
}
