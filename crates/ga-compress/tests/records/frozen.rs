//! Frames that earlier releases wrote. They must decode for ever: add to them, but change none.

use std::collections::BTreeSet;

use ga_test_support::judge::{first_block, frozen};
use ga_test_support::plain::records::tables;

/// Each file's name, and the length and CRC-32 of what was compressed.
const FROZEN: [(&str, usize, u32); 6] = [
    ("pretty-json.best", 40_000, 0x0217_089d),
    ("json-lines.best", 40_000, 0xddfe_d0fb),
    ("log.default", 40_000, 0x50dc_4dc4),
    ("table.default", 40_000, 0x11b3_1196),
    ("words.best", 44_413, 0x79a7_5e7d),
    ("two-tables.default", 1_805_952, 0x8f14_1c79),
];

#[test]
fn both_decoders_read_them_and_they_cover_the_format() {
    let mut met = BTreeSet::new();
    for (name, len, crc) in FROZEN {
        let frame = frozen("records", name, len, crc);
        for machine in first_block(&frame).machines().unwrap() {
            assert!(machine.check().is_injective());
        }
        for table in tables(first_block(&frame).payload(), len).unwrap() {
            met.extend(table.text().unwrap().1);
        }
    }
    let all = [
        ("kind", 0..6),
        ("mode", 0..3),
        ("key", 0..5),
        ("flags", 0..8),
    ];
    let all = all
        .into_iter()
        .flat_map(|(part, values)| values.map(move |it| (part, it)));
    assert_eq!(met, all.collect());
}
