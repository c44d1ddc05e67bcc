//! Frames behind the standard I/O traits.

mod reader;
mod writer;

pub use reader::Reader;
pub use writer::Writer;
