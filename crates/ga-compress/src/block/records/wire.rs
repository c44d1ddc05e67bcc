//! The limits and codes that the payload's writer and reader share.

use std::ops::Range;

use crate::block::MAX_BLOCK_LEN;

/// The most values in a column, and in all the columns of a table.
pub(super) const MAX_COLUMN_LEN: usize = 1 << 20;
pub(super) const MAX_VALUES: usize = 1 << 21;
/// The most stretches of fixed text in the templates of a table.
pub(super) const MAX_PIECES: usize = 1 << 19;
/// The most bytes in a table's script.
pub(super) const MAX_SCRIPT_LEN: usize = 1 << 21;
/// The most columns that one set of templates has holes for.
pub(super) const MAX_COLUMNS: usize = 1 << 12;
/// The most columns that lie one inside another.
pub(super) const MAX_DEPTH: usize = 16;
/// The most digits in a decimal: an `i64` has 19.
pub(super) const MAX_DIGITS: usize = 24;
/// The most bytes in a pattern, and the most that one of its places can take.
pub(super) const MAX_PATTERN_LEN: usize = 255;
pub(super) const MAX_RADIX: usize = 64;
/// The most integers that a group of places can spell.
pub(super) const MAX_GROUP: u64 = 1 << 62;

/// The most values in a table of `len` plain bytes.
pub(super) fn most_values(len: usize) -> usize {
    MAX_VALUES.min(4 * len + 64)
}

/// The most bytes in such a table's sources and spelt values.
pub(super) fn most_bytes(len: usize) -> usize {
    3 * len + 1024
}

/// How a source is coded: as the payload of the block type that has this number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Coding {
    Adaptive = 3,
    Repeats = 6,
    Sorted = 7,
    Short = 10,
}

impl Coding {
    pub(super) fn of(code: u8) -> Option<Self> {
        [Self::Adaptive, Self::Repeats, Self::Sorted, Self::Short]
            .into_iter()
            .find(|&it| it as u8 == code)
    }

    /// The most bytes in such a source. Undoing a sort takes several times as much memory.
    pub(super) fn most_len(self) -> usize {
        match self {
            Self::Sorted => 1 << 21,
            Self::Short => crate::block::short::MAX_LEN,
            _ => MAX_BLOCK_LEN,
        }
    }
}

// The kinds of column.
pub(super) const TEXT: u8 = 0;
pub(super) const DECIMAL: u8 = 1;
pub(super) const PATTERN: u8 = 2;
pub(super) const DICTIONARY: u8 = 3;
pub(super) const TEMPLATES: u8 = 4;
pub(super) const COPY: u8 = 5;

// How a list of picks names an entry.
pub(super) const DIRECT: u8 = 0;
pub(super) const INDEX: u8 = 1;
pub(super) const DISTANCE: u8 = 2;

// A list's first byte is these flags.
pub(super) const DELTA: u8 = 1;
pub(super) const SPARSE: u8 = 2;
pub(super) const HAS_STEP: u8 = 4;
/// Beside the precision of a list's bins.
pub(super) const SIGNED: u8 = 8;

// The keys: what a value is predicted from.
pub(super) const NO_KEY: usize = 0;
pub(super) const PREVIOUS: usize = 1;
pub(super) const SUCCESSOR: usize = 2;
pub(super) const BY_TEMPLATE: usize = 3;
/// Plus the number of an earlier column.
pub(super) const BY_COLUMN: usize = 4;

/// The kind of text that a block of records was read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// Rows of fields, as in CSV.
    #[non_exhaustive]
    Delimited {
        /// The byte between two fields.
        separator: u8,
    },
    /// JSON, on one line or many.
    Json,
    /// Lines of fixed words and values.
    Log,
}

impl Syntax {
    /// The payload's first byte.
    pub(super) fn code(self) -> u8 {
        match self {
            Self::Log => 0,
            Self::Json => b'{',
            Self::Delimited { separator } => separator,
        }
    }

    pub(super) fn of(code: u8) -> Self {
        match code {
            0 => Self::Log,
            b'{' => Self::Json,
            separator => Self::Delimited { separator },
        }
    }
}

/// Where a value or some fixed text lies.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) len: u32,
}

impl Span {
    #[inline(always)]
    pub(super) fn new(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            len: (end - start) as u32,
        }
    }

    #[inline(always)]
    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.len as usize
    }

    #[inline(always)]
    pub(super) fn of(self, text: &[u8]) -> &[u8] {
        &text[self.range()]
    }
}

/// How the integers of a decimal column are written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Spelling {
    /// How many of the digits come after the point.
    pub(super) scale: u8,
    /// Trailing zeros are dropped until so many are left there.
    pub(super) least_fraction: u8,
    /// Zeros pad the digits before the point to so many.
    pub(super) width: u8,
    pub(super) point: u8,
}

pub(super) const POWERS_OF_TEN: [u64; 20] = {
    let (mut powers, mut at) = ([1; 20], 1);
    while at < powers.len() {
        powers[at] = 10 * powers[at - 1];
        at += 1;
    }
    powers
};
