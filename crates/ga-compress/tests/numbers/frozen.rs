//! Frames that earlier releases read. They must decode for ever: add to them, but change none.

use ga_compress::BlockKind;
use ga_test_support::judge::{frozen, kinds};

/// Each file's name, with the length and the CRC-32 of what it holds.
const FILES: [(&str, usize, u32); 10] = [
    ("grid", 2400, 0xa1b0_fc1a),
    ("sea", 3360, 0x2fd6_e706),
    ("colours", 1200, 0xf2d5_2d8e),
    ("prices", 4000, 0x2f79_da2c),
    ("times", 3200, 0x0cf6_378c),
    ("widened", 2400, 0xd051_b82e),
    ("keys", 5600, 0x506f_42b7),
    ("noise", 2400, 0x7777_cd95),
    ("audio", 3000, 0xf907_55fe),
    // A random payload for each type of number, in each byte order.
    ("forged", 12_796, 0x292d_2c13),
];

#[test]
fn frozen_files_decode() {
    for (name, len, crc) in FILES {
        let kinds = kinds(&frozen("numbers", name, len, crc));
        assert!(kinds.iter().all(|&kind| kind == BlockKind::Numbers));
    }
}
