//! What is known about an array before it is coded: its layout, and the file headers that give one.
//!
//! Every layer may use it. Of theirs it uses only the error of frames, to wrap it.

#![forbid(unsafe_code)]

mod dtype;
mod error;
mod layout;
mod literal;
mod members;
mod npy;
mod number;
mod wav;

pub use error::ArrayError;
pub use layout::Layout;
pub(crate) use members::{Finder, Member};
pub use npy::Header;
pub(crate) use npy::MAX_HEADER_LEN;
pub use number::{Number, NumberType};

/// The layout of a file that starts with `start`, if that holds a whole `.npy` or WAV header.
pub(crate) fn recognize(start: &[u8]) -> Option<Layout> {
    npy::layout(start).or_else(|| wav::layout(start))
}
