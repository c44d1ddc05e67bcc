//! Order-1 rANS from htscodecs, 32-way, with the vector code that it picks at run time.

#![allow(unsafe_code)]

use std::ffi::{c_int, c_uint};

use crate::Codec;

#[link(name = "htscodecs")]
unsafe extern "C" {
    safe fn rans_compress_bound_4x16(size: c_uint, order: c_int) -> c_uint;
    fn rans_compress_to_4x16(
        input: *const u8,
        input_size: c_uint,
        out: *mut u8,
        out_size: *mut c_uint,
        order: c_int,
    ) -> *mut u8;
    fn rans_uncompress_to_4x16(
        input: *const u8,
        input_size: c_uint,
        out: *mut u8,
        out_size: *mut c_uint,
    ) -> *mut u8;
}

const WAYS_32: c_int = 0x04;
const PACK: c_int = 0x80;

pub(super) const ORDER_1: Rans = Rans {
    name: "rans-o1",
    order: 1 | WAYS_32,
};

pub(super) const ORDER_1_PACK: Rans = Rans {
    name: "rans-o1-pack",
    order: 1 | WAYS_32 | PACK,
};

pub(super) struct Rans {
    name: &'static str,
    order: c_int,
}

fn size(bytes: &[u8]) -> c_uint {
    c_uint::try_from(bytes.len()).expect("htscodecs takes less than 4 GiB")
}

impl Codec for Rans {
    fn name(&self) -> &'static str {
        self.name
    }

    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
        let mut len = rans_compress_bound_4x16(size(plain), self.order);
        packed.resize(len as usize, 0);
        let out = packed.as_mut_ptr();
        // SAFETY: each pointer comes with its buffer's size, and the input is only read.
        let result = unsafe {
            rans_compress_to_4x16(plain.as_ptr(), size(plain), out, &mut len, self.order)
        };
        assert_eq!(result, out, "rANS could not encode");
        len as usize
    }

    fn decode(&mut self, packed: &[u8], plain_len: usize, plain: &mut Vec<u8>) -> Option<usize> {
        plain.resize(plain_len, 0);
        let mut len = size(plain);
        let out = plain.as_mut_ptr();
        // SAFETY: each pointer comes with its buffer's size, and the input is only read.
        let result =
            unsafe { rans_uncompress_to_4x16(packed.as_ptr(), size(packed), out, &mut len) };
        assert_eq!(result, out, "rANS could not decode");
        Some(len as usize)
    }
}
