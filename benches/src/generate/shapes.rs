//! Records in the shapes that could make a splitter slow, or make it take much memory.

use rand::Rng;

use super::{Piece, Random, at_least, skewed, text};

/// Gives about so many bytes.
type Shape = fn(usize) -> Vec<u8>;

/// Each shape, with its name.
pub const SHAPES: [(&str, Shape); 5] = [
    ("one line", |len| between(b"[", len, item, b"{}]")),
    ("deep nesting", |len| at_least(len, level)),
    ("new templates", |len| at_least(len, new_template)),
    ("wide rows", |len| wide_row(len / 4).repeat(4)),
    // The rest is what tells the encoder that this is a table.
    ("one wide row", |len| {
        let mut table = at_least(len / 4 * 3, text::orders);
        let middle = table.len() / 5 * 3;
        table.splice(middle..middle, wide_row(len / 4));
        table
    }),
];

fn between(start: &[u8], len: usize, piece: Piece, end: &[u8]) -> Vec<u8> {
    [start, &at_least(len, piece), end].concat()
}

/// A row with a column for each two bytes.
fn wide_row(len: usize) -> Vec<u8> {
    let field: Piece = |random, out| out.extend([random.random_range(b'0'..=b'9'), b',']);
    between(b"\n", len, field, b"0\n")
}

fn item(random: &mut Random, out: &mut Vec<u8>) {
    let (id, value) = (out.len() / 16, skewed(random, 16));
    out.extend(format!(r#"{{"id":{id},"value":{value}}},"#).bytes());
}

fn level(random: &mut Random, out: &mut Vec<u8>) {
    out.extend(format!(r#"{{"depth":{},"next":["#, skewed(random, 16)).bytes());
}

fn new_template(random: &mut Random, out: &mut Vec<u8>) {
    let word = String::from_iter((0..12).map(|_| random.random_range('a'..='z')));
    let (second, value) = (out.len() / 4096 % 60, skewed(random, 16));
    out.extend(format!("12:00:{second:02} {word} took {value} ms\n").bytes());
}
