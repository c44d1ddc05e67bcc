//! Chooses a column's kind, and writes it.

use super::bins::width;
use super::index::are_equal;
use super::numbers::{Form, MISFIT, Numbers};
use super::picks::{Key, Picks};
use super::script::Script;
use super::split;
use crate::block::records::wire::{COPY, DECIMAL, DICTIONARY, DIRECT, PATTERN, Span, TEMPLATES};
use crate::code::learn::cost::{BIT, Cost};

/// No column is split further inside so many others. What it then needs is within the format's limit.
const MOST_DEPTH: usize = 8;
/// What the time to spell a value is worth, which a dictionary spends only once for each entry.
const SPELLING_PRICE: Cost = BIT / 4;
/// About what it takes to set a misfit aside, and to say which it is.
const MISFIT_COST: Cost = 8 * BIT;

/// Sorting a dictionary saves too little of a column that takes less than this.
const LEAST_SORTED: Cost = 1024 * BIT;

/// If such a column has no more entries than this, other kinds are not worth the time to weigh.
const FEW_ENTRIES: usize = 12;

/// A column's values, and what is known of them.
pub(super) struct Column<'a> {
    pub(super) values: &'a [Span],
    /// Unless nearly all values differ: which entry each is, and those entries.
    pub(super) dictionary: Option<(Picks, Vec<Span>)>,
    /// For the entries if there are any, and else for the values.
    pub(super) numbers: Option<Numbers>,
}

impl Column<'_> {
    pub(super) fn picks(&self) -> Option<&Picks> {
        self.dictionary.as_ref().map(|(picks, _)| picks)
    }

    /// Gives each value's integer, if one is all that a value takes.
    #[inline(always)]
    pub(super) fn integers(&self) -> Option<impl Fn(usize) -> Option<i64> + Copy> {
        let [list] = &self.numbers.as_ref()?.lists[..] else {
            return None;
        };
        let picks = self.picks().map_or(&[][..], |picks| &picks.entries);
        Some(move |at: usize| {
            let entry = picks.get(at).map_or(at, |&entry| entry as usize);
            Some(list[entry]).filter(|&integer| integer != MISFIT)
        })
    }
}

/// About what a value of `len` bytes takes as text: its bytes, or a match if it has come before.
pub(super) fn text_cost(len: usize) -> Cost {
    (4 * len as Cost + 3).min(28) * BIT
}

/// Writes the columns of one table.
pub(super) struct Writer<'a> {
    pub(super) text: &'a [u8],
    pub(super) script: &'a mut Script,
    /// What the format's limits leave, beyond the columns that are sure to be written.
    pub(super) spare_values: usize,
    pub(super) spare_pieces: usize,
    /// The bytes that the decoder spells out.
    pub(super) spelt: usize,
}

impl Writer<'_> {
    pub(super) fn survey<'v>(&self, values: &'v [Span]) -> Column<'v> {
        self.script.cpu.run(
            #[inline(always)]
            || {
                let dictionary = Picks::of(self.text, values);
                let distinct = dictionary.as_ref().map_or(values, |(_, entries)| entries);
                let numbers = Numbers::of(self.text, distinct);
                Column {
                    values,
                    dictionary,
                    numbers,
                }
            },
        )
    }

    /// Takes room for so many more values, if there is any.
    pub(super) fn reserve(&mut self, values: usize) -> bool {
        let left = self.spare_values.checked_sub(values);
        left.map(|left| self.spare_values = left).is_some()
    }

    /// Writes a column that has no neighbours.
    fn lone(&mut self, values: &[Span], depth: usize) {
        let column = self.survey(values);
        let has_room = self.reserve(column.picks().map_or(0, Picks::size));
        match has_room && depth <= MOST_DEPTH {
            true => self.column(&column, None, false, depth),
            false => self.script.text(self.text, values),
        }
    }

    /// Writes a column whose entries have been reserved, as a dictionary if it `is_key`.
    pub(super) fn column(&mut self, column: &Column, key: Option<Key>, is_key: bool, depth: usize) {
        let (count, numbers) = (column.values.len(), column.numbers.as_ref());
        let Some((picks, entries)) = &column.dictionary else {
            return self.values(column.values, numbers, key, depth);
        };
        let (mut listed, naming) = picks.naming(key, &mut self.script.sample);
        let (plain, mut sorted) = match (column.integers(), numbers) {
            (Some(integer), Some(numbers))
                if entries.len() > FEW_ENTRIES || listed > LEAST_SORTED =>
            {
                let list = &numbers.lists[0];
                listed += self.entries_cost(list);
                let misfits = match list.contains(&MISFIT) {
                    true => (0..count).filter(|&at| integer(at).is_none()).count(),
                    false => 0,
                };
                let extra = SPELLING_PRICE * (count - entries.len()) as Cost
                    + MISFIT_COST * misfits as Cost;
                let plain = self.script.prediction(count, integer, key).0 + extra;
                let may_sort = 3 * entries.len() <= count && listed > LEAST_SORTED;
                (plain, may_sort.then(|| self.sorted(picks, list, key)))
            }
            _ => {
                let len = column.values[count / 2].len + entries[entries.len() / 2].len;
                (
                    (count - entries.len()) as Cost * text_cost(len as usize / 2),
                    None,
                )
            }
        };
        sorted.take_if(|sorted| sorted.cost >= listed);
        if !is_key && plain < sorted.as_ref().map_or(listed, |sorted| sorted.cost) {
            self.spare_values += entries.len();
            let numbers = numbers.map(|numbers| numbers.select(&picks.entries));
            return self.values(column.values, numbers.as_ref(), key, depth);
        }
        self.script.bytes.push(DICTIONARY);
        self.script.varint(entries.len());
        let Some(Sorted {
            order, ranks, key, ..
        }) = sorted
        else {
            self.values(entries, numbers, None, depth + 1);
            return self.script.picks(picks, naming);
        };
        let entries: Vec<_> = order.iter().map(|&entry| entries[entry as usize]).collect();
        self.values(
            &entries,
            numbers.map(|it| it.select(&order)).as_ref(),
            None,
            depth + 1,
        );
        let ranks: Vec<_> = picks
            .entries
            .iter()
            .map(|&entry| ranks[entry as usize].into())
            .collect();
        self.script.bytes.push(DIRECT);
        self.script.predicted(&ranks, key);
    }

    fn entries_cost(&mut self, list: &[i64]) -> Cost {
        let integer = |at: usize| Some(list[at]).filter(|&it| it != MISFIT);
        self.script.prediction(list.len(), integer, None).0
    }

    /// Sorts the entries by their integers, so that close values have close ranks, however unevenly
    /// they are spaced.
    fn sorted<'k>(&mut self, picks: &Picks, list: &[i64], key: Option<Key<'k>>) -> Sorted<'k> {
        let mut pairs: Vec<(i64, u32)> = list.iter().copied().zip(0..).collect();
        pairs.sort_unstable();
        let (list, order): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        let mut ranks = vec![0; order.len()];
        for (&entry, rank) in order.iter().zip(0..) {
            ranks[entry as usize] = rank;
        }
        let rank = |at: usize| Some(ranks[picks.entries[at] as usize].into());
        let (cost, key) = self.script.prediction(picks.entries.len(), rank, key);
        // The entries' differences take about the bits of the median one, and two more.
        let (middle, half) = (list.len() / 2, (list.len() / 4).max(1));
        let gap = list[middle + half - 1].wrapping_sub(list[middle - half]) / (2 * half - 1) as i64;
        let cost = cost + list.len() as Cost * (width(gap) + 2) * BIT;
        Sorted {
            cost,
            order,
            ranks,
            key,
        }
    }

    /// Writes a column as a copy of the earlier one that has this `number` and these `originals`.
    pub(super) fn copy(
        &mut self,
        values: &[Span],
        number: usize,
        originals: &[Span],
        depth: usize,
    ) {
        let (mut differs, mut others) = (Vec::with_capacity(values.len()), Vec::new());
        for (&value, &original) in values.iter().zip(originals) {
            let is_same = are_equal(self.text, value, original);
            differs.push(i64::from(!is_same));
            others.extend((!is_same).then_some(value));
        }
        if !self.reserve(others.len()) {
            return self.script.text(self.text, values);
        }
        self.script.bytes.push(COPY);
        self.script.varint(number);
        self.script.varint(others.len());
        if !others.is_empty() {
            self.lone(&others, depth + 1);
        }
        self.script.list(&differs, None);
    }

    /// Writes each value for itself: as a number, as a record of smaller values, or as text.
    fn values(
        &mut self,
        values: &[Span],
        numbers: Option<&Numbers>,
        key: Option<Key>,
        depth: usize,
    ) {
        match numbers {
            Some(numbers) if !numbers.lists[0].contains(&MISFIT) => self.numbers(numbers, key),
            _ if depth >= MOST_DEPTH => return self.script.text(self.text, values),
            Some(numbers) if self.spare_pieces >= 4 && self.reserve(values.len()) => {
                self.with_misfits(values, numbers, depth);
            }
            _ => {
                let table = split::forms(self.text, values).map(|rows| rows.into_table(self.text));
                let Some(table) = table.filter(|table| self.admit(table)) else {
                    return self.script.text(self.text, values);
                };
                self.script.bytes.push(TEMPLATES);
                self.table(&table, key, depth + 1);
            }
        }
        self.spelt += values.iter().map(|value| value.len as usize).sum::<usize>();
    }

    /// Writes two templates that are each a bare hole: one for the numbers, and one for the rest.
    fn with_misfits(&mut self, values: &[Span], numbers: &Numbers, depth: usize) {
        let (mut fitting, mut others) = (Vec::with_capacity(values.len()), Vec::new());
        for ((&integer, &value), at) in numbers.lists[0].iter().zip(values).zip(0..) {
            if integer == MISFIT {
                others.push(value);
            } else {
                fitting.push(at);
                self.spelt += value.len as usize;
            }
        }
        let which: Vec<_> = numbers.lists[0]
            .iter()
            .map(|&it| i64::from(it == MISFIT))
            .collect();
        self.spare_pieces -= 4;
        self.script
            .bytes
            .extend([TEMPLATES, 2, 0, 1, 0, 0, 0, 2, 0, 0, DIRECT]);
        self.script.list(&which, None);
        self.numbers(&numbers.select(&fitting), None);
        drop((which, fitting));
        self.lone(&others, depth + 1);
    }

    fn numbers(&mut self, numbers: &Numbers, key: Option<Key>) {
        let out = &mut self.script.bytes;
        match &numbers.form {
            Form::Decimal(it) => {
                out.extend([DECIMAL, it.scale, it.least_fraction, it.width, it.point])
            }
            Form::Pattern(pattern) => {
                out.extend([PATTERN, pattern.text.len() as u8]);
                out.extend(&pattern.text);
            }
        }
        for (group, list) in numbers.lists.iter().enumerate() {
            if let Form::Pattern(pattern) = &numbers.form {
                pattern.write_group(group, &mut self.script.bytes);
            }
            self.script.list(list, key);
        }
    }
}

/// A dictionary whose entries rise.
struct Sorted<'a> {
    cost: Cost,
    /// The entry of each rank, and the rank of each entry.
    order: Vec<u32>,
    ranks: Vec<u32>,
    key: Key<'a>,
}
