//! The errata: for each, the text as printed fails and our reading holds.
//!
//! The faulty readings live here and nowhere in the libraries.

mod cipher;
mod lz78;
mod prefix;

use anyhow::{Result, anyhow};
use ga_pq::BuildError;

use super::examples::pq;
use super::printed::{EXAMPLE_8, TABLE_4};
use super::sheet::{Part, Sheet};
use super::text::{Show, symbols};

#[rustfmt::skip]
pub(super) const PARTS: [Part; 6] = [
    Part::untraced(2, "Erratum 1: Theorem 1 lets two symbols share a codeword", prefix::shared),
    Part::untraced(4, "Erratum 2: goodpos and c_F count in the wrong string", lz78::positions),
    Part::untraced(4, "Erratum 3: c_F gives the empty word", lz78::empty_word),
    Part::untraced(6, "Erratum 4: the decryption pseudo-code never clears z", cipher::decryption),
    Part::untraced(6, "Erratum 5: the cipher is linear", cipher::security),
    Part::untraced(7, "Erratum 6: Table 4 has two rows labelled ba", repeated_label),
];

fn repeated_label(sheet: &mut Sheet) -> Result<()> {
    const FUNCTION: &str = "a function on all 12 arguments";

    let describe =
        |table| match pq::build(table).map_err(anyhow::Error::downcast::<BuildError<char>>) {
            Ok(code) => Ok(format!(
                "a function on all {} arguments",
                code.entries().count()
            )),
            Err(Ok(BuildError::DuplicateEntry { context, window })) => Ok(format!(
                "c({},{}) has two values",
                window.show(),
                context.show()
            )),
            Err(Ok(other)) => Err(anyhow!(other)),
            Err(Err(other)) => Err(other),
        };
    sheet.refute(
        "as printed",
        FUNCTION,
        "c(ba,a) has two values",
        describe(&TABLE_4),
    );
    sheet.equal("our reading", FUNCTION, describe(&pq::CORRECTED));
    let encoding = pq::build(&pq::CORRECTED)?.encode(&symbols(EXAMPLE_8.message));
    sheet.equal("our reading, Example 8", EXAMPLE_8.bits, encoding);
    Ok(())
}
