//! Example 9: an adaptive time-varying code of order 2.

use std::cell::RefCell;

use anyhow::{Result, ensure};
use ga_tv::{
    AdaptiveCode, Alphabet, Bits, Boundary, GaCode, Schedule, SegmentedCode, TimeVaryingCode,
};

use super::trace_words;
use crate::verify_paper::printed::{EXAMPLE_9, zeros_or_ones};
use crate::verify_paper::seeded::strings;
use crate::verify_paper::sheet::Sheet;
use crate::verify_paper::text::{Show, symbols};

const ALPHABET: [char; 2] = ['a', 'b'];
const ORDER: usize = 2;
/// The code has a new table at every position, so only its first ones can be a finite machine.
const POSITIONS: usize = 64;

pub(super) fn example(sheet: &mut Sheet) -> Result<()> {
    let (message, bits) = (symbols(EXAMPLE_9.message), EXAMPLE_9.bits.parse()?);
    // c ignores its context, so only the calls show whether it is given the right one.
    let calls = RefCell::new(Vec::new());
    let code = TimeVaryingCode::new(Alphabet::new(ALPHABET)?, ORDER, |&symbol, context, at| {
        let term = format!("({symbol},{},{})", context.show(), at + 1);
        calls.borrow_mut().push(term);
        zeros_or_ones(symbol, at + 1).parse::<Bits>().ok()
    });
    let words = code.codewords(&message)?;
    let terms = trace_words(sheet, calls.take(), &words);
    sheet.equal("arguments of c", EXAMPLE_9.terms, terms);
    sheet.equal("encoding", EXAMPLE_9.bits, code.encode(&message));
    sheet.equal("decoding", EXAMPLE_9.message, code.decode(&bits));
    sheet.search(&code, 10);

    let tables: Vec<_> = (1..=POSITIONS).map(table_at).collect::<Result<_>>()?;
    let segments = SegmentedCode::new((0..).zip(tables.clone()).collect(), Boundary::Restart)?;
    sheet.equal(
        "encoding, as segments",
        EXAMPLE_9.bits,
        segments.encode(&message),
    );
    let schedule = Schedule::new(tables, 0)?;
    sheet.equal(
        "encoding, as a schedule",
        EXAMPLE_9.bits,
        schedule.encode(&message),
    );
    sheet.test("check of the schedule", "injective", check(&schedule));
    Ok(())
}

fn check(schedule: &Schedule<char>) -> Result<String> {
    let verdict = schedule.check();
    ensure!(verdict.is_injective(), verdict.show());
    Ok(format!("no collision up to length {POSITIONS}"))
}

/// The table for the `i`-th symbol, from 1.
fn table_at(i: usize) -> Result<AdaptiveCode<char>> {
    let mut table = AdaptiveCode::new(Alphabet::new(ALPHABET)?, ORDER);
    for context in strings(&ALPHABET, ORDER) {
        for symbol in ALPHABET {
            table.insert(&context, symbol, zeros_or_ones(symbol, i).parse()?)?;
        }
    }
    Ok(table)
}
