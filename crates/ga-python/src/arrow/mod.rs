//! Arrays of strings through Arrow's C interface, which needs no Arrow library.

#![allow(unsafe_code)]

mod export;
mod import;

use std::ffi::{c_char, c_int, c_void};

pub(crate) use export::export;
pub(crate) use import::{Chunks, requested};

type Release<T> = Option<unsafe extern "C" fn(*mut T)>;

#[repr(C)]
#[derive(Default)]
struct Schema {
    format: *const c_char,
    name: *const c_char,
    metadata: *const c_char,
    flags: i64,
    n_children: i64,
    children: *const c_void,
    dictionary: *const Schema,
    release: Release<Self>,
    private_data: *mut c_void,
}

#[repr(C)]
#[derive(Default)]
struct Array {
    length: i64,
    null_count: i64,
    offset: i64,
    n_buffers: i64,
    n_children: i64,
    buffers: *const *const u8,
    children: *const c_void,
    dictionary: *const Array,
    release: Release<Self>,
    private_data: *mut c_void,
}

#[repr(C)]
#[derive(Default)]
struct Stream {
    get_schema: Option<unsafe extern "C" fn(*mut Self, *mut Schema) -> c_int>,
    get_next: Option<unsafe extern "C" fn(*mut Self, *mut Array) -> c_int>,
    get_last_error: Option<unsafe extern "C" fn(*mut Self) -> *const c_char>,
    release: Release<Self>,
    private_data: *mut c_void,
}

macro_rules! owned {
    ($($name:ident),*) => {$(
        // SAFETY: the interface lets a structure be moved to any thread, and released there.
        unsafe impl Send for $name {}

        impl Drop for $name {
            fn drop(&mut self) {
                if let Some(release) = self.release {
                    // SAFETY: the structure has been neither released nor moved out.
                    unsafe { release(self) }
                }
            }
        }
    )*};
}

owned!(Schema, Array, Stream);
