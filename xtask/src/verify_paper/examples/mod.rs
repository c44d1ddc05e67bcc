//! The nine examples, numbered in the order in which they appear.

pub(super) mod conv;
mod huffman;
pub(super) mod lz78;
pub(super) mod pq;
mod tables;
mod time_varying;

use anyhow::Result;
use ga_core::{Bits, GaCode};

use super::sheet::{Part, Sheet};
use super::text::Show;

#[rustfmt::skip]
pub(super) const PARTS: [Part; 9] = [
    Part::traced(2, "Example 1: a table of order 1", "1-order-1", tables::order_1),
    Part::traced(2, "Example 2: a table of order 2", "2-order-2", tables::order_2),
    Part::traced(2, "Example 3: the adaptive function of order 1", "3-function", tables::function),
    Part::traced(3, "Example 4: adaptive Huffman", "4-huffman", huffman::example),
    Part::traced(4, "Example 5: Lempel-Ziv", "5-lempel-ziv", lz78::example),
    Part::traced(5, "Example 6: a convolutional code", "6-convolutional", conv::code),
    Part::traced(6, "Example 7: the cipher", "7-cipher", conv::cipher),
    Part::traced(7, "Example 8: a (1,2)-adaptive code", "8-pq", pq::example),
    Part::traced(8, "Example 9: a time-varying code", "9-time-varying", time_varying::example),
];

/// Traces the homomorphic extension of `code`, and gives the arguments of each codeword.
fn trace_terms(
    sheet: &mut Sheet,
    code: &impl GaCode<Symbol = char, Word = Bits>,
    message: &[char],
) -> Result<String> {
    let contexts = (0..message.len()).map(|at| code.context(at, message).show());
    let terms = message
        .iter()
        .zip(contexts)
        .map(|(s, u)| format!("({s},{u})"));
    Ok(trace_words(sheet, terms, &code.codewords(message)?))
}

/// Traces each term with its codeword and the encoding so far, and gives the terms, joined.
fn trace_words(
    sheet: &mut Sheet,
    terms: impl IntoIterator<Item = String>,
    words: &[Bits],
) -> String {
    let (mut joined, mut encoding) = (String::new(), Bits::new());
    for (term, word) in terms.into_iter().zip(words) {
        encoding.append(word);
        sheet.step(format!(
            "c{term:12} = {:6}  so far {}",
            word.show(),
            encoding.show()
        ));
        joined += &term;
    }
    joined
}
