//! Tables, read into the tree that the same code would have in TOML.

mod codewords;
mod columns;
mod damage;
mod extras;
mod header;
mod layout;
mod lines;
mod names;
mod records;
mod rows;
mod source;

pub(super) use layout::is_array;
pub(crate) use names::Names;
pub(crate) use source::Source;

use super::tree::{Dialect, Document, Entry, Node, Value, error_at};
use crate::file::quote::excerpt;
use crate::file::spelling::Spelling;
use crate::file::{Cause, FileError, MAX_ORDER, TableError, Warning};
use crate::text::Place;
use columns::{Column, Columns};
use header::Sheet;
use lines::Lines;
use records::Cell;
use rows::{Fault, Row};

/// The table in `source`, or `None` if it does not look like one.
pub(super) fn parse(source: &str) -> Option<Result<Document<'_>, FileError>> {
    Some(Sheet::find(source)?.and_then(|mut sheet| {
        match !sheet.is_grid && Columns::of(&sheet.header).is_source() {
            true => source::drop_totals(&mut sheet),
            false => extras::drop_footers(&mut sheet),
        }
        document(source, &sheet).map_err(|(at, cause)| error_at(source, at, cause))
    }))
}

/// The table's lines with their codewords, and notes on how they were read.
fn read(sheet: &Sheet) -> Result<(Lines<'_>, Vec<(usize, String)>), lines::Fault> {
    let mut columns = Columns::of(&sheet.header);
    let found = codewords::find_column(sheet, &mut columns);
    let (mut lines, mut notes) = (Lines::read(sheet, &columns)?, sheet.notes.clone());
    if sheet.is_grid {
        notes.extend(extras::drop_notes(&mut lines));
        notes.extend(extras::drop_dashes(&mut lines));
    } else if let Some(taken) = columns.get(Column::Codeword)
        && let Some(other) = codewords::rival(sheet, &columns, taken)
    {
        let [taken, name] = [taken, other].map(|cell| excerpt(cell.text()));
        let note = format!("the codewords are taken from the column {taken}, and not from {name}");
        notes.push((other.at, note));
    } else if let Some(name) = found {
        let note = format!(
            "the codewords are taken from the column {}, and not made from the lengths",
            excerpt(name.text())
        );
        notes.push((name.at, note));
    }
    if lines.has_lengths {
        notes.extend(codewords::unread_numbers(sheet));
    } else if !lines.is_source {
        notes.extend(codewords::read(&mut lines)?);
    }
    Ok((lines, notes))
}

fn document<'a>(source: &'a str, sheet: &Sheet) -> Result<Document<'a>, Fault> {
    let (lines, mut notes) = read(sheet).map_err(|(at, error)| (at, Cause::Table(error)))?;
    let stated = |cell: &Cell| Spelling::with_separator(cell.text()).map_err(|e| (cell.at, e));
    // A grid's symbol has many lines, which follow each other.
    let mut entries: Vec<_> = lines.entries().collect();
    entries.dedup_by_key(|entry| entry.symbol.at);
    let symbols = entries.iter().map(|entry| entry.name());
    let names = Names::new(symbols, lines.separator.map(stated).transpose()?);
    let rows = rows::gather(&lines, &names, sheet.is_grid)?;

    let at = sheet.header.at;
    let first = rows.first().ok_or((at, Cause::Table(TableError::NoRows)))?;
    let (kind, table) = match lines.has_states {
        true => ("machine", "states"),
        false => ("adaptive", "contexts"),
    };
    let setting = if lines.has_states {
        entry("start", at, text(first.at, &first.name))
    } else {
        let longest = rows.iter().filter_map(|row| names.length(&row.name)).max();
        let stated = lines.order.map(|cell| rows::number(cell, MAX_ORDER));
        let order = stated.transpose()?.or(longest).unwrap_or(0).min(MAX_ORDER);
        let value = Value::Bare("", Some(order as u64));
        entry("order", at, Node { at, value })
    };
    let mut root = vec![entry("kind", at, text(at, kind)), setting];
    let separator = names.spelling.separator();
    root.extend(separator.map(|separator| entry("separator", at, text(at, separator))));
    let weights = source::read(sheet, &rows, &mut notes)?;
    let optimal = weights.as_ref().filter(|_| lines.is_source);
    let mut nodes = Vec::new();
    if optimal.is_some() && !lines.has_states {
        for (context, symbols) in source::starts(&rows, &names) {
            let words = source::optimal_codewords(&vec![1.0; symbols.len()]);
            let cells = symbols.iter().zip(words.iter().flatten());
            let cells = cells.map(|(name, word)| entry(name, at, text(at, word)));
            nodes.push(entry(&context, at, table_node(at, cells.collect())));
        }
    }
    for row in &rows {
        nodes.push(row_entry(row, lines.has_lengths, optimal)?);
    }
    root.push(entry(table, at, table_node(at, nodes)));

    let written = rows.iter().filter(|_| !lines.has_lengths);
    let damage = damage::dropped_zeros(&Vec::from_iter(written.map(|row| &row.entries[..])));
    notes.extend(damage);
    notes.extend(damage::changed_symbol(&entries));
    notes.extend(damage::split_character(&entries).filter(|_| lines.separator.is_none()));
    notes.extend(extras::total(&entries));
    let warning = |(at, message)| Warning::new(Some(Place::of(source, at)), message);
    Ok(Document {
        source,
        root: table_node(at, root),
        dialect: Dialect::Table,
        warnings: notes.into_iter().map(warning).collect(),
        weights,
    })
}

/// With `optimal`, the codewords are made for that source.
fn row_entry(
    row: &Row<'_>,
    has_lengths: bool,
    optimal: Option<&Source>,
) -> Result<Entry<'static>, Fault> {
    let entries = row.entries.iter();
    let words = if let Some(weights) = optimal.and_then(|source| source.rows.get(&row.name)) {
        source::optimal_codewords(&Vec::from_iter(entries.map(|entry| weights[entry.name()])))
    } else if has_lengths {
        row.canonical_codewords()?.into_iter().map(Some).collect()
    } else {
        entries.map(|entry| Some(entry.word.clone())).collect()
    };
    let cells = row.entries.iter().zip(words).filter_map(|(given, word)| {
        let at = given.value.at;
        let mut node = text(at, &word?);
        if let Some(next) = given.next {
            let next = entry("next", next.at, text(next.at, next.text()));
            node = table_node(at, vec![entry("word", at, node), next]);
        }
        Some(entry(given.name(), given.symbol.at, node))
    });
    let node = table_node(row.at, cells.collect());
    Ok(entry(&row.name, row.at, node))
}

fn entry(key: &str, key_at: usize, node: Node<'static>) -> Entry<'static> {
    let key = key.to_owned().into();
    Entry { key, key_at, node }
}

fn text(at: usize, text: &str) -> Node<'static> {
    let value = Value::Text(text.to_owned().into());
    Node { at, value }
}

fn table_node(at: usize, entries: Vec<Entry<'static>>) -> Node<'static> {
    let value = Value::Table(entries);
    Node { at, value }
}
