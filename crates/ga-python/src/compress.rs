//! Whole frames in memory, of bytes and of arrays.

use std::io::Write;

use ga_codes::compress::numbers::{self, Header};
use ga_codes::compress::{self, Coder, ParseNameError};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::buffer::{Input, Memory};
use crate::error;

/// Output is allocated up front, which saves a copy, if the headers claim at most this many plain
/// bytes for each encoded one. Otherwise it grows only as blocks pass their checksums.
const TRUSTED_RATIO: usize = 32;

/// A level and a codec.
#[pyclass(frozen, module = "ga_codes._native")]
pub(crate) struct Options(pub(crate) compress::Options);

#[pymethods]
impl Options {
    #[new]
    fn new(level: &str, codec: &str) -> PyResult<Self> {
        let unknown = |error: ParseNameError| PyValueError::new_err(error.to_string());
        let options = compress::Options::default().with_level(level.parse().map_err(unknown)?);
        Ok(Self(options.with_codec(codec.parse().map_err(unknown)?)))
    }
}

#[pyfunction]
pub(crate) fn encode(py: Python<'_>, data: Input, options: &Options) -> Vec<u8> {
    py.detach(|| compress::encode(data.bytes(), options.0))
}

#[pyfunction]
pub(crate) fn decode(py: Python<'_>, data: Input, limit: usize) -> PyResult<Bound<'_, PyBytes>> {
    let frames = data.bytes();
    let trusted = limit.min(frames.len().saturating_mul(TRUSTED_RATIO));
    match compress::decoded_len(frames) {
        Ok(len) if len <= trusted as u64 => PyBytes::new_with(py, len as usize, |plain| {
            let decoded = py.detach(|| Coder::new().decode_into(frames, plain));
            decoded.map(drop).map_err(error::frame)
        }),
        _ => {
            let plain = py.detach(|| compress::decode(frames, limit));
            to_bytes(py, &plain.map_err(error::frame)?)
        }
    }
}

/// As `PyBytes::new`, but a lack of memory is a `MemoryError` rather than a panic.
pub(crate) fn to_bytes<'py>(py: Python<'py>, bytes: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with_writer(py, bytes.len(), |writer| Ok(writer.write_all(bytes)?))
}

#[pyfunction]
pub(crate) fn encode_array(
    py: Python<'_>,
    data: Input,
    dtype: &str,
    shape: Vec<usize>,
    is_fortran_order: bool,
    options: &Options,
) -> PyResult<Vec<u8>> {
    py.detach(|| {
        let header = Header::new(dtype, &shape)?.with_fortran_order(is_fortran_order);
        numbers::encode_array(&header, data.bytes(), options.0)
    })
    .map_err(|error| PyTypeError::new_err(error.to_string()))
}

/// Gives a `.npy` file, the offset of its data, its dtype, its shape and whether it is in Fortran
/// order.
#[pyfunction]
pub(crate) fn decode_array(
    py: Python<'_>,
    data: Input,
    limit: usize,
) -> PyResult<(Memory, usize, String, Vec<usize>, bool)> {
    let array = py.detach(|| numbers::decode_array(data.bytes(), limit));
    let array = array.map_err(error::array)?;
    let (header, offset) = (array.header().clone(), array.data_offset());
    let (dtype, shape) = (header.dtype().into(), header.shape().into());
    let npy = array.into_npy().into();
    Ok((npy, offset, dtype, shape, header.is_fortran_order()))
}
