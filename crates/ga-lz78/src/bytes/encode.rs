//! The byte encoder's inner loop.
//!
//! A trie walk waits for one load before it can start the next. Here a block is filed under a hash
//! of its *text*, so every address follows from the input alone and the loads overlap. The parent
//! and last byte, kept for each block, make the match exact.

use std::hash::{BuildHasher, RandomState};

use ga_core::bit_io::BitWriter;

use super::header::Header;

const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The hash table is at most a quarter full, since each collision is a mispredicted branch.
const SLOTS_PER_BLOCK: usize = 4;

/// The widest codeword, in bytes.
const MAX_CODEWORD: usize = 3;

#[derive(Clone, Debug, Default)]
pub(super) struct Tables {
    /// Block numbers, with linear probing; 0 is a free slot.
    slots: Vec<u16>,
    /// For each block, `parent << 8 | byte`.
    keys: Vec<u32>,
}

impl Tables {
    /// Appends the codewords of `message` to `out`, padded with zeros.
    pub(super) fn encode(&mut self, header: &Header, mut message: &[u8], out: &mut Vec<u8>) {
        let mut ranks = [0; 256];
        for (rank, byte) in header.alphabet().enumerate() {
            ranks[usize::from(byte)] = rank as u8;
        }
        // A secret start keeps crafted input from colliding. The output does not depend on it.
        let seed = RandomState::new().hash_one(()) | 1 << 8;
        let mut writer = BitWriter::default();
        while !message.is_empty() {
            let (blocks, rest) = self.parse(message, header.max_blocks.get().into(), seed);
            write(header, &ranks, &self.keys[1..=blocks], &mut writer, out);
            message = rest;
        }
        writer.pad(out);
    }

    /// Fills a new dictionary from the start of `message`. Returns its size and the rest.
    fn parse<'a>(&mut self, message: &'a [u8], max_blocks: usize, seed: u64) -> (usize, &'a [u8]) {
        let max_blocks = max_blocks.min(message.len());
        let size = (SLOTS_PER_BLOCK * max_blocks).next_power_of_two();
        self.slots.clear();
        self.slots.resize(size, 0);
        self.keys.resize(max_blocks + 1, 0);
        let (slots, keys) = (&mut self.slots[..size], &mut self.keys[..=max_blocks]);

        let (mut blocks, mut node, mut hash) = (0, 0, seed);
        for (at, &byte) in message.iter().enumerate() {
            hash = (hash ^ u64::from(byte)).wrapping_mul(MULTIPLIER);
            let key = u32::from(node) << 8 | u32::from(byte);
            let mut slot = (hash >> 46) as usize & (size - 1);
            loop {
                node = slots[slot];
                if node == 0 {
                    blocks += 1;
                    slots[slot] = blocks as u16;
                    keys[blocks] = key;
                    if blocks == max_blocks {
                        return (blocks, &message[at + 1..]);
                    }
                    hash = seed;
                    break;
                }
                if keys[usize::from(node)] == key {
                    break;
                }
                slot = (slot + 1) & (size - 1);
            }
        }
        if node != 0 {
            blocks += 1;
            keys[blocks] = keys[usize::from(node)];
        }
        (blocks, &[])
    }
}

/// Appends the codewords of one dictionary's blocks.
fn write(header: &Header, ranks: &[u8; 256], keys: &[u32], to: &mut BitWriter, out: &mut Vec<u8>) {
    let (symbols, mut end, mut done) = (header.symbols() as u32, out.len(), 0);
    out.resize(end + MAX_CODEWORD * keys.len() + size_of::<u64>(), 0);
    let (bytes, mut writer) = (&mut out[..], *to);
    while done < keys.len() {
        let (width, last) = header.same_width(done + 1);
        let last = last.min(keys.len());
        for &key in &keys[done..last] {
            let value = (key >> 8) * symbols + u32::from(ranks[usize::from(key as u8)]);
            let room = bytes[end..].first_chunk_mut().expect("there is slack");
            end += writer.store(value.into(), width, room);
        }
        done = last;
    }
    out.truncate(end);
    *to = writer;
}
