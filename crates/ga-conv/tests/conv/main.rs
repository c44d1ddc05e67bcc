//! The public interface, against the paper, the standards and brute force.

mod adaptive;
mod analysis;
mod building;
mod cipher;
mod correct_short;
mod correct_streams;
mod doubts;
mod exhaustive;
mod feedback;
#[cfg(feature = "ccsds")]
mod frames;
mod puncturing;
mod receiving;
mod simulate;
mod streams;
mod vectors;
mod viterbi;

use ga_test_support::conv as plain;
