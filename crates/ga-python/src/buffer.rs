//! Memory shared with Python without a copy, in both directions.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::slice;

use pyo3::buffer::PyUntypedBuffer;
use pyo3::exceptions::PyBufferError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyBytes;
use pyo3::{Borrowed, ffi};

/// A type for which every pattern of bits is a value.
pub(crate) trait Plain: Copy {}

impl Plain for u8 {}
impl Plain for i8 {}
impl Plain for usize {}
impl Plain for f32 {}
impl Plain for f64 {}

/// An argument that has the buffer protocol. Its memory is contiguous, and cannot move or be freed
/// while this lives.
pub(crate) struct Input(PyUntypedBuffer);

impl FromPyObject<'_, '_> for Input {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        static AS_BUFFER: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        if object.is_instance_of::<PyBytes>() {
            return PyUntypedBuffer::get(&object).map(Self);
        }
        let as_buffer = AS_BUFFER.import(object.py(), "ga_codes._exact", "as_buffer")?;
        let buffer = PyUntypedBuffer::get(&as_buffer.call1((object,))?)?;
        match buffer.is_c_contiguous() {
            true => Ok(Self(buffer)),
            false => Err(PyBufferError::new_err("the buffer is not contiguous")),
        }
    }
}

impl Input {
    pub(crate) fn bytes(&self) -> &[u8] {
        self.items().expect("bytes need no alignment")
    }

    pub(crate) fn items<T: Plain>(&self) -> PyResult<&[T]> {
        let (start, len) = (self.0.buf_ptr().cast::<T>(), self.0.len_bytes());
        if len == 0 {
            return Ok(&[]);
        }
        if !start.is_aligned() || len % size_of::<T>() != 0 {
            return Err(PyBufferError::new_err("the buffer is not aligned"));
        }
        // SAFETY: the exporter keeps `len` contiguous bytes at `start` until `self.0` is dropped,
        // they are aligned, and any bits are a `T`. Python cannot stop another thread from writing
        // to them; as with `zlib` and `hashlib`, the manual forbids that during a call.
        Ok(unsafe { slice::from_raw_parts(start, len / size_of::<T>()) })
    }
}

/// Bytes that Rust allocated, lent to Python as a writable buffer.
#[pyclass(module = "ga_codes._native")]
pub(crate) struct Memory(Vec<u8>);

impl From<Vec<u8>> for Memory {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }
}

#[pymethods]
impl Memory {
    unsafe fn __getbuffer__(
        slf: Bound<'_, Self>,
        view: *mut ffi::Py_buffer,
        flags: c_int,
    ) -> PyResult<()> {
        let bytes = &mut slf.try_borrow_mut()?.0;
        let (start, len) = (bytes.as_mut_ptr(), bytes.len().cast_signed());
        // SAFETY: `view` comes from Python, and gets a reference to `slf`, which keeps the vector
        // alive. Rust never again reads, writes or resizes the vector.
        match unsafe { ffi::PyBuffer_FillInfo(view, slf.as_ptr(), start.cast(), len, 0, flags) } {
            0 => Ok(()),
            _ => Err(PyErr::fetch(slf.py())),
        }
    }
}
