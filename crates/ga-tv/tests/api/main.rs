//! Tests of ga-tv through its public interface.

mod cases;
#[path = "../../../ga-core/tests/api/oracle.rs"]
mod oracle;
mod random;

fn chars(text: &str) -> Vec<char> {
    text.chars().collect()
}
