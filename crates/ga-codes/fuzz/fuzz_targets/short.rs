//! Any short payload: the fast decoder gives the plain one's verdict, and stays in its buffers.

#![no_main]

use ga_compress::{BlockKind::Short, Level};
use ga_fuzz::damage;
use ga_test_support::judge::{checked, first_block, verdict};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[edits, surplus], rest)) = input.split_first_chunk() else {
        return;
    };
    _ = verdict(Short, rest, 1 + rest.len() + 4 * usize::from(surplus));
    // Few random payloads add up, so the rest is also coded, and then damaged.
    let (edits, plain) = rest.split_at(rest.len().min(3 * usize::from(edits % 4)));
    let frame = checked(plain, [Level::Fast, Level::Default][usize::from(surplus % 2)]);
    if !plain.is_empty() && first_block(&frame).kind() == Short {
        let mut payload = first_block(&frame).payload().to_vec();
        damage(&mut payload, edits);
        _ = verdict(Short, &payload, plain.len());
    }
});
