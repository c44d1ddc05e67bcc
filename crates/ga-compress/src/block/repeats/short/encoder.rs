//! Parses a block, and writes its payload.

use super::dictionary::Dictionary;
use super::parser::{Parser, Search};
use super::sample::{Promise, Sample};
use super::{COUNT_ORDER, LITERALS, ONE_STATE, SYMBOLS, shelves};
use crate::Level;
use crate::block::payload::deliver;
use crate::block::{Draft, Job, PayloadEncoder, call_filter};
use crate::code::low_bits::LowBitWriter;
use crate::code::{Cpu, room};
use crate::stream::short::{Shelf, Writer};

/// In fewer bytes of a program, too few calls share a target for the filter to earn its time.
const LEAST_FILTERED: usize = 12 << 10;
/// In a smaller block, learning contexts takes a fifth of the time and saves 1%, unless this share
/// of it is literals, in hundredths.
const LEAST_LEARNED: usize = 24 << 10;
const MOSTLY_LITERALS: usize = 60;

/// Scratch space for encoding.
#[derive(Default)]
pub(crate) struct Encoder<const HAS_DICTIONARY: bool> {
    pub(super) cpu: Cpu,
    parser: Parser,
    writer: Writer,
    payload: Vec<u8>,
}

/// What coding a block has shown of it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Findings {
    pub(crate) contexts: Promise,
    /// The dictionary's book suited the literals best.
    pub(crate) is_like_samples: bool,
}

impl<const HAS_DICTIONARY: bool> PayloadEncoder for Encoder<HAS_DICTIONARY> {
    fn draft<'a>(&'a mut self, _: &mut Job) -> impl Draft + use<'a, HAS_DICTIONARY> {
        |job: &mut Job, out: &mut [u8]| {
            let dictionary = job.dictionary.filter(|_| HAS_DICTIONARY);
            let payload;
            (payload, job.findings) = self.payload(job.level, job.plain, dictionary);
            deliver(payload, out)
        }
    }
}

impl<const HAS_DICTIONARY: bool> Encoder<HAS_DICTIONARY> {
    /// The payload for `plain`: that of a dictionary block, if there is a dictionary.
    pub(crate) fn payload(
        &mut self,
        level: Level,
        plain: &[u8],
        dictionary: Option<&Dictionary>,
    ) -> (&[u8], Findings) {
        let (cpu, sample) = (self.cpu, Sample::of(plain, dictionary));
        let is_filtered = dictionary.is_none()
            && level != Level::Fast
            && plain.len() >= LEAST_FILTERED
            && sample.has_call
            && call_filter::looks_like_code(plain);
        let search = Search {
            level,
            dictionary,
            is_filtered,
            literal_bits: sample.literal_bits,
        };
        let parse = self.parser.parse(cpu, plain, search);
        let (literals, symbols) = (parse.literals, parse.symbols);

        let most = Writer::room(literals.len()) + Writer::room(symbols.len());
        let mut out = LowBitWriter::new(room(&mut self.payload, most + parse.extra_bits.len()));
        match dictionary {
            Some(dictionary) => out.put(dictionary.id().into(), 32),
            None => out.put(is_filtered.into(), 1),
        }
        out.put_golomb(literals.len(), COUNT_ORDER);
        out.put_golomb(symbols.len() / 3, COUNT_ORDER);
        let learns = level != Level::Fast && plain.len() >= LEAST_LEARNED
            || 100 * literals.len() >= MOSTLY_LITERALS * plain.len();
        let (plan, shelves) = (
            if learns { LITERALS } else { ONE_STATE },
            shelves(dictionary),
        );
        let is_like_samples = self.writer.write(cpu, literals, shelves[0], plan, &mut out);
        self.writer
            .write(cpu, symbols, shelves[1], SYMBOLS, &mut out);
        out.put_bits(parse.extra_bits, parse.extra_len);
        let payload = out.finish();
        let findings = Findings {
            contexts: sample.promise(plain.len(), payload.len(), literals.len()),
            is_like_samples: is_like_samples && dictionary.is_some(),
        };
        (payload, findings)
    }

    /// The payload that has all of `bytes` as literals, under a book of their own with one state.
    pub(crate) fn unmatched(&mut self, bytes: &[u8]) -> &[u8] {
        let mut out = LowBitWriter::new(room(&mut self.payload, Writer::room(bytes.len())));
        out.put(0, 1);
        out.put_golomb(bytes.len(), COUNT_ORDER);
        out.put_golomb(0, COUNT_ORDER);
        let shelf = Shelf {
            trained: None,
            stock: || &[],
        };
        self.writer
            .write(self.cpu, bytes, shelf, ONE_STATE, &mut out);
        out.finish()
    }
}
