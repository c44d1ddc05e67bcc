//! Any script of records: the fast decoder gives the plain one's verdict. And any text, read in any
//! syntax, comes back.

#![no_main]

use ga_compress::BlockKind::Records;
use ga_compress::Level;
use ga_test_support::forge::records::payload;
use ga_test_support::judge::{checked, first_block, verdict};
use ga_test_support::plain::records::{Table, tables};

/// Judges `table` at the length that its records have, if they have one.
fn judge(mut table: Table) {
    table.len = 1 << 14;
    table.len = table
        .text()
        .map_or(table.len, |(text, _)| text.len().max(1));
    _ = verdict(Records, &payload(&[table.clone()]), table.len);
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[low, high, mask, cut], text)) =
        input.split_first_chunk().filter(|it| !it.1.is_empty())
    else {
        return;
    };
    let (script, source) = text.split_at(text.len().min(cut.into()));
    let (script, sources, raw) = (script.to_vec(), vec![source.to_vec()], Vec::new());
    judge(Table {
        len: 0,
        script,
        sources,
        raw,
    });

    // Under `cfg(fuzzing)` a short block's first byte names its syntax, and records win if they fit.
    let frame = checked(text, Level::Default);
    if first_block(&frame).records().unwrap().is_some() {
        let mut table = tables(first_block(&frame).payload(), text.len())
            .unwrap()
            .remove(0);
        let source = table.sources.get_mut(usize::from(cut));
        ga_fuzz::damage(source.unwrap_or(&mut table.script), &[low, high, mask]);
        judge(table);
    }
});
