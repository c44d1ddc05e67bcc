//! The C, compiled and run against the library.

use std::fs::{self, File};
use std::process::Command;

use ga_core::bytes::Form;
use ga_design::{Export, Language};
use ga_test_support::{Random, has_tool, random};
use rand::Rng;

use crate::{Code, all_bits, built_in, code, coder, designed, export, random_code, run};

const CC: &str = "cc -std=c99 -pedantic -Wall -Wextra -Werror";

fn assert_runs_as_the_library(code: &Code, random: &mut Random) {
    let (folder, coder) = (tempfile::tempdir().unwrap(), coder(code));
    let path = |name: &str| folder.path().join(name);
    let source = export(Export::new(Language::C, "x").with_main(true), code);
    fs::write(path("x.c"), source.unwrap()).unwrap();
    let cc = |options: &str| run(folder.path(), &format!("{CC} {options}"));
    cc("-fsanitize=undefined x.c -o x");
    // Some warnings come only with optimisation.
    cc("-O2 -c x.c");
    let filter = |action: &str, input: &[u8]| {
        fs::write(path("input"), input).unwrap();
        let input = File::open(path("input")).unwrap();
        let output = Command::new(path("x")).arg(action).stdin(input).output();
        let output = output.unwrap();
        let has_failed = !output.stderr.is_empty();
        assert_eq!(output.status.code(), Some(has_failed.into()));
        output.status.success().then_some(output.stdout)
    };
    for length in [0, 1, 2, 3, 4, 9, 5000] {
        let file = Vec::from_iter((0..length).map(|_| random.random::<u8>()));
        let letters = coder.encode(Form::Letters, &file).unwrap();
        assert!(filter("encode", &file).unwrap() == letters, "{code:?}");
        let text = Vec::from_iter(String::from_utf8(letters).unwrap().trim_end().chars());
        let mut inputs = vec![
            String::from_iter(&text),
            String::from_iter(text.iter().map(|c| format!("{c}\u{a0}\n"))),
        ];
        // Most of what a decoder must refuse lies in the ending.
        for at in (0..text.len()).rev().take(12).filter(|_| length < 10) {
            let mut changed = text.clone();
            changed[at] = [text[random.random_range(0..text.len())], text[at / 2], '?'][at % 5 / 2];
            inputs.extend([String::from_iter(changed), String::from_iter(&text[..at])]);
        }
        for input in inputs {
            let expected = coder.decode(Form::Letters, input.as_bytes()).ok();
            assert!(
                filter("decode", input.as_bytes()) == expected,
                "{input} {code:?}"
            );
        }
    }
}

#[test]
fn built_in_designed_and_random_codes_run_as_in_the_library() {
    if !has_tool("cc") {
        return;
    }
    let mut random = random(3);
    let goals = [
        "rll=2,7 rate=1:2",
        "forbid=111 rate=6:7",
        "letters=ACGT max-run=2 rate=variable",
        "letters=é→𝄞*/ max-run=1 rate=2:1",
    ];
    let mut codes = Vec::from(goals.map(designed));
    codes.extend(["4b5b", "8b10b-k", "ami", "dna", "hpack", "mfm", "rll-2-7"].map(built_in));
    let comb = ["0", "100", "101", "11"].map(String::from);
    let mut add = |phrases: &[String], lengths, has_look_ahead| {
        let code = random_code(&mut random, phrases, &all_bits(lengths), has_look_ahead);
        codes.push(code);
    };
    for has_look_ahead in [false, true, true] {
        add(&comb, 2..=4, has_look_ahead);
        add(&all_bits(1..=1), 1..=3, has_look_ahead);
    }
    // Its phrases are too long for a fill, so it ends with a marker.
    add(&all_bits(9..=9), 10..=10, false);
    for code in &codes {
        assert_runs_as_the_library(code, &mut random);
    }
}

#[test]
fn the_file_needs_no_library_and_is_its_own_header() {
    if !has_tool("cc") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let source = export(Export::new(Language::C, "x"), &designed("rll=1,7"));
    fs::write(folder.path().join("x.c"), source.unwrap()).unwrap();
    let cc = |options: &str| run(folder.path(), &format!("{CC} {options}"));
    cc("-O2 -ffreestanding -fno-stack-protector -c x.c");
    assert_eq!(run(folder.path(), "nm -u x.o"), "");
    cc("-Dx_HEADER_ONLY -c x.c");
    assert!(!run(folder.path(), "nm x.o").contains("x_"));
}

#[test]
fn what_cannot_be_written_is_refused() {
    let steps = [("0", "0"), ("10", "01"), ("11", "11")].map(|(a, b)| (a.into(), b.into(), 0));
    let (unbounded, dna) = (code(&[steps.into()]), designed("letters=ACGT"));
    for (language, name, code, reason) in [
        (Language::C, "x", &unbounded, "or without bound"),
        (Language::Verilog, "x", &unbounded, "symbols of one length"),
        (Language::Verilog, "x", &dna, "this one has 4"),
        (Language::C, "", &dna, "must be a letter"),
        (Language::C, "8b10b", &dna, "must be a letter"),
        (Language::C, "a;b", &dna, "must be a letter"),
        (Language::C, "é", &dna, "must be a letter"),
    ] {
        let error = export(Export::new(language, name), code).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
    }
}
