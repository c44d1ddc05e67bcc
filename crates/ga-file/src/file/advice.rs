//! What to write instead, for the faults whose message does not say.

use super::outline::field;
use super::syntax::{Dialect, Document, Item};
use super::{Cause, FileError, TableError};

/// Each kind's smallest useful file.
const SAMPLES: [(&str, &str); 7] = [
    (
        "adaptive",
        "order = 0\ncontexts.'' = { A = '.-', B = '-...' }",
    ),
    (
        "pq",
        "p = 0\nq = 2\ncontexts.'' = { aa = '0', ab = '10', ba = '110', bb = '111' }",
    ),
    (
        "time-varying",
        "phases = [{ contexts.'' = { a = '0', b = '1' } }]",
    ),
    (
        "machine",
        "start = 's'\nstates.s.a = { word = '0', next = 's' }",
    ),
    ("adaptive-huffman", "alphabet = 'abc'"),
    ("lz78", "alphabet = 'abc'"),
    ("convolutional", "taps = ['111', '101']"),
];

const LIST: &str = "A CSV table will do too, with the header symbol,codeword or symbol,length.";

const LENGTHS: &str = "If this is the codeword's length, write a CSV table of lengths:\n\
    \x20 symbol,length\n  a,1\n  b,2\n  c,2";

/// Adds a hint to the error that loading `document` gave, if there is one for it.
pub(super) fn advise(error: FileError, document: &Document<'_>) -> FileError {
    let is_table = document.dialect == Dialect::Table;
    let hint = match error.cause() {
        Cause::NoStartRow | Cause::LambdaIsSymbol if is_table => {
            "In a table, that context is written as λ or as an empty cell.".into()
        }
        Cause::ContextTooLong { .. } if is_table => {
            "Is it made of the table's symbols? In a grid, call a column of notes \"note\".".into()
        }
        Cause::UnknownState { .. } if is_table => {
            "A state without transitions needs a row too, with only its name.".into()
        }
        Cause::MissingKey { .. } if error.path().is_empty() => sample(document),
        Cause::Unquoted { text } if is_length(text) && error.path().contains('.') => LENGTHS.into(),
        _ => return error,
    };
    error.with_hint(hint)
}

/// Adds a hint to the error that reading a table gave, if there is one for it.
pub(super) fn advise_table(error: FileError) -> FileError {
    let hint = match error.cause() {
        Cause::Table(TableError::WrongLength { cell, length })
            if cell.len() < *length && cell.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            "If a spreadsheet has dropped leading zeros, format the column as text, and enter the \
             codewords again. If they are numbers, name their column \"code (decimal)\" or \
             \"code (hex)\"."
        }
        Cause::Table(TableError::RepeatedColumn { .. }) => {
            "Two columns have the same meaning. Delete one, or call it \"note\". If the table \
             stands in two halves, put one below the other."
        }
        Cause::RepeatedSymbol { .. } => {
            "A symbol with several codewords needs the column context, or the columns state and next."
        }
        _ => return error,
    };
    error.with_hint(hint.into())
}

/// Whether `text` is a small number that is no string of several bits.
fn is_length(text: &str) -> bool {
    !text.starts_with('0') && matches!(text.parse::<u8>(), Ok(1..=9 | 12..=64))
}

/// A whole file of the kind and in the format of `document`.
fn sample(document: &Document<'_>) -> String {
    let kind = field(Item::root(document), "kind").and_then(|kind| kind.text().ok());
    let name = kind.map(super::kinds::standard_name);
    let known = SAMPLES
        .iter()
        .find(|sample| Some(sample.0) == name.as_deref());
    let (name, keys) = known.unwrap_or(&SAMPLES[0]);
    let source = format!("kind = '{name}'\n{keys}");
    let sample = Document::parse(&source).expect("the samples are valid");
    let file = match document.dialect {
        Dialect::Json => sample.to_json(),
        _ => sample.to_toml(),
    };
    let lines = file.lines().filter(|line| !line.is_empty());
    let mut hint = lines.fold(
        "A whole code file looks like this:".to_owned(),
        |hint, line| hint + "\n  " + line,
    );
    if kind.is_none() {
        hint = hint + "\n" + LIST;
    }
    hint
}
