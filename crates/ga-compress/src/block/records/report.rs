//! Tells what a block of records holds, and where its bytes go.

use std::fmt;
use std::ops::Range;

use super::encode::header;
use super::wire::{COPY, DECIMAL, DICTIONARY, PATTERN, Syntax, TEMPLATES};
use crate::code::learn::cost::{BIT, Summary};

/// The most bytes of a column's name, and of its example.
const LONGEST_LABEL: usize = 32;

/// A report names at most so many columns, whatever a payload holds.
const MOST_COLUMNS: usize = 4096;

/// What the encoder found in a block of records. See [`Block::records`](crate::Block::records).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Records {
    /// What the text was read as.
    pub syntax: Syntax,
    /// How many records there are: rows, lines, or objects and items of JSON.
    pub records: usize,
    /// How many templates they have. A template is a record's fixed text.
    pub templates: usize,
    /// About how many bytes those take, with the choice of one for each record.
    pub template_bytes: usize,
    /// The columns whose values vary. A long block may have several tables, each with its own.
    /// Any after the 4,096th are summed in one more.
    pub columns: Vec<Column>,
}

/// One column of [`Records`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Column {
    /// Its heading in a table, its key in JSON, or the words before it in a log. For people.
    pub name: String,
    /// The start of its first value, without what all its values start and end with.
    pub example: String,
    /// How it is coded, in a word. The wording may change.
    pub coding: &'static str,
    /// How many values it has.
    pub values: usize,
    /// About how many bytes they take. Columns that share a code share its bytes by their entropy.
    pub bytes: usize,
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Delimited { separator } => write!(f, "delimited by {:?}", char::from(separator)),
            Self::Json => f.write_str("JSON"),
            Self::Log => f.write_str("log"),
        }
    }
}

/// Where a column's first value is.
#[derive(Default)]
pub(super) struct First {
    /// The fixed text before it, in its table and then in the block.
    pub(super) fixed: Range<usize>,
    /// How many values of its record come before it.
    pub(super) rank: usize,
}

/// Collects a report while a payload is decoded.
#[derive(Default)]
pub(super) struct Tally {
    records: usize,
    templates: usize,
    template_bytes: usize,
    columns: Vec<(Column, First)>,
    /// The first of the present table's columns, and of its plain bytes.
    first: usize,
    start: usize,
    /// What has been taken from the table's sources: by which column, from which, and its entropy.
    shares: Vec<(Option<usize>, usize, u64)>,
    raw_bits: Vec<(Option<usize>, usize)>,
}

impl Tally {
    /// The column that is being read, unless the templates are.
    fn present(&self) -> Option<usize> {
        (self.first..self.columns.len()).last()
    }

    pub(super) fn begin_column(&mut self, values: usize) {
        let (name, example) = Default::default();
        let column = Column {
            name,
            example,
            coding: "",
            values,
            bytes: 0,
        };
        self.columns.push((column, First::default()));
    }

    /// Notes the kind of a column, which counts if it lies inside no other.
    pub(super) fn note_kind(&mut self, kind: u8, depth: usize) {
        if let (Some((column, _)), 0) = (self.columns.last_mut(), depth) {
            column.coding = match kind {
                DECIMAL => "decimal",
                PATTERN => "pattern",
                DICTIONARY => "dictionary",
                TEMPLATES => "parts",
                COPY => "copy",
                _ => "text",
            };
        }
    }

    pub(super) fn charge(&mut self, source: usize, bytes: &[u8], raw_bits: usize) {
        let entropy = Summary::of_bytes(bytes).entropy() / BIT;
        self.shares
            .push((self.present(), source, entropy.unsigned_abs() + 1));
        self.raw_bits.push((self.present(), raw_bits));
    }

    pub(super) fn note_records(&mut self, records: usize, templates: usize) {
        self.records += records;
        self.templates += templates;
    }

    pub(super) fn note_first(&mut self, column: usize, First { fixed, rank }: First, value: &[u8]) {
        let (column, first) = &mut self.columns[self.first + column];
        column.example = label(value);
        let fixed = self.start.saturating_add(fixed.start)..self.start.saturating_add(fixed.end);
        *first = First { fixed, rank };
    }

    /// Ends a table of `len` plain bytes, whose sources have these `sizes`.
    pub(super) fn end_table(&mut self, len: usize, sizes: impl Iterator<Item = usize>) {
        let mut sources: Vec<_> = sizes.map(|size| (size as u64, 0)).collect();
        self.shares
            .iter()
            .for_each(|&(_, source, share)| sources[source].1 += share);
        let coded = self.shares.drain(..).map(|(column, source, share)| {
            (
                column,
                (sources[source].0 * share / sources[source].1) as usize,
            )
        });
        for (column, bytes) in coded.chain(
            self.raw_bits
                .drain(..)
                .map(|(column, bits)| (column, bits / 8)),
        ) {
            *column.map_or(&mut self.template_bytes, |at| &mut self.columns[at].0.bytes) += bytes;
        }
        if self.columns.len() > MOST_COLUMNS {
            for (column, _) in self.columns.split_off(MOST_COLUMNS + 1) {
                let rest = &mut self.columns[MOST_COLUMNS].0;
                (rest.values, rest.bytes) =
                    (rest.values + column.values, rest.bytes + column.bytes);
            }
        }
        (self.first, self.start) = (self.columns.len(), self.start + len);
    }

    pub(super) fn finish(self, syntax: Syntax, plain: &[u8]) -> Records {
        let heading = match syntax {
            // Quoting has no meaning with these, which no encoder picks.
            Syntax::Delimited {
                separator: b'\\' | b'"',
            } => None,
            Syntax::Delimited { separator } => Some(header::headings(plain, separator)),
            _ => None,
        };
        let name = |First { fixed, rank }| match (&heading, syntax) {
            (Some(heading), _) => match heading(fixed.end) {
                (_, Some(name)) => label(name),
                (field, None) => format!("field {}", field + 1),
            },
            (_, Syntax::Json) => last_key(&plain[..fixed.end]).map_or("item".into(), label),
            _ => last_words(&plain[fixed]).map_or(format!("value {}", rank + 1), label),
        };
        let columns = self.columns.into_iter();
        let columns = columns.enumerate().map(|(at, (column, first))| Column {
            name: if at < MOST_COLUMNS {
                name(first)
            } else {
                "other columns".into()
            },
            ..column
        });
        Records {
            syntax,
            records: self.records,
            templates: self.templates,
            template_bytes: self.template_bytes,
            columns: columns.collect(),
        }
    }
}

/// The last key near the end of some JSON.
fn last_key(text: &[u8]) -> Option<&[u8]> {
    let text = &text[text.len().saturating_sub(8 * LONGEST_LABEL)..];
    let end = text.windows(2).rposition(|pair| pair == b"\":")?;
    text[..end].rsplit(|&byte| byte == b'"').next()
}

/// As many of the last words of `text` as a label holds, unless they have no letter.
fn last_words(text: &[u8]) -> Option<&[u8]> {
    let mut words = &text[text.len().saturating_sub(LONGEST_LABEL)..];
    if words.len() < text.len() {
        words = &words[words.iter().position(|&byte| byte == b' ').unwrap_or(0)..];
    }
    words.iter().any(u8::is_ascii_alphabetic).then_some(words)
}

/// The start of `text`, fit to print.
fn label(text: &[u8]) -> String {
    let text = String::from_utf8_lossy(&text[..text.len().min(LONGEST_LABEL)]);
    let text = text.replace(char::is_control, " ");
    text.trim_matches([' ', '"', '\u{feff}', '\u{fffd}'])
        .to_owned()
}
