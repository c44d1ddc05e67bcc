//! Tests of ga-core through its public interface.

mod bits;
mod building;
mod decoding;
mod ga;
mod known;
mod random;
mod stored;

use ga_core::AdaptiveCode;
use ga_test_support::{bits, chars};

/// The order-0 code that gives these words to a, b, c and so on.
fn plain(words: &[&str]) -> AdaptiveCode<char> {
    let alphabet: String = ('a'..).take(words.len()).collect();
    AdaptiveCode::from_rows(&alphabet, 0, &[("", words)]).unwrap()
}

/// The paper's Table 1.
fn table_one() -> AdaptiveCode<char> {
    AdaptiveCode::from_rows(
        "ab",
        1,
        &[
            ("", &["00", "11"]),
            ("a", &["0", "10"]),
            ("b", &["1", "00"]),
        ],
    )
    .unwrap()
}
