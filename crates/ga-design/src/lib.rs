//! From a constraint to a proved code, and from a code to C and Verilog.
//!
//! ```
//! use ga_core::bytes::ByteCoder;
//! use ga_design::{Constraint, Export, Goal, Language, Rate};
//!
//! // The code of many hard disks: one to seven zeros between ones, at two bits for three letters.
//! let goal = Goal::new(Constraint::default().with_rll(1, Some(7))).with_rate(Rate::fixed(2, 3));
//! assert!((goal.capacity()? - 0.679286).abs() < 1e-6);
//!
//! let design = goal.design()?;
//! assert!(design.machine().state_count() <= 5);
//!
//! let coder = ByteCoder::new(design.machine(), |symbol| symbol.parse().ok())?;
//! let verilog = Export::new(Language::Verilog, "rll").write(&coder)?;
//! assert!(verilog.contains("module rll_decoder"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A fixed rate is reached by state splitting (Adler, Coppersmith and Hassner, 1983), and a variable
//! one by geometric Huffman coding (Böcherer and Mathar, 2011). One goal gives the same code on every
//! computer, though a later release may find another.

#![forbid(unsafe_code)]

mod channel;
mod design;
mod error;
mod export;
mod fixed;
mod goal;
mod variable;

pub use design::Design;
pub use error::{Error, ExportError};
pub use export::{Export, Language};
pub use ga_core::constraint::Constraint;
pub use goal::{Goal, Rate};
