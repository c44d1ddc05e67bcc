//! Restores a sequence from its mask, predictors and residuals, a tile at a time.

use super::parse::{Sequence, Values};
use super::values;
use crate::block::numbers::int::{Int, Int32, TILE};
use crate::block::numbers::mask::{Mask, first, ones};
use crate::block::numbers::predictor::{NEAR, Predictor, Sums};
use crate::code::{Cpu, Damage, room};
use crate::stream;

/// The fewest latents that are decoded before the history is moved back to the buffer's start.
const LEAST_ADVANCE: usize = 4 * TILE;

#[derive(Default)]
pub(super) struct Scratch<I> {
    values: values::Scratch,
    mask: Mask,
    history: Vec<I>,
    tile: Vec<I>,
}

/// Gives the integers of one sequence, in order.
pub(super) struct Reader<'a, I> {
    cpu: Cpu,
    residuals: values::Reader<'a, I>,
    mask: Option<&'a [u64]>,
    /// Those that have not ended.
    spans: &'a [(usize, Predictor)],
    /// The index of the next integer in the sequence, and its place in `history`.
    index: usize,
    place: usize,
    history: &'a mut [I],
    /// How much history the predictors need.
    reach: usize,
    tile: &'a mut Sums<I>,
}

impl<'a, I: Int> Reader<'a, I> {
    pub(super) fn new(
        cpu: Cpu,
        sequence: &'a Sequence,
        streams: &mut stream::Decoder,
        scratch: &'a mut Scratch<I>,
    ) -> Result<Self, Damage> {
        if let Some((lag, gaps)) = &sequence.mask {
            let reader = values::Reader::new(cpu, gaps, streams, &mut scratch.values)?;
            read_changes(gaps, reader, sequence.count, &mut scratch.mask)?;
            scratch.mask.undo_changes(*lag);
        }
        let reaches = sequence.spans.iter().map(|(_, it)| it.reach());
        let reach = reaches.max().unwrap_or(0);
        let advance = (2 * reach + LEAST_ADVANCE).min(sequence.count);
        let history = room(&mut scratch.history, reach + advance);
        history[..reach].fill(I::ZERO);
        let tile = room(&mut scratch.tile, TILE + NEAR).first_chunk_mut();
        Ok(Self {
            cpu,
            residuals: values::Reader::new(cpu, &sequence.residuals, streams, &mut scratch.values)?,
            mask: sequence.mask.is_some().then_some(&scratch.mask.words),
            spans: &sequence.spans,
            index: 0,
            place: reach,
            history,
            reach,
            tile: tile.expect("it has that length"),
        })
    }

    pub(super) fn mask(&self) -> Option<&'a [u64]> {
        self.mask
    }

    /// Gives the next `len` integers: a tile, or all that are left.
    pub(super) fn read(&mut self, len: usize) -> Result<&[I], Damage> {
        if self.place + len > self.history.len() {
            self.history
                .copy_within(self.place - self.reach..self.place, 0);
            self.place = self.reach;
        }
        let (start, end) = (self.place, self.place + len);
        let out = &mut self.history[start..end];
        if let Some(mask) = self.mask {
            let words = &mask[self.index / 64..];
            let count = self.cpu.run(
                #[inline(always)]
                || count_present(words, len),
            );
            let present = &mut self.tile[..count];
            self.residuals.read(present)?;
            self.cpu.run(
                #[inline(always)]
                || expand(self.tile, words, out),
            );
        } else {
            self.residuals.read(out)?;
        }
        while self.place < end {
            let (span_end, predictor) = &self.spans[0];
            let len = (span_end - self.index).min(end - self.place);
            self.cpu.run(
                #[inline(always)]
                || predictor.restore(self.history, self.place..self.place + len, self.tile),
            );
            (self.index, self.place) = (self.index + len, self.place + len);
            self.spans = &self.spans[usize::from(self.index == *span_end)..];
        }
        Ok(&self.history[start..end])
    }

    /// Checks that nothing is left.
    pub(super) fn finish(&self) -> Result<(), Damage> {
        self.residuals.finish()
    }
}

/// Sets the bits of `changes`, which is for `count` numbers, that the gaps lead to.
fn read_changes(
    gaps: &Values,
    mut reader: values::Reader<Int32>,
    count: usize,
    changes: &mut Mask,
) -> Result<(), Damage> {
    changes.words.clear();
    changes.words.resize(count.div_ceil(64), 0);
    let (mut next, mut tile) = (0, [Int32::ZERO; TILE]);
    while reader.len() > 0 {
        let tile = &mut tile[..reader.len().min(TILE)];
        reader.read(tile)?;
        for gap in tile {
            let gap = gap.0.cast_unsigned() as usize;
            if gap >= count - next {
                return Err(gaps.symbols.damage("a mask that is too long"));
            }
            changes.words[(next + gap) / 64] |= 1 << ((next + gap) % 64);
            next += gap + 1;
        }
    }
    reader.finish()
}

/// How many of the first `len` bits of `words` are clear.
#[inline(always)]
fn count_present(words: &[u64], len: usize) -> usize {
    let mut count = 0;
    for (start, word) in (0..len).step_by(64).zip(words) {
        count += first(!word, len - start).count_ones() as usize;
    }
    count
}

/// Spreads `present` over the places where `words` has no bit, and puts 0 in the others.
#[inline(always)]
fn expand<I: Int>(present: &Sums<I>, words: &[u64], out: &mut [I]) {
    let mut next = 0;
    let (whole, rest) = out.as_chunks_mut::<64>();
    for (out, &word) in whole.iter_mut().zip(words) {
        next = spread(present, next, word, out);
    }
    if !rest.is_empty() {
        spread(present, next, words[whole.len()], rest);
    }
}

/// The same for one word, from `present[next]`. Gives the index after those that it took.
#[inline(always)]
fn spread<I: Int>(present: &Sums<I>, mut next: usize, word: u64, out: &mut [I]) -> usize {
    if word == 0 {
        out.copy_from_slice(&present[next..][..out.len()]);
        return next + out.len();
    }
    out.fill(I::ZERO);
    for place in ones(first(!word, out.len())) {
        out[place] = present[next % TILE];
        next += 1;
    }
    next
}
