//! Examples 1 to 3: tables of order n, and the adaptive function.

use anyhow::{Result, ensure};
use ga_core::{AdaptiveCode, FnCode, GaCode};

use super::trace_terms;
use crate::verify_paper::printed::{self, Encoding, Table};
use crate::verify_paper::seeded::strings;
use crate::verify_paper::sheet::Sheet;
use crate::verify_paper::text::{Show, spaced, symbols};

pub(super) fn order_1(sheet: &mut Sheet) -> Result<()> {
    example(sheet, &build(1, &printed::TABLE_1)?, &printed::EXAMPLE_1)
}

pub(super) fn order_2(sheet: &mut Sheet) -> Result<()> {
    example(sheet, &build(2, &printed::TABLE_2)?, &printed::EXAMPLE_2)
}

fn example(sheet: &mut Sheet, code: &AdaptiveCode<char>, printed: &Encoding) -> Result<()> {
    for context in strings(code.alphabet().symbols(), code.order()) {
        let row = code.row(&context).map(|(s, word)| format!("{s}={word}"));
        sheet.step(format!("after {:2}  {}", context.show(), spaced(row)));
    }
    sheet.step("");
    let message = symbols(printed.message);
    let terms = trace_terms(sheet, code, &message)?;
    sheet.equal("arguments of c", printed.terms, terms);
    sheet.equal("encoding", printed.bits, code.encode(&message));
    sheet.equal(
        "encoding, by definition",
        printed.bits,
        GaCode::encode(code, &message),
    );
    sheet.equal(
        "decoding",
        printed.message,
        code.decode(&printed.bits.parse()?),
    );
    sheet.equal("exact check", "injective", code.check());
    Ok(())
}

/// The example names no c_F and prints no encoding, so it borrows those of Example 1.
pub(super) fn function(sheet: &mut Sheet) -> Result<()> {
    const LONGEST: usize = 8;

    let table = build(1, &printed::TABLE_1)?;
    let message = symbols(printed::EXAMPLE_1.message);
    let positions = 1..=message.len() + 1;
    let expected = spaced(
        positions
            .clone()
            .map(|i| printed::previous_symbol(i, &message)),
    );
    let values: Vec<_> = positions
        .map(|i| table.context(i - 1, &message).show())
        .collect();
    for (i, value) in (1..).zip(&values) {
        sheet.step(format!("F({i},{}) = {value}", message.show()));
    }
    sheet.step("");
    sheet.equal("F(1,abaa) to F(5,abaa)", &expected, spaced(values));

    let general = FnCode::new(
        table.alphabet().clone(),
        |at, message| printed::previous_symbol(at + 1, message),
        |symbol, context| table.get(context, symbol).cloned(),
    );
    trace_terms(sheet, &general, &message)?;
    sheet.equal(
        "encoding with Table 1",
        printed::EXAMPLE_1.bits,
        general.encode(&message),
    );
    let agree = || {
        for message in strings(table.alphabet().symbols(), LONGEST) {
            let same = general.encode(&message)? == table.encode(&message)?;
            ensure!(same, "differs on {}", message.show());
        }
        Ok(format!("equals Table 1 up to length {LONGEST}"))
    };
    sheet.test("c_F", "an adaptive code of order one", agree());
    sheet.search(&general, LONGEST);
    Ok(())
}

fn build(order: usize, table: &Table) -> Result<AdaptiveCode<char>> {
    let entries = table
        .cells()
        .map(|(context, symbol, word)| Ok((symbols(context), symbol.parse()?, word.parse()?)))
        .collect::<Result<Vec<_>>>()?;
    Ok(AdaptiveCode::from_entries(order, entries)?)
}
