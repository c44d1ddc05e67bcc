//! The rows of a valid code file, as they are written.

use super::syntax::Item;

/// A context or a state.
pub(super) struct Row<'a> {
    pub(super) name: &'a str,
    pub(super) cells: Vec<Cell<'a>>,
    /// Its place in the file.
    pub(super) item: Item<'a>,
}

pub(super) struct Cell<'a> {
    pub(super) symbol: &'a str,
    pub(super) word: &'a str,
    /// Only in a machine.
    pub(super) next: Option<&'a str>,
    /// The codeword's place in the file.
    pub(super) item: Item<'a>,
}

/// The value of one of the format's own keys.
pub(super) fn field<'a>(table: Item<'a>, key: &str) -> Option<Item<'a>> {
    table.fields().ok()?.optional(key)
}

/// Every row, reachable or not, in the order of the file. None if the kind has no table.
pub(super) fn rows(root: Item<'_>) -> impl Iterator<Item = Row<'_>> {
    let phases = field(root, "phases").and_then(|phases| phases.list().ok());
    let owners = phases.into_iter().flatten().chain([root]);
    let tables = owners.filter_map(|owner| field(owner, "contexts").or(field(owner, "states")));
    tables.flat_map(entries).map(|row| Row {
        name: row.key,
        cells: entries(row).filter_map(cell).collect(),
        item: row,
    })
}

fn entries(table: Item<'_>) -> impl Iterator<Item = Item<'_>> {
    table.entries().into_iter().flatten()
}

fn cell(entry: Item<'_>) -> Option<Cell<'_>> {
    let (item, next) = match entry.is_table() {
        true => (field(entry, "word")?, field(entry, "next")?.text().ok()),
        false => (entry, None),
    };
    Some(Cell {
        symbol: entry.key,
        word: item.text().ok()?,
        next,
        item,
    })
}
