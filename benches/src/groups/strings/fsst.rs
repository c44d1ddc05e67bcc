//! FSST, from the `fsst-rs` crate, through its calls that do not allocate.

#![allow(unsafe_code)]

use std::hint::black_box;
use std::mem::MaybeUninit;
use std::time::Duration;

pub(super) use fsst::Compressor;

use super::{StringCode, Strings, cut};
use crate::clock::best_thread_time;
use crate::race::{Lap, Runner};

/// `fsst-rs` has no stored form. The FSST authors' `fsst_export` writes a header of this size,
/// which counts the symbols of each length, and then the symbols' bytes.
const TABLE_HEADER: usize = 17;

impl StringCode for Compressor {
    fn train(sample: &Vec<&[u8]>) -> Self {
        Self::train(sample)
    }

    fn model_bytes(&self) -> usize {
        let lengths = self.symbol_lengths().iter();
        TABLE_HEADER + lengths.map(|&len| usize::from(len)).sum::<usize>()
    }

    #[inline(always)]
    fn encode(&self, string: &[u8], out: &mut [u8]) -> usize {
        assert!(out.len() / 2 >= string.len());
        // SAFETY: no byte takes more than two, and FSST writes only initialised bytes.
        unsafe { self.compress_into(string, as_room(out)) }
    }

    #[inline(always)]
    fn decode(&self, encoded: &[u8], out: &mut [u8]) -> usize {
        // SAFETY: FSST writes only initialised bytes.
        let room = unsafe { as_room(out) };
        self.decompressor().decompress_into(encoded, room)
    }
}

/// # Safety
///
/// Nothing uninitialised may be written to the result.
#[inline(always)]
unsafe fn as_room(bytes: &mut [u8]) -> &mut [MaybeUninit<u8>] {
    // SAFETY: the two types have one layout, and the caller keeps the bytes initialised.
    unsafe { std::slice::from_raw_parts_mut(bytes.as_mut_ptr().cast(), bytes.len()) }
}

/// FSST's interleaved encoder, which is the like of our batch. Decoding stays a call a string: one
/// call could decode them all, but would not tell where each ends.
pub(super) struct Bulk<'a> {
    table: &'a Compressor,
    plain: &'a [&'a [u8]],
    encoded: Vec<u8>,
    ends: Vec<u64>,
    decoded: Strings,
}

impl<'a> Bulk<'a> {
    pub(super) fn new(table: &'a Compressor, plain: &'a [&'a [u8]]) -> Self {
        Self {
            table,
            plain,
            encoded: Vec::new(),
            ends: Vec::new(),
            decoded: Strings::with_room_for(plain),
        }
    }
}

impl Runner for Bulk<'_> {
    fn name(&self) -> &'static str {
        "fsst-bulk"
    }

    fn take_turn(&mut self, turn: Duration) -> Option<Lap> {
        const LANES: usize = Compressor::DEFAULT_BULK_LANES;
        let Self {
            table,
            plain,
            encoded,
            ends,
            decoded,
        } = self;
        encoded.fill(0);
        let (encode, ()) = best_thread_time(turn, || {
            encoded.clear();
            ends.clear();
            table.compress_bulk_into::<LANES>(black_box(plain), encoded, ends);
        });
        let encodings = || cut(encoded, ends.iter().map(|&end| end as usize));
        Some(Lap {
            output_bytes: table.model_bytes() + encoded.len(),
            encode,
            decode: Some(decoded.time_decoding(turn, *table, encodings, plain)?),
        })
    }
}
