//! Turns bits into bits, by the tables where they apply and by the trie elsewhere.
//!
//! Each lookup waits for the one before, which leaves the processor mostly idle. So a long input
//! is cut into *lanes* that are read together. Where a later lane starts is a guess, which is
//! usually right because most codes resynchronize. Its output is used only if the lane before it
//! ends at exactly that node.

use std::ops::Range;
use std::sync::OnceLock;

use super::kernel::Lane;
use super::table::{Stride, Tables};
use super::trie::{Direction, Mismatch, Trie};
use crate::bit_io::BitWriter;

/// The lanes that are read together. More would not fit the registers of x86-64.
const LANES: usize = 2;
/// The fewest bits in a lane that repay the guess.
const MIN_LANE: usize = 8192;
/// The bits before a lane that a guess reads, in order to fall into step.
const RUN_UP: usize = 512;
/// The most states that are tried for one guess.
const GUESSES: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct Transducer {
    pub(super) trie: Trie,
    direction: Direction,
    // Built on first use, so that a coder pays only for the direction that it runs.
    tables: OnceLock<Option<Tables>>,
}

impl Transducer {
    pub(super) fn new(trie: Trie, direction: Direction) -> Self {
        Self {
            trie,
            direction,
            tables: OnceLock::new(),
        }
    }

    pub(super) fn drop_tables(&mut self) {
        self.tables = OnceLock::from(None);
    }

    fn tables(&self) -> Option<&Tables> {
        let build = || Tables::new(&self.trie, self.direction);
        self.tables.get_or_init(build).as_ref()
    }

    /// Reads the `bits` of `input` from `node`, which is left where they end or fail.
    pub(super) fn read(
        &self,
        node: &mut u32,
        input: &[u8],
        bits: Range<usize>,
        writer: &mut BitWriter,
        output: &mut Vec<u8>,
    ) -> Result<(), Mismatch> {
        let mut lane = Lane {
            node: *node,
            bits,
            writer: *writer,
        };
        let read = match self.cut(input, &lane) {
            Some((tables, lanes)) => self.read_lanes(tables, lanes, input, &mut lane, output),
            None => self.read_lane(input, &mut lane, output),
        };
        (*node, *writer) = (lane.node, lane.writer);
        read
    }

    fn read_lane(
        &self,
        input: &[u8],
        lane: &mut Lane,
        output: &mut Vec<u8>,
    ) -> Result<(), Mismatch> {
        while !lane.bits.is_empty() {
            if let Some(tables) = self.tables() {
                tables.read(input, lane, output);
            }
            self.read_one(input, lane, output)?;
        }
        Ok(())
    }

    fn read_one(
        &self,
        input: &[u8],
        lane: &mut Lane,
        output: &mut Vec<u8>,
    ) -> Result<(), Mismatch> {
        let Lane { node, bits, writer } = lane;
        bits.start = self
            .trie
            .read_one(node, input, bits.clone(), writer, output)?;
        Ok(())
    }

    /// Reads `whole`, of which `lanes` are the parts.
    fn read_lanes(
        &self,
        tables: &Tables,
        mut lanes: [Lane; LANES],
        input: &[u8],
        whole: &mut Lane,
        output: &mut Vec<u8>,
    ) -> Result<(), Mismatch> {
        let guesses = lanes.each_ref().map(|lane| lane.node);
        let room = whole.bits.len() / LANES / 4;
        let mut outputs: [_; LANES] = std::array::from_fn(|_| Vec::with_capacity(room));
        tables.read_together(input, &mut lanes, outputs.each_mut());
        for ((lane, bytes), guess) in lanes.into_iter().zip(outputs).zip(guesses) {
            if whole.node == guess {
                whole.writer.put_bytes(&bytes, output);
                whole.writer.put_pending(lane.writer, output);
                (whole.node, whole.bits.start) = (lane.node, lane.bits.start);
            }
            whole.bits.end = lane.bits.end;
            self.read_lane(input, whole, output)?;
        }
        Ok(())
    }

    /// Cuts `whole` into lanes, if it is long enough and their starts can be guessed.
    fn cut(&self, input: &[u8], whole: &Lane) -> Option<(&Tables, [Lane; LANES])> {
        let length = Some(whole.bits.len() / LANES).filter(|&length| length >= MIN_LANE)?;
        let tables = self.tables().filter(|t| t.stride == Stride::Variable)?;
        // Inputs of one length never fall into step, but it is known where they start.
        let unit = self.trie.fixed_length.unwrap_or(1);
        let mut lanes = std::array::from_fn(|_| Lane {
            writer: BitWriter::default(),
            ..whole.clone()
        });
        for n in 1..LANES {
            let start = whole.bits.start + (n * length - RUN_UP) / unit * unit;
            let bits = start..whole.bits.start + (n + 1) * length;
            let mut roots = self.trie.roots.iter().rev().take(GUESSES);
            let guess = roots.find_map(|&root| self.guess(input, root, bits.clone()))?;
            // A very long input may reach past this guess.
            if guess.bits.start < lanes[n - 1].bits.start {
                return None;
            }
            lanes[n - 1].bits.end = guess.bits.start;
            (lanes[n].node, lanes[n].bits.start) = (guess.node, guess.bits.start);
        }
        Some((tables, lanes))
    }

    /// Reads the run-up of `bits` from `root`, and on to the end of a rule's input.
    fn guess(&self, input: &[u8], root: u32, bits: Range<usize>) -> Option<Lane> {
        let mut lane = Lane {
            node: root,
            bits: bits.start..bits.start + RUN_UP,
            writer: BitWriter::default(),
        };
        let mut ignored = Vec::with_capacity(RUN_UP);
        self.read_lane(input, &mut lane, &mut ignored).ok()?;
        lane.bits.end = bits.end;
        self.read_one(input, &mut lane, &mut ignored).ok()?;
        Some(lane)
    }
}
