//! The loops that run the lookup tables.

use std::array::{from_fn, from_mut};
use std::ops::Range;

use super::table::{Entry, MAX_OUTPUT, MAX_WIDTH, MIN_WIDTH, Stride, Tables};
use crate::bit_io::BitWriter;

/// The lookups between two refills of the input, or two stores of the output.
const GROUP: usize = 4;
/// The bytes of output that are gathered on the stack. A power of two.
const BUFFER: usize = 2048;
/// The groups whose output always fits the buffer.
const BATCH: usize = BUFFER / (GROUP * MAX_OUTPUT as usize / 8) - 1;

const _: () = assert!(GROUP as u32 * MAX_WIDTH <= BitWriter::MAX_WIDTH);

/// A stretch of the input that is being read.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    /// The node of the trie before its next bit.
    pub(super) node: u32,
    /// The offsets of the bits that are left.
    pub(super) bits: Range<usize>,
    pub(super) writer: BitWriter,
}

/// Gathers output on the stack, where no write needs a check.
struct Stage<'a> {
    buffer: &'a mut [u8; BUFFER + 8],
    length: usize,
    writer: BitWriter,
}

impl Stage<'_> {
    #[inline(always)]
    fn put(&mut self, value: u64, width: u32) {
        // The remainder changes nothing, but saves the bounds check.
        let room = self.buffer[self.length % BUFFER..].first_chunk_mut();
        self.length += self
            .writer
            .store(value, width, room.expect("there is slack"));
    }

    #[inline(always)]
    fn put_bytes(&mut self, entry: &Entry) {
        self.buffer[self.length % BUFFER..][..4].copy_from_slice(&entry.output.to_le_bytes());
        self.length += usize::from(entry.produced / 8);
    }

    #[inline(always)]
    fn put_group(&mut self, entries: [&Entry; GROUP]) {
        let width = entries.iter().map(|e| u32::from(e.produced)).sum();
        if width <= BitWriter::MAX_WIDTH {
            let join = |value: u64, e: &&Entry| {
                value.wrapping_shl(e.produced.into()) | u64::from(e.output)
            };
            self.put(entries.iter().fold(0, join), width);
        } else {
            for entry in entries {
                self.put(entry.output.into(), entry.produced.into());
            }
        }
    }

    #[inline(always)]
    fn flush(&mut self, output: &mut Vec<u8>) {
        output.extend_from_slice(&self.buffer[..self.length]);
        self.length = 0;
    }
}

impl Tables {
    /// Reads as much of `stretch` as the tables can, which may be nothing.
    pub(super) fn read(&self, input: &[u8], stretch: &mut Stretch, output: &mut Vec<u8>) {
        if stretch.bits.len() < u64::BITS as usize {
            return;
        }
        match self.stride {
            Stride::Variable => self.read_together(input, from_mut(stretch), [output]),
            Stride::Byte if self.entries.len() == 256 => {
                self.read_bytes::<false>(input, stretch, output)
            }
            Stride::Byte => self.read_bytes::<true>(input, stretch, output),
        }
    }

    /// With only one table, no lookup has to wait for the one before.
    fn read_bytes<const HAS_STATES: bool>(
        &self,
        input: &[u8],
        stretch: &mut Stretch,
        output: &mut Vec<u8>,
    ) {
        let (Some(mut table), 0) = (self.table_of(stretch.node), stretch.bits.start % 8) else {
            return;
        };
        let groups = input[stretch.bits.start / 8..stretch.bits.end / 8]
            .as_chunks::<GROUP>()
            .0;
        let (all, first) = (&self.entries[..], &self.entries[..256]);
        let mut stage = Stage {
            buffer: &mut [0; BUFFER + 8],
            length: 0,
            writer: stretch.writer,
        };
        for batch in groups.chunks(BATCH) {
            for group in batch {
                let mut entries = [&first[0]; GROUP];
                for (entry, &byte) in entries.iter_mut().zip(group) {
                    if HAS_STATES {
                        *entry = &all[(usize::from(table) << MIN_WIDTH) + usize::from(byte)];
                        table = entry.next;
                    } else {
                        *entry = &first[usize::from(byte)];
                    }
                }
                stage.put_group(entries);
            }
            stage.flush(output);
        }
        stretch.bits.start += groups.len() * GROUP * 8;
        (stretch.node, stretch.writer) = (self.node_of(table), stage.writer);
    }

    /// For a variable stride: takes the stretches in turn, so that their lookups overlap. Stops when
    /// one nears its end, or meets an entry that consumes nothing.
    pub(super) fn read_together<const N: usize>(
        &self,
        input: &[u8],
        stretches: &mut [Stretch; N],
        outputs: [&mut Vec<u8>; N],
    ) {
        if !self.writes_bytes {
            self.read_bits::<N, false>(input, stretches, outputs);
        } else if stretches
            .iter()
            .all(|stretch| stretch.writer.pending() == 0)
        {
            self.read_bits::<N, true>(input, stretches, outputs);
        }
    }

    fn read_bits<const N: usize, const WRITES_BYTES: bool>(
        &self,
        input: &[u8],
        stretches: &mut [Stretch; N],
        outputs: [&mut Vec<u8>; N],
    ) {
        let mut tables = [0; N];
        for (table, stretch) in tables.iter_mut().zip(&*stretches) {
            let Some(found) = self.table_of(stretch.node) else {
                return;
            };
            *table = found;
        }
        let (entries, unused) = (&self.entries[..], u64::BITS - self.width);
        let mut offsets: [usize; N] = from_fn(|n| stretches[n].bits.start);
        let mut buffers = [[0; BUFFER + 8]; N];
        let mut stages = buffers.each_mut().map(|buffer| Stage {
            buffer,
            length: 0,
            writer: BitWriter::default(),
        });
        (0..N).for_each(|n| stages[n].writer = stretches[n].writer);
        let mut is_stopped = false;
        while !is_stopped {
            // Each group loads 64 bits, and consumes fewer.
            let left = (0..N).map(|n| (stretches[n].bits.end - offsets[n]) / 64);
            let groups = left.fold(BATCH, usize::min);
            is_stopped = groups == 0;
            for _ in 0..groups {
                let mut windows = [0; N];
                for n in 0..N {
                    let bytes = input[offsets[n] / 8..][..8].try_into();
                    windows[n] =
                        u64::from_be_bytes(bytes.expect("eight bytes")) << (offsets[n] % 8);
                }
                let before = offsets;
                let mut groups = [[&entries[0]; GROUP]; N];
                #[allow(clippy::needless_range_loop, reason = "it indexes the inner arrays")]
                for place in 0..GROUP {
                    for n in 0..N {
                        let first = usize::from(tables[n]) << MIN_WIDTH;
                        let entry = &entries[first + (windows[n] >> unused) as usize];
                        tables[n] = entry.next;
                        windows[n] = windows[n].wrapping_shl(entry.consumed.into());
                        offsets[n] += usize::from(entry.consumed);
                        if WRITES_BYTES {
                            stages[n].put_bytes(entry);
                        } else {
                            groups[n][place] = entry;
                        }
                    }
                }
                for (stage, group) in stages.iter_mut().zip(groups).filter(|_| !WRITES_BYTES) {
                    stage.put_group(group);
                }
                // An entry that consumes nothing leads back to itself.
                is_stopped = (0..N).any(|n| offsets[n] == before[n]);
                if is_stopped {
                    break;
                }
            }
            for n in 0..N {
                stages[n].flush(outputs[n]);
            }
        }
        for (n, stretch) in stretches.iter_mut().enumerate() {
            (stretch.node, stretch.writer) = (self.node_of(tables[n]), stages[n].writer);
            stretch.bits.start = offsets[n];
        }
    }
}
