//! Any sorted payload: the fast decoder gives the plain one's verdict. And any text sorts.

#![no_main]

use ga_compress::BlockKind::Sorted;
use ga_compress::{Level, decode, encode};
use ga_fuzz::damage;
use ga_test_support::forge::sorted::Payload;
use ga_test_support::judge::verdict;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[mode, spacing, section_len, gap, offset], rest)) = input.split_first_chunk() else {
        return;
    };
    let (edits, text) = rest.split_at(rest.len().min(3 * usize::from(mode % 4)));
    if text.is_empty() {
        return;
    }
    // Few random payloads add up, so most inputs spell one that does, and then damage it.
    let copied = 32 + 4 * text.len();
    let payload = Payload {
        flags: mode >> 7,
        copies: vec![[gap.into(), copied, 1 + usize::from(offset)]],
        ..Payload::of(text, 1 + usize::from(spacing), 1 + usize::from(section_len))
    };
    let mut bytes = payload.to_bytes();
    damage(&mut bytes, edits);
    _ = verdict(Sorted, &bytes, text.len() + copied);
    _ = verdict(Sorted, text, text.len() + 1 + 16 * usize::from(gap));

    // The best level sorts every small block, but it is slow.
    if mode / 4 == 0 {
        let plain = text.repeat(1 + usize::from(gap % 8));
        assert!(decode(&encode(&plain, Level::Best), plain.len()) == Ok(plain));
    }
});
