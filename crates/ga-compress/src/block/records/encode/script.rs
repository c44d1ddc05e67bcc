//! Collects what a table's columns write: the script, texts, symbols and raw bits.

use std::ops::Range;

use super::bins::{Sample, bin, extent, step};
use super::picks::{Key, Naming, Picks};
use crate::block::numbers::put_signed;
use crate::block::records::scan::{CHUNK, copy};
use crate::block::records::wire::{DELTA, HAS_STEP, SIGNED, SPARSE, Span, TEXT};
use crate::code::Cpu;
use crate::code::learn::cost::{BIT, Cost};
use crate::code::low_bits::LowBitWriter;
use crate::stream::put_varint;

/// What a difference must save for a whole list, since it also takes a key and a first value.
const DELTA_PRICE: Cost = 16 * BIT;

/// Bytes that have yet to be put in a source.
pub(super) struct Part {
    pub(super) range: Range<usize>,
    /// Where the script names that source.
    pub(super) mention: usize,
}

/// Parts of one kind, joined.
#[derive(Default)]
pub(super) struct Parts {
    pub(super) bytes: Vec<u8>,
    pub(super) list: Vec<Part>,
}

impl Parts {
    /// Adds a part of `len` bytes that `fill` writes, with a chunk to spare.
    #[inline(always)]
    fn add(&mut self, script: &mut Vec<u8>, len: usize, fill: impl FnOnce(&mut [u8])) {
        let (start, mention) = (self.bytes.len(), script.len());
        self.bytes.resize(start + len + CHUNK, 0);
        fill(&mut self.bytes[start..]);
        self.bytes.truncate(start + len);
        let range = start..start + len;
        self.list.push(Part { range, mention });
        script.push(0);
    }
}

#[derive(Default)]
pub(super) struct Script {
    pub(super) cpu: Cpu,
    pub(super) bytes: Vec<u8>,
    pub(super) texts: Parts,
    pub(super) symbols: Parts,
    pub(super) raw: Vec<u8>,
    /// How many raw bits there are.
    position: usize,
    pub(super) sample: Sample,
    residuals: Vec<i64>,
    gaps: Vec<i64>,
}

impl Script {
    pub(super) fn clear(&mut self) {
        for parts in [&mut self.texts, &mut self.symbols] {
            parts.bytes.clear();
            parts.list.clear();
        }
        self.bytes.clear();
        self.raw.clear();
        self.position = 0;
    }

    pub(super) fn varint(&mut self, value: usize) {
        put_varint(&mut self.bytes, value);
    }

    /// Writes a column of text.
    pub(super) fn text(&mut self, text: &[u8], values: &[Span]) {
        self.bytes.push(TEXT);
        let len = values.iter().map(|value| value.len as usize + 1).sum();
        self.texts.add(&mut self.bytes, len, |out| {
            let mut at = 0;
            for value in values {
                copy(text, value.start as usize, value.len as usize, out, at);
                at += value.len as usize + 1;
                out[at - 1] = 0;
            }
        });
    }

    pub(super) fn picks(&mut self, picks: &Picks, naming: Naming) {
        self.bytes.push(naming.mode);
        self.varint(naming.key.number);
        self.residuals.clear();
        let codes = (0..picks.entries.len()).map(|at| picks.code(naming, at));
        self.residuals.extend(codes);
        self.residuals(0);
    }

    /// The cheapest prediction for `count` integers, which may be `key`; and their cost under it.
    /// `integer` gives each, unless it is to be left out.
    #[inline(always)]
    pub(super) fn prediction<'a>(
        &mut self,
        count: usize,
        integer: impl Fn(usize) -> Option<i64>,
        key: Option<Key<'a>>,
    ) -> (Cost, Key<'a>) {
        let mut best = (self.sample.draw(count, &integer).cost(), Key::NONE);
        for key in [Some(Key::PREVIOUS), key].into_iter().flatten() {
            let residual = |at: usize| {
                let source = Some(key.source(at)).filter(|&source| source < count);
                Some(integer(at)?.wrapping_sub(integer(source.unwrap_or(0))?))
            };
            let cost = self.sample.draw(count, residual).cost() + DELTA_PRICE;
            if cost < best.0 {
                best = (cost, key);
            }
        }
        best
    }

    /// Writes `integers`, with the cheapest prediction.
    pub(super) fn list(&mut self, integers: &[i64], key: Option<Key>) {
        let (_, key) = self.prediction(integers.len(), |at| Some(integers[at]), key);
        self.predicted(integers, key);
    }

    /// Writes `integers`, each as its difference from what `key` predicts.
    pub(super) fn predicted(&mut self, integers: &[i64], key: Key) {
        self.residuals.clear();
        if key.number == Key::NONE.number {
            self.residuals.extend_from_slice(integers);
            return self.residuals(0);
        }
        // The first residual is like the second, so that even steps have no exception.
        let second = integers
            .get(1)
            .filter(|_| key.source(1) == 0)
            .unwrap_or(&integers[0]);
        let first = integers[0].wrapping_sub(second.wrapping_sub(integers[0]));
        let residuals = integers.iter().enumerate().map(|(at, integer)| {
            integer.wrapping_sub(*integers.get(key.source(at)).unwrap_or(&first))
        });
        self.residuals.extend(residuals);
        self.residuals(DELTA);
        self.varint(key.number);
        put_signed(&mut self.bytes, first);
    }

    /// Writes a list up to its key.
    fn residuals(&mut self, mut flags: u8) {
        let (mut values, mut gaps) = (
            std::mem::take(&mut self.residuals),
            std::mem::take(&mut self.gaps),
        );
        let (centre, is_sparse) = self
            .sample
            .draw(values.len(), |at| Some(values[at]))
            .centre();
        if centre != 0 {
            values
                .iter_mut()
                .for_each(|it| *it = it.wrapping_sub(centre));
        }
        if is_sparse && 2 * values.iter().filter(|&&value| value != 0).count() <= values.len() {
            flags |= SPARSE;
            gaps.clear();
            let mut start = 0;
            for first in (0..values.len()).step_by(64) {
                let part = values[first..].iter().take(64);
                let mut others =
                    part.rfold(0u64, |others, &value| others << 1 | u64::from(value != 0));
                while others != 0 {
                    let at = first + others.trailing_zeros() as usize;
                    values[gaps.len()] = values[at];
                    gaps.push((at - start) as i64);
                    (start, others) = (at + 1, others & (others - 1));
                }
            }
            values.truncate(gaps.len());
        }
        let step = step(&values);
        self.bytes.push(flags | if step > 1 { HAS_STEP } else { 0 });
        put_signed(&mut self.bytes, centre);
        if step > 1 {
            put_signed(&mut self.bytes, step);
            values.iter_mut().for_each(|value| *value /= step);
        }
        if flags & SPARSE != 0 {
            self.varint(gaps.len());
            self.binned(&gaps);
        }
        self.binned(&values);
        (self.residuals, self.gaps) = (values, gaps);
    }

    /// Splits each of `values` into a symbol and raw bits.
    fn binned(&mut self, values: &[i64]) {
        if values.is_empty() {
            return;
        }
        let (largest, is_signed) = self.cpu.run(
            #[inline(always)]
            || extent(values),
        );
        let tried = if values.len() < 4096 {
            &[1][..]
        } else {
            &[0, 1, 2, 3, 4]
        };
        let sample = self.sample.draw(values.len(), |at| Some(values[at]));
        let (_, precision) = sample.precision((largest, is_signed), tried);
        self.bytes
            .push(precision as u8 + if is_signed { SIGNED } else { 0 });

        let most_bits = bin(largest, precision, false).1 as usize;
        let (raw, mut position) = (&mut self.raw, self.position);
        raw.resize((position + most_bits * values.len()) / 8 + 16, 0);
        self.symbols.add(&mut self.bytes, values.len(), |symbols| {
            self.cpu.run(
                #[inline(always)]
                || {
                    if most_bits == 0 {
                        for (symbol, &value) in symbols.iter_mut().zip(values) {
                            let signed = (value ^ value >> 63) << 1 | i64::from(value < 0);
                            *symbol = if is_signed { signed } else { value } as u8;
                        }
                        return;
                    }
                    let mut out = LowBitWriter::resume(raw, position);
                    for (symbol, &value) in symbols.iter_mut().zip(values) {
                        let (code, mut bits) = bin(value, precision, is_signed);
                        *symbol = code as u8;
                        let mut value = value.cast_unsigned() & !(u64::MAX << bits);
                        if bits > 32 {
                            out.put(value & 0xffff_ffff, 32);
                            (value, bits) = (value >> 32, bits - 32);
                        }
                        out.put(value, bits);
                    }
                    position = out.position();
                },
            );
        });
        raw.truncate(position.div_ceil(8));
        self.position = position;
    }
}
