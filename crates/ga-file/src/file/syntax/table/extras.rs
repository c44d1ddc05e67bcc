//! What a table holds beside its code: rows of sums, columns of notes, and dashes for holes.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::columns::{self, Column, Columns};
use super::header::Sheet;
use super::lines::{Given, Lines};
use super::names::Names;
use super::records::{Cell, Record};
use crate::file::notation::{self, is_binary};
use crate::file::quote::excerpt;

/// Words that head a row of figures about the others.
#[rustfmt::skip]
const SUMMARIES: [&str; 13] = [
    "total", "totals", "sum", "average", "avg", "mean", "expected", "entropy", "efficiency",
    "redundancy", "kraft", "variance", "ratio",
];

/// The most such rows that are looked for.
const FOOTERS: usize = 10;

pub(super) fn is_summary(cell: &Cell) -> bool {
    let name = cell.text().to_lowercase();
    let mut words = name.split(|c: char| !c.is_alphabetic());
    cell.literal().is_none() && words.any(|word| SUMMARIES.contains(&word))
}

/// Whether `cell` starts as a number with a fraction does: `1.5`, `2,25 bits` or `97.5%`.
fn is_fraction(cell: &Cell) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let parts = cell.raw.trim().split_once(['.', ',', '/']);
    parts.is_some_and(|(whole, rest)| whole.parse::<u64>().is_ok() && rest.starts_with(is_digit))
}

/// Takes off the last rows, where they hold figures such as `Average length,1.5`.
pub(super) fn drop_footers(sheet: &mut Sheet) {
    let columns = Columns::of(&sheet.header);
    let column = |column| {
        columns
            .get(column)
            .filter(|_| !sheet.is_grid)
            .map(|cell| cell.column)
    };
    let only = column(Column::Codeword).or(column(Column::Length));
    let has_lengths = only.is_some() && column(Column::Codeword).is_none();
    let has_owners = column(Column::State).or(column(Column::Context)).is_some();
    let values = |row: &Record| -> Vec<Cell> {
        match only {
            Some(column) => row
                .filled()
                .filter(|cell| cell.column == column)
                .cloned()
                .collect(),
            None => row.filled().skip(1).cloned().collect(),
        }
    };
    let symbol = |row: &Record| match column(Column::Symbol) {
        Some(column) => row.get(column).cloned(),
        None => row.filled().next().cloned(),
    };
    let may_be_footer = |row: &&Record| {
        let label = row.filled().next();
        label.is_some_and(|label| {
            is_summary(label) || (label.text().len() > 1 && values(row).iter().any(is_fraction))
        })
    };
    let count = sheet
        .body
        .iter()
        .rev()
        .take(FOOTERS)
        .take_while(may_be_footer)
        .count();
    let (rows, last) = sheet.body.split_at(sheet.body.len() - count);
    if rows.is_empty() || last.is_empty() {
        return;
    }
    let mut letters = HashSet::default();
    rows.iter()
        .flat_map(values)
        .for_each(|cell| letters.extend(cell.text().chars()));
    let is_word = |cell: Cell| cell.text().chars().filter(|c| c.is_alphabetic()).count() > 1;
    let has_words = rows.iter().filter_map(symbol).any(is_word);

    // A length that the code has room for is a symbol's, whatever that is called.
    let lengths = sheet
        .body
        .iter()
        .flat_map(values)
        .filter_map(|cell| cell.text().parse().ok());
    let is_overfull = has_lengths
        && lengths
            .filter(|&it| it > 0)
            .map(|it| 0.5f64.powi(it))
            .sum::<f64>()
            > 1.0;

    let is_footer = |row: &&Record| {
        let Some(label) = row.filled().next() else {
            return false;
        };
        // Among symbols such as "min" and "max", the codeword of "sum" may be a whole number.
        let stands_out = symbol(row).is_none_or(|symbol| symbol.at == label.at)
            && (!has_words || label.text().contains(' '));
        let is_foreign = |cell: &Cell| cell.text().chars().any(|c| !letters.contains(&c));
        let is_figure = |cell: &Cell| match is_fraction(cell) {
            true => !letters.contains(&'.') && (is_summary(label) || letters.contains(&'1')),
            false => {
                let is_number = cell.raw.trim().starts_with(|c: char| c.is_ascii_digit());
                is_number
                    && stands_out
                    && if has_lengths {
                        is_overfull || !cell.text().bytes().all(|it| it.is_ascii_digit())
                    } else {
                        is_foreign(cell)
                    }
            }
        };
        match &values(row)[..] {
            // A state or a context may have a row with only its name.
            [] if has_owners && row.cells.len() == 1 => false,
            [] => row
                .texts()
                .any(|text| text.contains(|c: char| c.is_ascii_digit())),
            values => values.iter().any(is_figure),
        }
    };
    let end = sheet.body.len() - last.iter().rev().take_while(is_footer).count();
    for row in sheet.body.drain(end..) {
        let label = excerpt(row.texts().next().unwrap_or_default());
        let note = format!("the row {label} is left out, since it holds a figure and no codeword");
        sheet.notes.push((row.at, note));
    }
}

/// The offset of the last symbol, and a warning, if it seems to head a row of sums.
pub(super) fn total(entries: &[&Given<'_>]) -> Option<(usize, String)> {
    let last = entries.last().filter(|last| is_summary(last.symbol))?;
    let message = format!(
        "{} counts as a symbol; if its row only sums the others, delete it",
        excerpt(last.name())
    );
    Some((last.symbol.at, message))
}

/// Takes a grid's columns of notes out. Such a column has two of three signs: its name is no
/// context, its name is that of a remark, and its cells have letters that the codewords lack.
pub(super) fn drop_notes(table: &mut Lines<'_>) -> Option<(usize, String)> {
    let names = Names::new(table.entries().map(Given::name), None);
    let name_signs = |name: &Cell| {
        let is_context = names.length(&names.context(name, true)).is_some();
        u8::from(!is_context) + u8::from(columns::is_remark(name.text()))
    };
    // Each column's name, and the letters of its cells.
    let mut columns = BTreeMap::new();
    for line in &table.lines {
        let name = line.owner?;
        let (_, letters) = columns.entry(name.at).or_insert((name, HashSet::default()));
        letters.extend(
            line.entry
                .iter()
                .flat_map(|entry| entry.value.text().chars()),
        );
    }
    let contexts = columns.values().filter(|(name, _)| name_signs(name) == 0);
    let known = HashSet::from_iter(contexts.flat_map(|(_, letters)| letters.iter().copied()));
    columns
        .retain(|_, (name, letters)| name_signs(name) + u8::from(!letters.is_subset(&known)) >= 2);
    (table.lines).retain(|line| {
        line.owner
            .is_none_or(|name| !columns.contains_key(&name.at))
    });
    // A name that has both signs leaves no doubt.
    let (name, _) = columns.values().find(|(name, _)| name_signs(name) == 1)?;
    let note = format!("the column {} is left out as notes", excerpt(name.text()));
    Some((name.at, note))
}

/// Takes the dashes out of a grid whose other cells are bits.
pub(super) fn drop_dashes(table: &mut Lines<'_>) -> Option<(usize, String)> {
    let is_dash = |entry: &Given<'_>| {
        let text = entry.value.raw.trim();
        text == "∅" || (!text.is_empty() && text.chars().all(|c| "-‐–—−".contains(c)))
    };
    let first = table.entries().find(|entry| is_dash(entry))?.value;
    let others = Vec::from_iter(
        table
            .entries()
            .filter(|entry| !is_dash(entry))
            .map(Given::written),
    );
    let words = notation::read(&others, None).ok()?;
    if !words.iter().all(|word| is_binary(word)) || !words.iter().any(|word| word.contains('1')) {
        return None;
    }
    table
        .lines
        .retain(|line| !line.entry.as_ref().is_some_and(is_dash));
    let note = format!(
        "{} is read as an empty cell, since the codewords are binary",
        excerpt(first.text())
    );
    Some((first.at, note))
}
