//! Codes of four families as GA codes: one function shows the codewords of them all.

use std::error::Error;

use ga_codes::prelude::*;

fn show(name: &str, code: &impl GaCode<Symbol = char, Word = Bits>) -> Result<(), Box<dyn Error>> {
    let message: Vec<char> = "aababbaa".chars().collect();
    print!("{name:8}");
    for word in code.codewords(&message)? {
        // A symbol inside a window or a block has the empty codeword.
        match word.is_empty() {
            true => print!(" {:4}", "-"),
            false => print!(" {word:4}"),
        }
    }
    println!(" {:?}", code.search(6));
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let ab = Alphabet::new(['a', 'b'])?;
    let changes: [(&str, &[&str]); 3] = [("", &["0", "1"]), ("a", &["0", "1"]), ("b", &["1", "0"])];
    let pairs: [(&str, &[&str]); 1] = [("", &["0", "10", "110", "111"])];

    show("order 1", &AdaptiveCode::from_rows("ab", 1, &changes)?)?;
    show("(0,2)", &PqCode::from_rows("ab", 0, 2, Stride::Q, &pairs)?)?;
    show("Huffman", &AdaptiveHuffman::new(ab.clone())?)?;
    show("LZ78", &Lz78::new(ab)?.to_ga_form('#')?)
}
