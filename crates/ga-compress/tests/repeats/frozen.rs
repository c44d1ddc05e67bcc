//! Frames that earlier releases wrote. They must decode for ever: add to them, but change none.

use ga_compress::BlockKind;
use ga_test_support::judge::{frozen, kinds};

/// Each file's name, and the length and CRC-32 of what was compressed.
const FROZEN: [(&str, usize, u32); 4] = [
    ("copies.fast", 150_000, 0xc838_1519),
    ("records.default", 60_000, 0xd8b1_efc6),
    ("program.default", 12_000, 0xe587_2411),
    ("short.default", 2_400, 0xb78d_6fc2),
];

#[test]
fn both_decoders_read_them() {
    for (name, len, crc) in FROZEN {
        let kinds = kinds(&frozen("repeats", name, len, crc));
        assert!(kinds.iter().all(|&kind| kind == BlockKind::Repeats));
    }
}
