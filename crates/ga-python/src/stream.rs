//! Frames piece by piece, for file objects.

use std::io::{self, BufRead, Read, Seek, SeekFrom};

use ga_codes::compress;
use pyo3::exceptions::{PyBlockingIOError, PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::buffer::Input;
use crate::compress::Options;
use crate::error;

/// Each method gives the part of the frame that it completes.
#[pyclass(module = "ga_codes._native")]
pub(crate) struct Encoder(Option<compress::Encoder>);

fn finished() -> PyErr {
    PyValueError::new_err("the frame is finished")
}

#[pymethods]
impl Encoder {
    #[new]
    fn new(options: &Options) -> Self {
        Self(Some(options.encoder()))
    }

    fn push(&mut self, py: Python<'_>, data: Input) -> PyResult<Vec<u8>> {
        let (encoder, mut out) = (self.0.as_mut().ok_or_else(finished)?, Vec::new());
        py.detach(|| encoder.push(data.bytes(), &mut out));
        Ok(out)
    }

    fn flush(&mut self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let (encoder, mut out) = (self.0.as_mut().ok_or_else(finished)?, Vec::new());
        py.detach(|| encoder.flush(&mut out));
        Ok(out)
    }

    fn finish(&mut self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let (encoder, mut out) = (self.0.take().ok_or_else(finished)?, Vec::new());
        py.detach(|| encoder.finish(&mut out));
        Ok(out)
    }
}

/// A Python object with a `read` method, and perhaps `seek` and `tell`.
struct Source(Py<PyAny>);

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Python::attach(|py| {
            let piece = self.0.bind(py).call_method1("read", (buffer.len(),))?;
            let piece: Option<Input> = piece.extract()?;
            let piece = piece.ok_or_else(|| PyBlockingIOError::new_err("no data is ready"))?;
            let room = buffer.get_mut(..piece.bytes().len());
            let room = room.ok_or_else(|| PyOSError::new_err("read() gave too many bytes"))?;
            room.copy_from_slice(piece.bytes());
            Ok(room.len())
        })
        .map_err(io::Error::other::<PyErr>)
    }
}

impl Seek for Source {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        Python::attach(|py| match to {
            SeekFrom::Start(at) => self.0.call_method1(py, "seek", (at,)).map(|_| at),
            SeekFrom::Current(0) => self.0.call_method0(py, "tell")?.extract(py),
            _ => Err(PyOSError::new_err("a reader makes no relative seek")),
        })
        .map_err(io::Error::other::<PyErr>)
    }
}

/// Decodes what a file object gives, a block at a time.
#[pyclass(module = "ga_codes._native")]
pub(crate) struct Reader(compress::Reader<Source>);

#[pymethods]
impl Reader {
    #[new]
    fn new(source: Py<PyAny>, limit: u64, options: &Options) -> Self {
        Self(options.reader(Source(source), limit))
    }

    /// Gives up to `size` bytes of one block, and none only at the end.
    fn read<'py>(&mut self, py: Python<'py>, size: usize) -> PyResult<Bound<'py, PyBytes>> {
        let reader = &mut self.0;
        let block = py.detach(|| reader.fill_buf()).map_err(error::read)?;
        let len = block.len().min(size);
        let piece = PyBytes::new(py, &block[..len]);
        self.0.consume(len);
        Ok(piece)
    }

    /// As in `gzip`, a place before the start is the start.
    fn seek(&mut self, py: Python<'_>, offset: i64, whence: u8) -> PyResult<u64> {
        let to = match whence {
            0 => SeekFrom::Start(offset.try_into().unwrap_or(0)),
            1 => SeekFrom::Current(offset),
            2 => SeekFrom::End(offset),
            _ => return Err(PyValueError::new_err("whence must be 0, 1 or 2")),
        };
        py.detach(|| match self.0.seek(to) {
            Err(error) if error.kind() == io::ErrorKind::InvalidInput => {
                self.0.seek(SeekFrom::Start(0))
            }
            sought => sought,
        })
        .map_err(error::read)
    }

    fn tell(&mut self) -> io::Result<u64> {
        self.0.stream_position()
    }
}
