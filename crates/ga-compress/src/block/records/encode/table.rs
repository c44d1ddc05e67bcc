//! Writes records: their templates, which one each has, and their columns.

use super::column::Writer;
use super::links::{self, Link};
use super::picks::{Key, Picks};
use crate::block::records::wire::{BY_COLUMN, BY_TEMPLATE, Span};

/// A record, with the values that are cut out of it and the column of each.
pub(super) struct Template {
    pub(super) record: Span,
    pub(super) holes: Vec<(Span, u32)>,
}

pub(super) struct Table {
    pub(super) templates: Vec<Template>,
    /// The template of each record.
    pub(super) picks: Picks,
    pub(super) columns: Vec<Vec<Span>>,
}

impl Writer<'_> {
    /// Takes room for the templates and values of `table`, if there is any.
    pub(super) fn admit(&mut self, table: &Table) -> bool {
        let pieces: usize = table.templates.iter().map(|it| it.holes.len() + 1).sum();
        let fits =
            pieces <= self.spare_pieces && self.reserve(table.columns.iter().map(Vec::len).sum());
        self.spare_pieces -= if fits { pieces } else { 0 };
        fits
    }

    /// Writes a table that was admitted. Its templates may be predicted by `key`.
    pub(super) fn table(&mut self, table: &Table, key: Option<Key>, depth: usize) {
        let mut columns = Vec::with_capacity(table.columns.len());
        for values in &table.columns {
            let mut column = self.survey(values);
            if !self.reserve(column.picks().map_or(0, Picks::size)) {
                (column.dictionary, column.numbers) = (None, None);
            }
            columns.push(column);
        }
        let (links, order) = self.script.cpu.run(
            #[inline(always)]
            || links::choose(self.text, &columns, &table.picks),
        );
        let (mut numbers, mut is_key) = (vec![0; columns.len()], vec![false; columns.len()]);
        for (number, &column) in order.iter().enumerate() {
            numbers[column] = number;
            if let Link::Key(key) = links[column] {
                is_key[key] = true;
            }
        }

        self.script.varint(table.templates.len());
        for template in &table.templates {
            let mut at = template.record.start as usize;
            let holes = template
                .holes
                .iter()
                .map(|&(value, column)| (value.range(), numbers[column as usize] + 1));
            let end = template.record.range().end;
            for (value, hole) in holes.chain([(end..end, 0)]) {
                self.script.varint(value.start - at);
                self.script
                    .bytes
                    .extend_from_slice(&self.text[at..value.start]);
                self.script.varint(hole);
                at = value.end;
            }
        }
        let (_, naming) = table.picks.naming(key, &mut self.script.sample);
        self.script.picks(&table.picks, naming);

        for column in order {
            let key = match links[column] {
                Link::None => None,
                Link::Template => Some(Key::new(BY_TEMPLATE, &table.picks.before)),
                Link::Key(key) => columns[key]
                    .picks()
                    .map(|it| Key::new(BY_COLUMN + numbers[key], &it.before)),
                Link::Copy(original) => {
                    self.copy(
                        columns[column].values,
                        numbers[original],
                        columns[original].values,
                        depth,
                    );
                    continue;
                }
            };
            self.column(&columns[column], key, is_key[column], depth);
        }
    }
}
