//! Holes in place of zeros.

use std::fs;
use std::os::unix::fs::MetadataExt;

use ga_codes::compress::{Encoder, Level, encode};

use crate::sandbox::Sandbox;
use crate::system::sh;

#[test]
fn zeros_take_no_disk_space() {
    let zeros = vec![0; 32 << 20];
    let sandbox = Sandbox::with(&[("a.gac", &encode(&zeros, Level::Fast))]);
    let script = r#""$0" decompress a.gac; "$0" decompress -c a.gac > b
        "$0" decompress --no-sparse a.gac -o full; truncate -s 32M hole
        head -c 32M /dev/zero > copy"#;
    sh(&sandbox, script).ok();
    let blocks = |name| fs::metadata(sandbox.path(name)).unwrap().blocks();
    // What a hole and written zeros take depends on the file system.
    for (name, like) in [("a", "hole"), ("b", "hole"), ("full", "copy")] {
        assert!(sandbox.read(name) == zeros, "{name}");
        assert!(blocks(name).abs_diff(blocks(like)) < 64, "{name}");
    }
}

#[test]
fn zeros_come_back_wherever_they_lie() {
    let lens = [1, 4095, 4096, 4097, 8192, 20_000];
    let (mut encoder, mut frame, mut plain) = (Encoder::new(Level::Fast), vec![], vec![]);
    for (zeros, others) in lens.iter().flat_map(|&a| lens.map(|b| (a, b))) {
        let piece = [vec![0; zeros], vec![7; others], vec![0; zeros]].concat();
        encoder.push(&piece, &mut frame);
        encoder.flush(&mut frame);
        plain.extend(piece);
    }
    encoder.finish(&mut frame);
    let old = vec![1; plain.len() + 9];
    let cut = &frame[..frame.len() - 1];
    let sandbox = Sandbox::with(&[("a.gac", &frame), ("cut", cut), ("over", &old)]);
    let script = r#""$0" decompress a.gac
        { printf '<'; "$0" decompress -c a.gac a.gac; printf '>'; } > between
        "$0" decompress -c a.gac >> appended
        "$0" decompress -c a.gac 1<> over
        ! "$0" decompress -c cut > partial 2> /dev/null"#;
    sh(&sandbox, script).ok();
    for name in ["a", "appended", "partial"] {
        assert!(sandbox.read(name) == plain, "{name}");
    }
    assert!(sandbox.read("between") == [b"<", &plain[..], &plain, b">"].concat());
    assert!(sandbox.read("over") == [&plain[..], &[1; 9]].concat());
}
