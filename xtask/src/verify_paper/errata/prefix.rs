//! Theorem 1's hypothesis is about sets of codewords, which hide repeats.

use std::collections::BTreeSet;

use anyhow::{Result, bail, ensure};
use ga_core::{AdaptiveCode, GaCode, Search, Verdict};

use crate::verify_paper::plain::is_prefix_code;
use crate::verify_paper::seeded::strings;
use crate::verify_paper::sheet::Sheet;
use crate::verify_paper::text::whether;

/// The codewords of a and b after λ, after a and after b.
type Cells<'a> = [&'a str; 6];

pub(super) fn shared(sheet: &mut Sheet) -> Result<()> {
    let zeros = ["0"; 6];
    let hypothesis = "prefix in every context";
    sheet.equal(
        "every codeword 0",
        hypothesis,
        whether(holds_as_printed(&zeros), hypothesis),
    );
    sheet.refute(
        "as printed",
        "injective",
        "a and b both give 0",
        build(&zeros)?.check(),
    );
    sheet.test("our reading", "injective", small_tables());
    Ok(())
}

fn holds_as_printed(cells: &Cells<'_>) -> bool {
    let mut sets = cells
        .chunks(2)
        .map(|row| BTreeSet::from_iter(row.iter().copied()));
    sets.all(|set| is_prefix_code(&set))
}

fn holds_as_corrected(cells: &Cells<'_>) -> bool {
    holds_as_printed(cells) && cells.chunks(2).all(|row| row[0] != row[1])
}

/// On every table of order 1 over two symbols and four codewords, the library's prefix test is
/// the corrected hypothesis, and its verdict agrees with a search.
fn small_tables() -> Result<String> {
    let lists = strings(&["0", "1", "00", "01"], 6);
    let tables: Vec<Cells<'_>> = lists
        .into_iter()
        .filter_map(|list| list.try_into().ok())
        .collect();
    for cells in &tables {
        let (code, hypothesis) = (build(cells)?, holds_as_corrected(cells));
        ensure!(
            code.to_machine().is_prefix() == hypothesis,
            "{cells:?}: wrong prefix test"
        );
        let agrees = match code.check() {
            Verdict::Injective(_) => code.search(5) == Search::NoCollisionUpTo { length: 5 },
            Verdict::NotInjective(witness) => {
                let [one, other] = witness.messages();
                !hypothesis && one != other && code.encode(one)? == code.encode(other)?
            }
            _ => bail!("{cells:?}: undecided"),
        };
        ensure!(agrees, "{cells:?}: wrong verdict");
    }
    Ok(format!("holds on all {} small tables", tables.len()))
}

fn build(cells: &Cells<'_>) -> Result<AdaptiveCode<char>> {
    let rows: Vec<_> = ["", "a", "b"].into_iter().zip(cells.chunks(2)).collect();
    Ok(AdaptiveCode::from_rows("ab", 1, &rows)?)
}
