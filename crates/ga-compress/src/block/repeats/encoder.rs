//! Parses a block, and writes its payload.

use std::ops::Range;

use super::parser::Parser;
use super::sequences::Parse;
use super::tuning::{for_literals, for_symbols, min_match, recipe};
use crate::Level;
use crate::block::payload::deliver;
use crate::block::{Draft, Job, PayloadEncoder, call_filter};

/// About what the three symbols of a sequence take, in bits.
const SEQUENCE_BITS: usize = 11;

/// About what the stored model of those symbols takes, in bytes, once all are in use.
const MODEL_LEN: usize = 200;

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

impl Draft for Parsed<'_> {
    fn estimate(&self, job: &mut Job) -> Range<u64> {
        let Parse {
            literals,
            symbols,
            extra_bits,
        } = self.parse;
        // The payload would be no more than a context code for the block's own bytes.
        if symbols.is_empty() && !self.is_filtered {
            return u64::MAX - 1..u64::MAX;
        }
        let count = symbols.len() / 3;
        let matches = count * SEQUENCE_BITS / 8 + (2 * count).min(MODEL_LEN) + extra_bits.len();
        let mut size = 100 * (literals.len() + matches) as u64;
        // If it wins with the literals as they are, they need no estimate.
        if size >= job.plausible_sizes().start {
            size = 100 * (job.estimate_of(literals).len + matches) as u64;
        }
        size..size + 1
    }

    fn encode(&mut self, job: &mut Job, out: &mut [u8]) -> Option<usize> {
        let Self { parse, payload, .. } = self;
        payload.clear();
        payload.push(self.is_filtered.into());
        let effort = for_literals(job.level, parse.literals.len());
        job.streams
            .append(&recipe(&effort), parse.literals, payload);
        let effort = for_symbols(job.level, parse.symbols.len());
        job.streams.append(&recipe(&effort), parse.symbols, payload);
        payload.extend_from_slice(parse.extra_bits);
        deliver(payload, out)
    }
}
