//! Seeded data of the kinds that the codecs are for. The bytes are the same on every run.

mod arrays;
mod records;
mod shapes;
mod text;

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng as Random;

use crate::Input;
pub use arrays::arrays;
pub use shapes::SHAPES;

/// Appends one piece, such as a line or a run of records.
type Piece = fn(&mut Random, &mut Vec<u8>);

const FILES: [(&str, usize, Piece); 9] = [
    ("prose", 1_000_000, text::sentence),
    ("urls", 500_000, text::url),
    ("coordinates", 1_000_000, text::coordinates),
    ("dna", 1_000_000, text::dna),
    ("qualities", 150_000, text::qualities),
    ("samples-i16", 1_000_000, records::samples),
    ("numbers-u32", 400_000, records::numbers),
    ("structs-12", 600_000, records::structs),
    ("noise", 100_000, noise_piece),
];

const STRINGS: [(&str, usize, Piece); 4] = [
    ("sentences", 1_000_000, text::sentence),
    ("names", 150_000, text::name),
    ("urls", 1_000_000, text::url),
    ("hex", 500_000, text::hex),
];

/// Whole files: text, sequencing data, binary records and noise.
pub fn files() -> Vec<Input> {
    FILES.map(input).into()
}

/// Files with repeats.
pub fn everyday() -> Vec<Input> {
    let kinds: [(&str, usize, Piece); 3] = [
        ("prose", 2_000_000, text::sentence),
        ("urls", 2_000_000, text::url),
        ("structs-12", 2_000_000, records::structs),
    ];
    kinds.map(input).into()
}

/// A table, JSON in lines, and a log.
pub fn tabular() -> Vec<Input> {
    let kinds: [(&str, usize, Piece); 3] = [
        ("orders.csv", 2_000_000, text::orders),
        ("events.jsonl", 2_000_000, text::events),
        ("server.log", 500_000, text::log),
    ];
    kinds.map(input).into()
}

/// Columns with one string a line.
pub fn strings() -> Vec<Input> {
    STRINGS.map(input).into()
}

/// `len` bytes of sentences in an invented language.
pub fn prose(len: usize) -> Vec<u8> {
    let mut bytes = at_least(len, text::sentence);
    bytes.truncate(len);
    bytes
}

/// `len` uniformly random bytes.
pub fn noise(len: usize) -> Vec<u8> {
    let mut bytes = at_least(len, noise_piece);
    bytes.truncate(len);
    bytes
}

fn input((name, len, piece): (&str, usize, Piece)) -> Input {
    Input::new(name, at_least(len, piece))
}

fn at_least(len: usize, piece: Piece) -> Vec<u8> {
    let mut random = Random::seed_from_u64(508_088);
    let mut bytes = Vec::with_capacity(len);
    while bytes.len() < len {
        piece(&mut random, &mut bytes);
    }
    bytes
}

fn noise_piece(random: &mut Random, out: &mut Vec<u8>) {
    out.extend(random.next_u64().to_le_bytes());
}

/// A number below `2^bits`, with each power of two as likely as the next: roughly Zipf's law.
fn skewed(random: &mut Random, bits: u32) -> u32 {
    let width = 1 + random.next_u32() % bits;
    random.next_u32() >> (32 - width)
}
