//! Tables, `--words`, `convert`, `example`, gaps, pictures and warnings.

use serde_json::{Value, json};

use crate::{sandbox_with, text};

const TABLE: (&str, &[u8]) = (
    "table.csv",
    b"My code\r\n\r\nSymbol;Codeword\r\na;0\r\nb;10\r\nc;11\r\n",
);

#[test]
fn words_stand_for_a_file() {
    let sandbox = sandbox_with(&[], &[]);
    let report = text(sandbox.run("check --words 0,01,10").says(1, ""));
    assert!(report.ends_with("010\n  ac  =  0 10\n  ba  =  01 0\n"));
    assert!(text(sandbox.run("check --words -.,.-").ok()).starts_with("injective"));
    sandbox
        .run("check --words 0,,1")
        .says(2, "--words: a codeword cannot be empty");
    sandbox
        .run("check --words 0,1 file")
        .says(2, "cannot be used with");
    sandbox.run("check").says(2, "required");
}

#[test]
fn convert_goes_by_the_name_of_its_output() {
    let sandbox = sandbox_with(&["paper-lz78"], &[TABLE]);
    for (name, start) in [
        ("out.toml", "kind = "),
        ("out.JSON", "{\n"),
        ("out.csv", "symbol,codeword\na,'0\n"),
        ("out.tsv", "symbol\tcodeword\n"),
        ("out.txt --to json", "{\n"),
    ] {
        assert_eq!(
            sandbox.run(&format!("convert table.csv -o {name}")).ok(),
            b""
        );
        let name = name.split(' ').next().unwrap();
        assert!(text(sandbox.read(name)).starts_with(start), "{name}");
        assert_eq!(
            text(sandbox.pipe(&format!("encode {name}"), b"cab").ok()),
            "11010\n"
        );
    }
    let names = sandbox.names();
    sandbox.run("convert table.csv -o new.xlsx").says(2, "--to");
    sandbox
        .run("convert paper-lz78 -o new.csv")
        .says(2, "no form as a table");
    sandbox
        .run("convert table.csv -o table.csv")
        .says(1, "the same file");
    sandbox
        .pipe("encode table.csv -o table.csv", b"a")
        .says(1, "the same file");
    assert_eq!(
        (sandbox.names(), sandbox.read("table.csv")),
        (names, TABLE.1.into())
    );
}

#[test]
fn every_listed_example_is_a_code_file() {
    let sandbox = sandbox_with(&[], &[]);
    let list = text(sandbox.run("example").ok());
    let names = Vec::from_iter(list.lines().filter_map(|line| line.split(' ').next()));
    for name in [
        "4b5b",
        "8b10b",
        "mfm",
        "rll-2-7",
        "ami",
        "manchester",
        "dna",
        "hpack",
        "morse",
    ] {
        assert!(names.contains(&name), "{name}");
    }
    for name in names {
        let file = sandbox.run(&format!("example {name}")).ok();
        sandbox
            .pipe("check -", &file)
            .says(i32::from(name == "morse"), "");
    }
    sandbox.run("example 8b").says(2, "they are 4b5b, 8b10b");
    sandbox
        .run("check mfm")
        .says(1, "gacodes example mfm -o mfm.toml");
}

#[test]
fn written_morse_decodes() {
    let sandbox = sandbox_with(&["morse", "mfm"], &[]);
    let (messages, encodings) = ("SOS A\nE\n\n", "... --- ... / .-\n.\n\n");
    assert_eq!(
        text(
            sandbox
                .pipe("encode morse --gaps", messages.as_bytes())
                .ok()
        ),
        encodings
    );
    for command in ["decode morse --gaps", "decode morse"] {
        assert_eq!(
            text(sandbox.pipe(command, encodings.as_bytes()).ok()),
            messages
        );
    }
    // Without a gap, nothing says that this is one letter.
    assert_eq!(
        sandbox
            .pipe("decode morse -o out", b"...\n")
            .says(1, "not injective"),
        b""
    );
    assert_eq!(sandbox.names(), ["mfm", "morse"]);
    assert_eq!(
        sandbox.pipe("decode morse --gaps=|", b"...|-").ok(),
        b"ST\n"
    );
    sandbox
        .run("encode morse --gaps=/")
        .says(2, "has a letter of the codewords");
    assert_eq!(sandbox.pipe("decode mfm", b"01 00\n0100").ok(), b"10\n10\n");
    sandbox
        .pipe("decode mfm", b"010 0")
        .says(1, "line 1, column 1: \"010\" at offset 0");
}

#[test]
fn a_fault_names_its_state() {
    let sandbox = sandbox_with(&["8b10b"], &[]);
    let twice = b"11000110111100011011";
    for command in ["decode 8b10b", "decode 8b10b --bytes"] {
        sandbox
            .pipe(command, twice)
            .says(1, "at offset 19, in the state \"RD+\"");
    }
}

#[test]
fn warnings_and_hints_go_to_standard_error() {
    let sandbox = sandbox_with(&[], &[]);
    let report = sandbox
        .run("check --words 10,1O,0 --json")
        .says(0, "warning: --words: the codeword \"1O\"");
    assert_eq!(
        serde_json::from_slice::<Value>(&report).unwrap()["letters"],
        json!(["0", "1", "O"])
    );
    sandbox
        .pipe("check -", b"symbol,codeword\na,0\nb,1\nc,10")
        .says(1, "dropped leading zeros");
    sandbox
        .pipe("check -", br#"{"A": ".-"}"#)
        .says(2, "\n    \"kind\": \"adaptive\",\n");
    sandbox
        .pipe("learn --order 0 --separator ,", b"sun, rain")
        .says(0, "warning: standard input: \" rain\"");
}

#[test]
fn learn_fills_holes_and_writes_any_format() {
    let sandbox = sandbox_with(&[], &[("text", b"abab")]);
    assert_eq!(sandbox.run("learn text --order 1 -o plain.json").ok(), b"");
    assert_eq!(
        serde_json::from_slice::<Value>(&sandbox.read("plain.json")).unwrap()["order"],
        1
    );
    sandbox
        .pipe("encode plain.json", b"bb")
        .says(1, "has no codeword");
    assert_eq!(
        sandbox.run("learn text --order 1 --fill -o full.csv").ok(),
        b""
    );
    assert_eq!(sandbox.pipe("encode full.csv", b"bb").ok(), b"11\n");
    assert_eq!(
        sandbox
            .run("learn text --order 1 --alphabet c -o more")
            .ok(),
        b""
    );
    assert_eq!(sandbox.pipe("encode more", b"cc").ok(), b"1111\n");
}

#[test]
fn draw_goes_by_the_name_of_its_output() {
    let sandbox = sandbox_with(&["8b10b"], &[]);
    assert_eq!(sandbox.run("draw 8b10b -o code.svg").ok(), b"");
    assert!(text(sandbox.read("code.svg")).starts_with("<svg"));
    assert_eq!(
        sandbox.run("draw 8b10b --to svg").ok(),
        sandbox.read("code.svg")
    );
    assert_eq!(
        text(sandbox.run("draw 8b10b").ok()).matches("->").count(),
        4
    );
    assert_eq!(
        text(sandbox.run("draw 8b10b --every-edge").ok())
            .matches("->")
            .count(),
        512
    );
    sandbox
        .run("draw 8b10b -o code.png")
        .says(2, "cannot be written as .png");
}

#[test]
fn analyze_measures_a_source_of_lines_or_of_bytes() {
    let sandbox = sandbox_with(
        &["hpack", "paper-lz78"],
        &[TABLE, ("lines", b"aab\nc\n"), ("302", b"302")],
    );
    let source =
        |line| serde_json::from_slice::<Value>(&sandbox.run(line).ok()).unwrap()["source"].take();
    assert_eq!(
        source("analyze table.csv --json --source lines")["letters_per_symbol"],
        1.5
    );
    // RFC 7541 writes 302 in 16 bits.
    assert_eq!(
        source("analyze hpack --json --source 302 --bytes")["letters_per_symbol"],
        16.0 / 3.0
    );
    sandbox
        .run("analyze hpack --source 302")
        .says(1, "use --bytes");
    sandbox
        .run("analyze paper-lz78")
        .says(2, "no finite machine");
    sandbox.run("analyze - --source -").says(2, "cannot both");
    assert!(text(sandbox.run("analyze --words 0,01,10").ok()).contains("Kraft sum: 1\n"));
}

#[test]
fn words_are_read_as_typed_by_every_command() {
    let sandbox = sandbox_with(&[], &[("message", b"cab")]);
    for words in ["{0,01,10}", "a=0,b=01,c=10", "0b0,0b01,0b10"] {
        let report = text(sandbox.run(&format!("check --words {words}")).says(1, ""));
        assert!(report.ends_with("010\n  ac  =  0 10\n  ba  =  01 0\n"));
    }
    assert_eq!(
        sandbox.run("encode --words 0,10,11 message").ok(),
        b"11010\n"
    );
    assert_eq!(sandbox.pipe("decode --words x=0,y=1", b"10").ok(), b"yx\n");
    sandbox
        .run("encode --words 0,1 message other")
        .says(2, "cannot be used with");
}

#[test]
fn gaps_show_a_shared_codeword() {
    let sandbox = sandbox_with(
        &["morse"],
        &[("slip", b"Letter,Morse\nE,.\nT,-\nA,.-\nN,.-")],
    );
    assert!(text(sandbox.run("check morse --gaps").ok()).starts_with("injective with gaps"));
    let report = text(sandbox.run("check slip --gaps").says(1, ""));
    assert!(report.ends_with("\n  A  =  .-\n  N  =  .-\n"));
    let encoded = sandbox.pipe("encode slip --gaps", b"TE");
    assert_eq!(
        encoded.says(0, "even with gaps, the code is not injective"),
        b"- .\n"
    );
}

#[test]
fn fasta_is_read_record_by_record() {
    let sandbox = sandbox_with(&["dna"], &[("bases", b"A=00 C=01 G=10 T=11")]);
    let fasta = b">one\nct\ngt\n>two\nG\n";
    assert_eq!(sandbox.pipe("decode dna", fasta).ok(), b"0 10 11 0\n10\n");
    assert_eq!(sandbox.pipe("encode bases", fasta).ok(), b"01111011\n10\n");
    sandbox
        .pipe("encode bases", b">one\nAC\nGX")
        .says(1, "line 1: \"X\" at offset 3");
    sandbox
        .pipe("learn --order 0", fasta)
        .says(0, "looks like FASTA");

    let letters = text(sandbox.pipe("encode dna --bytes", b"Hi").ok()).to_lowercase();
    let fasta = format!(">Hi\n{}\n{}", &letters[..4], &letters[4..]);
    assert_eq!(
        sandbox.pipe("decode dna --bytes", fasta.as_bytes()).ok(),
        b"Hi"
    );
}
