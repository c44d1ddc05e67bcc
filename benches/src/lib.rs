//! Benchmarks against peer coders.
//!
//! A group is a module of [`groups`] that implements [`Codec`] for each contender and hands
//! them to [`race`], once for each input.

pub mod corpus;
pub mod generate;
pub mod groups;
mod peers;
mod race;
pub mod report;

pub use corpus::{Corpus, Input};
pub use race::{Codec, Row, race};
