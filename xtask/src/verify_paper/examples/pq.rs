//! Example 8: a (1,2)-adaptive code.

use anyhow::Result;
use ga_pq::{GaCode, PqCode, Stride};

use super::trace_words;
use crate::verify_paper::printed::{EXAMPLE_8, TABLE_4, Table};
use crate::verify_paper::sheet::Sheet;
use crate::verify_paper::text::{Show, symbols};

/// Table 4, with its last row labelled `bb`.
pub(crate) const CORRECTED: Table = Table {
    contexts: TABLE_4.contexts,
    rows: &[
        TABLE_4.rows[0],
        TABLE_4.rows[1],
        TABLE_4.rows[2],
        ("bb", TABLE_4.rows[3].1),
    ],
};

pub(crate) fn build(table: &Table) -> Result<PqCode<char>> {
    let entries = table
        .cells()
        .map(|(context, window, word)| Ok((symbols(context), symbols(window), word.parse()?)))
        .collect::<Result<Vec<_>>>()?;
    Ok(PqCode::from_entries(1, 2, Stride::One, entries)?)
}

pub(super) fn example(sheet: &mut Sheet) -> Result<()> {
    let (code, message) = (build(&CORRECTED)?, symbols(EXAMPLE_8.message));
    // F gives the context and then the window, and nothing where no window starts.
    let terms = (0..message.len()).filter_map(|at| {
        let both = code.context(at, &message);
        let (context, window) = both.split_at(both.len().checked_sub(code.q())?);
        Some(format!("({},{})", window.show(), context.show()))
    });
    let terms = trace_words(sheet, terms, &code.codewords(&message)?);
    sheet.equal("arguments of c", EXAMPLE_8.terms, terms);
    sheet.equal("encoding", EXAMPLE_8.bits, code.encode(&message));
    sheet.equal(
        "encoding, by definition",
        EXAMPLE_8.bits,
        GaCode::encode(&code, &message),
    );
    sheet.equal(
        "decoding",
        EXAMPLE_8.message,
        code.decode(&EXAMPLE_8.bits.parse()?),
    );
    sheet.equal("exact check", "injective", code.check());
    Ok(())
}
