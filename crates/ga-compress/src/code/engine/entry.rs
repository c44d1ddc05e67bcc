//! An entry of a decoding table.

use std::ops::Add;

use crate::code::model::{Model, Word};

/// The most bits that index a table, and so that one entry can use.
pub(super) const MAX_INDEX: u32 = 11;
/// The lookups that the 56 bits of one refill are sure to serve: a round of the scalar loop.
pub(super) const STEPS: usize = 56 / MAX_INDEX as usize;
/// The fewest bits that index a table. Tables start at multiples of the smallest one's size.
pub(super) const MIN_INDEX: u32 = 3;
pub(super) const UNIT: usize = 1 << MIN_INDEX;
/// What an entry's address can reach.
pub(super) const CAPACITY: usize = UNIT << 17;

/// The kernels rely on this layout, in which a shift by the entry itself drops the bits used.
///
/// | bits | field |
/// |---|---|
/// | 32 to 63 | the output, first byte highest |
/// | 15 to 31 | the next table's start, in units |
/// | 12 to 14 | the count of bytes in the output |
/// | 6 to 11 | the shift that leaves the next table's index of 64 bits |
/// | 0 to 5 | the bits used |
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub(super) struct Entry(u64);

impl Entry {
    /// Fills the first table, where bits that are no codeword lead. It never leads out, and it uses
    /// bits and emits bytes, so that every loop ends.
    pub(super) const TRAP: Self = Self(Self::to(0, MIN_INDEX).0 | 4 << 12 | 1);

    /// An entry that only leads to the table at `start`.
    pub(super) const fn to(start: usize, index_bits: u32) -> Self {
        Self(((start / UNIT) as u64) << 15 | (64 - index_bits as u64) << 6)
    }

    /// The part of an entry that emits the symbol of `word`, after `place` others. An escape
    /// emits nothing.
    #[inline(always)]
    pub(super) fn emit(model: &Model, word: &Word, place: usize) -> Self {
        if Some(word.symbol) == model.escape {
            return Self(0);
        }
        let bytes = u64::from(model.symbols[usize::from(word.symbol)]).swap_bytes();
        Self(bytes >> (8 * place * model.width) | (model.width as u64) << 12)
    }

    /// This entry, using more bits.
    #[inline(always)]
    pub(super) fn using(self, bits: u32) -> Self {
        Self(self.0 + u64::from(bits))
    }

    /// This entry, as if it emitted a byte.
    pub(super) fn counting_one(self) -> Self {
        Self(self.0 | 1 << 12)
    }

    #[inline(always)]
    pub(super) fn is_trap(self) -> bool {
        self.start() == 0
    }

    /// Whether the entry keeps what the kernels rely on, among tables that end at `end`.
    pub(super) fn is_sound(self, end: usize) -> bool {
        self.count() <= 4 && (1..=MAX_INDEX).contains(&self.used()) && self.leads_within(end)
    }

    /// Whether every index of the next table falls among the first `end` entries.
    #[inline(always)]
    pub(super) fn leads_within(self, end: usize) -> bool {
        self.index_bits() <= MAX_INDEX && self.start() + (1 << self.index_bits()) <= end
    }

    /// All but the output.
    #[inline(always)]
    pub(super) fn control(self) -> u32 {
        self.0 as u32
    }

    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
    pub(super) fn from_control(control: u32) -> Self {
        Self(control.into())
    }

    #[inline(always)]
    pub(super) fn start(self) -> usize {
        (self.control() >> 15) as usize * UNIT
    }

    pub(super) fn index_bits(self) -> u32 {
        64 - (self.control() >> 6) % 64
    }

    /// The place of the entry for `bits` in the table that this one leads to.
    #[inline(always)]
    pub(super) fn next(self, bits: u64) -> usize {
        self.start() + bits.wrapping_shr(self.0.rotate_right(6) as u32) as usize
    }

    #[inline(always)]
    pub(super) fn used(self) -> u32 {
        self.control() % 64
    }

    #[inline(always)]
    pub(super) fn count(self) -> usize {
        (self.0 >> 12) as usize % 8
    }

    /// The output, and then bytes that mean nothing.
    #[inline(always)]
    pub(super) fn bytes(self) -> [u8; 8] {
        self.0.to_be_bytes()
    }
}

/// Joins parts of an entry, of which one leads to a table.
impl Add for Entry {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // Spans are filled four entries at a time, so leftovers past their end are added too.
        Self(self.0.wrapping_add(other.0))
    }
}
