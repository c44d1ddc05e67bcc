//! What can go wrong in building.

use thiserror::Error;

/// A schedule or a list of segments is not well formed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum BuildError {
    /// There is no phase, or no segment.
    #[error("a time-varying code needs at least one table")]
    NoTables,
    /// The phase that should follow the last does not exist.
    #[error("repeat_from is {repeat_from}, but must be below the number of phases, {phases}")]
    RepeatFrom {
        /// The index given.
        repeat_from: usize,
        /// The number of phases.
        phases: usize,
    },
    /// The phases of a schedule do not all have one order.
    #[error("phase {phase} has order {found}, but phase 0 has order {expected}")]
    OrderMismatch {
        /// The first phase that differs.
        phase: usize,
        /// The order of phase 0.
        expected: usize,
        /// The order of this phase.
        found: usize,
    },
    /// The first segment does not start at 0, or another does not start after the one before.
    #[error("segment {segment} starts at {start}, but the starts must rise from 0")]
    SegmentStart {
        /// The segment's index.
        segment: usize,
        /// Its start.
        start: usize,
    },
    /// The code's machine would be too large.
    #[error("the machine of this code would pass the size limit of {limit}")]
    TooLarge {
        /// The limit that it would pass.
        limit: u64,
    },
}
