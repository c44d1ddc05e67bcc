//! What earlier releases wrote. It must decode for ever: add to it, but change none.

use ga_compress::Dictionary;
use ga_test_support::judge::frozen;
use ga_test_support::plain::short::STOCK;

use crate::dictionaries::verdict;

#[test]
fn the_stock_books_have_not_changed() {
    let ids: [u32; 10] = IDS;
    assert_eq!(STOCK.each_ref().map(|it| it.id), ids);
}

#[test]
fn both_decoders_read_them() {
    // Joined frames, which have each stock book, stored streams, learned books and the call filter.
    frozen("short", "slices", SLICES);
    frozen("short", "records", RECORDS);
    let dictionary = Dictionary::from_bytes(include_bytes!("frozen/log.dict")).unwrap();
    let bytes = verdict(&dictionary, include_bytes!("frozen/log.gac")).unwrap();
    assert_eq!((bytes.len(), crc32fast::hash(&bytes)), (LOG));
}
