//! Tests of the analysis of machines, of their constraints, and of files put through them.

mod codes;
mod constraints;
mod decoding;
mod files;
mod known;
mod lost;
mod random;
mod reference;
