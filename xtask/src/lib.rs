//! Holds the project's README, so that its Rust is compiled and run as a test.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
