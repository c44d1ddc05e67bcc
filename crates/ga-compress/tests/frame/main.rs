//! Frames, through the public API.

mod bad_input;
mod data;
mod frozen;
mod layers;
mod layout;
#[cfg(feature = "parallel")]
mod parallel;
mod round_trip;
mod seeking;
mod streaming;
mod verdict;
