//! Viterbi's algorithm: the cheapest path through the code's states.
//!
//! A received *value* is positive for a likely 0, negative for a likely 1, and zero for a bit of
//! which nothing is known. A path costs the magnitudes of the values that it contradicts, and a
//! state's *metric* is the cost of its *survivor*, the cheapest path to it.
//!
//! There are two loops with the same survivors: a plain one on `f64`, and the vector kernel on
//! values of one byte.

mod graph;
mod plain;
mod stretches;
mod survivors;
mod tail_biting;
mod traceback;
mod viterbi;

pub(crate) use graph::Trellis;
pub(crate) use survivors::SteadyState;
pub(crate) use tail_biting::start_state;
pub(crate) use viterbi::{End, Viterbi};
