//! The loops for AVX2, which keep 32 lanes in flight, eight to a vector.
//!
//! They take fewer instructions for a lookup than the scalar loop does, and no lookup waits for the
//! cache, since so many others are under way.

mod round;
pub(super) mod streams;
pub(super) mod strings;
mod vector;

/// Whether there is a word to read, and 31 bits hold every place that a lane can come to.
pub(super) fn fits(input: &[u8], out: &[u8]) -> bool {
    (8..1 << 26).contains(&input.len()) && out.len() < 1 << 25
}
