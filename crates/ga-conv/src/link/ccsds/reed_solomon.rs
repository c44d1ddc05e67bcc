//! The Reed-Solomon (255,223) code, from the `fec` crate.
//!
//! That crate takes longer over a clean codeword than the trellis does. So the parity comes from a
//! table of what its encoder makes of single bytes, and only damage goes to its decoder.

use std::sync::Arc;

use fec::reed_solomon::ccsds;
use fec::{RsDecoder, RsEncoder};

use super::ReedSolomon;
use crate::packed;

pub(super) const PARITY: usize = ccsds::CCSDS_NUM_ROOTS;
pub(super) const MAX_DATA: usize = 255 - PARITY;

#[derive(Clone)]
pub(super) struct Coder {
    /// From the conventional basis to that of the link, and back.
    to_link: [u8; 256],
    from_link: [u8; 256],
    /// The parity of each single byte, in little-endian halves.
    rows: Arc<[[u128; 2]; 256]>,
    decoder: RsDecoder,
    /// The code with all the roots but the last.
    weaker: RsEncoder,
}

impl Coder {
    pub(super) fn new(basis: ReedSolomon) -> Option<Self> {
        let [to_link, from_link] = match basis {
            ReedSolomon::Dual => [ccsds::CONV_TO_DUAL, ccsds::DUAL_TO_CONV],
            ReedSolomon::Conventional => [std::array::from_fn(|byte| byte as u8); 2],
            ReedSolomon::None => return None,
        };
        let (mut encoder, mut rows) = (RsEncoder::new_ccsds(), [[0; 2]; 256]);
        for (row, byte) in rows.iter_mut().zip(from_link) {
            let mut word = [0; 1 + PARITY];
            encoder.encode(&[byte], &mut word).expect("one byte fits");
            let word = word.map(|byte| to_link[usize::from(byte)]);
            *row = [0, 1].map(|half| u128::from_le_bytes(word[1..].as_chunks().0[half]));
        }
        Some(Self {
            to_link,
            from_link,
            rows: Arc::new(rows),
            decoder: RsDecoder::new_ccsds(),
            weaker: RsEncoder::new(
                ccsds::CCSDS_PRIMITIVE_POLYNOMIAL,
                ccsds::CCSDS_FIRST_CONSECUTIVE_ROOT,
                ccsds::CCSDS_GENERATOR_ROOT_GAP,
                PARITY - 1,
            ),
        })
    }

    pub(super) fn parity(&self, data: &[u8]) -> Vec<u8> {
        let (mut low, mut high) = (0u128, 0u128);
        for byte in data {
            let row = &self.rows[usize::from(byte ^ low as u8)];
            (low, high) = ((low >> 8 | high << 120) ^ row[0], high >> 8 ^ row[1]);
        }
        [low.to_le_bytes(), high.to_le_bytes()].concat()
    }

    /// What must be added to each byte of `word`, if at most 16 are wrong. It is empty if none is.
    pub(super) fn errors(&mut self, word: &[u8]) -> Option<Vec<u8>> {
        let (data, parity) = word.split_at(word.len() - PARITY);
        let mut remainder = self.parity(data);
        packed::xor(&mut remainder, parity);
        if remainder == [0; PARITY] {
            return Some(Vec::new());
        }
        // The remainder has the same errors as the word, and its zeros save the decoder time.
        let convert = |table: &[u8; 256], bytes: &[u8]| {
            Vec::from_iter(bytes.iter().map(|&byte| table[usize::from(byte)]))
        };
        let (mut errors, rest) = (vec![0; data.len()], convert(&self.from_link, &remainder));
        // The decoder panics if only the last syndrome is not 0, which takes 32 errors.
        let mut multiple = [0; PARITY];
        self.weaker.encode(&rest[..1], &mut multiple).ok()?;
        if rest == multiple {
            return None;
        }
        let word = [&errors[..], &rest].concat();
        self.decoder.decode(&word, &mut errors).ok()?;
        // The decoder also "corrects" the bytes that a shortened code leaves out, so count anew.
        let mut errors = convert(&self.to_link, &errors);
        packed::xor(&mut remainder, &self.parity(&errors));
        errors.extend(remainder);
        (errors.iter().filter(|&&byte| byte != 0).count() <= PARITY / 2).then_some(errors)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_with_only_its_last_syndrome_fails() {
        let mut coder = Coder::new(ReedSolomon::Conventional).unwrap();
        let mut word = [0; 255];
        coder.weaker.encode(&[0x5a], &mut word[223..]).unwrap();
        assert_eq!(coder.errors(&word), None);
    }

    #[test]
    fn a_shortened_word_is_not_corrected_outside_itself() {
        let mut coder = Coder::new(ReedSolomon::Dual).unwrap();
        let word = [vec![9; 50], coder.parity(&[9; 50])].concat();
        assert_eq!(coder.errors(&word), Some(Vec::new()));
        assert_eq!(coder.errors(&word[1..]), None);
    }
}
