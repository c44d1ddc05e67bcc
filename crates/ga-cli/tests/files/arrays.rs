//! `compress` on raw numbers.

use ga_codes::compress::numbers::{Layout, NumberType};
use ga_codes::compress::{Options, encode};

use crate::sandbox::{Outcome, Sandbox};

#[test]
fn the_options_give_the_layout_of_the_library() {
    let numbers = (0..6000u32).flat_map(|at| (at / 60 * (at % 60)).to_be_bytes());
    let raw = Vec::from_iter(b"hdr".iter().copied().chain(numbers));
    let layout = Layout::new(NumberType::U32).with_shape(&[100, 60]);
    let layout = layout.with_big_endian(true).with_offset(3);
    let sandbox = Sandbox::with(&[("raw", &raw)]);
    let call = "compress -c raw --type u32 --shape 100,60 --big-endian --offset 3";
    let frame = Outcome::of(&mut sandbox.command(call)).ok();
    assert_eq!(frame, encode(&raw, Options::default().with_layout(layout)));
    assert!(frame.len() < raw.len() / 20);
}

#[test]
fn options_that_would_have_no_effect_are_refused() {
    let sandbox = Sandbox::with(&[("raw", b"1234")]);
    for (flags, advice) in [
        ("--shape 2,2", "--type"),
        ("--type float", "f32"),
        ("--type u8 --codec adaptive", "--codec auto"),
    ] {
        let line = format!("compress -c raw {flags}");
        sandbox.run(&line).says(2, advice);
    }
}
