//! The native half of the Python package `ga-codes`.
//!
//! It converts arguments, releases the GIL, calls the `ga-codes` crate and converts the result. The
//! public API, with its defaults and docstrings, is in `python/ga_codes`.

#![cfg(feature = "python")]

mod adaptive;
mod arrow;
mod buffer;
mod code;
mod compress;
mod conv;
mod design;
mod dictionary;
mod error;
mod link;
mod stream;
mod strings;

/// The bindings behind `ga_codes`. Nothing here is public.
#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::adaptive::{
        AdaptiveHuffman, Lz78, huffman_decode, huffman_encode, lz78_decode, lz78_encode,
    };
    #[pymodule_export]
    use crate::buffer::Memory;
    #[pymodule_export]
    use crate::code::{Code, example, examples, learn};
    #[pymodule_export]
    use crate::compress::{Options, decode, decode_array, encode, encode_array};
    #[pymodule_export]
    use crate::conv::{ConvCode, polys_look_binary, respell_polys, standards};
    #[pymodule_export]
    use crate::design::{capacity, design};
    #[pymodule_export]
    use crate::dictionary::Dictionary;
    #[pymodule_export]
    use crate::link::Link;
    #[pymodule_export]
    use crate::stream::{Encoder, Reader};
    #[pymodule_export]
    use crate::strings::{Column, Model};

    #[pymodule_export]
    const MAX_CODE_BYTES: usize = ga_codes::file::MAX_BYTES;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
