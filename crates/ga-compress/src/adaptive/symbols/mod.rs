//! The ways to read bytes as symbols: one by one, in windows of a few, or as runs.

pub(crate) mod runs;
mod windows;

use super::engine::Cpu;
use windows::Windows;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    Bytes,
    /// So many bytes at a time.
    Windows(usize),
    Runs,
}

pub(crate) enum AnyText<'a> {
    Bytes(Text<'a, u8>),
    Windows(Text<'a, u16>),
}

#[derive(Default)]
pub(crate) struct SymbolReader {
    pub(super) cpu: Cpu,
    windows: Windows,
    runs: Vec<u8>,
}

impl SymbolReader {
    /// Reads `bytes`, which is not empty. Gives `None` if that makes no symbols, or too many kinds.
    ///
    /// Unless `fine` is set, symbols that end in the same byte are of one class.
    pub(crate) fn read<'a>(
        &'a mut self,
        bytes: &'a [u8],
        reading: Reading,
        fine: bool,
    ) -> Option<AnyText<'a>> {
        let (bytes, width) = match reading {
            Reading::Bytes => return Some(AnyText::Bytes(Text::of_bytes(bytes))),
            Reading::Windows(width) => (bytes, width),
            Reading::Runs => (
                self.cpu.run(
                    #[inline(always)]
                    || runs::pack(bytes, &mut self.runs),
                ),
                2,
            ),
        };
        if bytes.len() < width
            || !self.cpu.run(
                #[inline(always)]
                || self.windows.read(bytes, width),
            )
        {
            return None;
        }
        self.windows.classify(|column, window| {
            let window = window.to_le_bytes();
            match reading {
                _ if fine => column,
                Reading::Runs => {
                    2 * usize::from(window[0]) + usize::from(runs::may_go_on(window[1]))
                }
                _ => window[width - 1].into(),
            }
        });
        Some(AnyText::Windows(self.windows.text()))
    }
}

/// A symbol's number in a [`Text`].
pub(crate) trait Column: Copy + Into<usize> {
    /// The symbols as bytes, if they are.
    fn as_bytes(symbols: &[Self]) -> Option<&[u8]>;
}

impl Column for u8 {
    fn as_bytes(symbols: &[u8]) -> Option<&[u8]> {
        Some(symbols)
    }
}

impl Column for u16 {
    fn as_bytes(_: &[u16]) -> Option<&[u8]> {
        None
    }
}

/// A message as numbered symbols.
pub(crate) struct Text<'a, C> {
    pub(crate) symbols: &'a [C],
    /// The bytes in each symbol.
    pub(crate) width: usize,
    /// Each column's bytes. Empty if the symbols are bytes, and so their own columns.
    spellings: &'a [u32],
    /// Each column's class. As order-1 contexts, the symbols of one class are not told apart.
    classes: &'a [u16],
    class_count: usize,
    /// The column that separates strings. No context reaches back past it, and it is never coded.
    pub(crate) boundary: Option<u16>,
}

impl<'a> Text<'a, u8> {
    pub(crate) fn of_bytes(symbols: &'a [u8]) -> Self {
        Self {
            symbols,
            width: 1,
            spellings: &[],
            classes: &[],
            class_count: 256,
            boundary: None,
        }
    }
}

/// What separates strings, whose other symbols are bytes.
pub(crate) const BOUNDARY: u16 = 256;

impl<'a> Text<'a, u16> {
    /// Strings, with a [`BOUNDARY`] before and after each.
    pub(crate) fn of_strings(symbols: &'a [u16]) -> Self {
        const COLUMNS: usize = BOUNDARY as usize + 1;
        static NUMBERS: ([u32; COLUMNS], [u16; COLUMNS]) = {
            let (mut numbers, mut column) = (([0; _], [0; _]), 0);
            while column < COLUMNS {
                (numbers.0[column], numbers.1[column]) = (column as u32, column as u16);
                column += 1;
            }
            numbers
        };
        Self {
            symbols,
            width: 2,
            spellings: &NUMBERS.0,
            classes: &NUMBERS.1,
            class_count: COLUMNS,
            boundary: Some(BOUNDARY),
        }
    }
}

impl<C: Column> Text<'_, C> {
    const IS_BYTES: bool = size_of::<C>() == 1;

    /// A bound on the symbols' numbers.
    #[inline(always)]
    pub(crate) fn columns(&self) -> usize {
        if Self::IS_BYTES {
            256
        } else {
            self.spellings.len()
        }
    }

    /// The bytes of the symbol in `column`, the first of them lowest.
    pub(crate) fn bytes(&self, column: usize) -> u32 {
        if Self::IS_BYTES {
            column as u32
        } else {
            self.spellings[column]
        }
    }

    #[inline(always)]
    pub(crate) fn class(&self, column: usize) -> usize {
        if Self::IS_BYTES {
            column
        } else {
            self.classes[column].into()
        }
    }

    pub(crate) fn class_count(&self) -> usize {
        self.class_count
    }
}
