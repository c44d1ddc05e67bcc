//! The groups that `bench-peers` runs.

mod arrays;
mod conv;
mod correct;
mod files;
mod levels;
mod small;
mod streams;
mod strings;
mod tables;

use anyhow::Result;

use crate::{Codec, Corpus, Input, Row, race};

/// Codecs that do one job, measured on the same inputs.
pub struct Group {
    /// The name that `--only` takes.
    pub name: &'static str,
    /// The codec that ratios are taken against.
    pub baseline: &'static str,
    /// Measures every codec on every input.
    pub run: fn(&Corpus) -> Result<Vec<Row>>,
}

/// Every group, in the order in which they run.
pub const ALL: &[Group] = &[
    // Whole files, with learning, tables and frame.
    files::FILES,
    // Ordinary files, with repeats and sorting.
    files::EVERYDAY,
    // Tables, JSON and logs.
    files::RECORDS,
    // Slices of the ordinary files, each coded alone.
    small::SMALL,
    // The lines of the logs and JSON files, each coded alone with a dictionary.
    small::MESSAGES,
    // Columns of short strings, each coded alone.
    strings::GROUP,
    // Arrays of numbers, as `.npy` files.
    arrays::GROUP,
    // The one-pass byte coders, on the same files.
    streams::GROUP,
    // Fixed tables, compiled from code files, on the text among those files.
    tables::GROUP,
    // The K = 7, rate-1/2 convolutional code.
    conv::GROUP,
    // The same code on a noisy channel.
    correct::GROUP,
];

/// Races the same codecs on each input.
fn race_all(
    group: &'static str,
    inputs: Vec<Input>,
    codecs: &mut [Box<dyn Codec>],
) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for input in inputs {
        rows.extend(race(group, &input, codecs)?);
    }
    Ok(rows)
}
