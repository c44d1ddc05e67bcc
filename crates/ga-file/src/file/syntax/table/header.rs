//! Finding a table's header, which also tells its layout and its shape.

use super::columns::{Column, Columns, Fit};
use super::layout::Layout;
use super::names::is_start_name;
use super::records::{Cell, Record};
use crate::file::notation::is_plainly_codeword;
use crate::file::quote::{clipped, excerpt};
use crate::file::syntax::tree::error_at;
use crate::file::{Cause, FileError, TableError};

/// The most rows that may stand above the header, not counting empty ones.
const TITLE_ROWS: usize = 50;

/// The most names of a header that an error repeats.
const NAMED_COLUMNS: usize = 12;

/// How the line below a table may start.
const CAPTIONS: [&str; 3] = ["Table ", "Figure ", "Fig. "];

/// A table, cut into cells.
pub(super) struct Sheet {
    pub(super) header: Record,
    pub(super) body: Vec<Record>,
    pub(super) layout: Layout,
    pub(super) is_grid: bool,
    /// What was assumed or left out, each with its offset.
    pub(super) notes: Vec<(usize, String)>,
}

/// The first rows of a file, in one layout.
struct Top {
    layout: Layout,
    rows: Vec<Record>,
}

impl Sheet {
    /// The table in `source`, or `None` if it does not look like one.
    pub(super) fn find(source: &str) -> Option<Result<Self, FileError>> {
        let top = |layout: Layout| {
            let rows = layout.records(source).take(TITLE_ROWS + 1);
            let rows = rows.filter_map(Result::ok).collect();
            Top { layout, rows }
        };
        let tops = Vec::from_iter(Layout::candidates(source).into_iter().map(top));
        // A title may look like a header too, so the surest one counts, and of those the first.
        let headers = tops.iter().flat_map(|top| {
            (0..top.rows.len()).filter_map(move |index| {
                let (doubt, is_grid) = top.header(index)?;
                Some(((doubt, top.rows[index].at), top.layout, index, is_grid))
            })
        });
        if let Some((_, layout, index, is_grid)) = headers.min_by_key(|header| header.0) {
            return Some(Self::below(source, layout, index, is_grid));
        }
        // Decimal commas cut the rows of figures, and not their header.
        let is_ragged = |top: &Top| {
            top.rows
                .iter()
                .any(|row| row.cells.len() != top.rows[0].cells.len())
        };
        let tables = tops.into_iter().filter(Top::looks_like_table);
        let top = tables.min_by_key(|top| top.layout.is_spaced() || is_ragged(top))?;
        Some(Self::without_header(source, top.layout))
    }

    /// What each row has in `column`.
    pub(super) fn texts(&self, column: usize) -> impl Iterator<Item = &str> {
        let cells = self.body.iter().map(move |row| row.get(column));
        cells.map(|cell| cell.map_or("", Cell::text))
    }

    /// The table whose header is the row with this index.
    fn below(source: &str, layout: Layout, index: usize, is_grid: bool) -> Result<Self, FileError> {
        let mut body = layout
            .records(source)
            .skip(index)
            .collect::<Result<Vec<_>, _>>()?;
        let (mut header, mut notes) = (body.remove(0), Vec::new());
        // Sheets that were joined repeat their header.
        body.retain(|row| !row.is_comment() && !row.texts().eq(header.texts()));
        if matches!(layout, Layout::Bars | Layout::Latex | Layout::Braces) {
            let is_row = |row: &Record| row.cells.len() > 1 || row.cells[0].column > 0;
            let end = body.iter().rposition(is_row).map_or(0, |last| last + 1);
            notes.extend(body.drain(end..).next().map(|row| {
                let text = excerpt(row.cells[0].text());
                (row.at, format!("the table is taken to end before {text}"))
            }));
        }
        if layout.is_spaced() {
            let is_caption = |row: &mut Record| {
                let (before, line) = source.split_at(row.at);
                before.ends_with("\n\n")
                    && CAPTIONS.iter().any(|it| line.trim_start().starts_with(it))
            };
            let caption = body.pop_if(is_caption);
            notes.extend(caption.map(|row| (row.at, "the caption is left out".into())));
            Layout::align(source, &mut header, &mut body)?;
        }
        Ok(Self {
            header,
            body,
            layout,
            is_grid,
            notes,
        })
    }

    /// A table whose names stand in its first column, or symbols and codewords with no names.
    fn without_header(source: &str, layout: Layout) -> Result<Self, FileError> {
        let mut rows = layout.records(source).collect::<Result<Vec<_>, _>>()?;
        rows.retain(|row| !row.is_comment());
        let titles = (rows.iter().position(|row| row.filled().count() > 1)).unwrap_or(0);
        let (mut rows, mut notes) = (rows.split_off(titles), Vec::new());
        let first = rows.first().ok_or(Cause::Table(TableError::NoHeader))?;
        let header = if is_transposed(&rows, layout) {
            rows = transpose(rows);
            rows.remove(0)
        } else if let Some(header) = implied_header(&rows) {
            let note = "the table has no header, so it is read as symbol,codeword";
            notes.push((header.at, note.into()));
            header
        } else {
            return Err(no_header(source, &rows).unwrap_or_else(|| {
                error_at(source, first.at, Cause::Table(TableError::NoHeader))
            }));
        };
        Ok(Self {
            header,
            body: rows,
            layout,
            is_grid: false,
            notes,
        })
    }
}

impl Top {
    /// If the row with this index may be the header: how doubtful that is, and whether it heads a
    /// grid.
    fn header(&self, index: usize) -> Option<(u8, bool)> {
        let row = &self.rows[index];
        let columns = Columns::of(row);
        let has = |column| columns.has(column, Fit::Synonym);
        let is_plain_list = has(Column::Symbol) && (has(Column::Codeword) || has(Column::Length));
        let is_list = columns.missing().is_none();
        // Where spaces part the cells, an empty corner is no column.
        let has_corner = !self.layout.is_spaced() && !has(Column::Symbol);
        let contexts = row.filled().filter(|cell| cell.column > 0 || !has_corner);
        let starts = Vec::from_iter(contexts.map(Cell::text).filter(|name| is_start_name(name)));
        // A grid's contexts may be words such as "code".
        let has_lambda = starts.contains(&"λ");
        let is_grid = has_lambda || !(is_plain_list || starts.is_empty());
        let width = |row: &Record| row.cells.len();
        let fits_next =
            |next| width(next) == width(row) || (is_grid && width(next) == width(row) + 1);
        let doubt = match self.layout {
            _ if !is_list && !is_grid => return None,
            Layout::Delimited(_) if is_plain_list || has_lambda => 0,
            Layout::Aligned if width(row) > 1 => 2,
            Layout::Words if self.rows.get(index + 1).is_some_and(fits_next) => 3,
            Layout::Aligned | Layout::Words => return None,
            _ => 1,
        };
        // A row that names a code counts before one that names only a source.
        Some((
            doubt + 4 * u8::from(!is_grid && columns.is_source()),
            is_grid,
        ))
    }

    /// Whether most rows have several cells and do not start as a line of TOML does, or the first
    /// starts with the name of the symbols or the codewords.
    fn looks_like_table(&self) -> bool {
        let is_row = |row: &&Record| {
            let cells = Vec::from_iter(row.texts().take(2));
            matches!(cells[..], [first, second] if !first.contains(['=', ':', '[']) && second != "=")
        };
        let rows = || self.rows.iter().filter(|row| !row.is_comment());
        let is_text = |row: &&Record| !row.texts().any(|text| text.contains(['=', '/']));
        let first = rows()
            .next()
            .filter(is_text)
            .filter(|_| self.layout == Layout::Words);
        let column = first.and_then(|row| Column::named(row.texts().next()?));
        matches!(column, Some((Column::Symbol | Column::Codeword, _)))
            || 2 * rows().filter(is_row).count() > rows().count()
    }
}

/// Whether the first column is the header of a list, as in many textbooks.
fn is_transposed(rows: &[Record], layout: Layout) -> bool {
    let is_ragged = layout.is_spaced()
        && rows
            .iter()
            .any(|row| row.cells.len() != rows[0].cells.len());
    let names = rows.iter().filter_map(|row| row.filled().next()).cloned();
    let (at, cells) = (0, names.take(TITLE_ROWS).collect());
    rows.len() <= NAMED_COLUMNS
        && !is_ragged
        && Columns::of(&Record { at, cells }).missing().is_none()
}

fn transpose(rows: Vec<Record>) -> Vec<Record> {
    let mut columns = std::collections::BTreeMap::<usize, Record>::new();
    for (index, row) in rows.into_iter().enumerate() {
        for cell in row.cells {
            let (at, cells) = (cell.at, Vec::new());
            let column = columns.entry(cell.column).or_insert(Record { at, cells });
            column.cells.push(Cell {
                column: index,
                ..cell
            });
        }
    }
    columns
        .into_values()
        .filter(|row| row.filled().next().is_some())
        .collect()
}

/// The header of two columns of which only the second can hold codewords.
fn implied_header(rows: &[Record]) -> Option<Record> {
    let [symbol, word] = &rows[0].cells[..] else {
        return None;
    };
    let has_codewords = |column: &Cell| {
        let is_codeword = |cell: &Cell| is_plainly_codeword(cell.raw.trim());
        rows.iter()
            .all(|row| row.get(column.column).is_some_and(is_codeword))
    };
    let named = |cell: &Cell, column: Column| Cell {
        raw: column.name().into(),
        ..*cell
    };
    let cells = vec![named(symbol, Column::Symbol), named(word, Column::Codeword)];
    let at = rows[0].at;
    // A, C, G and T could be codewords too, but not beside those of another alphabet.
    let is_letters = |column: &Cell| {
        let is_letter = |cell: &Cell| cell.text().chars().all(char::is_alphabetic);
        rows.iter()
            .all(|row| row.get(column.column).is_some_and(is_letter))
    };
    let has_symbols = !has_codewords(symbol) || is_letters(symbol) && !is_letters(word);
    (has_codewords(word) && has_symbols).then_some(Record { at, cells })
}

/// The error for a row that has names, but not those that a table needs.
fn no_header(source: &str, rows: &[Record]) -> Option<FileError> {
    let names_one = |row: &&Record| row.texts().any(|name| Column::named(name).is_some());
    let is_text = |row: &&Record| {
        row.texts()
            .all(|name| name.starts_with(char::is_alphabetic))
    };
    let mut top = rows
        .iter()
        .take(TITLE_ROWS)
        .filter(|row| row.filled().count() > 1);
    let row = top.find(names_one).or(rows.first().filter(is_text))?;
    let found = row
        .texts()
        .take(NAMED_COLUMNS)
        .map(|name| clipped(name).into())
        .collect();
    let missing = Columns::of(row).missing()?;
    let error = TableError::UnknownColumns { found, missing };
    Some(error_at(source, row.at, Cause::Table(error)))
}
