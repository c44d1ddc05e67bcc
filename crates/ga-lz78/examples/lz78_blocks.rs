//! Shows the LZ78 blocks of a message and their codewords.
//!
//! `cargo run -p ga-lz78 --example lz78_blocks -- abracadabra`

use std::error::Error;

use ga_lz78::{Alphabet, Lz78};

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "banana".into());
    let message: Vec<char> = text.chars().collect();
    let code = Lz78::new(Alphabet::from_symbols(text.chars()))?;

    println!("number  parent  codeword      block");
    for block in code.parse(&message)? {
        let spelt: String = message[block.range()].iter().collect();
        let (number, parent) = (block.number(), block.parent());
        println!("{number:6}  {parent:6}  {:12}  {spelt:?}", block.codeword());
    }

    let bits = code.encode(&message)?;
    assert_eq!(code.decode(&bits, message.len())?, message);
    println!("{} bits: {bits}", bits.len());
    Ok(())
}
