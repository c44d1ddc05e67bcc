//! Chooses bins for a list of integers, and writes their symbols and raw bits.

use super::effort::Effort;
use super::estimate;
use super::sample;
use super::split::split;
use crate::block::numbers::bins::{Bins, MAX_PRECISION, logarithmic};
use crate::block::numbers::int::Int;
use crate::block::numbers::wire::put_signed;
use crate::code::learn::cost::{BIT, Cost};
use crate::code::{Cpu, room};
use crate::stream::{self, put_varint};

/// The integers that bins are chosen from.
const SAMPLE_LEN: usize = 4096;
/// What it takes to store a listed bin, and to store a symbol in a model.
const LISTED_BIN: Cost = 40 * BIT;
const MODEL_SYMBOL: Cost = 8 * BIT;
/// So many symbols in use cost each integer a bit, in time and in contexts that are too rare.
const SYMBOLS_PER_BIT: Cost = 1500;
/// Listed bins must save each integer this much, since they hide its size from the next one's code.
const LISTING_GAIN: Cost = BIT / 16;

/// The payload that is being written, and what codes its streams.
pub(super) struct Sink<'a> {
    pub(super) cpu: Cpu,
    pub(super) streams: &'a mut stream::Encoder,
    pub(super) effort: &'a Effort,
    pub(super) payload: &'a mut Vec<u8>,
    pub(super) scratch: &'a mut Scratch,
}

#[derive(Default)]
pub(super) struct Scratch {
    symbols: Vec<u8>,
    raw: Vec<u8>,
}

impl Sink<'_> {
    /// Appends `values`. If they are `categories`, and few enough, each gets a symbol of its own.
    pub(super) fn put_values<I: Int>(&mut self, values: &[I], are_categories: bool) {
        if values.is_empty() {
            return self
                .streams
                .append(self.effort.recipe(0, 0), &[], self.payload);
        }
        let largest = self.cpu.run(
            #[inline(always)]
            || largest_magnitude(values),
        );
        let bins = choose(values, largest, are_categories);
        let symbols = room(&mut self.scratch.symbols, values.len());
        let raw = room(&mut self.scratch.raw, values.len() * I::BITS / 8 + 16);
        let raw_len = self.cpu.run(
            #[inline(always)]
            || split(values, &bins, symbols, raw),
        );
        let recipe = self.effort.recipe(values.len(), raw_len);
        self.streams.append(recipe, symbols, self.payload);
        self.payload
            .extend([bins.precision as u8, bins.listed.len() as u8]);
        for bin in &bins.listed {
            self.payload.push(bin.bits as u8);
            put_signed(self.payload, bin.lower >> bin.bits);
        }
        put_varint(self.payload, raw_len);
        self.payload.extend_from_slice(&raw[..raw_len]);
    }
}

#[inline(always)]
fn largest_magnitude<I: Int>(values: &[I]) -> i64 {
    let (mut least, mut greatest) = (I::ZERO, I::ZERO);
    for &value in values {
        (least, greatest) = (least.min(value), greatest.max(value));
    }
    greatest.get().max(!least.get())
}

fn choose<I: Int>(values: &[I], largest: i64, are_categories: bool) -> Bins {
    let fits = |precision| logarithmic(!largest, precision).0 <= 255;
    let unlisted = |precision| Bins {
        precision,
        listed: Vec::new(),
    };
    if are_categories && fits(MAX_PRECISION) {
        return unlisted(MAX_PRECISION);
    }
    let places = sample::places(0..values.len(), SAMPLE_LEN.min(values.len() / 8 + 256), 1);
    let mut sample: Vec<i64> = places.iter().map(|&at| values[at].get()).collect();
    let len = sample.len() as Cost;
    let scaled = |price: Cost| price * len / values.len() as Cost;
    let symbol_price = scaled(MODEL_SYMBOL) + len * BIT / SYMBOLS_PER_BIT;

    let costs = (0..=3).filter(|&it| fits(it)).map(|precision| {
        let (cost, symbols) = estimate::in_logarithmic(&sample, precision);
        (cost + symbols as Cost * symbol_price, precision)
    });
    let (least, precision) = costs.min().expect("precision 0 fits any integer");
    sample.sort_unstable();
    let (cost, listed) = estimate::list(&sample, scaled(LISTED_BIN));
    if cost + listed.len() as Cost * symbol_price + len * LISTING_GAIN < least {
        let precision = 0;
        return Bins { precision, listed };
    }
    unlisted(precision)
}
