//! `check`, `encode`, `decode`, `learn` and `draw` on messages, one a line.

use std::io::{BufRead, BufReader, Write};

use crate::sandbox::Sandbox;
use crate::{assert_says, text};

/// The paper's code of order one.
const PAPER: &[u8] = b"kind = 'adaptive'\norder = 1\n[contexts]\n\
    '' = { a = '00', b = '11' }\na = { a = '0', b = '10' }\nb = { a = '1', b = '00' }";

fn sandbox() -> Sandbox {
    let plain = |row| format!(r#"{{"kind": "adaptive", "order": 0, "contexts": {{"": {row}}}}}"#);
    let clash = plain(r#"{"a": "0", "b": "01", "c": "10"}"#);
    let late = plain(r#"{"a": "0", "b": "01", "c": "11"}"#);
    Sandbox::with(&[
        ("paper", PAPER),
        ("clash", clash.as_bytes()),
        ("late", late.as_bytes()),
        ("breaks", plain(r#"{"\n": "0", "a": "1\n"}"#).as_bytes()),
        ("lz78", b"kind = 'lz78'\nalphabet = 'ab'"),
        ("invalid", b"kind = 'lz78'\nalphabet = 01"),
        ("text", b"abab\nabac\n"),
    ])
}

#[test]
fn check_answers_in_its_status_and_on_standard_output() {
    let sandbox = sandbox();
    let report = "injective, and a prefix code\ndelay: 0 letters\n";
    assert_eq!(text(sandbox.run("check paper").ok()), report);
    assert_eq!(text(sandbox.pipe("check -", PAPER).ok()), report);

    let report = text(sandbox.run("check clash").says(1, ""));
    assert!(report.ends_with("010\n  ac  =  0 10\n  ba  =  01 0\n"));
    assert_eq!(
        text(sandbox.run("check clash --json").says(1, "")).trim_end(),
        r#"{"injective": false, "prefix": false, "delay": null, "witness": {"messages": ["ac", "ba"], "encoding": "010"}}"#
    );
    let report = text(sandbox.run("check late --work-limit 1").says(1, ""));
    assert!(report.starts_with("undecided"));
}

#[test]
fn check_keeps_its_status_when_nobody_reads() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let sandbox = sandbox();
    let status = sandbox.command("check clash").stdout(writer).status();
    assert_eq!(status.unwrap().code(), Some(1));
}

#[test]
fn a_line_in_gives_a_line_out_however_it_was_saved() {
    let sandbox = sandbox();
    let (messages, encodings) = ("abaa\n\nb\n", "001010\n\n11\n");
    for (command, input, output) in [
        ("encode paper", messages, encodings),
        ("decode paper -", encodings, messages),
    ] {
        let windows = format!("\u{FEFF}{}", input.trim_end().replace('\n', "\r\n"));
        let wide: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for input in [input.as_bytes(), windows.as_bytes(), &wide] {
            assert_eq!(text(sandbox.pipe(command, input).ok()), output);
        }
        assert_eq!(sandbox.run(command).ok(), b"");
    }
}

#[test]
fn a_line_at_fault_ends_the_run_with_its_place() {
    let sandbox = sandbox();
    let broken = "line 1: the result has a line break";
    #[rustfmt::skip]
    let cases = [
        ("encode paper", &b"b\nabc\nb"[..], "11\n", "line 2, column 3: \"c\" at offset 2"),
        ("decode paper", b"11\n001\n11", "b\n", "line 2, column 3: the codeword at offset 2"),
        ("encode paper", b"b\na\xE9\nb", "11\n", "line 2, column 2: byte 0xE9 is not UTF-8"),
        ("decode breaks", b"0", "", broken),
        ("encode breaks", b"a", "", broken),
    ];
    for (command, input, output, message) in cases {
        assert_eq!(text(sandbox.pipe(command, input).says(1, message)), output);
    }
}

#[test]
fn decode_refuses_a_collision_before_any_input() {
    let witness = "clash: the code is not injective: two messages share the encoding 010\n  ac";
    assert_eq!(sandbox().run("decode clash").says(1, witness), b"");
}

#[test]
fn an_unbounded_delay_decodes_a_long_line() {
    let encoding = format!("0{}", "1".repeat(1_000_001));
    let message = text(sandbox().pipe("decode late", encoding.as_bytes()).ok());
    assert!(message == format!("b{}\n", "c".repeat(500_000)));
}

#[test]
fn each_line_is_answered_before_the_next_is_read() {
    let sandbox = sandbox();
    let mut child = sandbox.command("encode paper").spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (message, encoding) in [("a\n", "00"), ("ba\n", "111")] {
        let stdin = child.stdin.as_mut().unwrap();
        stdin.write_all(message.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), encoding);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn an_invalid_file_has_status_2_and_a_missing_one_status_1() {
    let sandbox = sandbox();
    for command in ["check", "check --json", "encode", "decode", "draw"] {
        let outcome = sandbox.run(&format!("{command} invalid"));
        assert_eq!(outcome.says(2, "invalid: line 2, column 12: "), b"");
        sandbox
            .run(&format!("{command} absent"))
            .says(1, "absent: ");
    }
    sandbox.pipe("encode -", PAPER).says(2, "cannot both");
}

#[test]
fn a_learned_file_encodes_its_text() {
    let sandbox = sandbox();
    assert_eq!(sandbox.run("learn text --order 1 -o paper").ok(), b"");
    assert_eq!(text(sandbox.run("encode paper text").ok()), "0000\n0001\n");
    let piped = sandbox.pipe("learn --order 1", b"abab\r\nabac").ok();
    assert_eq!(piped, sandbox.read("paper"));

    let named = sandbox
        .pipe("learn --order 0 --separator ,", b"up,down,up")
        .ok();
    assert!(text(named).ends_with("\"\" = { down = \"0\", up = \"1\" }\n"));
}

#[test]
fn a_failed_learn_leaves_every_file_as_it_was() {
    let sandbox = sandbox();
    let names = sandbox.names();
    sandbox
        .pipe("learn --order 1 -o paper", b"caf\xE9")
        .says(1, "line 1, column 4");
    let cases = [
        ("learn paper --order 1 -o paper", "", 1, "the same file"),
        ("learn text --order 5000 -o new", "", 2, "limit of 4096"),
    ];
    assert_says(&sandbox, &cases);
    assert_eq!(sandbox.names(), names);
    assert_eq!(sandbox.read("paper"), PAPER);
}

#[test]
fn draw_prints_a_finite_machine() {
    let sandbox = sandbox();
    let dot = text(sandbox.run("draw paper").ok());
    assert!(dot.starts_with("digraph") && dot.contains("s0 -> s2 [label=\"b / 11\"]"));
    assert_eq!(dot.matches("->").count(), 6);
    sandbox.run("draw lz78").says(2, "no finite machine");
}
