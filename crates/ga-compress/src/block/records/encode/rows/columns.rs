//! Sorts the values of records into columns.

use std::collections::BTreeMap;

use super::{First, Rows};
use crate::block::records::encode::index::{Index, are_equal, hash};
use crate::block::records::encode::table::{Table, Template};
use crate::block::records::scan::word;
use crate::block::records::wire::{MAX_COLUMNS, Span};

/// A hole becomes fixed text if it has had one value in so many records.
const LEAST_FOLDED: u32 = 12;
/// Shorter columns are pooled, since a column's description takes several bytes.
const LEAST_COLUMN_LEN: usize = 16;

/// Columns are compared on about so many values, from runs of so many records.
const SAMPLE_LEN: usize = 1536;
const RUN_LEN: usize = 64;
/// A shorter value is in two columns by chance.
const LEAST_SHARED_LEN: u32 = 7;

/// Columns are joined if one value in so many was last seen in the other.
const SHARED_ONE_IN: usize = 8;

impl Rows {
    /// Each record's template and values.
    fn records(&self) -> impl Iterator<Item = (usize, &[Span])> {
        let mut values = &self.values[..];
        self.picks.entries.iter().map(move |&template| {
            let own;
            (own, values) = values.split_at(self.templates[template as usize].holes.len());
            (template as usize, own)
        })
    }

    /// How many values each name has.
    fn lens(&self) -> Vec<usize> {
        let mut lens = vec![0; self.by_name.len()];
        for first in &self.templates {
            for hole in &self.holes[first.holes.clone()] {
                lens[hole.column as usize] += first.uses as usize;
            }
        }
        lens
    }

    /// Whether nearly all records have a column of `len`. It then stays whole, so that it can be
    /// linked to others.
    fn is_in_all(&self, len: usize) -> bool {
        8 * len >= 7 * self.picks.entries.len()
    }

    /// Joins the columns that often repeat each other's values, as when the lines of a log name one
    /// address in several ways. A dictionary then spells it once.
    pub(in crate::block::records::encode) fn join_alike(&mut self, text: &[u8]) {
        let (lens, spacing) = (self.lens(), self.values.len() / SAMPLE_LEN + 1);
        let (mut index, mut latest) = (Index::default(), Vec::new());
        let (mut sampled, mut shared) = (vec![0; lens.len()], BTreeMap::new());
        let records = self.records().enumerate();
        for (_, (template, values)) in
            records.filter(|(at, _)| (at / RUN_LEN).is_multiple_of(spacing))
        {
            for (hole, &value) in self.holes[self.templates[template].holes.clone()]
                .iter()
                .zip(values)
            {
                let name = hole.column as usize;
                if value.len < LEAST_SHARED_LEN || hole.is_constant || self.is_in_all(lens[name]) {
                    continue;
                }
                sampled[name] += 1;
                match latest.get_mut(index.number(hash(0, text, value), |_| true) as usize) {
                    None => latest.push(name),
                    Some(other) if *other == name => {}
                    Some(other) => {
                        *shared
                            .entry((name, std::mem::replace(other, name)))
                            .or_insert(0) += 1
                    }
                }
            }
        }
        // Each name leads to a lower one that it has joined, or to itself.
        let mut leads: Vec<usize> = (0..lens.len()).collect();
        let root = |leads: &[usize], mut name: usize| {
            while leads[name] != name {
                name = leads[name];
            }
            name
        };
        for ((name, other), count) in shared {
            if count >= 3 && SHARED_ONE_IN * count >= sampled[name] {
                let (a, b) = (root(&leads, name), root(&leads, other));
                leads[a.max(b)] = a.min(b);
            }
        }
        for hole in &mut self.holes {
            hole.column = root(&leads, hole.column as usize) as u32;
        }
    }

    /// For each hole its column, or `None` if it is better as fixed text; and each column's length.
    fn assign(&self, text: &[u8]) -> (Vec<Option<u32>>, Vec<usize>) {
        let holes = || {
            let with_uses = |First { holes, uses, .. }: &First| {
                self.holes[holes.clone()]
                    .iter()
                    .zip(std::iter::repeat(*uses))
            };
            self.templates.iter().flat_map(with_uses)
        };
        let lens = self.lens();
        let (names, mut firsts, mut varies) =
            (lens.len(), vec![None; lens.len()], vec![false; lens.len()]);
        for hole in &self.holes {
            let name = hole.column as usize;
            let first = *firsts[name].get_or_insert(hole.value);
            varies[name] |= !hole.is_constant || !are_equal(text, first, hole.value);
        }
        let (mut numbers, mut counts) = (vec![None; names + 2], Vec::new());
        let columns = holes().map(|(hole, uses)| {
            let mut name = hole.column as usize;
            let is_folded = hole.is_constant && uses >= LEAST_FOLDED && !self.is_in_all(lens[name]);
            if !varies[name] || is_folded {
                return None;
            }
            let is_crowded = numbers[name].is_none() && counts.len() + 2 >= MAX_COLUMNS;
            if lens[name] < LEAST_COLUMN_LEN || is_crowded {
                name = names + usize::from(hole.value.of(text).iter().all(u8::is_ascii_digit));
            }
            let number = *numbers[name].get_or_insert_with(|| {
                counts.push(0);
                counts.len() as u32 - 1
            });
            counts[number as usize] += uses as usize;
            Some(number)
        });
        (columns.collect(), counts)
    }

    pub(in crate::block::records::encode) fn into_table(self, text: &[u8]) -> Table {
        let (assigned, counts) = self.assign(text);
        let mut columns: Vec<Vec<Span>> = counts.into_iter().map(Vec::with_capacity).collect();
        let mut holes = Vec::new();
        let mut templates = Vec::with_capacity(self.templates.len());
        for first in &self.templates {
            let start = holes.len();
            let open = first
                .holes
                .clone()
                .filter_map(|at| Some((at - first.holes.start, assigned[at]?)));
            holes.extend(open.map(|(at, column)| (at as u32, column)));
            templates.push(start..holes.len());
        }
        for (template, values) in self.records() {
            for &(at, column) in &holes[templates[template].clone()] {
                columns[column as usize].push(values[at as usize]);
            }
        }
        let affixes: Vec<_> = columns
            .iter_mut()
            .map(|values| trim(text, values))
            .collect();
        let templates = self
            .templates
            .iter()
            .zip(templates)
            .map(|(first, open)| Template {
                record: first.record,
                holes: holes[open]
                    .iter()
                    .map(|&(at, column)| {
                        let value = self.holes[first.holes.start + at as usize].value;
                        (inner(value, affixes[column as usize]), column)
                    })
                    .collect(),
            });
        Table {
            templates: templates.collect(),
            picks: self.picks,
            columns,
        }
    }
}

fn inner(value: Span, (prefix, suffix): (u32, u32)) -> Span {
    Span {
        start: value.start + prefix,
        len: value.len - prefix - suffix,
    }
}

/// Takes off what all `values` start and end with, such as quotes or a unit, and gives the length of
/// each. That is at most eight bytes, and no digit.
fn trim(text: &[u8], values: &mut [Span]) -> (u32, u32) {
    let ends = |value: Span| {
        let last = value.range().end.checked_sub(8).map(|at| word(text, at));
        (word(text, value.start as usize), last)
    };
    let (first, (head, tail)) = (values[0], ends(values[0]));
    let is_fixed = |byte: &&u8| !byte.is_ascii_digit();
    let mut prefix = first.of(text).iter().take(8).take_while(is_fixed).count() as u32;
    let mut suffix = first
        .of(text)
        .iter()
        .rev()
        .take(8)
        .take_while(is_fixed)
        .count() as u32;
    let mut shortest = first.len;
    for &value in &*values {
        if prefix + suffix == 0 {
            return (0, 0);
        }
        let (own_head, own_tail) = ends(value);
        prefix = prefix.min((head ^ own_head).trailing_zeros() / 8);
        suffix = suffix.min(
            tail.zip(own_tail)
                .map_or(0, |(a, b)| (a ^ b).leading_zeros() / 8),
        );
        shortest = shortest.min(value.len);
    }
    let affixes = (
        prefix.min(shortest),
        suffix.min(shortest - prefix.min(shortest)),
    );
    values
        .iter_mut()
        .for_each(|value| *value = inner(*value, affixes));
    affixes
}
