//! The errors of columns.

use std::io;

use crate::strings::{DecodeError, LoadError};

/// Why a column, or a row of it, could not be read. Offsets count bytes of the column, from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ColumnError {
    /// The bytes do not start as a column does.
    #[error("not a string column")]
    NotAColumn,
    /// The column is in a later version of the format.
    #[error("the string column has format version {version}; a newer release is needed")]
    UnsupportedVersion {
        /// The column's version.
        version: u8,
    },
    /// The column is cut short.
    #[error("the string column is truncated: it has {len} bytes, and needs {needed}")]
    Truncated {
        /// The size of the input.
        len: u64,
        /// The column's size; or the header's, if that is cut.
        needed: u64,
    },
    /// A part of the column was changed.
    #[error(
        "the string column is damaged at byte {offset}: the checksum is {computed:08x}, not \
         {stored:08x}"
    )]
    ChecksumMismatch {
        /// Where the part starts.
        offset: u64,
        /// The checksum in the input.
        stored: u32,
        /// The checksum that the data gives.
        computed: u32,
    },
    /// The column breaks a rule of the format.
    #[error("the string column is damaged at byte {offset}: {what}")]
    Damaged {
        /// Where the faulty part starts.
        offset: u64,
        /// The rule that is broken, in words for people.
        what: &'static str,
    },
    /// The column's model could not be loaded.
    #[error(transparent)]
    Model(#[from] LoadError),
    /// A row passes its checksum, but is no encoding under the column's model.
    #[error("row {row} is damaged: {what}")]
    DamagedRow {
        /// The row, from 0.
        row: u64,
        /// What is wrong, in words for people.
        what: &'static str,
    },
    /// The row holds no string.
    #[error("row {row} is null: it holds no string")]
    #[non_exhaustive]
    Null {
        /// The row, from 0.
        row: u64,
    },
    /// There is no such row.
    #[error("row {row} is out of range: rows count from 0, and the column has {rows}")]
    RowOutOfRange {
        /// The row that was asked for.
        row: u64,
        /// The number of rows.
        rows: u64,
    },
    /// The string is longer than the caller's buffer.
    #[error("the string is longer than the limit of {limit} bytes")]
    LimitExceeded {
        /// The size of the buffer.
        limit: usize,
    },
}

impl ColumnError {
    /// The byte at which the fault was seen, if one place is at fault.
    pub fn offset(&self) -> Option<u64> {
        match *self {
            Self::NotAColumn => Some(0),
            Self::Truncated { len, .. } => Some(len),
            Self::ChecksumMismatch { offset, .. } | Self::Damaged { offset, .. } => Some(offset),
            _ => None,
        }
    }

    /// A fault in decoding the rows that start at `first`.
    pub(super) fn in_rows(first: u64, error: DecodeError) -> Self {
        match error {
            DecodeError::Damaged { index, what } => Self::DamagedRow {
                row: first + index as u64,
                what,
            },
            DecodeError::LimitExceeded { limit } => Self::LimitExceeded { limit },
        }
    }
}

/// The [`ColumnError`] stays inside, where [`io::Error::downcast`] finds it.
impl From<ColumnError> for io::Error {
    fn from(error: ColumnError) -> Self {
        let kind = match error {
            ColumnError::Truncated { .. } => io::ErrorKind::UnexpectedEof,
            ColumnError::RowOutOfRange { .. } => io::ErrorKind::InvalidInput,
            _ => io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}

pub(super) fn require(holds: bool, offset: u64, what: &'static str) -> Result<(), ColumnError> {
    holds
        .then_some(())
        .ok_or(ColumnError::Damaged { offset, what })
}

// `cargo fuzz` sets `fuzzing`, and could never get past a checksum.
pub(super) fn verify(offset: u64, stored: u32, computed: u32) -> Result<(), ColumnError> {
    let mismatch = ColumnError::ChecksumMismatch {
        offset,
        stored,
        computed,
    };
    (stored == computed || cfg!(fuzzing))
        .then_some(())
        .ok_or(mismatch)
}
