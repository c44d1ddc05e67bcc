//! Writes valid models that training would never give.

use rand::Rng;

use super::bits::{Writer, random_lengths};
use crate::plain::code::{Code, MAX_LENGTH};
use crate::plain::fields::{CODES, length_code, stock_lengths};
use crate::plain::strings::{MAGIC_AND_VERSION, sealed};
use crate::random;

/// The length of each letter's codeword and then the escape's, and whether its edge bears a state.
pub type Row = Vec<(usize, bool)>;

/// A stored model over the letters from `a` on. Every state lists every symbol.
pub fn stored(rows: &[Row]) -> Vec<u8> {
    let (mut out, symbols) = (Writer::new(0), rows[0].len());
    out.bits(1, 2);
    out.number(0);
    out.number(symbols - 1);
    for symbol in 0..symbols {
        out.choice(symbol, symbol + 1);
        out.bits(
            if symbol + 1 < symbols {
                usize::from(b'a') + symbol
            } else {
                0
            },
            8,
        );
    }
    for symbol in 0..symbols {
        let (known, is_escape) = (symbol.min(1), symbol + 1 == symbols);
        out.choice(is_escape.into(), known + 1);
        if symbol == 0 || is_escape {
            out.bits(is_escape.into(), 8);
        }
    }
    out.bits(0, CODES);

    let value = |out: &mut Writer, k, value| out.codeword(&Code::new(&stock_lengths(k)), value);
    for (number, row) in rows.iter().enumerate() {
        // The visit hint varies, and with it the shape of the decoder's tables.
        value(&mut out, 0, 2 * ((number + symbols) % 16) + 1);
        match symbols - 1 {
            size @ ..8 => value(&mut out, 1, size),
            size => {
                let w = size.ilog2() as usize - 1;
                value(&mut out, 1, 2 * (w + 2) + (size >> w) % 2);
                out.bits(size % (1 << w), w);
            }
        }
        let mut previous = (0, false);
        for &(length, bears) in row {
            value(&mut out, length_code(symbols, previous.0), length);
            value(&mut out, 2 + usize::from(previous.1), bears.into());
            previous = (length, bears);
        }
    }
    sealed(&[MAGIC_AND_VERSION, out.out.as_bytes()].concat())
}

/// Has rows with no codeword, with one, and with no escape. Each `a` leads a state deeper.
pub fn random_model(seed: u64) -> Vec<u8> {
    let random = &mut random(seed);
    let (symbols, most) = (random.random_range(2..20), random.random_range(1..40));
    let (mut rows, mut born) = (Vec::new(), 1);
    while rows.len() < born {
        let coded = if random.random_ratio(1, 4) {
            random.random_range(0..=symbols)
        } else {
            symbols
        };
        let mut lengths = random_lengths(coded, MAX_LENGTH, random);
        lengths.splice(..0, vec![0; symbols - coded]);
        lengths.rotate_left(random.random_range(0..symbols));
        let edges = lengths.into_iter().enumerate().map(|(symbol, length)| {
            let bears = born < most && (symbol == 0 || random.random_ratio(1, 8));
            born += usize::from(bears);
            (length, bears)
        });
        rows.push(edges.collect());
    }
    stored(&rows)
}

/// A chain of `escapes.len()` states, each born of the one before by `a`, whose codeword is 0. They
/// code the first letters only, and have escapes of the given lengths, at least 2.
pub fn chain(escapes: &[usize]) -> Vec<u8> {
    let row = |(number, &escape): (usize, &usize)| {
        let mut row: Row = (1..=15)
            .map(|length| (if length <= escape { length } else { 0 }, false))
            .collect();
        row[0].1 = number + 1 < escapes.len();
        row.push((escape, false));
        row
    };
    stored(&Vec::from_iter(escapes.iter().enumerate().map(row)))
}
