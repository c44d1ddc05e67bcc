//! Whole frames in memory, of bytes and of arrays.

use std::io::{Read, Write};
use std::num::NonZeroUsize;

use ga_codes::compress::numbers::{self, Header};
use ga_codes::compress::{self, Coder, DecodeError, Encoder, ParseNameError, Reader, parallel};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::buffer::{Input, Memory};
use crate::error;

/// Output is allocated up front, which saves a copy, if the headers claim at most this many plain
/// bytes for each encoded one. Otherwise it grows only as blocks pass their checksums.
const TRUSTED_RATIO: usize = 32;
/// The most bytes before the data of a `.npy` file.
const MAX_HEADER_LEN: usize = 1 << 20;

/// A level, a codec and a number of threads.
#[pyclass(frozen, module = "ga_codes._native")]
pub(crate) struct Options(pub(crate) compress::Options, pub(crate) NonZeroUsize);

#[pymethods]
impl Options {
    #[new]
    fn new(level: &str, codec: &str, threads: NonZeroUsize) -> PyResult<Self> {
        let unknown = |error: ParseNameError| PyValueError::new_err(error.to_string());
        let options = compress::Options::default().with_level(level.parse().map_err(unknown)?);
        Ok(Self(
            options.with_codec(codec.parse().map_err(unknown)?),
            threads,
        ))
    }
}

impl Options {
    pub(crate) fn encoder(&self) -> Encoder {
        Encoder::new(self.0).with_threads(self.1)
    }
}

/// A frame in which `data` starts a block.
fn frame_of(mut encoder: Encoder, head: &[u8], data: &[u8]) -> Vec<u8> {
    let mut frame = Vec::new();
    encoder.push(head, &mut frame);
    encoder.flush(&mut frame);
    encoder.push(data, &mut frame);
    encoder.finish(&mut frame);
    frame
}

/// `array` is the dtype and the shape of the data, as a hint.
#[pyfunction]
pub(crate) fn encode(
    py: Python<'_>,
    data: Input,
    array: Option<(String, Vec<usize>)>,
    options: &Options,
) -> Vec<u8> {
    py.detach(
        || match array.and_then(|(dtype, shape)| Header::new(&dtype, &shape).ok()) {
            Some(header) => frame_of(options.encoder().with_array(&header), &[], data.bytes()),
            None if options.1 == NonZeroUsize::MIN => compress::encode(data.bytes(), options.0),
            None => frame_of(options.encoder(), &[], data.bytes()),
        },
    )
}

#[pyfunction]
pub(crate) fn decode(
    py: Python<'_>,
    data: Input,
    limit: usize,
    threads: NonZeroUsize,
) -> PyResult<Bound<'_, PyBytes>> {
    let frames = data.bytes();
    let trusted = limit.min(frames.len().saturating_mul(TRUSTED_RATIO));
    match compress::decoded_len(frames) {
        Ok(len) if len <= trusted as u64 => PyBytes::new_with(py, len as usize, |plain| {
            py.detach(|| match threads.get() {
                1 => Coder::new()
                    .decode_into(frames, plain)
                    .map(drop)
                    .map_err(error::frame),
                _ => parallel::decode(frames, plain, threads)
                    .map(drop)
                    .map_err(error::stream),
            })
        }),
        _ => to_bytes(py, &py.detach(|| decode_to_vec(frames, limit, threads))?),
    }
}

fn decode_to_vec(frames: &[u8], limit: usize, threads: NonZeroUsize) -> PyResult<Vec<u8>> {
    if threads == NonZeroUsize::MIN {
        return compress::decode(frames, limit).map_err(error::frame);
    }
    let (reader, mut plain) = (Reader::new(frames).with_limit(limit as u64), Vec::new());
    let read = reader.with_threads(threads).read_to_end(&mut plain);
    read.map(|_| plain).map_err(error::read)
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
        if options.1 == NonZeroUsize::MIN {
            return numbers::encode_array(&header, data.bytes(), options.0);
        }
        Ok(frame_of(
            options.encoder(),
            &header.to_bytes(),
            data.bytes(),
        ))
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
    threads: NonZeroUsize,
) -> PyResult<(Memory, usize, String, Vec<usize>, bool)> {
    let most = limit.saturating_add(MAX_HEADER_LEN);
    let too_long = || error::frame(DecodeError::LimitExceeded { limit });
    let npy = py.detach(|| decode_to_vec(data.bytes(), most, threads));
    let npy = npy.map_err(|it| {
        if it.is_instance_of::<error::LimitError>(py) {
            too_long()
        } else {
            it
        }
    })?;
    // Its offsets count decoded bytes, so they are no place in the input.
    let (header, offset) = Header::parse(&npy).map_err(|error| error::damaged(error, None))?;
    if npy.len() - offset > limit {
        return Err(too_long());
    }
    let (dtype, shape) = (header.dtype().into(), header.shape().into());
    Ok((npy.into(), offset, dtype, shape, header.is_fortran_order()))
}
