//! The formats that a code can be written in, and why one may not hold it.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::file::quote::excerpt;

/// A format of code files. Reading needs none, since the content tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// TOML, which holds every kind.
    Toml,
    /// JSON of the same shape.
    Json,
    /// A list with commas between its cells.
    Csv,
    /// A list with tabs between its cells.
    Tsv,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Toml, Self::Json, Self::Csv, Self::Tsv];

    /// Its name in lower case, which is also its extension, and what it displays as.
    pub fn name(self) -> &'static str {
        ["toml", "json", "csv", "tsv"][self as usize]
    }

    /// The format that the extension of `path` names, if it names one.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads `toml`, `json`, `csv` or `tsv`, in any letter case.
impl FromStr for Format {
    type Err = ConvertError;

    fn from_str(name: &str) -> Result<Self, ConvertError> {
        let mut all = Self::ALL.iter().copied();
        let format = all.find(|format| format.name().eq_ignore_ascii_case(name));
        format.ok_or_else(|| ConvertError::UnknownFormat { name: name.into() })
    }
}

/// Why a code was not written in a format.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConvertError {
    /// No format has this name.
    #[error(
        "unknown format {}; the formats are toml, json, csv and tsv",
        excerpt(name)
    )]
    #[non_exhaustive]
    UnknownFormat {
        /// The name.
        name: String,
    },
    /// The code has no table that gives each symbol a codeword, or too large a one.
    #[error("this code of the kind \"{kind}\" has no form as a table; write TOML or JSON")]
    #[non_exhaustive]
    NoTable {
        /// The code's kind.
        kind: &'static str,
    },
    /// A name or codeword has a carriage return, or a state's name is empty.
    #[error("a table cannot hold {}; write TOML or JSON", excerpt(text))]
    #[non_exhaustive]
    Unwritable {
        /// The name or codeword.
        text: String,
    },
    /// The file could not be read again.
    #[error("the file would take more than {} MiB", limit >> 20)]
    #[non_exhaustive]
    TooLarge {
        /// The size of the largest code file, in bytes.
        limit: usize,
    },
}
