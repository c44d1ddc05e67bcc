//! Tables, `--words`, `convert`, `example`, gaps, pictures and warnings.

use serde_json::{Value, json};

use crate::{assert_gives, assert_says, sandbox_with, text};

const TABLE: (&str, &[u8]) = (
    "table.csv",
    b"My code\r\n\r\nSymbol;Codeword\r\na;0\r\nb;10\r\nc;11\r\n",
);

#[test]
fn words_stand_for_a_file_in_every_command() {
    let sandbox = sandbox_with(&[], &[("message", b"cab")]);
    for words in ["0,01,10", "{0,01,10}", "a=0,b=01,c=10", "0b0,0b01,0b10"] {
        let report = text(sandbox.run(&format!("check --words {words}")).says(1, ""));
        assert!(report.ends_with("010\n  ac  =  0 10\n  ba  =  01 0\n"));
    }
    assert!(text(sandbox.run("check --words -.,.-").ok()).starts_with("injective"));
    let cases = [
        ("encode --words 0,10,11 message", "", "11010\n"),
        ("decode --words x=0,y=1", "10", "yx\n"),
    ];
    assert_gives(&sandbox, &cases);
}

#[test]
fn a_refusal_or_a_warning_says_why_and_changes_no_file() {
    let examples = ["8b10b", "morse", "paper-lz78"];
    let sandbox = sandbox_with(&examples, &[TABLE, ("bases", b"A=00 C=01 G=10 T=11")]);
    let names = sandbox.names();
    let (twice, state) = ("11000110111100011011", "at offset 19, in the state \"RD+\"");
    #[rustfmt::skip]
    let cases = [
        ("check", "", 2, "required"),
        ("check --words 0,,1", "", 2, "--words: a codeword cannot be empty"),
        ("check --words 0,1 file", "", 2, "cannot be used with"),
        ("check mfm", "", 1, "gacodes example mfm -o mfm.toml"),
        ("check -", "symbol,codeword\na,0\nb,1\nc,10", 1, "dropped leading zeros"),
        ("check -", r#"{"A": ".-"}"#, 2, "\n    \"kind\": \"adaptive\",\n"),
        ("convert table.csv -o new.xlsx", "", 2, "--to"),
        ("convert paper-lz78 -o new.csv", "", 2, "no form as a table"),
        ("convert table.csv -o table.csv", "", 1, "the same file"),
        ("encode table.csv -o table.csv", "a", 1, "the same file"),
        ("encode --words 0,1 message other", "", 2, "cannot be used with"),
        ("encode morse --gaps=/", "", 2, "has a letter of the codewords"),
        ("encode bases", ">one\nAC\nGX", 1, "line 1: \"X\" at offset 3"),
        ("decode 8b10b", twice, 1, state),
        ("decode 8b10b --bytes", twice, 1, state),
        ("example 8b", "", 2, "they are 4b5b, 8b10b"),
        ("learn --order 0 --separator ,", "sun, rain", 0, "warning: standard input: \" rain\""),
        ("learn --order 0", ">one\nct\ngt\n>two\nG\n", 0, "looks like FASTA"),
        ("draw 8b10b -o code.png", "", 2, "cannot be written as .png"),
        ("analyze 8b10b --source table.csv", "", 1, "use --bytes"),
        ("analyze paper-lz78", "", 2, "no finite machine"),
        ("analyze - --source -", "", 2, "cannot both"),
    ];
    assert_says(&sandbox, &cases);
    assert_eq!(sandbox.names(), names);
    assert_eq!(sandbox.read("table.csv"), TABLE.1);
}

#[test]
fn convert_goes_by_the_name_of_its_output() {
    let sandbox = sandbox_with(&[], &[TABLE]);
    for (name, start) in [
        ("out.toml", "kind = "),
        ("out.JSON", "{\n"),
        ("out.csv", "symbol,codeword\na,'0\n"),
        ("out.tsv", "symbol\tcodeword\n"),
        ("out.txt --to json", "{\n"),
    ] {
        assert_gives(
            &sandbox,
            &[(&format!("convert table.csv -o {name}"), "", "")],
        );
        let name = name.split(' ').next().unwrap();
        assert!(text(sandbox.read(name)).starts_with(start), "{name}");
        assert_gives(&sandbox, &[(&format!("encode {name}"), "cab", "11010\n")]);
    }
}

#[test]
fn every_listed_example_is_a_code_file() {
    let sandbox = sandbox_with(&[], &[]);
    let list = text(sandbox.run("example").ok());
    let names = Vec::from_iter(list.lines().filter_map(|line| line.split(' ').next()));
    for name in "4b5b 8b10b mfm rll-2-7 ami manchester dna hpack morse".split(' ') {
        assert!(names.contains(&name), "{name}");
    }
    for name in names {
        let file = sandbox.run(&format!("example {name}")).ok();
        sandbox
            .pipe("check -", &file)
            .says(i32::from(name == "morse"), "");
    }
}

#[test]
fn written_morse_decodes() {
    let sandbox = sandbox_with(&["morse", "mfm"], &[]);
    let (messages, encodings) = ("SOS A\nE\n\n", "... --- ... / .-\n.\n\n");
    let cases = [
        ("encode morse --gaps", messages, encodings),
        ("decode morse --gaps", encodings, messages),
        ("decode morse", encodings, messages),
        ("decode morse --gaps=|", "...|-", "ST\n"),
        ("decode mfm", "01 00\n0100", "10\n10\n"),
    ];
    assert_gives(&sandbox, &cases);
    let cases = [
        // Without a gap, nothing says that this is one letter.
        ("decode morse -o out", "...\n", 1, "not injective"),
        ("decode mfm", "010 0", 1, "1, column 1: \"010\" at offset 0"),
    ];
    assert_says(&sandbox, &cases);
    assert_eq!(sandbox.names(), ["mfm", "morse"]);
}

#[test]
fn a_warning_goes_to_standard_error_and_leaves_the_json_whole() {
    let sandbox = sandbox_with(&[], &[]);
    let report = sandbox
        .run("check --words 10,1O,0 --json")
        .says(0, "warning: --words: the codeword \"1O\"");
    assert_eq!(
        serde_json::from_slice::<Value>(&report).unwrap()["letters"],
        json!(["0", "1", "O"])
    );
}

#[test]
fn learn_fills_holes_and_writes_any_format() {
    let sandbox = sandbox_with(&[], &[("text", b"abab")]);
    let cases = [
        ("learn text --order 1 -o plain.json", "", ""),
        ("learn text --order 1 --fill -o full.csv", "", ""),
        ("encode full.csv", "bb", "11\n"),
        ("learn text --order 1 --alphabet c -o more", "", ""),
        ("encode more", "cc", "1111\n"),
    ];
    assert_gives(&sandbox, &cases);
    let plain: Value = serde_json::from_slice(&sandbox.read("plain.json")).unwrap();
    assert_eq!(plain["order"], 1);
    assert_says(&sandbox, &[("encode plain.json", "bb", 1, "no codeword")]);
}

#[test]
fn draw_goes_by_the_name_of_its_output() {
    let sandbox = sandbox_with(&["8b10b"], &[]);
    assert_eq!(sandbox.run("draw 8b10b -o code.svg").ok(), b"");
    let svg = text(sandbox.read("code.svg"));
    assert!(svg.starts_with("<svg"));
    assert_gives(&sandbox, &[("draw 8b10b --to svg", "", &svg)]);
    for (line, edges) in [("draw 8b10b", 4), ("draw 8b10b --every-edge", 512)] {
        assert_eq!(text(sandbox.run(line).ok()).matches("->").count(), edges);
    }
}

#[test]
fn analyze_measures_a_source_of_lines_or_of_bytes() {
    let sandbox = sandbox_with(
        &["hpack"],
        &[TABLE, ("lines", b"aab\nc\n"), ("302", b"302")],
    );
    for (line, letters) in [
        ("analyze table.csv --json --source lines", 1.5),
        // RFC 7541 writes 302 in 16 bits.
        ("analyze hpack --json --source 302 --bytes", 16.0 / 3.0),
    ] {
        let figures: Value = serde_json::from_slice(&sandbox.run(line).ok()).unwrap();
        assert_eq!(figures["source"]["letters_per_symbol"], letters);
    }
    assert!(text(sandbox.run("analyze --words 0,01,10").ok()).contains("Kraft sum: 1\n"));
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
    let fasta = ">one\nct\ngt\n>two\nG\n";
    let letters = text(sandbox.pipe("encode dna --bytes", b"Hi").ok()).to_lowercase();
    let file = format!(">Hi\n{}\n{}", &letters[..4], &letters[4..]);
    let cases = [
        ("decode dna", fasta, "0 10 11 0\n10\n"),
        ("encode bases", fasta, "01111011\n10\n"),
        ("decode dna --bytes", &file, "Hi"),
    ];
    assert_gives(&sandbox, &cases);
}
