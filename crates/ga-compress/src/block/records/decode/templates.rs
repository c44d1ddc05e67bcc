//! Reads templates and their columns, and joins them into records.

use std::ops::Range;

use super::Values;
use super::column::Reader;
use super::list::{Keys, Picked};
use crate::block::records::report::{First, Tally};
use crate::block::records::scan::copy;
use crate::block::records::wire::{MAX_COLUMNS, Span};
use crate::code::Damage;

/// Fixed text, and the column of the hole after it. A template's last piece has no hole.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    text: Span,
    column: u32,
}

/// Records whose columns have been read.
pub(super) struct Records {
    /// The holes of each template, among the pieces. Its last piece follows them.
    templates: Vec<Range<u32>>,
    /// The template of each record, among the picks.
    picks: Range<usize>,
    /// Each column's next value, among the picks.
    next: Box<[u32]>,
}

impl Reader<'_> {
    /// Reads `count` records, whose columns lie inside `depth` others.
    pub(super) fn records(
        &mut self,
        count: usize,
        keys: Keys,
        depth: usize,
    ) -> Result<Records, Damage> {
        let size = self.lists.script.varint()?;
        self.check(size <= count, "more templates than records")?;
        let mut column_count = 0;
        let templates = (0..size).map(|_| self.template(&mut column_count));
        let templates = templates.collect::<Result<Vec<_>, _>>()?;
        let input = (&*self.bytes, &mut self.values.picks);
        let chosen = self.lists.picks(input, keys, 0..size, count)?;

        let (mut uses, mut counts) = (vec![0; size], vec![0usize; column_count]);
        match size {
            1 => uses[0] = count,
            _ => {
                let picks = self.values.picks[chosen.picks.clone()].iter();
                picks.for_each(|&pick| uses[pick as usize] += 1);
            }
        }
        for (holes, uses) in templates.iter().zip(uses) {
            for piece in &self.values.pieces[holes.start as usize..holes.end as usize] {
                let count = &mut counts[piece.column as usize];
                *count = count.saturating_add(uses);
            }
        }
        let mut columns: Vec<Picked> = Vec::with_capacity(column_count);
        for count in counts {
            if let Some(tally) = self.lists.tally.as_mut().filter(|_| depth == 0) {
                tally.begin_column(count);
            }
            let keys = Keys {
                templates: Some(&chosen),
                columns: &columns,
            };
            let column = self.column(count, keys, depth)?;
            columns.push(column);
        }
        Ok(Records {
            templates,
            picks: chosen.picks,
            next: columns.iter().map(|it| it.picks.start as u32).collect(),
        })
    }

    /// Reads a template, and raises `column_count` to cover its holes.
    fn template(&mut self, column_count: &mut usize) -> Result<Range<u32>, Damage> {
        let (script, pieces) = (&mut self.lists.script, &mut self.values.pieces);
        let first = pieces.len() as u32;
        loop {
            script.check(self.pieces_left > 0, "too many holes")?;
            self.pieces_left -= 1;
            let len = script.varint()?;
            let start = script.offset();
            script.bytes(len)?;
            let hole = script.varint()?;
            script.check(hole <= MAX_COLUMNS, "too many columns")?;
            *column_count = hole.max(*column_count);
            pieces.push(Piece {
                text: Span::new(start, start + len),
                column: hole.saturating_sub(1) as u32,
            });
            if hole == 0 {
                return Ok(first..pieces.len() as u32 - 1);
            }
        }
    }
}

impl Records {
    /// Writes the records to `out`, and calls `ended` with the end of each. Gives the last, or
    /// `None` if they do not fit.
    #[inline(always)]
    pub(super) fn join(
        &mut self,
        values: &Values,
        bytes: &[u8],
        out: &mut [u8],
        mut ended: impl FnMut(usize),
    ) -> Option<usize> {
        let (entries, picks, next) = (&values.entries[..], &values.picks[..], &mut *self.next);
        let mut at = 0;
        let mut put = |span: Span| {
            copy(bytes, span.start as usize, span.len as usize, out, at)?;
            at += span.len as usize;
            Some(at)
        };
        for &template in &picks[self.picks.clone()] {
            let holes = &self.templates[template as usize];
            let pieces = &values.pieces[holes.start as usize..=holes.end as usize];
            let (last, holes) = pieces.split_last()?;
            for piece in holes {
                put(piece.text)?;
                let next = &mut next[piece.column as usize];
                put(entries[picks[*next as usize] as usize])?;
                *next += 1;
            }
            ended(put(last.text)?);
        }
        Some(at)
    }

    /// Tells `tally` of each column's first value.
    pub(super) fn survey(&self, values: &Values, bytes: &[u8], tally: &mut Tally) {
        let (mut next, mut at) = (self.next.clone(), 0usize);
        tally.note_records(self.picks.len(), self.templates.len());
        for &template in &values.picks[self.picks.clone()] {
            let holes = &self.templates[template as usize];
            let pieces = &values.pieces[holes.start as usize..holes.end as usize];
            for (rank, piece) in pieces.iter().enumerate() {
                let column = piece.column as usize;
                let value = values.entries[values.picks[next[column] as usize] as usize];
                let fixed = at..at.saturating_add(piece.text.len as usize);
                at = fixed.end;
                if next[column] == self.next[column] {
                    tally.note_first(column, First { fixed, rank }, value.of(bytes));
                }
                at = at.saturating_add(value.len as usize);
                next[column] += 1;
            }
            at = at.saturating_add(values.pieces[holes.end as usize].text.len as usize);
        }
    }
}
