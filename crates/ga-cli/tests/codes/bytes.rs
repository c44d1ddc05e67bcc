//! `--bytes`, `--packed` and `--raw`.

use crate::{assert_says, sandbox_with, text};

const BINARY: [&str; 6] = ["4b5b", "8b10b", "hpack", "manchester", "mfm", "rll-2-7"];

#[test]
fn any_file_comes_back_through_each_built_in_code() {
    let names = [&BINARY[..], &["ami", "dna"]].concat();
    let sandbox = sandbox_with(&names, &[]);
    let long = Vec::from_iter((0..100_000u32).map(|n| (n.wrapping_mul(0x9E37_79B1) >> 24) as u8));
    for name in names {
        for form in &["", "--packed"][..1 + usize::from(BINARY.contains(&name))] {
            let run =
                |verb, input: &[u8]| sandbox.pipe(&format!("{verb} {name} --bytes {form}"), input);
            for file in [&b""[..], b"\xB8", b"\0\n\xFF", &long] {
                let decoded = run("decode", &run("encode", file).ok()).ok();
                assert!(decoded == file, "{name} {form}");
            }
        }
    }
}

/// RFC 7541, appendix C.4.2.
#[test]
fn raw_hpack_is_that_of_the_rfc() {
    let sandbox = sandbox_with(&["hpack"], &[]);
    let encoding = b"\xa8\xeb\x10\x64\x9c\xbf";
    let run = |verb, input| sandbox.pipe(&format!("{verb} hpack --bytes --packed --raw"), input);
    assert_eq!(run("encode", &b"no-cache"[..]).ok(), encoding);
    assert_eq!(run("decode", encoding).ok(), b"no-cache");
}

#[test]
fn letters_are_read_however_they_were_saved() {
    let sandbox = sandbox_with(&["4b5b"], &[]);
    assert_eq!(
        text(sandbox.pipe("encode 4b5b --bytes", b"\x0a").ok()),
        "1111010110\n"
    );
    let saved = "\u{FEFF}11110\r\n10110\r\n";
    let wide = Vec::from_iter(saved.encode_utf16().flat_map(u16::to_le_bytes));
    for letters in [saved.as_bytes(), &wide] {
        assert_eq!(sandbox.pipe("decode 4b5b --bytes", letters).ok(), b"\x0a");
    }
    sandbox
        .pipe("decode 4b5b --bytes", &wide[..5])
        .says(1, "standard input: line 1, column 2");
}

#[test]
fn what_is_no_encoding_leaves_no_file() {
    let sandbox = sandbox_with(&["4b5b"], &[("old", b"old")]);
    let damaged = "1111010110".repeat(100_000) + "000";
    for name in ["old", "new"] {
        let line = format!("decode 4b5b --bytes -o {name}");
        let message = "at offset 1000001, in the start state";
        assert_says(&sandbox, &[(&line, &damaged, 1, message)]);
    }
    assert_eq!(sandbox.names(), ["4b5b", "old"]);
    assert_eq!(sandbox.read("old"), b"old");
}

#[test]
fn a_code_that_cannot_take_files_says_why() {
    let sandbox = sandbox_with(&["morse", "dna"], &[("clash", b"symbol,code\n0,x\n1,xx")]);
    let cases = [
        ("encode morse --bytes", "", 2, "stands for no bits"),
        ("encode clash --bytes", "", 1, "not injective"),
        ("encode dna --bytes --packed", "", 2, "this one has 4"),
        ("decode dna --bytes --packed", "", 2, "this one has 4"),
        ("encode dna --packed", "", 2, "--bytes"),
        ("encode dna --bytes --raw", "", 2, "--packed"),
    ];
    assert_says(&sandbox, &cases);
}
