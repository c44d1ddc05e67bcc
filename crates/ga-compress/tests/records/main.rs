//! Blocks of records, through the public API and against a decoder written from the format page.

mod choices;
mod damage;
mod frozen;
mod round_trip;

use ga_test_support::data::tabular::{json, log, table};

/// Each makes so many bytes from a seed.
const SYNTAXES: [fn(u64, usize) -> Vec<u8>; 3] = [table, json, log];
