//! Writes payloads that our encoder would not.

use super::stream;

/// Sequences as the format page spells them.
#[derive(Default)]
pub struct Payload {
    pub literals: Vec<u8>,
    pub symbols: Vec<u8>,
    pub bits: Vec<bool>,
}

impl Payload {
    /// An offset of 0, -1 or -2 names a recent one.
    pub fn push(&mut self, literals: &[u8], offset: isize, len: usize) -> &mut Self {
        self.literals.extend(literals);
        self.length(0, literals.len());
        if offset <= 0 {
            self.symbols.push(162 + -offset as u8);
        } else {
            let value = offset as usize + 3;
            let w = value.ilog2() - 2;
            self.symbols
                .push(165 + 4 * w as u8 + (value >> w) as u8 - 4);
            self.extra(value, w);
        }
        self.length(81, len - 3);
        self
    }

    fn length(&mut self, first: u8, value: usize) {
        if value < 64 {
            self.symbols.push(first + value as u8);
        } else {
            self.symbols.push(first + 58 + value.ilog2() as u8);
            self.extra(value, value.ilog2());
        }
    }

    fn extra(&mut self, value: usize, w: u32) {
        self.bits
            .extend((0..w).map(|place| value >> place & 1 == 1));
    }

    /// Both streams are stored.
    pub fn to_bytes(&self) -> Vec<u8> {
        let byte = |bits: &[bool]| bits.iter().rfold(0, |byte, &bit| 2 * byte + u8::from(bit));
        let extra = self.bits.chunks(8).map(byte).collect();
        [
            vec![0],
            stream(&self.literals),
            stream(&self.symbols),
            extra,
        ]
        .concat()
    }
}
