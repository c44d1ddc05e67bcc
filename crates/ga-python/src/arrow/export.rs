//! Lends decoded rows to an Arrow library.

use ga_codes::compress::strings::Batch;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use super::{Array, Schema};

const NULLABLE: i64 = 2;

/// What an array's pointers point into.
struct Buffers {
    pointers: [*const u8; 3],
    _owners: (Vec<u8>, Vec<i32>, Vec<i64>, Batch),
}

unsafe extern "C" fn release_schema(schema: *mut Schema) {
    // SAFETY: the consumer passes a structure from `export`, whose strings are static.
    unsafe { (*schema).release = None }
}

unsafe extern "C" fn release_array(array: *mut Array) {
    // SAFETY: the consumer passes a structure from `export`, and only once.
    unsafe {
        drop(Box::from_raw((*array).private_data.cast::<Buffers>()));
        (*array).release = None;
    }
}

/// The capsules of a schema and an array. Offsets have 64 bits if they must, or if `is_large`.
pub(crate) fn export<'py>(
    py: Python<'py>,
    rows: Batch,
    nulls: &[usize],
    is_text: bool,
    is_large: bool,
) -> PyResult<(Bound<'py, PyCapsule>, Bound<'py, PyCapsule>)> {
    let mut validity = vec![u8::MAX; rows.len().div_ceil(8)];
    for row in nulls {
        validity[row / 8] &= !(1 << (row % 8));
    }
    let is_large = is_large || i32::try_from(rows.as_bytes().len()).is_err();
    let offsets = [0].iter().chain(rows.ends());
    let (mut small, mut large) = (Vec::new(), Vec::new());
    let (formats, offsets) = if is_large {
        large.extend(offsets.map(|&offset| offset as i64));
        ([c"Z", c"U"], large.as_ptr().cast())
    } else {
        small.extend(offsets.map(|&offset| offset as i32));
        ([c"z", c"u"], small.as_ptr().cast())
    };
    let length = rows.len() as i64;
    let buffers = Box::into_raw(Box::new(Buffers {
        pointers: [validity.as_ptr(), offsets, rows.as_bytes().as_ptr()],
        _owners: (validity, small, large, rows),
    }));
    let array = Array {
        length,
        null_count: nulls.len() as i64,
        n_buffers: 3,
        // SAFETY: the box lives until `release_array`.
        buffers: unsafe { &raw const (*buffers).pointers }.cast(),
        release: Some(release_array),
        private_data: buffers.cast(),
        ..Array::default()
    };
    let schema = Schema {
        format: formats[usize::from(is_text)].as_ptr(),
        name: c"".as_ptr(),
        flags: NULLABLE,
        release: Some(release_schema),
        ..Schema::default()
    };
    Ok((
        PyCapsule::new_with_value(py, schema, c"arrow_schema")?,
        PyCapsule::new_with_value(py, array, c"arrow_array")?,
    ))
}
