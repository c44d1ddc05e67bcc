//! A code as it was typed, and what can be wrong with a request.

use ga_codes::file::{Code, FileError};
use serde::Serialize;

/// Why a request has no value, in words for the user.
#[derive(Debug, Serialize)]
pub(crate) struct Fault {
    text: String,
    hint: Option<String>,
    /// The line of the code, and the character in it, both from 1.
    place: Option<[usize; 2]>,
}

impl Fault {
    pub(crate) fn new(text: impl ToString) -> Self {
        Self {
            text: text.to_string(),
            hint: None,
            place: None,
        }
    }
}

impl From<FileError> for Fault {
    fn from(error: FileError) -> Self {
        Self {
            text: error.to_string(),
            hint: error.hint().map(String::from),
            place: error.place().map(|place| [place.line, place.column]),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) text: String,
    pub(crate) code: Code,
}

impl Source {
    pub(crate) fn read(text: &str) -> Result<Self, Fault> {
        let (text, code) = (text.into(), text.parse()?);
        Ok(Self { text, code })
    }
}
