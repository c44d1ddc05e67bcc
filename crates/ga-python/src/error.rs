//! The libraries' errors as the exceptions of `ga_codes._errors`.

use std::fmt::Display;
use std::io;

use ga_codes::compress::parallel::StreamError;
use ga_codes::compress::strings::{self, ColumnError, LoadError};
use ga_codes::{compress, conv, file, huffman, lz78};
use pyo3::exceptions::{PyIndexError, PyMemoryError, PyValueError};
use pyo3::{PyErr, import_exception};

import_exception!(ga_codes._errors, CodeError);
import_exception!(ga_codes._errors, DecodeError);
import_exception!(ga_codes._errors, EncodeError);
import_exception!(ga_codes._errors, LimitError);
import_exception!(ga_codes._errors, TruncatedError);

/// An argument is none of the names that it may be.
pub(crate) fn unknown(what: &str, name: &str, known: &str) -> PyErr {
    PyValueError::new_err(format!("unknown {what} {name:?}: use {known}"))
}

/// A code cannot be built, or cannot do what was asked.
pub(crate) fn bad_code(error: impl Display) -> PyErr {
    CodeError::new_err(error.to_string())
}

pub(crate) fn unencodable(error: impl Display, offset: Option<usize>) -> PyErr {
    EncodeError::new_err((error.to_string(), offset))
}

pub(crate) fn damaged(error: impl Display, offset: Option<u64>) -> PyErr {
    DecodeError::new_err((error.to_string(), offset))
}

pub(crate) fn truncated(error: impl Display, offset: u64) -> PyErr {
    TruncatedError::new_err((error.to_string(), offset))
}

pub(crate) fn too_long(error: impl Display, limit: usize) -> PyErr {
    LimitError::new_err((error.to_string(), limit))
}

pub(crate) fn frame(error: compress::DecodeError) -> PyErr {
    use compress::DecodeError::*;
    match error {
        Truncated { len } => truncated(error, len),
        LimitExceeded { limit } => too_long(error, limit),
        OutOfMemory { .. } => PyMemoryError::new_err(error.to_string()),
        _ => damaged(&error, error.offset()),
    }
}

/// PyO3 unwraps an exception that a Python file raised.
pub(crate) fn read(error: io::Error) -> PyErr {
    error.downcast().map_or_else(PyErr::from, frame)
}

pub(crate) fn stream(error: StreamError) -> PyErr {
    match error {
        StreamError::Decode(error) => frame(error),
        _ => damaged(error, None),
    }
}

pub(crate) fn string(error: strings::DecodeError) -> PyErr {
    match error {
        strings::DecodeError::LimitExceeded { limit } => too_long(error, limit),
        _ => damaged(error, None),
    }
}

pub(crate) fn model(error: LoadError) -> PyErr {
    damaged(&error, error.offset().map(|offset| offset as u64))
}

pub(crate) fn column(error: ColumnError) -> PyErr {
    use ColumnError::*;
    match error {
        Truncated { len, .. } => truncated(error, len),
        RowOutOfRange { .. } => PyIndexError::new_err(error.to_string()),
        LimitExceeded { limit } => too_long(error, limit),
        _ => damaged(&error, error.offset()),
    }
}

pub(crate) fn code_file(error: file::FileError) -> PyErr {
    let place = error.place();
    let (line, column) = (place.map(|at| at.line), place.map(|at| at.column));
    let hint = error.hint().map(str::to_owned);
    CodeError::new_err((error.to_string(), line, column, hint))
}

pub(crate) fn message(error: file::EncodeError) -> PyErr {
    unencodable(&error, error.offset())
}

pub(crate) fn symbol(error: ga_codes::EncodeError<char>) -> PyErr {
    use ga_codes::EncodeError::*;
    match error {
        UnknownSymbol { offset, .. } | NoCodeword { offset, .. } => {
            unencodable(error, Some(offset))
        }
        _ => unencodable(error, None),
    }
}

pub(crate) fn conv(error: conv::DecodeError) -> PyErr {
    use conv::DecodeError::*;
    match error {
        NotCodeword { offset } | Padding { offset } | NotANumber { offset, .. } => {
            damaged(error, Some(offset))
        }
        ZeroGenerators | Delayed { .. } | TrellisTooLarge { .. } => bad_code(error),
        _ => damaged(error, None),
    }
}

pub(crate) fn huffman(error: huffman::DecodeError) -> PyErr {
    use huffman::DecodeError::*;
    match error {
        Truncated { offset } => truncated(error, offset),
        TruncatedHeader { .. } => truncated(error, 0),
        LimitExceeded { limit } => too_long(error, limit),
        _ => damaged(&error, error.offset()),
    }
}

pub(crate) fn lz78(error: lz78::DecodeError) -> PyErr {
    use lz78::DecodeError::*;
    match error {
        Truncated { offset } => truncated(error, offset),
        TruncatedHeader { .. } => truncated(error, 0),
        LimitExceeded { limit } => too_long(error, limit),
        OutOfMemory { .. } => PyMemoryError::new_err(error.to_string()),
        _ => damaged(&error, error.offset()),
    }
}

pub(crate) fn not_bits(error: ga_codes::ParseBitsError) -> PyErr {
    damaged(error, Some(error.offset as u64))
}
