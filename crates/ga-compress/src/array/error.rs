//! The errors of arrays.

use crate::DecodeError;
use ga_core::either;

/// Why an array could not be described, encoded or decoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ArrayError {
    /// The frames are damaged, or hold more than the limit.
    #[error(transparent)]
    Decode(#[from] DecodeError),
    /// The data does not start with a valid `.npy` header.
    #[error("not a .npy array: at byte {offset}, {what}")]
    #[non_exhaustive]
    NotNpy {
        /// Where the fault was seen, in the plain data.
        offset: usize,
        /// What is wrong, in words for people.
        what: &'static str,
    },
    /// The dtype is not one of NumPy's, or holds Python objects.
    #[error("the dtype {dtype:?} is unknown, or is not plain data such as \"<f4\"")]
    #[non_exhaustive]
    UnsupportedDtype {
        /// The dtype as it was given.
        dtype: String,
    },
    /// The name is not that of a [`NumberType`](super::NumberType).
    #[error(
        "{name:?} is not a type of number: use {}",
        either(super::NumberType::NAMES)
    )]
    #[non_exhaustive]
    UnknownType {
        /// The name as it was given.
        name: String,
    },
    /// The array has more bytes than this machine can address, or a header of over 1 MiB.
    #[error("the array, or its header, is too large")]
    TooLarge,
    /// The data's length is not what the dtype and shape call for.
    #[error("the data has {len} bytes, but its dtype and shape call for {expected}")]
    #[non_exhaustive]
    WrongLength {
        /// The bytes that there are.
        len: usize,
        /// The bytes that there should be.
        expected: usize,
    },
    /// The array holds another type than the one asked for.
    #[error("the array holds {dtype}, not {expected}")]
    #[non_exhaustive]
    WrongType {
        /// The array's dtype.
        dtype: String,
        /// The type that was asked for.
        expected: super::NumberType,
    },
    /// The array is in Fortran order, so its numbers would not match its shape in row-major order.
    #[error("the array is in Fortran order, which only decode_array reads")]
    FortranOrder,
}
