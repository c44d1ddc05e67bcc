//! A code of small memory as linear equations that repeat with its puncturing pattern.
//!
//! A punctured code is no longer one product of polynomials, so its inverse and its analysis
//! come from Gaussian elimination. Correction uses the same inverse for its first estimate.

mod band;
mod collisions;
mod estimator;
mod filter;
mod inverse;
mod taps;

pub(crate) use estimator::{Estimator, MAX_PIECE};
pub(crate) use filter::Scratch;
pub(crate) use taps::Periodic;
