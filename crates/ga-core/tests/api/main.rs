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

/// The order-1 code of two symbols with these rows: at the start, after the first symbol, and after
/// the second.
fn order_one(alphabet: &str, rows: [[&str; 2]; 3]) -> AdaptiveCode<char> {
    let contexts = ["", &alphabet[..1], &alphabet[1..]];
    let rows = [0, 1, 2].map(|at| (contexts[at], &rows[at][..]));
    AdaptiveCode::from_rows(alphabet, 1, &rows).unwrap()
}

/// The paper's Table 1.
fn table_one() -> AdaptiveCode<char> {
    order_one("ab", [["00", "11"], ["0", "10"], ["1", "00"]])
}
