//! The formats that a code can be written in, and why one may not hold it.

use std::path::Path;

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

ga_core::names! {
    Format, "format", ConvertError = |_, name, _| ConvertError::UnknownFormat { name };
    Toml = "toml", Json = "json", Csv = "csv", Tsv = "tsv"
}

impl Format {
    /// The format that the extension of `path` names, if it names one.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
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
