//! The loop that copies literals and matches in whole vectors.

#![allow(unsafe_code)]

use std::hint::black_box;

use super::progress::{Lengths, Progress, move_to_front};
use super::symbols::{
    Bucket, DIRECT, FIRST_MATCH_SYMBOL, LITERAL_LENGTHS, MATCH_LENGTHS, MIN_MATCH, OFFSETS,
};

/// The most that a copy reads or writes past its end.
pub(super) const SLACK: usize = 64;
/// More than the bytes that the extra bits of one sequence take.
pub(super) const EXTRA_BYTES: usize = 9;

/// Carries out as many sequences as is quick, and moves `progress` on. If it reads one that is
/// damaged or lies near the end of a buffer, it gives that one's lengths, and leaves the copying.
///
/// Bytes are copied `CHUNK` at a time. Few copies should be longer, so that the CPU can predict their
/// end. It keeps out of the last [`SLACK`] bytes of `literals`, and may change any later byte of `out`.
#[inline(always)]
pub(super) fn expand<const CHUNK: usize>(
    progress: &mut Progress,
    literals: &[u8],
    sequences: &[[u8; 3]],
    extra_bits: &[u8],
    out: &mut [u8],
) -> Option<Lengths> {
    const { assert!(CHUNK <= SLACK) };
    let readable = extra_bits.len().saturating_sub(progress.bits / 8 + 4) / EXTRA_BYTES;
    let sequences = &sequences[progress.sequences..];
    let sequences = &sequences[..sequences.len().min(readable)];
    let (literal_limit, out_limit) = (
        literals.len().checked_sub(SLACK)?,
        out.len().checked_sub(SLACK)?,
    );
    let (literals, extra_bits, out) = (literals.as_ptr(), extra_bits.as_ptr(), out.as_mut_ptr());
    let Progress {
        literals: mut used,
        mut bits,
        mut at,
        mut recent,
        ..
    } = *progress;
    let mut read = |bucket: Bucket| {
        // SAFETY: there are `EXTRA_BYTES` for each sequence, and four more.
        let word = unsafe { extra_bits.add(bits / 8).cast::<[u8; 4]>().read() };
        let value = bucket.value(u32::from_le_bytes(word) >> (bits % 8));
        bits += bucket.bits as usize;
        value
    };
    let (mut left, mut unfinished) = (sequences.iter(), None);
    for [literal, offset, matched] in &mut left {
        let mut literal_len = usize::from(*literal);
        if literal_len >= DIRECT {
            literal_len = read(LITERAL_LENGTHS[literal_len]);
        }
        recent = move_to_front(recent, read(OFFSETS[usize::from(*offset)]));
        let mut match_len = usize::from(*matched).wrapping_sub(FIRST_MATCH_SYMBOL - MIN_MATCH);
        if !(MIN_MATCH..=DIRECT).contains(&match_len) {
            match_len = read(MATCH_LENGTHS[usize::from(*matched)]);
        }
        let (offset, start) = (recent[0], at + literal_len);
        if used + literal_len > literal_limit || start + match_len > out_limit || offset > start {
            unfinished = Some((literal_len, match_len));
            break;
        }
        // SAFETY: the literals and the output have `SLACK` bytes past this sequence, and the match
        // starts within the output. An offset is never 0.
        unsafe {
            copy::<CHUNK>(literals.add(used), out.add(at), literal_len);
            if offset >= match_len.min(CHUNK) {
                copy::<CHUNK>(out.add(start - offset), out.add(start), match_len);
            } else {
                repeat::<CHUNK>(out.add(start - offset), offset, offset + match_len);
            }
        }
        (used, at) = (used + literal_len, start + match_len);
    }
    let sequences = progress.sequences + sequences.len() - left.len();
    *progress = Progress {
        sequences,
        literals: used,
        bits,
        at,
        recent,
    };
    unfinished
}

/// Copies whole chunks, at least one, until `len` bytes are done.
///
/// # Safety
/// `len + SLACK` bytes can be read at `from`, and written at `to`.
#[inline(always)]
unsafe fn copy<const CHUNK: usize>(from: *const u8, to: *mut u8, len: usize) {
    // SAFETY: each chunk starts at 0 or before `len`.
    let chunk = |at: usize| unsafe {
        to.add(at)
            .cast::<[u8; CHUNK]>()
            .write(from.add(at).cast::<[u8; CHUNK]>().read())
    };
    chunk(0);
    let mut done = CHUNK;
    while done < len {
        chunk(done);
        // Unrolling would add branches that the CPU cannot predict.
        done = black_box(done + CHUNK);
    }
}

/// Repeats the first `period` bytes, from 1 to less than a chunk, until there are `len`.
///
/// # Safety
/// `len + SLACK` bytes can be read and written at `bytes`.
#[inline(always)]
unsafe fn repeat<const CHUNK: usize>(bytes: *mut u8, mut period: usize, len: usize) {
    let (first, mut done) = (bytes.cast::<[u8; CHUNK]>(), period);
    // SAFETY: each chunk starts before `len`.
    unsafe {
        // Each chunk that is written is right for one period, so the period can double.
        while done < len && 2 * period <= CHUNK {
            bytes.add(done).cast::<[u8; CHUNK]>().write(first.read());
            (done, period) = (done + period, 2 * period);
        }
        let pattern = first.read();
        while done < len {
            bytes.add(done).cast::<[u8; CHUNK]>().write(pattern);
            done = black_box(done + period);
        }
    }
}
