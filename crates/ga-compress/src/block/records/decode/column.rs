//! Reads a table's script, and makes the values of each column.

use super::list::{Keys, Lists, Picked};
use super::{SLACK, Values};
use crate::block::records::scan::Places;
use crate::block::records::wire::{
    COPY, DECIMAL, DICTIONARY, MAX_COLUMN_LEN, MAX_DEPTH, PATTERN, Span, TEMPLATES, TEXT,
};
use crate::code::{Cpu, Damage};

pub(super) struct Reader<'a> {
    pub(super) cpu: Cpu,
    pub(super) lists: Lists<'a>,
    /// The sources and spelt values take the first `made`.
    pub(super) bytes: &'a mut [u8],
    pub(super) made: usize,
    pub(super) values: &'a mut Values,
    pub(super) values_left: usize,
    pub(super) pieces_left: usize,
}

impl Reader<'_> {
    /// Fills `out` with the table's records.
    pub(super) fn table(mut self, out: &mut [u8]) -> Result<(), Damage> {
        let count = self.lists.script.varint()?;
        self.count(count)?;
        let mut records = self.records(count, Keys::default(), 0)?;
        if let Some(tally) = &mut self.lists.tally {
            records.survey(self.values, self.bytes, tally);
        }
        let len = self.cpu.run(
            #[inline(always)]
            || records.join(self.values, self.bytes, out, |_| ()),
        );
        self.check(
            len == Some(out.len()),
            "records that do not fill their table",
        )?;
        let Lists {
            script,
            sources,
            raw,
            position,
            ..
        } = &self.lists;
        let is_spent = script.is_at_end() && sources.iter().all(|source| source.is_empty());
        self.check(is_spent, "a source that is too long")?;
        self.check(position.div_ceil(8) == raw.len(), "too many raw bits")
    }

    pub(super) fn check(&self, holds: bool, what: &'static str) -> Result<(), Damage> {
        self.lists.script.check(holds, what)
    }

    /// Admits a column of `count` values.
    fn count(&mut self, count: usize) -> Result<(), Damage> {
        let fits = (1..=MAX_COLUMN_LEN.min(self.values_left)).contains(&count);
        self.check(fits, "a count of values that is out of range")?;
        self.values_left -= count;
        Ok(())
    }

    /// Admits the values that have been spelt up to `end`, if they did not run out of room.
    pub(super) fn keep(&mut self, end: Option<usize>) -> Result<(), Damage> {
        let end = end.filter(|end| end + SLACK <= self.bytes.len());
        self.made = end.ok_or(self.lists.script.damage("values too long for their table"))?;
        Ok(())
    }

    /// Reads a column that lies inside `depth` others.
    pub(super) fn column(
        &mut self,
        count: usize,
        keys: Keys,
        depth: usize,
    ) -> Result<Picked, Damage> {
        self.check(depth < MAX_DEPTH, "columns that are nested too deeply")?;
        self.count(count)?;
        let kind = self.lists.script.byte()?;
        if let Some(tally) = &mut self.lists.tally {
            tally.note_kind(kind, depth);
        }
        match kind {
            TEXT => self.text(count)?,
            DECIMAL => self.decimal(count, keys)?,
            PATTERN => self.pattern(count, keys)?,
            TEMPLATES => self.nested(count, keys, depth)?,
            DICTIONARY => return self.dictionary(count, keys, depth),
            COPY => return self.copy(count, keys, depth),
            _ => {
                return Err(self
                    .lists
                    .script
                    .damage("a kind of column that is not known"));
            }
        }
        // Each value is an entry of its own.
        let Values { entries, picks, .. } = self.values;
        picks.extend((entries.len() - count) as u32..entries.len() as u32);
        Ok(self.last(count))
    }

    fn last(&self, count: usize) -> Picked {
        let end = self.values.picks.len();
        Picked {
            picks: end - count..end,
            entries: 0..0,
        }
    }

    fn text(&mut self, count: usize) -> Result<(), Damage> {
        let (number, source) = self.lists.source()?;
        let mut ends = Places::new(&self.bytes[..source.end], source.start, |byte| byte == 0);
        let mut start = source.start;
        self.values.entries.extend((0..count).map(|_| {
            let span = Span::new(start.min(source.end), ends.next());
            start = span.range().end + 1;
            span
        }));
        self.check(start <= source.end, "a source that is too short")?;
        self.lists.take(number, self.bytes, start - source.start, 0);
        Ok(())
    }

    fn dictionary(&mut self, count: usize, keys: Keys, depth: usize) -> Result<Picked, Damage> {
        let size = self.lists.script.varint()?;
        self.check(size <= count, "more entries than values")?;
        let own = self.column(size, Keys::default(), depth + 1)?;
        let Values { entries, picks, .. } = self.values;
        // Entries of its own are consecutive, so that it can be a key.
        let first = entries.len();
        for &pick in &picks[own.picks] {
            entries.push(entries[pick as usize]);
        }
        self.lists
            .picks((self.bytes, picks), keys, first..first + size, count)
    }

    fn copy(&mut self, count: usize, keys: Keys, depth: usize) -> Result<Picked, Damage> {
        let original = keys.columns.get(self.lists.script.varint()?);
        let original = original.filter(|original| original.picks.len() == count);
        let damage = self
            .lists
            .script
            .damage("a copy that does not suit its column");
        let original = original.ok_or(damage)?.picks.clone();
        let size = self.lists.script.varint()?;
        let mut others = match size {
            0 => 0..0,
            _ => self.column(size, Keys::default(), depth + 1)?.picks,
        };
        let picks = &mut self.values.picks;
        let differs = self.lists.list((self.bytes, picks), keys, count)?;
        let is_true = differs.iter().filter(|&&it| it != 0).count() == size;
        if is_true {
            for (same, &mut differs) in original.zip(differs) {
                let other = if differs == 0 { None } else { others.next() };
                picks.push(picks[other.unwrap_or(same)]);
            }
        }
        self.check(is_true, "a wrong count of values that differ")?;
        Ok(self.last(count))
    }

    fn nested(&mut self, count: usize, keys: Keys, depth: usize) -> Result<(), Damage> {
        let mut records = self.records(count, keys, depth + 1)?;
        let (bytes, out) = self.bytes.split_at_mut(self.made);
        let (mut ends, start) = (Vec::with_capacity(count), self.made);
        let len = self.cpu.run(
            #[inline(always)]
            || records.join(self.values, bytes, out, |end| ends.push(end as u32)),
        );
        let mut at = start;
        let ends = ends.into_iter().map(|end| start + end as usize);
        let spans = ends.map(|end| Span::new(std::mem::replace(&mut at, end), end));
        self.values.entries.extend(spans);
        self.keep(len.map(|len| start + len))
    }
}
