//! The ways in which a line is cut into cells.

use std::ops::Range;

use super::names::is_start_name;
use super::records::{self, Cell, Record};
use crate::file::notation::{MARKUP, between};
use crate::file::syntax::tree::error_at;
use crate::file::{Cause, FileError, TableError, list};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// CSV with this delimiter.
    Delimited(u8),
    /// Markdown, and other tables that are drawn with bars.
    Bars,
    Latex,
    /// The rows of an array in C: `{'a', 0x0, 1},`.
    Braces,
    /// Two or more spaces part the cells.
    Aligned,
    /// Any white space does.
    Words,
}

const BARS: [char; 3] = ['|', '│', '║'];

const LATEX_RULES: [&str; 4] = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule"];

impl Layout {
    pub(super) const DELIMITED: [Self; 3] = [
        Self::Delimited(b','),
        Self::Delimited(b';'),
        Self::Delimited(b'\t'),
    ];

    /// The layouts that `source` may have, the likeliest first.
    pub(super) fn candidates(source: &str) -> Vec<Self> {
        match is_array(source) {
            true => vec![Self::Braces],
            false => [
                &Self::DELIMITED[..],
                &[Self::Bars, Self::Latex, Self::Aligned, Self::Words],
            ]
            .concat(),
        }
    }

    pub(super) fn delimiter(self) -> char {
        match self {
            Self::Delimited(delimiter) => delimiter.into(),
            Self::Bars => '|',
            Self::Latex => '&',
            Self::Braces => ',',
            Self::Aligned | Self::Words => ' ',
        }
    }

    pub(super) fn is_spaced(self) -> bool {
        self.delimiter() == ' '
    }

    /// The rows of `source`. Empty rows and ruled lines are left out.
    pub(super) fn records(
        self,
        source: &str,
    ) -> Box<dyn Iterator<Item = Result<Record, FileError>> + '_> {
        if let Self::Delimited(delimiter) = self {
            return Box::new(records::delimited(source, delimiter));
        }
        let lines = source.lines().filter(|line| !is_rule(line));
        let rows = lines.flat_map(move |line| self.rows(line));
        let records = rows.map(move |row| self.record(source, row));
        let is_filled = |record: &Record| record.filled().next().is_some();
        Box::new(records.filter(is_filled).map(Ok))
    }

    /// The rows that share `line`.
    fn rows(self, line: &str) -> Vec<&str> {
        match self {
            Self::Latex => {
                let rows = unescaped_split(line, &['%'])[0].split("\\\\");
                // What follows the end of a row may be only a rule, or a gap such as `[2pt]`.
                let rows = (0..)
                    .zip(rows)
                    .filter(|(n, row)| *n == 0 || row.contains('&'));
                rows.map(|(_, row)| row).collect()
            }
            Self::Braces if array_row(line).is_some() => {
                let code = line.split("//").next().unwrap_or(line);
                let mut rows = Vec::from_iter(code.split_inclusive("},"));
                rows.retain(|row| array_row(row).is_some());
                if rows.len() > 1 { rows } else { vec![line] }
            }
            _ => vec![line],
        }
    }

    /// The cells of `line`, which is a slice of `source`.
    fn record(self, source: &str, line: &str) -> Record {
        let offset = |part: &str| part.as_ptr().addr() - source.as_ptr().addr();
        let parts: Vec<&str> = match self {
            Self::Bars => {
                let line = line.trim();
                unescaped_split(line.strip_prefix(BARS).unwrap_or(line), &BARS)
            }
            Self::Latex => unescaped_split(latex_row(line), &['&']),
            Self::Braces if line.trim_end().ends_with('{') => field_names(line),
            Self::Braces => match array_row(line) {
                Some(row) => list::items(row),
                None => line
                    .trim_matches([' ', '\t', '/', '*', '}', ';'])
                    .split(',')
                    .collect(),
            },
            Self::Aligned => {
                let parts = line.split('\t').flat_map(|part| part.split("  "));
                parts.filter(|part| !part.trim().is_empty()).collect()
            }
            Self::Words | Self::Delimited(_) => line.split_whitespace().collect(),
        };
        let parts = parts.into_iter().map(str::trim).enumerate();
        let cells = parts
            .filter(|(_, part)| !part.is_empty())
            .map(|(column, part)| Cell {
                column,
                at: offset(part),
                raw: self.plain(part),
            });
        Record {
            at: offset(line),
            cells: cells.collect(),
        }
    }

    /// A cell without its markup.
    fn plain(self, mut cell: &str) -> String {
        if self.is_spaced() {
            return cell.into();
        }
        while let Some(inner) = MARKUP.into_iter().find_map(|pair| between(cell, pair)) {
            cell = inner;
        }
        match cell {
            "\\lambda" | "\\epsilon" | "\\varepsilon" => "λ".into(),
            _ => match cell.strip_prefix('\\') {
                Some(escaped) if escaped.len() == 1 && !escaped.contains(char::is_alphanumeric) => {
                    escaped.into()
                }
                _ => cell.into(),
            },
        }
    }

    /// Puts the cells of rows that spaces part under the columns of `header`, which are then
    /// numbered from 1. Column 0 is for a corner that is empty.
    pub(super) fn align(
        source: &str,
        header: &mut Record,
        rows: &mut [Record],
    ) -> Result<(), FileError> {
        header.cells.iter_mut().for_each(|cell| cell.column += 1);
        let (names, count) = (spans(header, source), header.cells.len());
        let may_lack_corner = header.texts().any(is_start_name);
        for row in rows {
            let line = source[row.at..].lines().next().unwrap_or_default();
            let words = Self::Words.record(source, line);
            let (found, expected) = (row.cells.len(), count);
            let columns = if found == count {
                Vec::from_iter(1..=count)
            } else if let Some(columns) = places(&names, spans(row, source)).filter(|_| found > 1) {
                columns
            } else if words.cells.len() == count
                || (may_lack_corner && words.cells.len() == count + 1)
            {
                *row = words;
                Vec::from_iter(count + 1 - row.cells.len()..=count)
            } else if found == 1 {
                vec![1]
            } else {
                let error = Cause::Table(TableError::Misaligned { found, expected });
                return Err(error_at(source, row.at, error));
            };
            (row.cells.iter_mut().zip(columns)).for_each(|(cell, column)| cell.column = column);
        }
        Ok(())
    }
}

/// The characters of its line that each cell takes up.
fn spans(record: &Record, source: &str) -> Vec<Range<usize>> {
    let (mut at, mut place) = (record.at, 0);
    Vec::from_iter(record.cells.iter().map(|cell| {
        place += source[at..cell.at].chars().count();
        at = cell.at;
        place..place + cell.raw.chars().count()
    }))
}

/// The column of each of `cells`, if each stands under one of `names`, or left of all.
fn places(names: &[Range<usize>], cells: Vec<Range<usize>>) -> Option<Vec<usize>> {
    let column = |cell: Range<usize>| {
        let before = names.partition_point(|name| name.end <= cell.start);
        let reached = names.partition_point(|name| name.start < cell.end);
        (reached == before + 1 || reached == 0).then_some(reached)
    };
    let columns: Vec<usize> = cells.into_iter().map(column).collect::<Option<_>>()?;
    columns.is_sorted_by(|a, b| a < b).then_some(columns)
}

/// Whether `line` only draws a rule, as `|---|:-:|` or `+====+` does. `- --` is a row of Morse.
fn is_rule(line: &str) -> bool {
    let is_drawing = |c: char| "-=:+| \t".contains(c) || ('\u{2500}'..='\u{257F}').contains(&c);
    let mut cells = line.split([' ', '\t', '|']).filter(|cell| !cell.is_empty());
    let starts_long = cells
        .next()
        .is_some_and(|cell| cell.chars().count() >= 3 || ["--", "==", ":-", "-:"].contains(&cell));
    let has_levels = line.contains('+') && !line.contains("---") && !line.contains("===");
    line.chars().all(is_drawing) && (starts_long || line.contains("|-|")) && !has_levels
}

/// Cuts `line` at each of the `delimiters` that has no backslash before it.
fn unescaped_split<'a>(line: &'a str, delimiters: &[char]) -> Vec<&'a str> {
    let mut last = ' ';
    let ends_cell = |c| std::mem::replace(&mut last, c) != '\\' && delimiters.contains(&c);
    line.split(ends_cell).collect()
}

/// The part of a row of LaTeX that holds cells.
fn latex_row(row: &str) -> &str {
    let mut row = row.trim();
    while let Some(rest) = LATEX_RULES.iter().find_map(|rule| row.strip_prefix(rule)) {
        row = rest.trim_start();
    }
    let is_command = row.starts_with('\\') && !row.contains('&');
    if is_command { &row[..0] } else { row }
}

/// The names in `struct { char symbol; int code; } table[] = {`, which head the array's columns.
fn field_names(line: &str) -> Vec<&str> {
    let fields = line
        .split_once('}')
        .and_then(|(start, _)| start.split_once('{'));
    let fields = fields.map_or("", |(_, fields)| fields).split([';', ',']);
    let names = fields.filter_map(|field| field.split([' ', '\t', '*']).rfind(|it| !it.is_empty()));
    names.collect()
}

/// What the braces of `{'a', 0x0, 1},` hold. A comment may stand before or after them.
fn array_row(line: &str) -> Option<&str> {
    let mut line = line.trim();
    while let Some(rest) = line.strip_prefix("/*") {
        line = rest.split_once("*/")?.1.trim_start();
    }
    let code = line.split("/*").next()?.split("//").next()?;
    let row = between(code.trim_end_matches([' ', '\t', ',']), ("{", "}"))?;
    // A row of JSON has a key.
    (row.contains(',') && !row.replace(' ', "").contains("\":")).then_some(row)
}

/// Whether at least half of the lines, and at least two, are rows of an array in C.
pub(crate) fn is_array(source: &str) -> bool {
    let lines = || {
        source
            .lines()
            .filter(|line| line.contains(char::is_alphanumeric))
    };
    let rows = lines().filter_map(array_row).count();
    rows >= 2 && 2 * rows >= lines().count()
}
