//! Carries out the sequences of a block: a kernel takes the bulk, and a checked loop the rest.

use super::kernel::{self, SLACK};
use super::progress::{Lengths, Progress, move_to_front};
use super::symbols::{Bucket, LITERAL_LENGTHS, MATCH_LENGTHS, OFFSETS};
use crate::code::Cpu;
use crate::code::low_bits::peek;
use crate::code::matching::copy_match;

/// The last so many bytes of the extra bits are read from a copy.
const TAIL: usize = 512;
const WRONG_SUM: &str = "lengths that do not add up to the block's";

/// Fills `out`, or names the rule that is broken. `padded` is the literals and [`SLACK`] bytes
/// more.
pub(super) fn expand(
    cpu: Cpu,
    padded: &[u8],
    sequences: &[[u8; 3]],
    extra_bits: &[u8],
    out: &mut [u8],
) -> Result<(), &'static str> {
    let literals = &padded[..padded.len() - SLACK];
    let mut progress = Progress::START;
    let (mut extra_bits, mut extra_len) = (extra_bits, extra_bits.len());
    let mut zeros = [0; 2 * TAIL];
    let mut tail = Some(&mut zeros);
    while progress.sequences < sequences.len() {
        // Zeros after the last bits let the kernel go on where sequences need few bits or none.
        let used = extra_len.min(progress.bits / 8);
        if let Some(tail) = tail.take_if(|_| extra_len - used <= TAIL) {
            (extra_len, progress.bits) = (extra_len - used, progress.bits - 8 * used);
            tail[..extra_len].copy_from_slice(&extra_bits[used..]);
            extra_bits = tail;
        }
        let unfinished = cpu.run(
            #[inline(always)]
            || kernel::expand::<SLACK>(&mut progress, padded, sequences, extra_bits, out),
        );
        let next = sequences.get(progress.sequences);
        if let Some(lengths) = unfinished.or_else(|| Some(read(&mut progress, *next?, extra_bits)))
        {
            copy(&mut progress, lengths, literals, out)?;
        }
    }
    let (rest, literals) = (&mut out[progress.at..], &literals[progress.literals..]);
    if rest.len() != literals.len() {
        return Err(WRONG_SUM);
    }
    rest.copy_from_slice(literals);
    if progress.bits.div_ceil(8) != extra_len || peek(extra_bits, progress.bits) != 0 {
        return Err("extra bits that do not end with the last sequence");
    }
    Ok(())
}

fn read(
    progress: &mut Progress,
    [literal, offset, matched]: [u8; 3],
    extra_bits: &[u8],
) -> Lengths {
    let mut value = |buckets: &[Bucket; 256], symbol: u8| {
        let (bucket, bits) = (
            buckets[usize::from(symbol)],
            peek(extra_bits, progress.bits),
        );
        progress.bits += bucket.bits as usize;
        bucket.value(bits as u32)
    };
    let literal_len = value(&LITERAL_LENGTHS, literal);
    let offset = value(&OFFSETS, offset);
    let match_len = value(&MATCH_LENGTHS, matched);
    progress.recent = move_to_front(progress.recent, offset);
    progress.sequences += 1;
    (literal_len, match_len)
}

/// Carries out the sequence just read, with every check.
fn copy(
    progress: &mut Progress,
    (literal_len, match_len): Lengths,
    literals: &[u8],
    out: &mut [u8],
) -> Result<(), &'static str> {
    let start = progress.at + literal_len;
    let literals = literals[progress.literals..]
        .get(..literal_len)
        .ok_or(WRONG_SUM)?;
    let out = out.get_mut(..start + match_len).ok_or(WRONG_SUM)?;
    let from = start
        .checked_sub(progress.recent[0])
        .ok_or("an offset that reaches back past the start of the block")?;
    out[progress.at..start].copy_from_slice(literals);
    copy_match(out, from, start..start + match_len);
    (progress.literals, progress.at) = (progress.literals + literal_len, out.len());
    Ok(())
}
