//! The sandbox, and what the tests of files put in it.

use ga_codes::compress::{Level, encode};
pub(crate) use ga_test_support::sandbox::{Outcome, Sandbox, text};

pub(crate) const GACODES: &str = env!("CARGO_BIN_EXE_gacodes");

/// The frame of [`text`].
pub(crate) fn frame() -> Vec<u8> {
    encode(&text(), Level::Default)
}
