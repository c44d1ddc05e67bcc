//! Tells when no other type can come near a block's records, so that none need be tried.

use super::index::mix;
use crate::block::{Job, repeats};
use crate::code::learn::cost::{BIT, Cost, Summary};
use crate::code::matching::{match_len, match_start, word};

// Records win at these shares of an estimate for repeats, in hundredths. An estimate runs high, and
// more so from a sample. With these, none of some 80 tables, logs and JSON files lost by it.
const OF_SAMPLED: usize = 60;
const OF_WHOLE: usize = 75;

/// The sample is this fraction of the block, but no less than the next constant; in so many pieces.
const SAMPLE_ONE_IN: usize = 16;
const LEAST_SAMPLE: usize = 12 << 10;
const PIECES: usize = 8;

/// A sample alone cannot show what it repeats from far back. So of the whole block, a string of 16
/// bytes in every so many is noted, in a table of at most so many bits.
const SPACING: usize = 29;
const MOST_TABLE_BITS: u32 = 16;
/// The shortest repeat that counts, and about the bytes that its match takes.
const LEAST_REPEAT: usize = 32;
const MATCH_LEN: usize = 3;

/// Whether `len` bytes of records are clearly fewer than repeats or context codes would take.
pub(super) fn is_beaten(repeats: &mut repeats::Encoder, job: &mut Job, len: usize) -> bool {
    let plain = job.plain;
    // Context codes alone seldom take under a quarter of the order-0 entropy.
    let middle = &plain[plain.len() / 2..][..(plain.len() / 2).min(1 << 10)];
    let entropy = Summary::of_bytes(middle).entropy() / middle.len().max(1) as Cost;
    if 32 * BIT * len as Cost > entropy * plain.len() as Cost
        && 100 * len > OF_WHOLE * job.estimate().len
    {
        return false;
    }
    sampled_estimate(repeats, plain).is_some_and(|estimate| 100 * len <= OF_SAMPLED * estimate)
        || 100 * len <= OF_WHOLE * repeats.quick_estimate(plain)
}

/// Estimates what repeats make of `plain`, unless it is too short to sample.
fn sampled_estimate(repeats: &mut repeats::Encoder, plain: &[u8]) -> Option<usize> {
    let (piece, step) = (
        (plain.len() / SAMPLE_ONE_IN).max(LEAST_SAMPLE) / PIECES,
        plain.len() / PIECES,
    );
    if step < 3 * piece {
        return None;
    }
    let bits = (plain.len() / SPACING).ilog2().min(MOST_TABLE_BITS);
    let slot =
        |at: usize| (mix(mix(0, word(plain, at)), word(plain, at + 8)) >> (64 - bits)) as usize;
    let (mut table, mut noted) = (vec![0u32; 1 << bits], 0);
    let (mut rest, mut matches) = (Vec::with_capacity(PIECES * piece), 0);
    for start in (0..PIECES).map(|index| index * step + step / 2) {
        while noted < start {
            table[slot(noted)] = noted as u32;
            noted += SPACING;
        }
        let (text, mut done, mut at) = (&plain[..start + piece], start, start);
        while at < text.len() {
            let earlier = table[slot(at)] as usize;
            if word(plain, earlier) == word(plain, at) {
                let first = match_start(text, at, at - earlier, done);
                let end = at + match_len(text, at, at - earlier);
                if end - first >= LEAST_REPEAT {
                    rest.extend_from_slice(&text[done..first]);
                    (done, matches) = (end, matches + 1);
                }
                at = at.max(end.saturating_sub(1));
            }
            at += 1;
        }
        rest.extend_from_slice(&text[done..]);
    }
    let coded = if rest.is_empty() {
        0
    } else {
        repeats.quick_estimate(&rest)
    };
    Some(((coded + MATCH_LEN * matches) as u64 * step as u64 / piece as u64) as usize)
}
