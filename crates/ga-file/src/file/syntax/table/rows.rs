//! A table's codewords, gathered by context or state.

use foldhash::{HashMap, HashSet};
use ga_huffman::{Alphabet, BuildError, PrefixCode};

use super::lines::{Given, Lines};
use super::names::Names;
use super::records::Cell;
use crate::file::notation::MAX_LENGTH;
use crate::file::quote::clipped;
use crate::file::syntax::tree::count;
use crate::file::{Cause, MAX_BYTES, TableError};

/// A fault, and the offset of its place.
pub(super) type Fault = (usize, Cause);

/// A context or a state.
pub(super) struct Row<'a> {
    pub(super) name: String,
    pub(super) at: usize,
    pub(super) entries: Vec<&'a Given<'a>>,
}

/// The rows, in the order in which they first appear.
pub(super) fn gather<'a>(
    table: &'a Lines<'a>,
    names: &Names<'_>,
    is_grid: bool,
) -> Result<Vec<Row<'a>>, Fault> {
    let mut rows: Vec<Row<'_>> = Vec::new();
    // A cell can own many lines, and is spelled out only once.
    let (mut by_cell, mut by_name) = (HashMap::default(), HashMap::default());
    let (mut seen, mut size) = (HashSet::default(), 0);
    for line in &table.lines {
        let at = line.owner.map_or(line.at, |cell| cell.at);
        let key = line.owner.map(|cell| cell.at);
        let index = *by_cell.entry(key).or_insert_with(|| {
            let name = line
                .owner
                .map_or(String::new(), |cell| match table.has_states {
                    true => cell.text().into(),
                    false => names.context(cell, is_grid),
                });
            *by_name.entry(name.clone()).or_insert_with(|| {
                let entries = Vec::new();
                rows.push(Row { name, at, entries });
                rows.len() - 1
            })
        });
        if is_grid && rows[index].at != at {
            let name = line.owner.map_or("", Cell::text).into();
            return Err((at, Cause::Table(TableError::RepeatedColumn { name })));
        }
        let Some(entry) = &line.entry else { continue };
        let length = if table.has_lengths {
            length(entry.value)?
        } else {
            1
        };
        // A grid names a symbol once for all its cells, and a length stands for many letters.
        size += entry.symbol.raw.len() + length.max(entry.word.len());
        if size > MAX_BYTES {
            return Err((line.at, Cause::TooLarge { limit: MAX_BYTES }));
        }
        if !seen.insert((index, entry.name())) {
            let symbol = entry.name().into();
            return Err((entry.symbol.at, Cause::RepeatedSymbol { symbol }));
        }
        if length > 0 {
            rows[index].entries.push(entry);
        }
    }
    Ok(rows)
}

/// A length of 0 means that the symbol is not used, as in deflate.
fn length(cell: &Cell) -> Result<usize, Fault> {
    number(cell, MAX_LENGTH)
}

pub(super) fn number(cell: &Cell, max: usize) -> Result<usize, Fault> {
    // Where cells are parted by semicolons, the decimal mark is a comma.
    let number = count(&cell.text().replace(',', ".")).filter(|&number| number <= max as u64);
    number.map(|number| number as usize).ok_or_else(|| {
        let (found, min) = (clipped(cell.text()).into(), 0);
        (cell.at, Cause::OutOfRange { found, min, max })
    })
}

impl Row<'_> {
    /// The codeword of each entry, from its length: the canonical code of RFC 1951.
    pub(super) fn canonical_codewords(&self) -> Result<Vec<String>, Fault> {
        let lengths = self
            .entries
            .iter()
            .map(|entry| length(entry.value).map(|length| length as u8));
        let lengths = lengths.collect::<Result<Vec<_>, _>>()?;
        let alphabet = Alphabet::from_symbols(0..lengths.len());
        let code = PrefixCode::from_lengths(alphabet, &lengths).map_err(|error| match error {
            BuildError::Oversubscribed { index, len } => {
                let (at, length) = (self.entries[index].value.at, len.into());
                (at, Cause::Table(TableError::Oversubscribed { length }))
            }
            error => (self.at, Cause::refused(error)),
        })?;
        let words = (0..lengths.len()).filter_map(|index| code.codeword(&index));
        Ok(words.map(ToString::to_string).collect())
    }
}
