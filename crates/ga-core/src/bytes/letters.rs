//! Letters as text, to and from their packed numbers.

use std::collections::BTreeSet;

use crate::Bits;
use crate::bit_io::{BitWriter, value_at};

/// In [`Letters::ascii`], a byte that is no letter by itself.
const NO_LETTER: u8 = u8::MAX;
/// The bytes of text that are packed at once.
const BLOCK: usize = 256;
const BYTE_ORDER_MARK: char = '\u{feff}';

/// A code's letters. Each is numbered by its place in ascending order.
#[derive(Clone, Debug)]
pub(super) struct Letters {
    pub(super) letters: Vec<char>,
    /// The bits in a letter's number. A power of two, so that bytes hold whole letters.
    pub(super) width: usize,
    /// The number of each ASCII letter.
    ascii: [u8; 256],
    /// If all the letters are ASCII, the text that each byte of numbers stands for.
    texts: Option<Box<[[u8; 8]; 256]>>,
}

impl Letters {
    pub(super) fn new(letters: BTreeSet<char>) -> Self {
        let letters: Vec<_> = letters.into_iter().collect();
        let width = (letters.len().max(2).next_power_of_two().ilog2() as usize).next_power_of_two();
        let mut ascii = [NO_LETTER; 256];
        for (number, &letter) in letters.iter().enumerate().filter(|(_, l)| l.is_ascii()) {
            ascii[letter as usize] = number as u8;
        }
        let text = |byte: usize| {
            let mut text = [0; 8];
            for (place, slot) in text.iter_mut().enumerate().take(8 / width) {
                let number = value_at(&[byte as u8], place * width, width);
                *slot = letters.get(number as usize).map_or(0, |&l| l as u8);
            }
            text
        };
        let is_ascii = letters.iter().all(char::is_ascii);
        Self {
            texts: is_ascii.then(|| Box::new(std::array::from_fn(text))),
            letters,
            width,
            ascii,
        }
    }

    pub(super) fn count(&self) -> usize {
        self.letters.len()
    }

    pub(super) fn number(&self, letter: char) -> Option<u64> {
        Some(self.letters.binary_search(&letter).ok()? as u64)
    }

    pub(super) fn pack(&self, word: &str) -> Bits {
        let mut bits = Bits::new();
        for number in word.chars().filter_map(|letter| self.number(letter)) {
            bits.push_value(number, self.width as u32);
        }
        bits
    }

    /// Appends the text of the first `length` bits of `numbers`.
    pub(super) fn spell(&self, numbers: &[u8], length: usize, output: &mut Vec<u8>) {
        let mut done = 0;
        if let Some(texts) = &self.texts {
            let (whole, step) = (&numbers[..length / 8], 8 / self.width);
            let start = output.len();
            // Each store is of eight bytes, and the next overwrites those that are too many.
            output.resize(start + whole.len() * step + 8, 0);
            let text = &mut output[start..];
            for (place, &byte) in whole.iter().enumerate() {
                text[place * step..][..8].copy_from_slice(&texts[usize::from(byte)]);
            }
            output.truncate(start + whole.len() * step);
            done = whole.len() * 8;
        }
        for offset in (done..length).step_by(self.width) {
            let letter = self.letters[value_at(numbers, offset, self.width) as usize];
            output.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }

    /// The numbers of a block of letters, if it is that and the code has at most four, all ASCII.
    /// It compares where a table would look up, so that the compiler can use vectors.
    fn pack_block<'a>(&self, text: &[u8], packed: &'a mut [u8; BLOCK / 4]) -> Option<&'a [u8]> {
        let text: &[u8; BLOCK] = text.try_into().ok()?;
        self.texts.as_ref().filter(|_| self.width <= 2)?;
        let letter = |number| self.letters.get(number).map_or(self.letters[0], |&c| c) as u8;
        let (first, mut numbers, mut are_letters) = (letter(0), [0u8; BLOCK], true);
        // A number that has no letter gets the mask 0.
        let others = [1, 2, 3].map(|n| (letter(n), if n < self.count() { n as u8 } else { 0 }));
        for (number, &byte) in numbers.iter_mut().zip(text) {
            *number = (others.iter()).fold(0, |all, &(c, n)| all | if byte == c { n } else { 0 });
            are_letters &= (*number != 0) | (byte == first);
        }
        // Each product gathers the numbers in its top byte.
        if self.width == 1 {
            for (byte, &eight) in packed.iter_mut().zip(numbers.as_chunks().0) {
                *byte = (u64::from_le_bytes(eight).wrapping_mul(0x8040_2010_0804_0201) >> 56) as u8;
            }
        } else {
            for (byte, &four) in packed.iter_mut().zip(numbers.as_chunks().0) {
                *byte = (u32::from_le_bytes(four).wrapping_mul(0x4010_0401) >> 24) as u8;
            }
        }
        are_letters.then_some(&packed[..BLOCK / 8 * self.width])
    }

    /// The numbers of eight ASCII letters, if they are that and fit one store.
    #[inline]
    fn pack_eight(&self, text: &[u8; 8]) -> Option<u64> {
        let (mut value, mut seen) = (0, 0);
        for &byte in text {
            let number = self.ascii[usize::from(byte)];
            seen |= number;
            value = value << self.width | u64::from(number);
        }
        (seen != NO_LETTER && self.width < 8).then_some(value)
    }
}

/// Reads UTF-8 that comes in pieces.
#[derive(Clone, Debug, Default)]
pub(super) struct Parser {
    /// The start of a character.
    pending: Vec<u8>,
}

impl Parser {
    /// Appends the numbers of the letters in `text`. Stops at a character that is neither a letter
    /// nor white space, which is the error.
    pub(super) fn read(
        &mut self,
        letters: &Letters,
        text: &[u8],
        writer: &mut BitWriter,
        output: &mut Vec<u8>,
    ) -> Result<(), char> {
        let mut packed = [0; BLOCK / 4];
        for block in text.chunks(BLOCK) {
            match letters.pack_block(block, &mut packed) {
                Some(bytes) if self.pending.is_empty() => writer.put_bytes(bytes, output),
                _ => self.read_any(letters, block, writer, output)?,
            }
        }
        Ok(())
    }

    fn read_any(
        &mut self,
        letters: &Letters,
        mut text: &[u8],
        writer: &mut BitWriter,
        output: &mut Vec<u8>,
    ) -> Result<(), char> {
        let width = letters.width as u32;
        loop {
            while self.pending.is_empty()
                && let Some((eight, rest)) = text.split_first_chunk()
                && let Some(value) = letters.pack_eight(eight)
            {
                writer.put(value, 8 * width, output);
                text = rest;
            }
            let Some((&byte, rest)) = text.split_first() else {
                return Ok(());
            };
            text = rest;
            let Some(found) = self.character(byte)? else {
                continue;
            };
            match letters.number(found) {
                Some(number) => writer.put(number, width, output),
                None if found.is_whitespace() || found == BYTE_ORDER_MARK => {}
                None => return Err(found),
            }
        }
    }

    /// The character that `byte` completes, if any.
    fn character(&mut self, byte: u8) -> Result<Option<char>, char> {
        if self.pending.is_empty() && byte.is_ascii() {
            return Ok(Some(byte.into()));
        }
        self.pending.push(byte);
        let found = match str::from_utf8(&self.pending) {
            Ok(text) => text.chars().next(),
            Err(error) if error.error_len().is_none() => return Ok(None),
            Err(_) => return Err(char::REPLACEMENT_CHARACTER),
        };
        self.pending.clear();
        Ok(found)
    }

    /// Fails if the text ends inside a character.
    pub(super) fn finish(&self) -> Result<(), char> {
        match self.pending[..] {
            [] => Ok(()),
            _ => Err(char::REPLACEMENT_CHARACTER),
        }
    }
}
