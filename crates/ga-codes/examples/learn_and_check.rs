//! Learns a code from a few messages, and then loads, checks and runs its code file.

use ga_codes::file::{Code, learn};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = learn("GATTACA\nGATACCA\nTACCAGA\n", 1)?;
    println!("{file}");

    let code: Code = file.parse()?;
    println!("{}\n", code.check());

    let encoding = code.encode("GATTACCA")?;
    assert_eq!(code.decode(&encoding, 100)?, "GATTACCA");
    println!("GATTACCA is encoded as {encoding}");

    // What the sample never showed is a hole.
    if let Err(error) = code.encode("GGA") {
        println!("GGA is refused: {error}");
    }
    Ok(())
}
