//! Exact figures of a [`Machine`](crate::Machine), over all its messages.
//!
//! Nothing is sampled, and the code need not be injective. Each extreme comes with a message that
//! reaches it, and "unbounded" with the loop that makes it so.
//!
//! ```
//! use ga_core::AdaptiveCode;
//! use ga_core::analysis::{Analyzer, Rate};
//!
//! // MFM, the code of floppy disks.
//! let rows: [(&str, &[&str]); 3] = [("", &["10", "01"]), ("0", &["10", "01"]), ("1", &["00", "01"])];
//! let code: AdaptiveCode<char> = AdaptiveCode::from_rows("01", 1, &rows)?;
//! let machine = code.to_machine();
//! let analyzer = Analyzer::new(&machine);
//! assert_eq!(analyzer.letters_per_symbol()?, Rate::Mean(2.0));
//!
//! let zeros = &analyzer.runs()?[0];
//! assert_eq!(zeros.max.value, Some(3));
//! assert_eq!(machine.encode(&zeros.max.message)?.to_string(), "010001");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analyzer;
mod kraft;
mod paths;
mod rate;
mod readings;
mod report;
mod runs;
mod spread;
mod sum;
mod synchronization;
mod walks;
mod wide;

pub use analyzer::Analyzer;
pub use report::{
    ErrorSpread, Extreme, KraftSum, Rate, Recovery, RunningSum, Runs, Synchronization, WrongLetter,
    WrongPlace,
};

pub(crate) use sum::usual_levels;

pub use crate::work::Undecided;
