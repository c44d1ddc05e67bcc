//! huff0, the order-0 Huffman coder inside zstd: four streams, in blocks of 128 KiB.
//!
//! Each block is its payload's length in three bytes, then the payload.

#![allow(unsafe_code)]

use std::ffi::{c_int, c_uint};
use std::ptr;

use crate::Codec;

// Internal to zstd, so zstd-sys links them but does not declare them.
unsafe extern "C" {
    fn HUF_compress4X_repeat(
        out: *mut u8,
        out_size: usize,
        input: *const u8,
        input_size: usize,
        max_symbol: c_uint,
        table_log: c_uint,
        workspace: *mut u64,
        workspace_size: usize,
        old_table: *mut usize,
        repeat: *mut c_int,
        flags: c_int,
    ) -> usize;
    fn HUF_decompress4X_hufOnly_wksp(
        table: *mut u32,
        out: *mut u8,
        out_size: usize,
        input: *const u8,
        input_size: usize,
        workspace: *mut u64,
        workspace_size: usize,
        flags: c_int,
    ) -> usize;
}

const BLOCK: usize = 128 << 10;
const HEADER: usize = 3;
/// More than `HUF_compressBound` adds to a block.
const SLACK: usize = 1024;
const TABLE_LOG: c_uint = 11;
const MAX_TABLE_LOG: u32 = 12;

pub(super) struct Huff0 {
    workspace: Vec<u64>,
    table: Vec<u32>,
    flags: c_int,
}

impl Huff0 {
    pub(super) fn new() -> Self {
        #[cfg(target_arch = "x86_64")]
        let bmi2 = is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("bmi1");
        #[cfg(not(target_arch = "x86_64"))]
        let bmi2 = false;
        let mut table = vec![0; 1 + (1 << MAX_TABLE_LOG)];
        // The first word states the table's capacity, in either byte order.
        table[0] = MAX_TABLE_LOG * 0x0100_0001;
        Self {
            workspace: vec![0; 4096],
            table,
            flags: c_int::from(bmi2),
        }
    }

    /// A payload as long as the block is the block itself, and one of 1 byte is a run.
    fn encode_block(&mut self, block: &[u8], out: &mut [u8]) -> usize {
        // SAFETY: each pointer comes with its buffer's size; a null old table means none.
        let len = unsafe {
            HUF_compress4X_repeat(
                out.as_mut_ptr(),
                out.len(),
                block.as_ptr(),
                block.len(),
                255,
                TABLE_LOG,
                self.workspace.as_mut_ptr(),
                size_of_val(&self.workspace[..]),
                ptr::null_mut(),
                ptr::null_mut(),
                self.flags,
            )
        };
        assert!(len <= out.len(), "huff0 could not encode");
        if len == 0 || len >= block.len() {
            out[..block.len()].copy_from_slice(block);
            return block.len();
        }
        len
    }

    fn decode_block(&mut self, payload: &[u8], block: &mut [u8]) {
        if payload.len() == block.len() {
            return block.copy_from_slice(payload);
        }
        if let [byte] = payload {
            return block.fill(*byte);
        }
        // SAFETY: each pointer comes with its buffer's size, and the table states its own.
        let len = unsafe {
            HUF_decompress4X_hufOnly_wksp(
                self.table.as_mut_ptr(),
                block.as_mut_ptr(),
                block.len(),
                payload.as_ptr(),
                payload.len(),
                self.workspace.as_mut_ptr(),
                size_of_val(&self.workspace[..]),
                self.flags,
            )
        };
        assert_eq!(len, block.len(), "huff0 could not decode");
    }
}

impl Codec for Huff0 {
    fn name(&self) -> &'static str {
        "huff0"
    }

    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
        packed.resize(plain.len() + plain.len().div_ceil(BLOCK) * SLACK, 0);
        let mut end = 0;
        for block in plain.chunks(BLOCK) {
            let (header, out) = packed[end..].split_at_mut(HEADER);
            let len = self.encode_block(block, out);
            header.copy_from_slice(&len.to_le_bytes()[..HEADER]);
            end += HEADER + len;
        }
        end
    }

    fn decode(&mut self, packed: &[u8], plain_len: usize, plain: &mut Vec<u8>) -> Option<usize> {
        plain.resize(plain_len, 0);
        let mut rest = packed;
        for block in plain.chunks_mut(BLOCK) {
            let len = u32::from_le_bytes([rest[0], rest[1], rest[2], 0]) as usize;
            let payload;
            (payload, rest) = rest[HEADER..].split_at(len);
            self.decode_block(payload, block);
        }
        Some(plain_len)
    }
}
