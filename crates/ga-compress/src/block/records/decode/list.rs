//! Reads lists of integers: symbols from a source, raw bits, and predictions.

use std::ops::Range;
use std::sync::LazyLock;

use crate::block::numbers::{Bin, logarithmic_bin, signed};
use crate::block::records::report::Tally;
use crate::block::records::wire::{
    BY_COLUMN, BY_TEMPLATE, DELTA, DIRECT, DISTANCE, HAS_STEP, INDEX, NO_KEY, PREVIOUS, SIGNED,
    SPARSE, SUCCESSOR,
};
use crate::code::low_bits::peek;
use crate::code::{Cpu, Damage, exact_room};
use crate::stream::Fields;

/// Each symbol's bin, for each precision without a sign and then with one.
static BINS: LazyLock<[[Bin; 256]; 16]> = LazyLock::new(|| {
    std::array::from_fn(|code| {
        let spacing = if code < SIGNED.into() { 2 } else { 1 };
        std::array::from_fn(|symbol| logarithmic_bin(spacing * symbol as u32, code as u32 % 8, 64))
    })
});

/// Where a column's values are among the picks, and the entries that they pick from if it is a
/// dictionary.
#[derive(Clone, Default)]
pub(super) struct Picked {
    pub(super) picks: Range<usize>,
    pub(super) entries: Range<usize>,
}

/// The columns that a list may be predicted from.
#[derive(Clone, Copy, Default)]
pub(super) struct Keys<'a> {
    pub(super) templates: Option<&'a Picked>,
    pub(super) columns: &'a [Picked],
}

#[derive(Default)]
pub(super) struct Scratch {
    pub(super) integers: Vec<i64>,
    gaps: Vec<i64>,
    /// The last value that came with each value of a key.
    last: Vec<i64>,
}

impl Scratch {
    pub(super) fn size(&self) -> usize {
        size_of::<i64>() * (self.integers.len() + self.gaps.len() + self.last.len())
    }
}

pub(super) struct Lists<'a> {
    pub(super) cpu: Cpu,
    pub(super) script: Fields<'a>,
    /// What is left of each source.
    pub(super) sources: Vec<Range<usize>>,
    pub(super) raw: &'a [u8],
    /// In bits.
    pub(super) position: usize,
    pub(super) scratch: &'a mut Scratch,
    pub(super) tally: Option<&'a mut Tally>,
}

impl Lists<'_> {
    /// Reads the number of a source, and gives it with what is left of that source.
    pub(super) fn source(&mut self) -> Result<(usize, Range<usize>), Damage> {
        let number = self.script.byte()?.into();
        let source = self.sources.get(number).cloned();
        let source = source.ok_or(self.script.damage("a source that does not exist"))?;
        Ok((number, source))
    }

    /// Notes that the first `len` of what was left of a source have been read, with `bits` raw ones.
    pub(super) fn take(&mut self, number: usize, bytes: &[u8], len: usize, bits: usize) {
        let start = self.sources[number].start;
        self.sources[number].start += len;
        self.position += bits;
        if let Some(tally) = &mut self.tally {
            tally.charge(number, &bytes[start..start + len], bits);
        }
    }

    /// Fills `out` with integers, each from a symbol and its raw bits.
    fn binned(&mut self, bytes: &[u8], out: &mut [i64]) -> Result<(), Damage> {
        if out.is_empty() {
            return Ok(());
        }
        let bins = BINS.get(usize::from(self.script.byte()?));
        let bins = bins.ok_or(self.script.damage("bins that are not known"))?;
        let (number, source) = self.source()?;
        let symbols = bytes[source].get(..out.len());
        let symbols = symbols.ok_or(self.script.damage("a source that is too short"))?;
        let (raw, start) = (self.raw, self.position);
        let end = self.cpu.run(
            #[inline(always)]
            || unpack(bins, symbols, raw, start, out),
        );
        self.take(number, bytes, symbols.len(), end - start);
        self.script.check(end <= 8 * raw.len(), "too few raw bits")
    }

    /// The column that the key `number` names, if it names one, for a list of `count`.
    fn key(&self, number: usize, keys: Keys, count: usize) -> Result<Option<Picked>, Damage> {
        let key = match number {
            ..BY_TEMPLATE => return Ok(None),
            BY_TEMPLATE => keys.templates,
            _ => keys.columns.get(number - BY_COLUMN),
        };
        let key = key.filter(|key| key.picks.len() == count && !key.entries.is_empty());
        let key = key.ok_or(self.script.damage("a key that does not suit its list"))?;
        Ok(Some(key.clone()))
    }

    /// Reads a list of `count` into the start of `self.scratch.integers`.
    pub(super) fn list(
        &mut self,
        (bytes, picks): (&[u8], &[u32]),
        keys: Keys,
        count: usize,
    ) -> Result<&mut [i64], Damage> {
        let flags = self.script.byte()?;
        let is_known = flags <= DELTA | SPARSE | HAS_STEP;
        self.script.check(is_known, "flags that are not known")?;
        let centre = signed(&mut self.script)?;
        let step = match flags & HAS_STEP {
            0 => 1,
            _ => signed(&mut self.script)?,
        };
        let mut integers = std::mem::take(&mut self.scratch.integers);
        let out = exact_room(&mut integers, count);
        match flags & SPARSE {
            0 => self.binned(bytes, out)?,
            _ => self.sparse(bytes, out)?,
        }
        let term = |residual: i64| residual.wrapping_mul(step).wrapping_add(centre);
        if flags & DELTA != 0 {
            let (number, mut last) = (self.script.varint()?, signed(&mut self.script)?);
            if let Some(key) = self.key(number, keys, count)? {
                let lasts = exact_room(&mut self.scratch.last, key.entries.len());
                lasts.fill(last);
                for (value, &pick) in out.iter_mut().zip(&picks[key.picks]) {
                    let last = &mut lasts[pick as usize - key.entries.start];
                    *last = last.wrapping_add(term(*value));
                    *value = *last;
                }
            } else {
                let is_known = number == PREVIOUS;
                self.script
                    .check(is_known, "a key that does not suit its list")?;
                for value in out {
                    last = last.wrapping_add(term(*value));
                    *value = last;
                }
            }
        } else if step != 1 {
            out.iter_mut().for_each(|value| *value = term(*value));
        } else if centre != 0 {
            out.iter_mut().for_each(|it| *it = it.wrapping_add(centre));
        }
        self.scratch.integers = integers;
        Ok(&mut self.scratch.integers[..count])
    }

    /// Fills `out` with zeros, but for the listed places.
    fn sparse(&mut self, bytes: &[u8], out: &mut [i64]) -> Result<(), Damage> {
        let count = self.script.varint()?;
        let fits = count <= out.len() / 2;
        self.script.check(fits, "too many exceptions")?;
        let mut scratch = std::mem::take(&mut self.scratch.gaps);
        let (gaps, values) = exact_room(&mut scratch, 2 * count).split_at_mut(count);
        self.binned(bytes, gaps)?;
        self.binned(bytes, values)?;
        out.fill(0);
        let mut rest = out;
        for (&gap, &value) in gaps.iter().zip(&*values) {
            let after = usize::try_from(gap)
                .ok()
                .and_then(|gap| rest.get_mut(gap..));
            let Some([place, after @ ..]) = after else {
                return Err(self.script.damage("an exception past the end of its list"));
            };
            (*place, rest) = (value, after);
        }
        self.scratch.gaps = scratch;
        Ok(())
    }

    /// Reads which of `entries` each of `count` values is, and appends that to `picks`.
    pub(super) fn picks(
        &mut self,
        (bytes, picks): (&[u8], &mut Vec<u32>),
        keys: Keys,
        entries: Range<usize>,
        count: usize,
    ) -> Result<Picked, Damage> {
        let mode = self.script.byte()?;
        let number = match mode {
            DIRECT => NO_KEY,
            INDEX | DISTANCE => self.script.varint()?,
            _ => return Err(self.script.damage("a way to pick that is not known")),
        };
        let key = self.key(number, keys, count)?;
        self.list((bytes, picks), keys, count)?;
        let Scratch { integers, last, .. } = self.scratch;
        let codes = &mut integers[..count];
        if mode != DIRECT {
            let lasts = exact_room(
                last,
                key.as_ref().map_or(&entries, |it| &it.entries).len() + 1,
            );
            lasts.fill(UNKNOWN);
            let is_distance = mode == DISTANCE;
            match (number, key) {
                (_, Some(key)) => {
                    let (picks, first) = (&picks[key.picks], key.entries.start);
                    let slot = |at: usize, _| picks[at] as usize - first;
                    resolve(codes, is_distance, lasts, slot, true);
                }
                (SUCCESSOR, _) => {
                    let slot = |_, previous: i64| (previous as usize).min(entries.len());
                    resolve(codes, is_distance, lasts, slot, true);
                }
                _ => resolve(codes, is_distance, lasts, |_, _| 0, number == PREVIOUS),
            }
        }
        // The sign of either operand shows a code that is out of range.
        let greatest = entries.len() as i64 - 1;
        let signs = codes
            .iter()
            .fold(0, |all, it| all | it | greatest.wrapping_sub(*it));
        self.script
            .check(signs >= 0, "an entry that does not exist")?;
        let (start, first) = (picks.len(), entries.start as u32);
        picks.extend(codes.iter().map(|&entry| first + entry as u32));
        let picks = start..picks.len();
        Ok(Picked { picks, entries })
    }
}

/// Gives the position after the last raw bit, which may be past the end of `raw`.
#[inline(always)]
fn unpack(bins: &[Bin; 256], symbols: &[u8], raw: &[u8], mut at: usize, out: &mut [i64]) -> usize {
    let widest = symbols.iter().copied().max().unwrap_or(0);
    if bins[..=widest.into()].iter().all(|bin| bin.bits == 0) {
        for (value, &symbol) in out.iter_mut().zip(symbols) {
            *value = bins[usize::from(symbol)].lower;
        }
        return at;
    }
    for (value, &symbol) in out.iter_mut().zip(symbols) {
        let Bin { lower, bits } = bins[usize::from(symbol)];
        let mut word = peek(raw, at);
        if bits > 56 {
            word = word & 0xffff_ffff | peek(raw, at + 32) << 32;
        }
        *value = lower + (word & !(u64::MAX << bits)).cast_signed();
        at += bits as usize;
    }
    at
}

/// No entry: there is no prediction, or a code names none.
const UNKNOWN: i64 = -1;

/// Replaces codes by the entries that they stand for. `slot` has a value's place and the entry
/// before it, and gives where in `lasts` its prediction is, which is updated if it `learns`.
#[inline(always)]
fn resolve(
    codes: &mut [i64],
    is_distance: bool,
    lasts: &mut [i64],
    slot: impl Fn(usize, i64) -> usize,
    learns: bool,
) {
    use std::hint::select_unpredictable as select;
    let (mut fresh, mut previous) = (0, UNKNOWN);
    for at in 0..codes.len() {
        let (code, last) = (codes[at], &mut lasts[slot(at, previous)]);
        let mut named = code.wrapping_sub(2);
        if is_distance {
            let exists = (named as u64) < at as u64;
            // The complement of a number is its negative, less 1.
            let earlier = codes[select(exists, at.wrapping_add(!named as usize), at)];
            named = select(exists, earlier, UNKNOWN);
        }
        let is_new = (code == 1) | (code == 0) & (*last == UNKNOWN);
        previous = select(is_new, fresh, select(code == 0, *last, named));
        fresh += i64::from(is_new);
        codes[at] = previous;
        if learns {
            *last = previous;
        }
    }
}
