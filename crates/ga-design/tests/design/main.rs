//! Designs against published values and brute force, and exports against the library.

mod c;
mod designs;
mod verilog;

use std::path::Path;
use std::process::Command;

use ga_core::bytes::ByteCoder;
use ga_core::{Alphabet, Bits, Machine, Transition};
use ga_design::{Export, ExportError, Goal};
use ga_test_support::Random;
use rand::Rng;
use rand::seq::SliceRandom;

type Code = Machine<String, String>;

/// The goal of options such as `rll=1,7 rate=2:3`.
fn goal(options: &str) -> Goal {
    let mut goal = Goal::default();
    for (option, value) in options.split(' ').filter_map(|pair| pair.split_once('=')) {
        goal.set(option, value).unwrap();
    }
    goal
}

fn designed(options: &str) -> Code {
    goal(options).design().expect(options).machine().clone()
}

fn phrase(symbol: &str) -> Option<Bits> {
    symbol.parse().ok()
}

fn coder(code: &Code) -> ByteCoder {
    ByteCoder::new(code, |symbol| phrase(symbol)).unwrap()
}

fn export(export: Export, code: &Code) -> Result<String, ExportError> {
    let export = export.with_controls(code, |symbol| phrase(symbol).is_none());
    export.write(&coder(code))
}

/// The code with these transitions for each state: the symbol, the codeword and the next state.
fn code(rows: &[Vec<(String, String, usize)>]) -> Code {
    let alphabet = Alphabet::from_symbols(rows.iter().flatten().map(|step| step.0.clone()));
    let built = Machine::explore(alphabet, 0, |&state: &usize| rows[state].clone());
    built.unwrap().0
}

/// A code that carries files, whose states all have `phrases` and take their codewords from `words`.
/// A codeword may come twice in a state, so some such codes have look-ahead.
fn random_code(
    random: &mut Random,
    phrases: &[String],
    words: &[String],
    has_look_ahead: bool,
) -> Code {
    loop {
        let states = random.random_range(1..=4);
        let row = |_| {
            let mut words = words.to_vec();
            words.shuffle(random);
            if has_look_ahead && random.random() {
                words[0] = words[1].clone();
            }
            let step = |(phrase, word): (&String, _)| {
                (phrase.clone(), word, random.random_range(0..states))
            };
            phrases.iter().zip(words).map(step).collect()
        };
        let code = code(&Vec::from_iter((0..states).map(row)));
        if matches!(code.look_ahead(1 << 24), Ok(Some(symbols)) if (symbols > 0) == has_look_ahead)
        {
            return code;
        }
    }
}

/// All strings of bits whose lengths are in `lengths`.
fn all_bits(lengths: std::ops::RangeInclusive<usize>) -> Vec<String> {
    let all = |length| (0..1 << length).map(move |value| format!("{value:0length$b}"));
    lengths.flat_map(all).collect()
}

/// A built-in code, with its symbols named by their bits.
fn built_in(name: &str) -> Code {
    let file = ga_file::Example::named(name).unwrap().code();
    let machine = file.to_machine().unwrap();
    let step = |step: Transition<'_, String, String>| {
        let name = file
            .phrase(step.symbol)
            .map_or(step.symbol.clone(), |bits| bits.to_string());
        (name, step.word.clone(), step.next)
    };
    let row = |state| machine.transitions(state).map(step).collect();
    code(&Vec::from_iter((0..machine.state_count()).map(row)))
}

/// Runs the words of `line` in `folder`, and asserts that it succeeds without complaint.
#[track_caller]
fn run(folder: &Path, line: &str) -> String {
    let mut words = line.split(' ');
    let mut command = Command::new(words.next().unwrap());
    let output = command.args(words).current_dir(folder).output().unwrap();
    let is_clean = output.status.success() && output.stderr.is_empty();
    assert!(is_clean, "{line}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}
