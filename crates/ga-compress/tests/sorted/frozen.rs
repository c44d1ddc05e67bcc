//! Frames that earlier releases wrote. They must decode for ever: add to them, but change none.

use ga_test_support::judge::{described, frozen};

fn describe(name: &str, len: usize, crc: u32) -> String {
    described(&frozen("sorted", &format!("{name}.best"), len, crc))
}

#[test]
fn a_copy() {
    assert!(describe("copy", 40_000, 0xd798_d990).contains("copied"));
}

#[test]
fn the_call_filter() {
    assert!(describe("program", 12_000, 0x7cb2_0231).contains("call filter"));
}

#[test]
fn several_sections() {
    assert!(describe("sections", 120_000, 0xc78c_55f2).contains("2 sections"));
}
