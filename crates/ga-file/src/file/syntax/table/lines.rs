//! A list or a grid, as one line for each codeword.

use super::columns::{self, Column, Columns, Fit};
use super::header::Sheet;
use super::records::{Cell, Record};
use crate::file::TableError;
use crate::file::notation::{self, Written};
use crate::file::syntax::tree::count;

/// A fault, and the offset of its place.
pub(super) type Fault = (usize, TableError);

/// One codeword of a table, or a context or state that has none.
pub(super) struct Line<'a> {
    pub(super) at: usize,
    /// The context or the state. An empty context is the start.
    pub(super) owner: Option<&'a Cell>,
    pub(super) entry: Option<Given<'a>>,
}

pub(super) struct Given<'a> {
    pub(super) symbol: &'a Cell,
    /// The codeword, or else its length or its symbol's weight.
    pub(super) value: &'a Cell,
    /// A length that stands beside a codeword.
    pub(super) length: Option<&'a Cell>,
    pub(super) next: Option<&'a Cell>,
    pub(super) weight: Option<&'a Cell>,
    /// The letters that `value` stands for, once they have been read.
    pub(super) word: String,
}

impl<'a> Given<'a> {
    fn new(symbol: &'a Cell, value: &'a Cell) -> Self {
        Self {
            symbol,
            value,
            length: None,
            next: None,
            weight: None,
            word: String::new(),
        }
    }

    pub(super) fn written(&self) -> Written<'a> {
        // A length may be written as `[13]` or `13 bits`.
        let length = self.length.and_then(|cell| {
            let number = notation::unwrap(cell.text()).trim_end_matches(char::is_alphabetic);
            usize::try_from(count(&number.trim().replace(',', "."))?).ok()
        });
        let cell = self.value.raw.trim();
        let unquoted =
            notation::between(cell, ("\"", "\"")).filter(|_| self.value.literal().is_some());
        Written {
            length,
            ..Written::new(unquoted.unwrap_or(cell))
        }
    }

    /// A cell of white space alone is that symbol.
    pub(super) fn name(&self) -> &'a str {
        match self.symbol.text() {
            "" if self.symbol.raw.chars().count() == 1 => &self.symbol.raw,
            "" => " ",
            name => name,
        }
    }
}

#[derive(Default)]
pub(super) struct Lines<'a> {
    pub(super) lines: Vec<Line<'a>>,
    pub(super) has_states: bool,
    pub(super) has_lengths: bool,
    pub(super) is_source: bool,
    pub(super) order: Option<&'a Cell>,
    pub(super) separator: Option<&'a Cell>,
    /// The base of the codewords, if the header says that they are numbers.
    pub(super) radix: Option<u32>,
    /// Whether the lengths beside the codewords are surely theirs.
    pub(super) checks_lengths: bool,
    /// The names of the two states, if the columns are those of a running disparity.
    pub(super) disparities: Option<[&'a Cell; 2]>,
}

impl<'a> Lines<'a> {
    pub(super) fn read(sheet: &'a Sheet, columns: &Columns<'a>) -> Result<Self, Fault> {
        match columns.disparities {
            _ if sheet.body.is_empty() => Err((sheet.header.at, TableError::NoRows)),
            _ if sheet.is_grid => Self::grid(sheet),
            Some(states) => Self::by_disparity(sheet, columns, states),
            None => Self::list(sheet, columns),
        }
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = &Given<'a>> {
        self.lines.iter().filter_map(|line| line.entry.as_ref())
    }

    /// Each row has a symbol's codeword in both `states`, or one codeword for both.
    fn by_disparity(
        sheet: &'a Sheet,
        columns: &Columns<'a>,
        states: [&'a Cell; 2],
    ) -> Result<Self, Fault> {
        let mut lines = Vec::new();
        for state in states {
            for row in &sheet.body {
                let filled = |name: &Cell| row.get(name.column).filter(|cell| !cell.is_blank());
                let symbol = columns.get(Column::Symbol).and_then(filled);
                let value = filled(state).or(filled(states[0]));
                let mut entry = Given::new(
                    symbol.ok_or(empty(row, Column::Symbol))?,
                    value.ok_or(empty(row, Column::Codeword))?,
                );
                entry.weight = columns.get(Column::Weight).and_then(filled);
                let (at, owner, entry) = (row.at, Some(state), Some(entry));
                lines.push(Line { at, owner, entry });
            }
        }
        Ok(Self {
            lines,
            has_states: true,
            disparities: Some(states),
            ..Self::default()
        })
    }

    /// The symbols are in the column of that name, or else in the first. The others are contexts.
    fn grid(sheet: &'a Sheet) -> Result<Self, Fault> {
        let Sheet { header, body, .. } = sheet;
        let firsts = body
            .iter()
            .chain([header])
            .filter_map(|row| row.filled().next());
        let is_corner = |cell: &&Cell| cell.text().eq_ignore_ascii_case(Column::Symbol.name());
        let corner = header.filled().find(is_corner);
        let corner = corner
            .or(firsts.min_by_key(|cell| cell.column))
            .map_or(0, |cell| cell.column);
        let contexts = header.cells.iter().filter(|cell| cell.column != corner);
        let column = |context: &'a Cell| Line {
            at: context.at,
            owner: Some(context),
            entry: None,
        };
        let mut lines: Vec<Line<'_>> = contexts
            .filter(|cell| !cell.is_blank())
            .map(column)
            .collect();
        for row in body {
            let symbol = row.get(corner).ok_or(empty(row, Column::Symbol))?;
            for value in row.filled().filter(|cell| cell.column != corner) {
                let context = header.get(value.column);
                lines.push(Line {
                    at: value.at,
                    owner: Some(context.ok_or_else(|| extra(sheet, value))?),
                    entry: Some(Given::new(symbol, value)),
                });
            }
        }
        Ok(Self {
            lines,
            ..Self::default()
        })
    }

    fn list(sheet: &'a Sheet, columns: &Columns<'a>) -> Result<Self, Fault> {
        let Sheet { header, body, .. } = sheet;
        columns.check()?;
        let has = |column: Column| columns.get(column).is_some();
        let cell = |row: &'a Record, column: Column| row.get(columns.get(column)?.column);
        let filled = |row, column| cell(row, column).filter(|cell| !cell.is_blank());
        let (has_states, is_source) = (has(Column::State), columns.is_source());
        let has_lengths = !has(Column::Codeword) && !is_source;
        let values = match (is_source, has_lengths) {
            (true, _) => Column::Weight,
            (_, true) => Column::Length,
            _ => Column::Codeword,
        };
        let last = header.filled().last().map_or(0, |cell| cell.column);

        let (mut lines, mut state) = (Vec::new(), None);
        for row in body {
            if let Some(cell) = row.filled().find(|cell| cell.column > last) {
                return Err(extra(sheet, cell));
            }
            let need = |column| filled(row, column).ok_or(empty(row, column));
            let owner = if has_states {
                // A merged cell is saved in its first row only.
                state = filled(row, Column::State).or(state);
                Some(state.ok_or(empty(row, Column::State))?)
            } else {
                cell(row, Column::Context)
            };
            // As in DEFLATE, a symbol that is not used has the length 0, and no codeword.
            let is_unused = !has_lengths
                && filled(row, Column::Length).is_some_and(|cell| cell.text() == "0")
                && filled(row, values).is_none_or(|cell| !cell.text().contains(char::is_numeric));
            let is_bare = is_unused
                || filled(row, Column::Symbol)
                    .or(filled(row, values))
                    .is_none();
            let entry = match is_bare {
                true if owner.is_none() => continue,
                true => None,
                false => Some(Given {
                    length: filled(row, Column::Length),
                    weight: filled(row, Column::Weight),
                    next: has_states.then(|| need(Column::Next)).transpose()?,
                    ..Given::new(
                        cell(row, Column::Symbol).ok_or(empty(row, Column::Symbol))?,
                        need(values)?,
                    )
                }),
            };
            lines.push(Line {
                at: row.at,
                owner,
                entry,
            });
        }
        // A column of notes may be called "order" too, but then it has a value in every row.
        let setting = |column| {
            let mut cells = body.iter().filter_map(|row| filled(row, column));
            let first = cells.next()?;
            cells
                .all(|cell| cell.text() == first.text())
                .then_some(first)
        };
        Ok(Self {
            lines,
            has_states,
            has_lengths,
            is_source,
            order: setting(Column::Order).filter(|_| has(Column::Context)),
            separator: setting(Column::Separator),
            radix: (columns.get(Column::Codeword)).and_then(|name| columns::radix(name.text())),
            // Beside a plain `code`, a name such as `Run length` may head a note.
            checks_lengths: columns.has(Column::Length, Fit::Synonym)
                || columns.has(Column::Length, Fit::Phrase)
                    && !columns.has(Column::Codeword, Fit::Synonym),
            disparities: None,
        })
    }
}

fn empty(row: &Record, column: Column) -> Fault {
    let column = column.name();
    (row.at, TableError::EmptyCell { column })
}

fn extra(sheet: &Sheet, cell: &Cell) -> Fault {
    let (at, cell, delimiter) = (cell.at, cell.text().into(), sheet.layout.delimiter());
    (at, TableError::ExtraCell { cell, delimiter })
}
