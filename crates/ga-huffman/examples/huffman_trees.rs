//! Shows the adaptive Huffman tree after each symbol of a message, and compares the result with
//! the best fixed code.
//!
//! `cargo run -p ga-huffman --example huffman_trees -- abracadabra`

use std::error::Error;

use ga_huffman::{AdaptiveHuffman, Alphabet, Bits, PrefixCode};

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "bcabd".into());
    let message: Vec<char> = text.chars().collect();
    let alphabet = Alphabet::from_symbols(text.chars());

    let code = AdaptiveHuffman::new(alphabet.clone())?;
    let (mut encoder, mut bits) = (code.encoder(), Bits::new());
    println!("T0\n{}", encoder.tree());
    for (i, &symbol) in (1..).zip(&message) {
        encoder.push(&[symbol], &mut bits)?;
        println!(
            "T{i}, after {symbol:?}; output so far {bits}\n{}",
            encoder.tree()
        );
    }
    assert_eq!(code.decode(&bits, message.len())?, message);

    let count = |&symbol: &char| text.matches(symbol).count() as u64;
    let counts: Vec<u64> = alphabet.iter().map(count).collect();
    let fixed = PrefixCode::from_counts(alphabet, &counts, u8::MAX)?;
    println!("adaptive: {} bits", bits.len());
    println!(
        "fixed: {} bits, and its table",
        fixed.encode(&message)?.len()
    );
    Ok(())
}
