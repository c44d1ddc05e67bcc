//! Numbers the windows of a stride.

use super::Text;
use crate::adaptive::model::MAX_SYMBOLS;
use crate::adaptive::room;

const SLOTS: usize = 1 << 16;
const EMPTY: u16 = u16::MAX;
/// Windows are looked up this many at a time, with one test for the odd one that is not found.
const CHUNK: usize = 16;

/// Bytes read in windows of two to four.
#[derive(Default)]
pub(crate) struct Windows {
    width: usize,
    /// The first `len` are in use.
    symbols: Vec<u16>,
    len: usize,
    classes: Vec<u16>,
    class_count: usize,
    table: Option<Table>,
}

impl Windows {
    /// Reads the whole windows of `bytes`. Fails if more than [`MAX_SYMBOLS`] of them differ.
    pub(crate) fn read(&mut self, bytes: &[u8], width: usize) -> bool {
        self.width = width;
        self.table.iter_mut().for_each(|table| table.clear());
        self.len = bytes.len() / width;
        room(&mut self.symbols, self.len);
        match width {
            2 => self.read_as::<2>(bytes),
            3 => self.read_as::<3>(bytes),
            _ => self.read_as::<4>(bytes),
        }
    }

    fn read_as<const WIDTH: usize>(&mut self, bytes: &[u8]) -> bool {
        let table = &mut *self.table.get_or_insert_with(Table::new);
        let windows = bytes.as_chunks::<WIDTH>().0;
        let symbols = &mut self.symbols[..windows.len()];
        let (chunks, last_windows) = windows.as_chunks::<CHUNK>();
        let (symbol_chunks, last_symbols) = symbols.as_chunks_mut::<CHUNK>();
        for (symbols, windows) in symbol_chunks.iter_mut().zip(chunks) {
            if !table.find_all(windows, symbols) && !table.insert_all(windows, symbols) {
                return false;
            }
        }
        table.insert_all(last_windows, last_symbols)
    }

    fn spellings(&self) -> &[u32] {
        self.table
            .as_ref()
            .map_or(&[], |table| &table.spellings[..table.used_slots.len()])
    }

    /// Puts windows in one class if they have the same `key`, which is below [`MAX_SYMBOLS`].
    /// It is given a window's column and bytes.
    pub(crate) fn classify(&mut self, key: impl Fn(usize, u32) -> usize) {
        let mut numbers = [None; MAX_SYMBOLS];
        self.class_count = 0;
        self.classes.clear();
        for column in 0..self.spellings().len() {
            let window = self.spellings()[column];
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
            spellings: self.spellings(),
            classes: &self.classes,
            class_count: self.class_count,
            boundary: None,
        }
    }
}

/// A hash table of columns, so sparse that a window is nearly always in its first slot.
struct Table {
    slots: Box<[u16; SLOTS]>,
    /// By column.
    spellings: Box<[u32; MAX_SYMBOLS]>,
    used_slots: Vec<u16>,
}

/// A window's bytes as a number, and its first slot.
#[inline(always)]
fn hash<const WIDTH: usize>(window: &[u8; WIDTH]) -> (u32, u16) {
    let mut padded = [0; 4];
    padded[..WIDTH].copy_from_slice(window);
    let window = u32::from_le_bytes(padded);
    let slot = if WIDTH == 2 {
        window
    } else {
        window.wrapping_mul(0x9e37_79b1) >> 16
    };
    (window, slot as u16)
}

impl Table {
    fn new() -> Self {
        let slots = vec![EMPTY; SLOTS].try_into().expect("as long as asked");
        Self {
            slots,
            spellings: Box::new([0; _]),
            used_slots: Vec::new(),
        }
    }

    fn clear(&mut self) {
        for slot in self.used_slots.drain(..) {
            self.slots[usize::from(slot)] = EMPTY;
        }
    }

    /// Numbers `windows` if each is in its first slot.
    #[inline(always)]
    fn find_all<const WIDTH: usize>(
        &self,
        windows: &[[u8; WIDTH]; CHUNK],
        symbols: &mut [u16; CHUNK],
    ) -> bool {
        let (slots, spellings) = (&*self.slots, &*self.spellings);
        let (mut any, mut wrong) = (0, 0);
        for (symbol, window) in symbols.iter_mut().zip(windows) {
            let (window, slot) = hash(window);
            *symbol = slots[usize::from(slot)];
            any |= *symbol;
            if WIDTH > 2 {
                wrong |= spellings[usize::from(*symbol) % MAX_SYMBOLS] ^ window;
            }
        }
        any != EMPTY && wrong == 0
    }

    /// Numbers `windows`, unless that takes too many columns.
    #[inline(never)]
    fn insert_all<const WIDTH: usize>(
        &mut self,
        windows: &[[u8; WIDTH]],
        symbols: &mut [u16],
    ) -> bool {
        for (symbol, window) in symbols.iter_mut().zip(windows) {
            let (window, mut slot) = hash(window);
            *symbol = loop {
                let column = self.slots[usize::from(slot)];
                match self.spellings.get(usize::from(column)) {
                    Some(&spelling) if spelling == window => break column,
                    Some(_) => slot = slot.wrapping_add(1),
                    None if self.used_slots.len() == MAX_SYMBOLS => return false,
                    None => {
                        self.slots[usize::from(slot)] = self.used_slots.len() as u16;
                        self.spellings[self.used_slots.len()] = window;
                        self.used_slots.push(slot);
                    }
                }
            };
        }
        true
    }
}
