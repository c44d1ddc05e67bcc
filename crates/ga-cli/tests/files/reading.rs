//! `-d`, `-t`, `-l` and `--pass-through`, and files of other formats.

use ga_codes::compress::strings::Column;
use ga_codes::compress::{Level, encode};

use crate::sandbox::{Sandbox, frame, text};

#[test]
fn both_commands_take_the_flags_for_reading() {
    let sandbox = Sandbox::with(&[("a.gac", &frame()), ("cut.gac", &frame()[..20])]);
    for command in ["compress", "decompress"] {
        let run = |flags| sandbox.run(&format!("{command} {flags}"));
        assert_eq!(run("-dc a.gac").ok(), text());
        assert_eq!(run("--uncompress --to-stdout a.gac").ok(), text());
        assert_eq!(run("-t a.gac").ok(), b"");
        run("-dt cut.gac").says(1, "cut.gac: the input is truncated");
        assert!(run("-l a.gac").ok().ends_with(b"a.gac\n"));
    }
    assert_eq!(sandbox.names(), ["a.gac", "cut.gac"]);
}

fn cells(table: Vec<u8>) -> Vec<String> {
    let table = String::from_utf8(table).unwrap();
    let rows = table.lines().filter(|line| !line.starts_with("--"));
    rows.map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn a_listing_counts_frames_and_bytes_and_goes_past_a_bad_file() {
    // By the format, an empty frame has two marks of 5 bytes, and this short one has 14.
    let (zeros, empty) = (encode(&[0; 1100], Level::Fast), encode(b"", Level::Fast));
    let joined = [&zeros[..], &empty, &zeros].concat();
    let junk = [&joined[..], b"junk"].concat();
    let sandbox = Sandbox::with(&[("one", &zeros), ("three", &joined), ("junk", &junk)]);
    let fault = "junk: unexpected data after the end of the frame, at byte 38";
    assert_eq!(
        cells(sandbox.run("decompress -l one junk three").says(1, fault)),
        [
            "Frames Compressed Uncompressed Ratio Check Filename",
            "1 14 1100 78.571 CRC32 one",
            "3 38 2200 57.895 CRC32 three",
            "4 52 3300 63.462 CRC32 2 files",
        ]
    );
    assert_eq!(
        cells(sandbox.pipe("decompress --list", &empty).ok())[1..],
        ["1 10 0 0.000 CRC32 standard input"]
    );
}

#[test]
fn pass_through_copies_only_what_is_not_a_frame() {
    let sandbox = Sandbox::with(&[]);
    let pass = |input: &[u8]| sandbox.pipe("decompress --pass-through", input);
    for plain in [&b""[..], b"a", b"\x89GA", b"\x89GAS", &text().repeat(100)] {
        assert!(pass(plain).ok() == plain);
    }
    assert_eq!(pass(&frame()).ok(), text());
    pass(&frame()[..20]).says(1, "truncated");
    pass(b"\x89GAC\x07").says(1, "a newer release is needed");
    for line in ["decompress -t --pass-through", "decompress -cf"] {
        sandbox.pipe(line, b"text").says(1, "not in the gac format");
    }
}

#[test]
fn a_file_of_another_format_is_sent_to_its_command() {
    let column = Column::from_lines(b"a\n").into_bytes();
    let sandbox = Sandbox::with(&[
        ("a.gas", &column),
        ("a.gac", &frame()),
        ("a.gz", b"\x1f\x8b\x08\0"),
    ]);
    for (line, status, command) in [
        ("decompress a.gas", 2, "`gacodes strings unpack`"),
        ("decompress -c a.gas", 1, "`gacodes strings unpack`"),
        ("decompress -t a.gas", 1, "`gacodes strings unpack`"),
        ("decompress -l a.gas", 1, "`gacodes strings unpack`"),
        ("decompress a.gz", 2, "`gzip -d`"),
        ("strings unpack a.gac", 1, "`gacodes decompress`"),
        ("strings get a.gac 0", 1, "`gacodes decompress`"),
    ] {
        assert_eq!(sandbox.run(line).says(status, command), b"");
    }
}
