//! Whole frames in memory, of bytes and of arrays.

use std::io::{Read, Write};
use std::num::NonZeroUsize;

use ga_codes::compress::numbers::{self, Header};
use ga_codes::compress::{self, Coder, DecodeError, Encoder, ParseNameError, Reader, parallel};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::buffer::{Input, Memory};
use crate::dictionary::Dictionary;
use crate::error;

/// Output is allocated up front, which saves a copy, if the headers claim at most this many plain
/// bytes for each encoded one. Otherwise it grows only as blocks pass their checksums.
const TRUSTED_RATIO: usize = 32;
/// Up to this many bytes the one-shot functions are the quickest, as they keep their scratch space.
const SMALL: usize = 256 << 10;
/// The most bytes before the data of a `.npy` file.
const MAX_HEADER_LEN: usize = 1 << 20;

/// How to compress. A reader heeds the threads and the dictionary.
#[pyclass(frozen, module = "ga_codes._native")]
pub(crate) struct Options {
    options: compress::Options,
    threads: NonZeroUsize,
    dictionary: Option<Py<Dictionary>>,
}

#[pymethods]
impl Options {
    #[new]
    fn new(
        level: &str,
        codec: &str,
        threads: NonZeroUsize,
        dictionary: Option<Py<Dictionary>>,
    ) -> PyResult<Self> {
        let unknown = |error: ParseNameError| PyValueError::new_err(error.to_string());
        let options = compress::Options::default().with_level(level.parse().map_err(unknown)?);
        let options = options.with_codec(codec.parse().map_err(unknown)?);
        Ok(Self {
            options,
            threads,
            dictionary,
        })
    }
}

impl Options {
    fn dictionary(&self) -> Option<&compress::Dictionary> {
        self.dictionary.as_ref().map(|it| &it.get().0)
    }

    pub(crate) fn encoder(&self) -> Encoder {
        let encoder = Encoder::new(self.options).with_threads(self.threads);
        self.dictionary()
            .into_iter()
            .fold(encoder, Encoder::with_dictionary)
    }

    pub(crate) fn reader<R: Read>(&self, inner: R, limit: u64) -> Reader<R> {
        reader(inner, limit, self.threads, self.dictionary())
    }
}

fn reader<R: Read>(
    inner: R,
    limit: u64,
    threads: NonZeroUsize,
    dictionary: Option<&compress::Dictionary>,
) -> Reader<R> {
    let reader = Reader::new(inner).with_limit(limit).with_threads(threads);
    dictionary.into_iter().fold(reader, Reader::with_dictionary)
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
            None if options.threads == NonZeroUsize::MIN || data.bytes().len() <= SMALL => {
                match options.dictionary() {
                    Some(dictionary) => dictionary.encode(data.bytes(), options.options),
                    None => compress::encode(data.bytes(), options.options),
                }
            }
            None => frame_of(options.encoder(), &[], data.bytes()),
        },
    )
}

#[pyfunction]
pub(crate) fn decode<'py>(
    py: Python<'py>,
    data: Input,
    limit: usize,
    threads: NonZeroUsize,
    dictionary: Option<&Dictionary>,
) -> PyResult<Bound<'py, PyBytes>> {
    let (frames, dictionary) = (data.bytes(), dictionary.map(|it| &it.0));
    let trusted = limit.min(frames.len().saturating_mul(TRUSTED_RATIO));
    match compress::decoded_len(frames) {
        Ok(len) if len <= SMALL as u64 => to_bytes(
            py,
            &py.detach(|| decode_to_vec(frames, limit, NonZeroUsize::MIN, dictionary))?,
        ),
        Ok(len) if len <= trusted as u64 => PyBytes::new_with(py, len as usize, |plain| {
            py.detach(|| match threads.get() {
                1 => dictionary
                    .into_iter()
                    .fold(Coder::new(), Coder::with_dictionary)
                    .decode_into(frames, plain)
                    .map(drop)
                    .map_err(error::frame),
                _ => parallel::decode_with(frames, plain, threads, dictionary)
                    .map(drop)
                    .map_err(error::stream),
            })
        }),
        _ => to_bytes(
            py,
            &py.detach(|| decode_to_vec(frames, limit, threads, dictionary))?,
        ),
    }
}

fn decode_to_vec(
    frames: &[u8],
    limit: usize,
    threads: NonZeroUsize,
    dictionary: Option<&compress::Dictionary>,
) -> PyResult<Vec<u8>> {
    if threads == NonZeroUsize::MIN {
        let plain = dictionary.map_or_else(
            || compress::decode(frames, limit),
            |it| it.decode(frames, limit),
        );
        return plain.map_err(error::frame);
    }
    let mut plain = Vec::new();
    let read = reader(frames, limit as u64, threads, dictionary).read_to_end(&mut plain);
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
        if options.threads == NonZeroUsize::MIN {
            return numbers::encode_array(&header, data.bytes(), options.options);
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
    let npy = py.detach(|| decode_to_vec(data.bytes(), most, threads, None));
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
