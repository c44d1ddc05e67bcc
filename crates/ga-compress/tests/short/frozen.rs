//! What earlier releases wrote. It must decode for ever: add to it, but change none.

use ga_compress::Dictionary;
use ga_test_support::judge::frozen;
use ga_test_support::plain::short::STOCK;

use crate::dictionaries::verdict;

#[test]
fn the_stock_books_have_not_changed() {
    let ids = [
        0x5995_f4e0,
        0x1b45_2e81,
        0x981e_1e38,
        0x89b5_82b3,
        0x0188_095d,
        0x8b69_5376,
        0xcfe7_660c,
        0xc285_8b24,
        0xfbdd_c1ad,
        0xbba0_2e5e,
    ];
    assert_eq!(STOCK.each_ref().map(|it| it.id), ids);
}

#[test]
fn both_decoders_read_them() {
    // Joined frames, with stock, own and learned books, stored streams and the call filter.
    frozen("short", "slices", 23_408, 0xb963_a9ee);
    frozen("short", "records", 12_000, 0x5ee0_f75c);
    let dictionary = Dictionary::from_bytes(include_bytes!("frozen/log.dict")).unwrap();
    let bytes = verdict(&dictionary, include_bytes!("frozen/log.gac")).unwrap();
    assert_eq!((bytes.len(), crc32fast::hash(&bytes)), (2401, 0xadb8_1320));
}
