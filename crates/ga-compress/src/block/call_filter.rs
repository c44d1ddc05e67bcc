//! Turns the relative addresses in x86 code into absolute ones, so that those of one target repeat.
//!
//! "The call filter" in `docs/format.md` defines it.

use crate::code::{Cpu, pack_flags};

const CALL: u8 = 0xe8;
/// Starts an indirect call or jump.
const INDIRECT: u8 = 0xff;
/// The bytes that are searched at once: one for each bit of a mask.
const CHUNK: usize = 64;
/// A chunk, and the two bytes that an opcode at its end may take.
const WINDOW: usize = CHUNK + 2;

/// The bytes in each piece of a sample.
const PIECE: usize = 1 << 10;
/// A sample is this fraction of its block, but has at least `LEAST_PIECES` if the block does.
const SAMPLE_ONE_IN: usize = 64;
const LEAST_PIECES: usize = 32;
/// The filter must make a further address repeat in every so many sampled bytes.
const BYTES_PER_REPEAT: usize = 2048;
/// The log of the number of addresses that a sample remembers.
const HASH_LOG: u32 = 10;

/// Whether the filter is likely to pay: in a sample, it makes more addresses repeat than did.
pub(crate) fn looks_like_code(bytes: &[u8]) -> bool {
    let pieces = (bytes.len() / (SAMPLE_ONE_IN * PIECE)).max(LEAST_PIECES);
    let step = (bytes.len() / pieces).max(PIECE);
    let (mut relative, mut absolute) = (Repeats::default(), Repeats::default());
    let mut sampled = 0;
    for (part, start) in bytes.chunks(step).zip((0..).step_by(step)) {
        let mut copy = [0; PIECE];
        let piece = &mut copy[..PIECE.min(part.len())];
        piece.copy_from_slice(&part[..piece.len()]);
        sampled += piece.len();
        rewrite_addresses(piece, |address, end| {
            relative.note(address);
            absolute.note(address.wrapping_add(end).wrapping_add(start as u32));
            address
        });
    }
    absolute.count > relative.count + 2 + sampled / BYTES_PER_REPEAT
}

/// Counts the values that were seen lately.
struct Repeats {
    seen: [u32; 1 << HASH_LOG],
    count: usize,
}

impl Default for Repeats {
    fn default() -> Self {
        let seen = [0; 1 << HASH_LOG];
        Self { seen, count: 0 }
    }
}

impl Repeats {
    fn note(&mut self, value: u32) {
        let slot = value.wrapping_mul(0x9e37_79b1) >> (32 - HASH_LOG);
        self.count += usize::from(std::mem::replace(&mut self.seen[slot as usize], value) == value);
    }
}

/// Filters a whole block.
pub(crate) fn apply(bytes: &mut [u8]) {
    rewrite_addresses(bytes, |address, end| {
        swap_low_bytes(extend_sign(address.wrapping_add(end)))
    });
}

/// The inverse of [`apply`].
pub(crate) fn undo(bytes: &mut [u8]) {
    rewrite_addresses(bytes, |address, end| {
        extend_sign(swap_low_bytes(address).wrapping_sub(end))
    });
}

/// Keeps 25 bits, so that the top byte is again 0 or 255.
#[inline(always)]
fn extend_sign(address: u32) -> u32 {
    ((address << 7) as i32 >> 7) as u32
}

/// Reverses the low three bytes, which puts the most predictable one next to the opcode.
#[inline(always)]
fn swap_low_bytes(address: u32) -> u32 {
    address.swap_bytes().rotate_right(8) & 0x00ff_ffff | address & 0xff00_0000
}

/// Replaces each near address by `rewrite(address, the offset of its end)`.
#[inline(always)]
fn rewrite_addresses(bytes: &mut [u8], mut rewrite: impl FnMut(u32, u32) -> u32) {
    Cpu::default().run(
        #[inline(always)]
        || {
            // Bytes before it may have changed since their chunk was searched.
            let mut resume = 0;
            for base in (0..bytes.len()).step_by(CHUNK) {
                let mut starts = opcode_starts(&bytes[base..]);
                while starts != 0 {
                    let start = base + starts.trailing_zeros() as usize;
                    starts &= starts - 1;
                    if start < resume {
                        continue;
                    }
                    let first = bytes[start];
                    let at = start + 1 + usize::from(first != CALL) + usize::from(first < CALL);
                    let Some(field) = bytes.get_mut(at..).and_then(<[u8]>::first_chunk_mut) else {
                        return;
                    };
                    let address = u32::from_le_bytes(*field);
                    resume = at + 3;
                    if address == extend_sign(address) {
                        resume += 1;
                        *field = rewrite(address, resume as u32).to_le_bytes();
                    }
                }
            }
        },
    );
}

/// A bit for each of the first `CHUNK` bytes, set if an opcode starts there.
#[inline(always)]
fn opcode_starts(bytes: &[u8]) -> u64 {
    let mut padded;
    let window = match bytes.first_chunk::<WINDOW>() {
        Some(window) => window,
        None => {
            padded = [0; WINDOW];
            padded[..bytes.len()].copy_from_slice(bytes);
            &padded
        }
    };
    // Without branches, so that the compiler makes vector code of it.
    let mut flags = [0; CHUNK];
    for (at, flag) in flags.iter_mut().enumerate() {
        let (first, second, third) = (window[at], window[at + 1], window[at + 2]);
        let is_indirect = (first == INDIRECT) & ((second == 0x15) | (second == 0x25));
        let is_operand = (first & 0xf8 == 0x48) & (second & 0xf0 == 0x80) & (third & 0xc7 == 0x05);
        *flag = u8::from((first == CALL) | is_indirect | is_operand);
    }
    pack_flags(&flags)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, RngCore};

    use super::*;

    #[test]
    fn the_format_pages_example() {
        let plain = *b"\x90\xe8\xfa\x01\0\0\x48\x8d\x05\xf3\x01\0\0\xe8\x01\x02\x03\x04";
        let mut bytes = plain;
        apply(&mut bytes);
        let filtered = b"\x90\xe8\0\x02\0\0\x48\x8d\x05\0\x02\0\0\xe8\x01\x02\x03\x04";
        assert_eq!(&bytes, filtered);
    }

    #[test]
    fn both_inverses_restore_bytes_that_are_thick_with_opcodes() {
        let mut rng = ga_test_support::random(1);
        let parts: [&[u8]; 9] = [
            b"\xe8",
            b"\xff",
            b"\0",
            b"\0\0",
            b"\xff\x15",
            b"\x25",
            b"\x4c\x8d\x3d",
            b"\x48\x8b",
            b"\x05",
        ];
        for len in (0..3000).map(|round| round % 300) {
            let mut plain = Vec::new();
            while plain.len() < len {
                let other = [rng.random()];
                plain.extend(*parts.get(rng.random_range(0..11)).unwrap_or(&&other[..]));
            }
            let mut filtered = plain.clone();
            apply(&mut filtered);
            let (mut quick, mut slow) = (filtered.clone(), filtered);
            undo(&mut quick);
            ga_test_support::plain::call_filter::undo(&mut slow);
            assert_eq!((&quick, &slow), (&plain, &plain));
        }
    }

    #[test]
    fn only_calls_to_common_targets_look_like_code() {
        let mut rng = ga_test_support::random(2);
        let mut noise = vec![0; 200_000];
        rng.fill_bytes(&mut noise);
        let (mut code, mut table) = (noise.clone(), noise.clone());
        for end in (40..noise.len()).step_by(40) {
            let target = 1000 * rng.random_range(0..100);
            (code[end - 5], table[end - 5]) = (CALL, CALL);
            code[end - 4..end].copy_from_slice(&(target - end as i32).to_le_bytes());
            table[end - 4..end].copy_from_slice(&target.to_le_bytes());
        }
        assert!(looks_like_code(&code));
        for other in [&noise[..], &table, &[CALL; 3], &[]] {
            assert!(!looks_like_code(other));
        }
    }
}
