//! Bad input and failed I/O end with a message, the input untouched and no partial output.

use std::fs;
use std::io::Read;

use ga_codes::compress::{Level, encode};

use crate::sandbox::{Outcome, Sandbox, frame, text};

#[test]
fn bad_input_leaves_nothing_behind() {
    let frame = frame();
    let mut flipped = encode(b"\x93\x07\xfe\x1b", Level::Fast);
    flipped[13] ^= 1;
    let cases: [(&[u8], &str); 7] = [
        (b"", "truncated"),
        (&frame[..frame.len() - 1], "truncated"),
        (&text(), "not in the gac format"),
        (&flipped, "damaged data at byte 0: the checksum is"),
        (
            &[&frame, &b"junk"[..]].concat(),
            "unexpected data after the end of the frame",
        ),
        (
            b"\x89GAC\x07",
            "format version 7, but this release reads only up to 2",
        ),
        (
            b"\x89GAC\x01\x01\xff\xff\xff\xff\xff\xff\0\0\0\0",
            "from 1 byte to 8 MiB",
        ),
    ];
    for (bytes, message) in cases {
        let sandbox = Sandbox::with(&[("a.gac", bytes), ("old", b"precious")]);
        sandbox.run("decompress a.gac").says(1, message);
        sandbox
            .run("decompress -T2 -f a.gac -o old")
            .says(1, "gacodes: a.gac: ");
        assert_eq!(sandbox.names(), ["a.gac", "old"]);
        assert_eq!(sandbox.read("a.gac"), bytes);
        assert_eq!(sandbox.read("old"), b"precious");
    }
}

#[test]
fn an_unreadable_input_does_not_stop_the_others() {
    let sandbox = Sandbox::with(&[("a", b"a"), ("z", b"z")]);
    fs::create_dir(sandbox.path("folder")).unwrap();
    sandbox
        .run("compress a missing z")
        .says(1, "gacodes: missing: ");
    sandbox.run("compress folder").says(1, "gacodes: folder: ");
    assert_eq!(sandbox.names(), ["a", "a.gac", "folder", "z", "z.gac"]);
}

#[test]
fn an_output_that_cannot_be_made_is_named() {
    let sandbox = Sandbox::with(&[("a", b"a")]);
    fs::create_dir(sandbox.path("folder")).unwrap();
    for name in ["nowhere/b", "folder"] {
        let line = format!("compress -f a -o {name}");
        sandbox.run(&line).says(1, &format!("gacodes: {name}: "));
    }
    assert_eq!(sandbox.names(), ["a", "folder"]);
}

#[test]
fn the_output_may_not_be_the_input() {
    let sandbox = Sandbox::with(&[("a", &frame())]);
    fs::hard_link(sandbox.path("a"), sandbox.path("link")).unwrap();
    let same = "the output is the same file as the input";
    for line in [
        "compress -f a -o a",
        "decompress -f a -o ./a",
        "compress -f a -o link",
    ] {
        sandbox.run(line).says(1, same);
    }
    let open = || {
        fs::File::options()
            .read(true)
            .append(true)
            .open(sandbox.path("a"))
            .unwrap()
    };
    Outcome::of(sandbox.command("compress -c a").stdout(open())).says(1, same);
    Outcome::of(sandbox.command("compress -f -o a").stdin(open())).says(1, same);
    assert_eq!(sandbox.read("a"), frame());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::with(&[("a.gac", &encode(&vec![0; 20 << 20], Level::Fast))]);
    for line in ["decompress -c a.gac a.gac", "decompress -c -T3 a.gac"] {
        let mut child = sandbox.command(line).spawn().unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 10])
            .unwrap();
        Outcome(child.wait_with_output().unwrap()).ok();
    }
}
