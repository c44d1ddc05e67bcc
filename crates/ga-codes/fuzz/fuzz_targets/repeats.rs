//! Any repeats payload: the fast decoder gives the plain one's verdict, and stays in its buffers.

#![no_main]

use ga_compress::BlockKind::Repeats;
use ga_fuzz::damage;
use ga_test_support::forge::repeats::Payload;
use ga_test_support::judge::verdict;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[edits, surplus], rest)) = input.split_first_chunk() else {
        return;
    };
    // Few random payloads add up, so most inputs spell sequences that do, and then damage them.
    let (edits, steps) = rest.split_at(rest.len().min(3 * usize::from(edits % 4)));
    let (mut payload, mut n) = (Payload::default(), 0);
    for &[literals, offset, len, scale] in steps.as_chunks().0 {
        let literals = &input[..input.len().min(usize::from(literals) >> (scale & 3))];
        let len = 3 + (usize::from(len) >> (scale >> 2 & 3));
        payload.push(literals, (isize::from(offset) << (scale >> 5)) - 2, len);
        n += literals.len() + len;
    }
    let mut bytes = payload.to_bytes();
    damage(&mut bytes, edits);
    _ = verdict(Repeats, &bytes, (n + usize::from(surplus / 250)).max(1));
    _ = verdict(Repeats, steps, 1 + steps.len() + 16 * usize::from(surplus));
});
