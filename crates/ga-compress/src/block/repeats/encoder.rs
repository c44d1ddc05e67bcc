//! Parses a block, and writes its payload.

use std::ops::Range;

use super::parser::Parser;
use super::sequences::Parse;
use super::tuning::{for_literals, for_symbols, min_match, recipe};
use crate::Level;
use crate::block::payload::deliver;
use crate::block::{Draft, Job, PayloadEncoder, call_filter};
use crate::code::learn::cost::{BIT, Cost, Summary};
use crate::stream;

/// About what the three symbols of a sequence take, in bits.
const SEQUENCE_BITS: usize = 11;

/// About what the stored model of those symbols takes, in bytes, once all are in use.
const MODEL_LEN: usize = 200;

/// A nested text has a table of at most 2^15 entries, which stays in the cache. Twice as many saved
/// under 0.2% of a block of records.
const NESTED_HASH_LOG: u32 = 15;

/// Scratch space for encoding.
#[derive(Default)]
pub(crate) struct Encoder {
    pub(super) parser: Parser,
    filtered: Vec<u8>,
    payload: Vec<u8>,
}

/// A block that has been parsed.
struct Parsed<'a> {
    is_filtered: bool,
    parse: Parse<'a>,
    payload: &'a mut Vec<u8>,
}

impl PayloadEncoder for Encoder {
    fn draft<'a>(&'a mut self, job: &mut Job) -> impl Draft + use<'a> {
        let (level, mut plain) = (job.level, job.plain);
        let min_match = min_match(level, plain.len(), job.estimate().len);
        // Undoing the filter would take a third of the fast level's decoding time.
        let is_filtered = level != Level::Fast && call_filter::looks_like_code(plain);
        if is_filtered {
            plain.clone_into(&mut self.filtered);
            call_filter::apply(&mut self.filtered);
            plain = &self.filtered;
        }
        Parsed {
            is_filtered,
            parse: self.parser.parse(level, plain, min_match),
            payload: &mut self.payload,
        }
    }
}

impl Encoder {
    /// The payload for a `text` that lies in another type's payload.
    pub(crate) fn nested(
        &mut self,
        level: Level,
        text: &[u8],
        streams: &mut stream::Encoder,
    ) -> &[u8] {
        // An estimate would take as long as coding a short text. Columns of words take about 3 bits a byte.
        let min_match = min_match(level, text.len(), text.len() / 8 * 3);
        let mut parsed = Parsed {
            is_filtered: false,
            parse: match level {
                Level::Best => self.parser.parse(level, text, min_match),
                _ => self.parser.parse_within(
                    text.len().max(1).ilog2().clamp(8, NESTED_HASH_LOG),
                    text,
                    min_match,
                ),
            },
            payload: &mut self.payload,
        };
        parsed.write(level, streams);
        parsed.payload
    }

    /// About what the fast level makes of `text`, if its literals take their order-0 entropy.
    pub(crate) fn quick_estimate(&mut self, text: &[u8]) -> usize {
        let parse = self.parser.parse(Level::Fast, text, 9);
        let sample = &parse.literals[parse.literals.len() / 2..];
        let sample = &sample[..sample.len().min(4 << 10)];
        let bits = Summary::of_bytes(sample).entropy() / sample.len().max(1) as Cost;
        matches_len(&parse) + (bits * parse.literals.len() as Cost / BIT / 8) as usize
    }
}

/// About how many bytes the matches take.
fn matches_len(parse: &Parse) -> usize {
    let count = parse.symbols.len() / 3;
    count * SEQUENCE_BITS / 8 + (2 * count).min(MODEL_LEN) + parse.extra_bits.len()
}

impl Parsed<'_> {
    fn write(&mut self, level: Level, streams: &mut stream::Encoder) {
        let Self { parse, payload, .. } = self;
        payload.clear();
        payload.push(self.is_filtered.into());
        let effort = for_literals(level, parse.literals.len());
        streams.append(&recipe(&effort), parse.literals, payload);
        let effort = for_symbols(level, parse.symbols.len());
        streams.append(&recipe(&effort), parse.symbols, payload);
        payload.extend_from_slice(parse.extra_bits);
    }
}

impl Draft for Parsed<'_> {
    fn estimate(&self, job: &mut Job) -> Range<u64> {
        // The payload would be no more than a context code for the block's own bytes.
        if self.parse.symbols.is_empty() && !self.is_filtered {
            return u64::MAX - 1..u64::MAX;
        }
        let (literals, matches) = (self.parse.literals, matches_len(&self.parse));
        let mut size = 100 * (literals.len() + matches) as u64;
        // If it wins with the literals as they are, they need no estimate.
        if size >= job.plausible_sizes().start {
            size = 100 * (job.estimate_of(literals).len + matches) as u64;
        }
        size..size + 1
    }

    fn encode(&mut self, job: &mut Job, out: &mut [u8]) -> Option<usize> {
        self.write(job.level, job.streams);
        deliver(self.payload, out)
    }
}
