//! Joins symbols and raw bits into integers.

use super::parse::Values;
use crate::block::numbers::int::{Int, TILE};
use crate::code::{Cpu, Damage, room};
use crate::stream::{self, CodedStream};

/// More bytes than the raw bits of a tile can start in. As a power of two, it bounds an index by
/// a mask.
const WINDOW: usize = 8 * TILE;
/// The bytes that a load at the window's end takes besides.
const SLACK: usize = 16;

type Window = [u8; WINDOW + SLACK];

#[derive(Default)]
pub(super) struct Scratch {
    symbols: Vec<u8>,
    /// A copy of the last raw bits, with room after them.
    window: Vec<u8>,
}

/// Gives the integers of one list, in order.
pub(super) struct Reader<'a, I> {
    cpu: Cpu,
    stream: CodedStream<'a>,
    symbols: &'a [u8],
    table: Table<I>,
    raw: &'a [u8],
    /// In bits.
    position: usize,
    /// The raw bits of an integer, on average, rounded up.
    mean_bits: usize,
    window: &'a mut [u8],
}

/// Each symbol's bin.
struct Table<I> {
    lowers: [I; 256],
    masks: [I; 256],
    bits: [u8; 256],
}

impl<'a, I: Int> Reader<'a, I> {
    pub(super) fn new(
        cpu: Cpu,
        values: &Values<'a>,
        streams: &mut stream::Decoder,
        scratch: &'a mut Scratch,
    ) -> Result<Self, Damage> {
        let mut table = Table {
            lowers: [I::ZERO; 256],
            masks: [I::ZERO; 256],
            bits: [0; 256],
        };
        for symbol in 0..=u8::MAX {
            let bin = values.bins.get(symbol, I::BITS);
            table.lowers[usize::from(symbol)] = I::of(bin.lower);
            table.masks[usize::from(symbol)] = I::of(!(-1 << bin.bits));
            table.bits[usize::from(symbol)] = bin.bits as u8;
        }
        Ok(Self {
            cpu,
            stream: values.symbols,
            symbols: values.symbols.decode(streams, &mut scratch.symbols, 0)?,
            table,
            raw: values.raw,
            position: 0,
            mean_bits: (8 * values.raw.len()).div_ceil(values.symbols.len().max(1)),
            window: room(&mut scratch.window, WINDOW + SLACK),
        })
    }

    /// How many integers are left.
    pub(super) fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Fills `out`, which is at most a tile.
    pub(super) fn read(&mut self, out: &mut [I]) -> Result<(), Damage> {
        let split = self.symbols.split_at_checked(out.len());
        let (symbols, rest) = split.ok_or(self.stream.damage("too few residuals"))?;
        self.symbols = rest;
        let raw = &self.raw[self.position / 8..];
        let window = raw.first_chunk().unwrap_or_else(|| {
            self.window[..raw.len()].copy_from_slice(raw);
            self.window.first_chunk().expect("it has that length")
        });
        let (table, start) = (&self.table, self.position % 8);
        let end = self.cpu.run(
            #[inline(always)]
            || match self.mean_bits {
                0 => look_up(table, symbols, out) + start,
                1..=9 => unpack_groups::<I, 4>(table, symbols, window, start, out),
                10..=24 => unpack_groups::<I, 2>(table, symbols, window, start, out),
                _ => unpack(table, symbols, window, start, out),
            },
        );
        self.position += end - start;
        if self.position > 8 * self.raw.len() {
            return Err(self.stream.damage("too few raw bits"));
        }
        Ok(())
    }

    /// Checks that nothing is left.
    pub(super) fn finish(&self) -> Result<(), Damage> {
        if !self.symbols.is_empty() {
            return Err(self.stream.damage("too many residuals"));
        }
        if self.position.div_ceil(8) != self.raw.len() {
            return Err(self.stream.damage("too many raw bits"));
        }
        Ok(())
    }
}

/// For symbols that should have no raw bits. Gives 0 if that is so.
#[inline(always)]
fn look_up<I: Int>(table: &Table<I>, symbols: &[u8], out: &mut [I]) -> usize {
    let mut bits = 0;
    for (value, &symbol) in out.iter_mut().zip(symbols) {
        *value = table.lowers[usize::from(symbol)];
        bits |= table.bits[usize::from(symbol)];
    }
    bits.into()
}

#[inline(always)]
fn load(window: &Window, at: usize) -> u64 {
    u64::from_le_bytes(*window[at..].first_chunk().expect("there is slack"))
}

/// Reads raw bits from `position` of `window`, and gives the position after them.
#[inline(always)]
fn unpack<I: Int>(
    table: &Table<I>,
    symbols: &[u8],
    window: &Window,
    mut position: usize,
    out: &mut [I],
) -> usize {
    for (value, &symbol) in out.iter_mut().zip(symbols) {
        let (symbol, at, skip) = (usize::from(symbol), position / 8 % WINDOW, position % 8);
        let mut word = load(window, at) >> skip;
        if I::BITS == 64 {
            word |= load(window, at + 1) << (8 - skip);
        }
        *value = table.lowers[symbol] + (I::of(word.cast_signed()) & table.masks[symbol]);
        position += usize::from(table.bits[symbol]);
    }
    position
}

/// The same, with one load for `N` integers, which mostly have no more bits than that gives.
#[inline(always)]
fn unpack_groups<I: Int, const N: usize>(
    table: &Table<I>,
    symbols: &[u8],
    window: &Window,
    mut position: usize,
    out: &mut [I],
) -> usize {
    let ((groups, rest), (outs, out_rest)) = (symbols.as_chunks::<N>(), out.as_chunks_mut::<N>());
    for (out, group) in outs.iter_mut().zip(groups) {
        let (word, skip) = (load(window, position / 8 % WINDOW), position % 8);
        let mut used = skip;
        for (value, &symbol) in out.iter_mut().zip(group) {
            let (symbol, word) = (usize::from(symbol), word.wrapping_shr(used as u32));
            *value = table.lowers[symbol] + (I::of(word.cast_signed()) & table.masks[symbol]);
            used += usize::from(table.bits[symbol]);
        }
        if used > 64 {
            unpack_again(table, group, window, position, out);
        }
        position += used - skip;
    }
    unpack(table, rest, window, position, out_rest)
}

#[cold]
#[inline(never)]
fn unpack_again<I: Int>(
    table: &Table<I>,
    symbols: &[u8],
    window: &Window,
    position: usize,
    out: &mut [I],
) {
    unpack(table, symbols, window, position, out);
}
