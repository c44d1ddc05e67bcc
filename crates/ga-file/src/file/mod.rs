//! All that the feature `file` brings.

mod advice;
mod analysis;
mod bytes;
mod cause;
mod code;
mod constraint;
mod convert;
mod dna;
mod doubts;
mod draw;
mod error;
mod example;
mod file_error;
mod gaps;
mod json;
mod kinds;
#[cfg(feature = "huffman")]
mod learn;
mod letters;
mod levels;
mod limits;
mod list;
mod notation;
mod outline;
mod quote;
mod report;
mod situation;
mod spelling;
mod steps;
mod symbols;
mod syntax;
mod table_error;
mod warning;
mod witness;
mod words;

pub use analysis::{Analysis, Figure, Sample};
pub use bytes::BytesError;
pub use cause::Cause;
pub use code::Code;
pub use constraint::ConstraintError;
pub use convert::{ConvertError, Format};
pub use draw::{Drawing, SvgError};
pub use error::{DecodeError, EncodeError, MachineError};
pub use example::Example;
pub use file_error::FileError;
pub use gaps::{GapError, Gaps};
#[cfg(feature = "huffman")]
pub use learn::{LearnError, Learner, learn};
pub use limits::{MAX_BYTES, MAX_ORDER, VERSION};
pub use report::{Hole, Report};
pub use situation::Situation;
pub use steps::Step;
pub use table_error::TableError;
pub use warning::Warning;
pub use witness::Witness;
