//! The Verilog, linted and simulated against the machine.

use std::collections::BTreeSet;
use std::fs;

use ga_design::{Export, Language};
use ga_test_support::{Random, has_tool, random};
use rand::Rng;

use crate::{Code, all_bits, built_in, code, designed, export, random_code, run};

fn verilog(code: &Code) -> String {
    export(Export::new(Language::Verilog, "x"), code).unwrap()
}

/// Sends a message with pauses, resets, sends another, and then damages a third. `bits` gives the
/// value of each symbol on the ports.
fn assert_runs_as_the_machine(code: &Code, bits: &dyn Fn(&str) -> String, random: &mut Random) {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write("x.v", &verilog(code));
    write("bench.v", include_str!("bench.v"));
    let look_ahead = code.look_ahead(1 << 24).unwrap().unwrap() as usize;
    let first = code.transitions(0).next().unwrap();
    let (p, q) = (bits(first.symbol).len(), first.word.len());
    let all = || BTreeSet::from_iter(0..code.state_count());

    // For each clock: the line of stimulus, and the answer with `?` for what may be anything.
    let mut clocks = Vec::new();
    for is_damaged in [false, false, true] {
        clocks.push(("1 1 0 0".into(), "0 ? 0 ? 0".into()));
        let (mut state, mut sent, mut possible) = (0, Vec::new(), BTreeSet::from([0]));
        let mut is_followed = true;
        for _ in 0..1500 {
            if random.random_bool(0.2) {
                clocks.push(("0 0 1 1".into(), "0 ? 0 ? 0".into()));
            }
            let index = random.random_range(0..code.transitions(state).len());
            let step = code.transitions(state).nth(index).unwrap();
            let noise = format!("{:0q$b}", random.random_range(0..1u64 << q));
            let word = if is_damaged && random.random_bool(0.3) {
                &noise
            } else {
                step.word
            };
            let after = |states: &BTreeSet<usize>| {
                let steps = states.iter().flat_map(|&state| code.transitions(state));
                BTreeSet::from_iter(steps.filter(|step| step.word == word).map(|step| step.next))
            };
            possible = after(&possible);
            // After an error it is known only that a word of no state is another.
            let error = match (after(&all()).is_empty(), is_followed) {
                (false, false) => "?".into(),
                _ => u8::from(possible.is_empty()).to_string(),
            };
            is_followed &= !possible.is_empty();
            sent.push(bits(step.symbol));
            let given = sent.len().checked_sub(look_ahead + 1);
            let symbol = given
                .filter(|_| !is_damaged)
                .map_or("?", |place| &sent[place]);
            let is_given = u8::from(given.is_some());
            let answer = format!("1 {} {is_given} {symbol} {error}", step.word);
            clocks.push((format!("0 1 {} {word}", bits(step.symbol)), answer));
            state = step.next;
        }
    }
    let (stimulus, expected): (Vec<String>, Vec<String>) = clocks.into_iter().unzip();
    write("stimulus", &(stimulus.join("\n") + "\n"));
    run(folder.path(), "verilator --lint-only -Wall x.v");
    run(
        folder.path(),
        &format!("iverilog -g2005 -Wall -DP={p} -DQ={q} -o bench bench.v x.v"),
    );
    let answers = run(folder.path(), "vvp bench");
    assert!(answers.lines().count() == expected.len() && !answers.contains(['x', 'z']));
    for (clock, (answer, expected)) in answers.lines().zip(&expected).enumerate() {
        let mut fields = answer.split(' ').zip(expected.split(' '));
        assert!(
            fields.all(|(a, b)| a == b || b == "?"),
            "{clock}: {answer} for {expected}; {code:?}"
        );
    }
}

#[test]
fn built_in_designed_and_random_codes_run_as_their_machines() {
    if !has_tool("iverilog") || !has_tool("verilator") {
        return;
    }
    let mut random = random(4);
    let goals = [
        "rll=1,3 rate=1:2",
        "rll=1,7 rate=2:3",
        "rll=2,7 rate=1:2",
        "rll=2,10 rate=8:16",
        "forbid=111 rate=6:7",
        "balance=1",
    ];
    let mut codes = Vec::from(goals.map(designed));
    codes.extend(["4b5b", "8b10b", "manchester", "mfm"].map(built_in));
    for (p, q, has_look_ahead) in [
        (1, 1, false),
        (1, 2, true),
        (2, 4, true),
        (3, 5, false),
        (5, 12, false),
    ] {
        let (phrases, words) = (all_bits(p..=p), all_bits(q..=q));
        codes.push(random_code(&mut random, &phrases, &words, has_look_ahead));
    }
    for code in &codes {
        assert_runs_as_the_machine(code, &str::to_owned, &mut random);
    }
}

#[test]
fn eight_b_ten_b_is_no_larger_than_plain_case_tables() {
    if !has_tool("yosys") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("x.v"), verilog(&built_in("8b10b"))).unwrap();
    for (half, most) in [("encoder", 57), ("decoder", 96)] {
        let script =
            format!("synth_ice40 -nobram -top x_{half}; select -assert-max {most} t:SB_LUT4");
        fs::write(folder.path().join("x.ys"), script).unwrap();
        run(folder.path(), "yosys -q -s x.ys x.v");
    }
}

#[test]
fn control_symbols_get_a_top_bit_and_their_names_stay_text() {
    if !has_tool("iverilog") || !has_tool("verilator") {
        return;
    }
    let names = ["*/ endmodule\n`NAME_@p@\\", "verilator lint_on"];
    let symbols = all_bits(2..=2).into_iter().chain(names.map(String::from));
    let steps = symbols
        .zip(all_bits(3..=3))
        .map(|(symbol, word)| (symbol, word, 0));
    let bits = |symbol: &str| match names.iter().position(|&name| name == symbol) {
        Some(number) => format!("1{number:02b}"),
        None => format!("0{symbol}"),
    };
    assert_runs_as_the_machine(&code(&[steps.collect()]), &bits, &mut random(5));
    let number = |text: &str| text.trim_start_matches('K').parse::<u8>().unwrap();
    let bits = |symbol: &str| match symbol.split_once('.') {
        Some((x, y)) => format!("1{:03b}{:05b}", number(y), number(x)),
        None => format!("0{symbol}"),
    };
    assert_runs_as_the_machine(&built_in("8b10b-k"), &bits, &mut random(6));
}
