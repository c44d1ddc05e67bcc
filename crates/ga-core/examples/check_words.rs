//! Decides whether the codewords on the command line are uniquely decodable.
//!
//! `cargo run -p ga-core --example check_words -- 0 01 10`

use ga_core::{AdaptiveCode, Delay, Verdict};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let words = std::env::args().skip(1).enumerate();
    let code = AdaptiveCode::from_entries(0, words.map(|(symbol, word)| (vec![], symbol, word)))?;
    match code.check() {
        Verdict::Injective(Delay::Bounded(delay)) => println!("injective, with delay {delay}"),
        Verdict::Injective(Delay::Unbounded) => println!("injective, with unbounded delay"),
        Verdict::NotInjective(witness) => {
            println!("not injective: {} has two readings", witness.encoding());
            for words in witness.codewords() {
                println!("  {}", words.join(" "));
            }
        }
        _ => println!("undecided"),
    }
    Ok(())
}
