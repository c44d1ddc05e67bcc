//! `gacodes strings`.

use std::fs::{self, File};

use crate::sandbox::{Outcome, Sandbox, text};

/// Holds `text`, and its column as `column`.
fn packed() -> Sandbox {
    let sandbox = Sandbox::with(&[("text", &text())]);
    assert_eq!(sandbox.run("strings pack text -o column").ok(), b"");
    sandbox
}

#[test]
fn unpack_restores_any_file() {
    let binary: Vec<u8> = (0..50_000u32)
        .map(|n| (n.wrapping_mul(n) >> 7) as u8)
        .collect();
    let one_line = vec![b'x'; 300_000];
    let files: [&[u8]; _] = [
        b"",
        b"\n",
        b"\n\n\n",
        b"a",
        b"a\n",
        b"a\nb",
        b"a\r\nb\r\n",
        b"\na\r",
        b"\0\n\xff",
        &binary,
        &one_line,
        &text(),
    ];
    for file in files {
        let sandbox = Sandbox::with(&[("file", file)]);
        sandbox.run("strings pack file -o column").ok();
        assert!(sandbox.run("strings unpack column").ok() == file);
        sandbox.run("strings unpack column -o copy").ok();
        assert!(sandbox.read("copy") == file);
        assert_eq!(sandbox.names(), ["column", "copy", "file"]);
    }
}

#[test]
fn get_prints_rows_in_the_order_given() {
    let sandbox = packed();
    assert!(sandbox.read("column").len() < text().len() / 2);
    let rows = sandbox.run("strings get column 1999 0 128 0").ok();
    assert_eq!(rows, b"line 1999\nline 0\nline 128\nline 0\n");

    let column = sandbox.pipe("strings pack", b"a\r\n\nlast").ok();
    assert_eq!(
        sandbox.pipe("strings get - 2 1 0", &column).ok(),
        b"last\n\na\r\n"
    );
}

#[test]
fn standard_streams_serve_as_files() {
    let sandbox = packed();
    let column = sandbox.pipe("strings pack - -o -", &text()).ok();
    assert!(column == sandbox.read("column"));
    assert!(sandbox.pipe("strings unpack", &column).ok() == text());
    let file = File::open(sandbox.path("column")).unwrap();
    assert_eq!(
        Outcome::of(sandbox.command("strings get - 7").stdin(file)).ok(),
        b"line 7\n"
    );
}

#[test]
fn get_stops_at_a_row_that_is_not_there() {
    let sandbox = packed();
    let message = "column: row 2000 is out of range: rows count from 0, and the column has 2000";
    assert_eq!(
        sandbox.run("strings get column 5 2000 6").says(1, message),
        b"line 5\n"
    );
    let nothing = sandbox.pipe("strings pack", b"").ok();
    sandbox
        .pipe("strings get - 0", &nothing)
        .says(1, "out of range");
    for (row, message) in [("-1", "value '-1'"), ("x", "value 'x'"), ("", "<ROW>")] {
        let line = format!("strings get column {row}");
        sandbox.run(&line).says(2, message);
    }
}

#[test]
fn damage_spoils_only_the_rows_near_it() {
    let sandbox = packed();
    let mut column = sandbox.read("column");
    // The last byte before the directory, which has 12 bytes for each of 16 groups.
    let at = column.len() - 16 * 12 - 1;
    column[at] ^= 1;
    fs::write(sandbox.path("column"), column).unwrap();
    let message = "column: the string column is damaged at byte";
    assert_eq!(sandbox.run("strings get column 1919").ok(), b"line 1919\n");
    assert_eq!(sandbox.run("strings get column 1999").says(1, message), b"");
    assert_eq!(sandbox.run("strings unpack column").says(1, message), b"");
    sandbox
        .run("strings unpack column -o copy")
        .says(1, message);
    assert_eq!(sandbox.names(), ["column", "text"]);
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let sandbox = packed();
    let column = sandbox.read("column");
    let newer = [&column[..4], &[3], &column[5..]].concat();
    for command in ["strings unpack -", "strings get - 0"] {
        for (input, message) in [
            (&text()[..], "standard input: not a string column"),
            (b"", "not a string column"),
            (&column[..100], "truncated"),
            (&newer, "version 3; a newer release is needed"),
        ] {
            sandbox.pipe(command, input).says(1, message);
        }
    }
    sandbox.run("strings get absent 0").says(1, "absent: ");
}

#[test]
fn files_are_overwritten_only_on_request_and_inputs_never() {
    let sandbox = packed();
    for (line, message) in [
        ("strings pack -o column", "already exists"),
        ("strings pack text -o text -f", "the same file"),
        ("strings unpack column -o column -f", "the same file"),
    ] {
        sandbox.pipe(line, b"new").says(1, message);
    }
    assert!(sandbox.read("text") == text());
    assert_eq!(sandbox.run("strings get column 0").ok(), b"line 0\n");
    sandbox.pipe("strings pack -o column -f", b"new").ok();
    assert_eq!(sandbox.run("strings unpack column").ok(), b"new");
}

#[test]
fn pack_warns_where_rows_will_not_be_lines() {
    let sandbox = Sandbox::with(&[]);
    let mut cases = vec![(b"one\rtwo\r".to_vec(), "carriage return (CR) alone")];
    for text in ["\u{feff}one", "one\r\ntwo\r\n", "один\nдва\n", "東京\n大阪"] {
        let (units, points) = (|| text.encode_utf16(), || text.chars().map(u32::from));
        cases.extend([
            (units().flat_map(u16::to_le_bytes).collect(), "UTF-16"),
            (units().flat_map(u16::to_be_bytes).collect(), "UTF-16"),
            (points().flat_map(u32::to_le_bytes).collect(), "UTF-32"),
            (points().flat_map(u32::to_be_bytes).collect(), "UTF-32"),
        ]);
    }
    for (text, warning) in cases {
        let column = sandbox.pipe("strings pack", &text).says(0, warning);
        assert_eq!(sandbox.pipe("strings unpack", &column).ok(), text);
    }
    for text in ["one\r\ntwo\r\n", "\u{feff}东京\n", "50%\r99%\nok\n"] {
        sandbox.pipe("strings pack", text.as_bytes()).ok();
    }
}
