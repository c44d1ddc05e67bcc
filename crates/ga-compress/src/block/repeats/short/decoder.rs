//! Reads a payload.

use std::ops::RangeInclusive;

use ga_core::Machine;

use super::dictionary::{Dictionary, id_in};
use super::{COUNT_ORDER, MAX_LEN, Window, shelves};
use crate::block::call_filter;
use crate::block::payload::{PayloadDecoder, PayloadError};
use crate::block::repeats::kernel::{self, EXTRA_BYTES, SLACK};
use crate::block::repeats::progress::Progress;
use crate::code::low_bits::LowBitReader;
use crate::code::{Cpu, Damage, room};
use crate::stream::{self, short::Reader};

#[derive(Default)]
pub(crate) struct Decoder<const HAS_DICTIONARY: bool> {
    pub(super) cpu: Cpu,
    window: Window,
    reader: Reader,
    /// The payload and then zeros, so that no loop needs a slow end.
    padded: Vec<u8>,
    streams: Vec<u8>,
}

/// The fields before the streams.
struct Counts {
    is_filtered: bool,
    literals: usize,
    sequences: usize,
}

impl<const HAS_DICTIONARY: bool> Decoder<HAS_DICTIONARY> {
    pub(crate) fn set_dictionary(&mut self, dictionary: Option<&Dictionary>) {
        self.window.load(dictionary);
    }

    fn counts(payload: &[u8], plain_len: usize) -> Result<(Counts, LowBitReader<'_>), Damage> {
        let mut bits = LowBitReader {
            bytes: payload,
            position: if HAS_DICTIONARY { 32 } else { 0 },
        };
        let counts = Counts {
            is_filtered: !HAS_DICTIONARY && bits.take(1) == 1,
            literals: bits.golomb(COUNT_ORDER),
            sequences: bits.golomb(COUNT_ORDER),
        };
        if counts.literals + 3 * counts.sequences > plain_len {
            return Err(bits.damage("more literals and matches than the block has room for"));
        }
        Ok((counts, bits))
    }
}

impl<const HAS_DICTIONARY: bool> PayloadDecoder for Decoder<HAS_DICTIONARY> {
    fn payload_lens(plain_len: usize) -> RangeInclusive<usize> {
        let least = if HAS_DICTIONARY { 5 } else { 1 };
        least..=if plain_len <= MAX_LEN {
            plain_len - 1
        } else {
            0
        }
    }

    fn decode(
        &mut self,
        _: &mut stream::Decoder,
        payload: &[u8],
        out: &mut [u8],
    ) -> Result<(), PayloadError> {
        let (window, start, dictionary) = self.window.open(out.len() + SLACK);
        if HAS_DICTIONARY {
            let (needed, given) = (id_in(payload), dictionary.map(Dictionary::id));
            if given != Some(needed) {
                return Err(PayloadError::Dictionary { needed, given });
            }
        }
        let (counts, mut bits) = Self::counts(payload, out.len())?;
        self.padded.clear();
        self.padded.extend_from_slice(payload);
        self.padded
            .resize(payload.len() + EXTRA_BYTES * counts.sequences + 16, 0);
        bits.bytes = &self.padded;
        let inside = |damage: Damage| Damage {
            offset: damage.offset.min(payload.len()),
            ..damage
        };

        let streams = room(
            &mut self.streams,
            3 * counts.sequences + counts.literals + SLACK,
        );
        let (symbols, literals) = streams.split_at_mut(3 * counts.sequences);
        let outs = [&mut literals[..counts.literals], symbols];
        for (out, shelf) in outs.into_iter().zip(shelves(dictionary)) {
            self.reader
                .read(self.cpu, &mut bits, shelf, out)
                .map_err(inside)?;
        }
        let mut progress = Progress {
            bits: bits.position,
            at: start,
            ..Progress::START
        };
        let sequences = symbols.as_chunks().0;
        let unfinished = self.cpu.run(
            #[inline(always)]
            || kernel::expand::<32>(&mut progress, literals, sequences, bits.bytes, window),
        );
        bits.position = progress.bits;
        let rest = &literals[progress.literals..counts.literals];
        let (matched, end) = (&window[start..progress.at], progress.at - start);
        if unfinished.is_some() || end + rest.len() != out.len() {
            return Err(inside(bits.damage("sequences that do not fit the block")).into());
        } else if progress.sequences < sequences.len() || !bits.ends_at(payload.len()) {
            return Err(inside(bits.damage("bits that do not end with the last sequence")).into());
        }
        out[..end].copy_from_slice(matched);
        out[end..].copy_from_slice(rest);
        if counts.is_filtered {
            call_filter::undo(out);
        }
        Ok(())
    }

    fn describe(payload: &[u8], plain_len: usize) -> Result<String, Damage> {
        let (counts, _) = Self::counts(payload, plain_len)?;
        let kind = match (HAS_DICTIONARY, counts.is_filtered) {
            (true, _) => &format!("dictionary {:08x}", id_in(payload)),
            (_, true) => "short, call filter",
            _ => "short",
        };
        let (matches, literals) = (counts.sequences, counts.literals);
        Ok(format!("{kind}, {matches} matches, {literals} literals"))
    }

    fn machines(payload: &[u8], plain_len: usize) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
        let (counts, mut bits) = Self::counts(payload, plain_len)?;
        let padded = [payload, &[0; 8]].concat();
        bits.bytes = &padded;
        let (mut reader, lens) = (Reader::default(), [counts.literals, 3 * counts.sequences]);
        let streams = lens.into_iter().zip(shelves(None));
        let streams = streams.filter(|&(len, _)| len > 0 && !HAS_DICTIONARY);
        streams
            .map(|(len, shelf)| {
                let mut coded = vec![0; len];
                let code = reader.read(Cpu::default(), &mut bits, shelf, &mut coded)?;
                Ok(code.machine(&coded))
            })
            .collect()
    }
}
