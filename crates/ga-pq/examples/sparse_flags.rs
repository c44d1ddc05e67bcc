//! Codes rare flags four at a time, in less than one bit each.

use ga_pq::{Alphabet, Bits, PqCode, Stride};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A block of four clear flags is 0; any other is 1 and then the flags.
    let mut code = PqCode::new(Alphabet::new([false, true])?, 0, 4, Stride::Q)?;
    code.insert(&[], &[false; 4], "0".parse()?)?;
    for block in 1..16 {
        let window = [8, 4, 2, 1].map(|bit| block & bit != 0);
        code.insert(&[], &window, Bits::from_value(16 | block, 5))?;
    }
    assert!(code.check().is_injective());

    let flags: Vec<bool> = (0..1000).map(|i| i % 50 == 0).collect();
    let encoding = code.encode(&flags)?;
    assert_eq!(code.decode(&encoding)?, flags);
    println!("{} flags in {} bits", flags.len(), encoding.len());
    Ok(())
}
