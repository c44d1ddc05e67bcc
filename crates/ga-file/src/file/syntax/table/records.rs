//! The cells of a delimited file, each with its place.

use crate::file::notation::{between, unmark};
use crate::file::syntax::tree::error_at;
use crate::file::{Cause, FileError};

/// A cell that is not empty.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) column: usize,
    /// The offset of its first byte in the source.
    pub(super) at: usize,
    /// Without CSV's own quotes, but with any padding.
    pub(super) raw: String,
}

impl Cell {
    /// The text of a cell that is marked as text: `'0010`, `'0010'` or `="0010"`.
    pub(super) fn literal(&self) -> Option<&str> {
        let cell = self.raw.trim();
        // After a space, the CSV reader takes double quotes for part of the cell.
        let padded = || between(cell, ("\"", "\"")).filter(|_| !self.raw.starts_with('"'));
        unmark(cell).or_else(padded)
    }

    /// What the cell says, without padding or marks.
    pub(super) fn text(&self) -> &str {
        self.literal().unwrap_or(self.raw.trim())
    }

    pub(super) fn is_blank(&self) -> bool {
        self.raw.trim().is_empty()
    }
}

/// A row with at least one cell that is not blank.
#[derive(Debug)]
pub(super) struct Record {
    pub(super) at: usize,
    /// By ascending column.
    pub(super) cells: Vec<Cell>,
}

impl Record {
    /// The cell in `column`, even if it holds only white space.
    pub(super) fn get(&self, column: usize) -> Option<&Cell> {
        let index = self.cells.binary_search_by_key(&column, |cell| cell.column);
        index.ok().map(|index| &self.cells[index])
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| !cell.is_blank())
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        self.filled().map(|cell| cell.raw.trim())
    }

    /// Whether the row is a comment or a Markdown fence.
    pub(super) fn is_comment(&self) -> bool {
        let is_comment = |text: &str| text.starts_with("# ") || text.starts_with("```");
        self.texts().count() == 1 && self.texts().all(is_comment)
    }
}

/// The rows of `source`, whose lines end with `\n`. Empty rows are left out.
pub(super) fn delimited(
    source: &str,
    delimiter: u8,
) -> impl Iterator<Item = Result<Record, FileError>> {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true);
    let records = builder.from_reader(source.as_bytes()).into_records();
    let records = records.map(move |record| {
        let record = record.map_err(|error| {
            let (format, message) = ("CSV", error.to_string());
            error_at(
                source,
                offset(error.position()),
                Cause::Syntax { format, message },
            )
        })?;
        let start = offset(record.position());
        let rest = source.as_bytes().get(start..).unwrap_or_default();
        let at = start + rest.iter().take_while(|&&byte| byte == b'\n').count();
        let (mut cells, mut next) = (Vec::new(), at);
        for (column, raw) in record.iter().enumerate() {
            if !raw.is_empty() {
                let (at, raw) = (next, unescape(raw).unwrap_or_else(|| raw.into()));
                cells.push(Cell { column, at, raw });
            }
            // The reader gives no places for cells, so their quotes are counted back in.
            let is_quoted = source.as_bytes().get(next) == Some(&b'"');
            next += raw.len()
                + 1
                + if is_quoted {
                    2 + raw.matches('"').count()
                } else {
                    0
                };
        }
        Ok(Record { at, cells })
    });
    records.filter(|record| {
        record
            .as_ref()
            .map_or(true, |record| record.filled().next().is_some())
    })
}

/// A cell that is a backslash and a string of JSON, as marked text.
fn unescape(cell: &str) -> Option<String> {
    let text: String = serde_json::from_str(cell.strip_prefix('\\')?).ok()?;
    Some(format!("'{text}'"))
}

fn offset(position: Option<&csv::Position>) -> usize {
    position.map_or(0, |position| position.byte() as usize)
}
