//! Numbers the windows of a stride.

use super::Text;
use crate::adaptive::model::MAX_SYMBOLS;
use crate::adaptive::room;

const SLOTS: usize = 1 << 16;

/// Bytes read in windows of two to four.
#[derive(Default)]
pub(crate) struct Windows {
    width: usize,
    /// The first `len` are in use.
    symbols: Vec<u16>,
    len: usize,
    spellings: Vec<u32>,
    classes: Vec<u16>,
    class_count: usize,
    /// A hash table of columns plus 1, so sparse that a window is nearly always in its first slot.
    slots: Vec<u16>,
    used_slots: Vec<u16>,
}

impl Windows {
    /// Reads the whole windows of `bytes`. Fails if more than [`MAX_SYMBOLS`] of them differ.
    pub(crate) fn read(&mut self, bytes: &[u8], width: usize) -> bool {
        self.width = width;
        self.slots.resize(SLOTS, 0);
        for slot in self.used_slots.drain(..) {
            self.slots[usize::from(slot)] = 0;
        }
        self.spellings.clear();
        self.len = bytes.len() / width;
        room(&mut self.symbols, self.len);
        match width {
            2 => self.read_as::<2>(bytes),
            3 => self.read_as::<3>(bytes),
            _ => self.read_as::<4>(bytes),
        }
    }

    fn read_as<const WIDTH: usize>(&mut self, bytes: &[u8]) -> bool {
        let slots = &mut self.slots[..SLOTS];
        // By column plus 1. No window equals the first entry, so an empty slot never matches.
        let mut known = [u64::MAX; 2 * MAX_SYMBOLS];
        for (symbol, window) in self.symbols.iter_mut().zip(bytes.as_chunks::<WIDTH>().0) {
            let mut padded = [0; 4];
            padded[..WIDTH].copy_from_slice(window);
            let window = u32::from_le_bytes(padded);
            let mut slot = if WIDTH == 2 {
                window as u16
            } else {
                (window.wrapping_mul(0x9e37_79b1) >> 16) as u16
            };
            let mut found = slots[usize::from(slot)];
            while if WIDTH == 2 {
                found == 0
            } else {
                known[usize::from(found) % known.len()] != window.into()
            } {
                if found > 0 {
                    slot = slot.wrapping_add(1);
                } else if self.spellings.len() == MAX_SYMBOLS {
                    return false;
                } else {
                    self.spellings.push(window);
                    self.used_slots.push(slot);
                    slots[usize::from(slot)] = self.spellings.len() as u16;
                    known[self.spellings.len()] = window.into();
                }
                found = slots[usize::from(slot)];
            }
            *symbol = found - 1;
        }
        true
    }

    /// Puts windows in one class if they have the same `key`, which is below [`MAX_SYMBOLS`].
    /// It is given a window's column and bytes.
    pub(crate) fn classify(&mut self, key: impl Fn(usize, u32) -> usize) {
        let mut numbers = [None; MAX_SYMBOLS];
        self.class_count = 0;
        self.classes.clear();
        for (column, &window) in self.spellings.iter().enumerate() {
            self.classes
                .push(*numbers[key(column, window)].get_or_insert_with(|| {
                    self.class_count += 1;
                    self.class_count as u16 - 1
                }));
        }
    }

    pub(crate) fn text(&self) -> Text<'_, u16> {
        Text {
            symbols: &self.symbols[..self.len],
            width: self.width,
            spellings: &self.spellings,
            classes: &self.classes,
            class_count: self.class_count,
        }
    }
}
