//! Code files, through the public API.

mod analyzing;
mod built_in;
mod bytes;
mod checking;
mod coding;
mod constraints;
mod converting;
mod drawing;
mod examples;
mod faults;
mod gaps;
mod layouts;
mod learning;
mod notations;
mod random;
mod saved;
mod sources;
mod tables;
mod warnings;

use ga_file::{Code, Example};

/// A limit that no test's message comes near.
const ROOMY: usize = 1 << 24;

#[track_caller]
fn code(file: &str) -> Code {
    file.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// An adaptive code's file, whose `rows` start on line 4.
fn adaptive(order: usize, rows: &str) -> String {
    format!("kind = 'adaptive'\norder = {order}\n[contexts]\n{rows}")
}

fn built_in(name: &str) -> Code {
    Example::named(name).unwrap().code()
}

/// The file of a built-in code, or one of the further samples.
fn example(name: &str) -> String {
    let read =
        |folder| std::fs::read_to_string(format!("{}/{folder}/{name}", env!("CARGO_MANIFEST_DIR")));
    read("codes")
        .or_else(|_| read("../ga-codes/codes"))
        .unwrap()
}

fn warnings(code: &Code) -> String {
    Vec::from_iter(code.warnings().iter().map(ToString::to_string)).join("\n")
}

/// Asserts that the warnings of `code` hold `part`, or if that is empty that there are none.
#[track_caller]
fn assert_warns(code: &Code, part: &str) {
    let found = warnings(code);
    let is_right = found.contains(part) && found.is_empty() == part.is_empty();
    assert!(is_right, "{part:?} is not what {found:?} says");
}

#[track_caller]
fn fault(file: &str) -> String {
    file.parse::<Code>().expect_err(file).to_string()
}

#[track_caller]
fn assert_codes(code: &Code, message: &str, encoding: &str) {
    assert_eq!(code.encode(message).unwrap(), encoding);
    assert_eq!(code.decode(encoding, ROOMY).unwrap(), message);
}
