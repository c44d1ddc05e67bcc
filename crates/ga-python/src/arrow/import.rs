//! Reads another library's strings where they lie.
//!
//! The interface gives no buffer's size. So an array's length and last offset must be believed,
//! and every other offset, view and index is checked against those.

use std::ffi::{CStr, c_int};
use std::{mem, slice};

use pyo3::exceptions::{PyMemoryError, PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use super::{Array, Schema, Stream};

/// The formats of strings, of bytes and of nulls alone; and those of a dictionary's indices.
const VALUES: [&str; 7] = ["u", "U", "vu", "z", "Z", "vz", "n"];
const INDICES: [&str; 8] = ["c", "C", "s", "S", "i", "I", "l", "L"];
/// A view has 16 bytes, and holds a string of up to 12 itself.
const VIEW_LEN: usize = 16;
const INLINE_LEN: usize = 12;

/// The arrays of one column.
pub(crate) struct Chunks {
    /// One of [`VALUES`].
    pub(crate) format: &'static str,
    /// The size of an index into a dictionary, if there is one, and whether it is signed.
    index: Option<(usize, bool)>,
    arrays: Vec<Array>,
}

/// Moves a structure out of its capsule, and leaves one that is released.
fn take<T: Default>(capsule: &Bound<'_, PyCapsule>, name: &CStr) -> PyResult<T> {
    // SAFETY: each caller gives the name that the interface reserves for its `T`.
    Ok(mem::take(unsafe {
        capsule.pointer_checked(Some(name))?.cast().as_mut()
    }))
}

fn invalid() -> PyErr {
    PyValueError::new_err("the Arrow array is not valid, or has been consumed")
}

impl Stream {
    fn get<T: Default>(
        &mut self,
        call: Option<unsafe extern "C" fn(*mut Self, *mut T) -> c_int>,
    ) -> PyResult<T> {
        let (call, mut out) = (self.release.and(call).ok_or_else(invalid)?, T::default());
        // SAFETY: the callbacks are those of this stream, which has not been released. A message
        // is null, or a C string that lasts until the next call.
        unsafe {
            let code = call(self, &raw mut out);
            if code == 0 {
                return Ok(out);
            }
            let message = self
                .get_last_error
                .map(|get| get(self))
                .filter(|it| !it.is_null());
            let message = message.map_or(c"the Arrow stream failed", |it| CStr::from_ptr(it));
            Err(PyOSError::new_err((
                code,
                message.to_string_lossy().into_owned(),
            )))
        }
    }
}

impl Schema {
    /// The place of the format among `known`.
    fn find(&self, known: &[&str]) -> Option<usize> {
        // SAFETY: a schema that is not released has a C string there.
        let format = (!self.format.is_null()).then(|| unsafe { CStr::from_ptr(self.format) })?;
        known
            .iter()
            .position(|it| it.as_bytes() == format.to_bytes())
    }
}

/// Whether the schema in `capsule` is of text, and has large offsets; if it is one that we export.
pub(crate) fn requested(capsule: &Bound<'_, PyCapsule>) -> PyResult<Option<(bool, bool)>> {
    // SAFETY: the interface reserves that name for a schema.
    let schema: &Schema = unsafe {
        capsule
            .pointer_checked(Some(c"arrow_schema"))?
            .cast()
            .as_ref()
    };
    let found = schema
        .release
        .and_then(|_| schema.find(&["z", "Z", "u", "U"]));
    Ok(found.map(|at| (at >= 2, at % 2 == 1)))
}

impl Chunks {
    /// Takes the capsules of a schema and an array, or of a stream; or gives `None` for another type.
    pub(crate) fn new(capsules: &[Bound<'_, PyCapsule>]) -> PyResult<Option<Self>> {
        let (schema, mut arrays, mut stream): (Schema, Vec<Array>, _) = match capsules {
            [schema, array] => (
                take(schema, c"arrow_schema")?,
                vec![take(array, c"arrow_array")?],
                None,
            ),
            [stream] => {
                let mut stream: Stream = take(stream, c"arrow_array_stream")?;
                (stream.get(stream.get_schema)?, Vec::new(), Some(stream))
            }
            _ => return Err(invalid()),
        };
        schema.release.ok_or_else(invalid)?;
        // SAFETY: a schema that is not released owns its dictionary's.
        let dictionary = unsafe { schema.dictionary.as_ref() };
        let index = dictionary
            .map(|_| schema.find(&INDICES).ok_or_else(invalid))
            .transpose()?;
        let Some(format) = dictionary.unwrap_or(&schema).find(&VALUES) else {
            return Ok(None);
        };
        while let Some(source) = &mut stream {
            match source.get(source.get_next)? {
                Array { release: None, .. } => break,
                array => arrays.push(array),
            }
        }
        Ok(Some(Self {
            format: VALUES[format],
            index: index.map(|at| (1 << (at / 2), at % 2 == 0)),
            arrays,
        }))
    }

    pub(crate) fn rows(&self) -> PyResult<Vec<Option<&[u8]>>> {
        let mut rows = Vec::new();
        for array in &self.arrays {
            array.release.ok_or_else(invalid)?;
            let len = array.length.try_into().map_err(|_| invalid())?;
            rows.try_reserve(len)
                .map_err(|_| PyMemoryError::new_err("too many rows"))?;
            for row in 0..len {
                rows.push(self.row(array, row).ok_or_else(invalid)?);
            }
        }
        Ok(rows)
    }

    /// Gives `None` if the array breaks a rule, and `Some(None)` for a null.
    fn row<'a>(&self, mut array: &'a Array, mut row: usize) -> Option<Option<&'a [u8]>> {
        if let Some((size, is_signed)) = self.index {
            let Some(at) = array.locate(row)? else {
                return Some(None);
            };
            row = integer(array.item(1, at, size)?, is_signed)?;
            // SAFETY: an array that is not released owns its dictionary.
            array = unsafe { array.dictionary.as_ref() }?;
        }
        if self.format == "n" {
            return Some(None);
        }
        let Some(at) = array.locate(row)? else {
            return Some(None);
        };
        let number = |buffer, at, size| integer(array.item(buffer, at, size)?, true);
        if self.format.starts_with('v') {
            let view = array.item(1, at, VIEW_LEN)?;
            let [len, buffer, start] = [0, 8, 12].map(|at| integer(&view[at..at + 4], true));
            if len? <= INLINE_LEN {
                return Some(Some(&view[4..4 + len?]));
            }
            // The last buffer has the sizes of those between it and the views.
            let sizes = usize::try_from(array.n_buffers).ok()? - 1;
            let buffer = buffer.filter(|buffer| 2 + buffer < sizes)?;
            let bytes = array.item(2 + buffer, 0, number(sizes, buffer, 8)?)?;
            return bytes.get(start?..)?.get(..len?).map(Some);
        }
        let size = if matches!(self.format, "U" | "Z") {
            8
        } else {
            4
        };
        let last = array.offset.checked_add(array.length)?.try_into().ok()?;
        let bytes = array.item(2, 0, number(1, last, size)?)?;
        bytes
            .get(number(1, at, size)?..number(1, at + 1, size)?)
            .map(Some)
    }
}

impl Array {
    /// The place of `row` in the buffers, or `Some(None)` if it is null.
    fn locate(&self, row: usize) -> Option<Option<usize>> {
        let offset: usize = self.offset.try_into().ok()?;
        let at = offset
            .checked_add(row)
            .filter(|_| usize::try_from(self.length).is_ok_and(|len| row < len))?;
        let is_valid = match (self.null_count, self.item(0, at / 8, 1)) {
            (0, _) | (..0, None) => true,
            (_, bits) => bits?[0] >> (at % 8) & 1 == 1,
        };
        Some(is_valid.then_some(at))
    }

    /// Item `at` of a buffer whose items have `size` bytes. The array must imply that it is there.
    fn item(&self, buffer: usize, at: usize, size: usize) -> Option<&[u8]> {
        let end = at.checked_add(1)?.checked_mul(size)?;
        if buffer as i64 >= self.n_buffers
            || self.buffers.is_null()
            || isize::try_from(end).is_err()
        {
            return None;
        }
        // SAFETY: there are `n_buffers` pointers, each null or to as many bytes as the array's
        // length, offsets and sizes imply. They last, unchanged, until it is released.
        unsafe {
            match *self.buffers.add(buffer) {
                _ if size == 0 => Some(&[]),
                start if start.is_null() => None,
                start => Some(slice::from_raw_parts(start.add(end - size), size)),
            }
        }
    }
}

/// Reads an integer of up to 8 bytes in the machine's order, unless it is negative.
fn integer(bytes: &[u8], is_signed: bool) -> Option<usize> {
    let push = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
    let number = match cfg!(target_endian = "big") {
        true => bytes.iter().fold(0, push),
        false => bytes.iter().rfold(0, push),
    };
    let is_negative = is_signed && number >> (8 * bytes.len() - 1) == 1;
    usize::try_from(number).ok().filter(|_| !is_negative)
}
