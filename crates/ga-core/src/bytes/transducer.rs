//! Turns bits into bits, by the tables where they apply and by the trie elsewhere.
//!
//! Each lookup waits for the one before, which leaves the processor mostly idle. So a long input
//! is cut into *stretches* that are read together. Where a later stretch starts is a guess, which is
//! usually right because most codes resynchronize. Its output is used only if the stretch before it
//! ends at exactly that node.

use std::ops::Range;
use std::sync::OnceLock;

use super::kernel::Stretch;
use super::table::{Stride, Tables};
use super::trie::{Direction, Mismatch, Trie};
use crate::bit_io::BitWriter;

/// The stretches that are read together. More would not fit the registers of x86-64.
const STRETCHES: usize = 2;
/// The fewest bits in a stretch that repay the guess.
const MIN_STRETCH: usize = 8192;
/// The bits before a stretch that a guess reads, in order to fall into step.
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
        let mut stretch = Stretch {
            node: *node,
            bits,
            writer: *writer,
        };
        // A variable stride has no table for most nodes inside an input.
        let is_inside = !self.trie.is_root(*node) && stretch.bits.len() >= MIN_STRETCH;
        let mut read = Ok(());
        if is_inside
            && self
                .tables()
                .is_some_and(|tables| tables.stride == Stride::Variable)
        {
            read = self.read_one(input, &mut stretch, output);
        }
        let read = read.and_then(|()| match self.cut(input, &stretch) {
            Some((tables, stretches)) => {
                self.read_stretches(tables, stretches, input, &mut stretch, output)
            }
            None => self.read_stretch(input, &mut stretch, output),
        });
        (*node, *writer) = (stretch.node, stretch.writer);
        read
    }

    fn read_stretch(
        &self,
        input: &[u8],
        stretch: &mut Stretch,
        output: &mut Vec<u8>,
    ) -> Result<(), Mismatch> {
        while !stretch.bits.is_empty() {
            if let Some(tables) = self.tables() {
                tables.read(input, stretch, output);
            }
            self.read_one(input, stretch, output)?;
        }
        Ok(())
    }

    fn read_one(
        &self,
        input: &[u8],
        stretch: &mut Stretch,
        output: &mut Vec<u8>,
    ) -> Result<(), Mismatch> {
        let Stretch { node, bits, writer } = stretch;
        bits.start = self
            .trie
            .read_one(node, input, bits.clone(), writer, output)?;
        Ok(())
    }

    /// Reads `whole`, of which `stretches` are the parts.
    fn read_stretches(
        &self,
        tables: &Tables,
        mut stretches: [Stretch; STRETCHES],
        input: &[u8],
        whole: &mut Stretch,
        output: &mut Vec<u8>,
    ) -> Result<(), Mismatch> {
        let guesses = stretches.each_ref().map(|stretch| stretch.node);
        let room = whole.bits.len() / STRETCHES / 4;
        let mut outputs: [_; STRETCHES] = std::array::from_fn(|_| Vec::with_capacity(room));
        tables.read_together(input, &mut stretches, outputs.each_mut());
        for ((stretch, bytes), guess) in stretches.into_iter().zip(outputs).zip(guesses) {
            if whole.node == guess {
                whole.writer.put_bytes(&bytes, output);
                whole.writer.put_pending(stretch.writer, output);
                (whole.node, whole.bits.start) = (stretch.node, stretch.bits.start);
            }
            whole.bits.end = stretch.bits.end;
            self.read_stretch(input, whole, output)?;
        }
        Ok(())
    }

    /// Cuts `whole` into stretches, if it is long enough and their starts can be guessed.
    fn cut(&self, input: &[u8], whole: &Stretch) -> Option<(&Tables, [Stretch; STRETCHES])> {
        let length = Some(whole.bits.len() / STRETCHES).filter(|&length| length >= MIN_STRETCH)?;
        let tables = self.tables().filter(|t| t.stride == Stride::Variable)?;
        // A guess between the multiples of the unit would never fall into step.
        let unit = self.trie.unit;
        let mut stretches = std::array::from_fn(|_| Stretch {
            writer: BitWriter::default(),
            ..whole.clone()
        });
        for n in 1..STRETCHES {
            let start = whole.bits.start + (n * length - RUN_UP) / unit * unit;
            let bits = start..whole.bits.start + (n + 1) * length;
            let mut roots = self.trie.roots.iter().rev().take(GUESSES);
            let guess = roots.find_map(|&root| self.guess(input, root, bits.clone()))?;
            // A very long input may reach past this guess.
            if guess.bits.start < stretches[n - 1].bits.start {
                return None;
            }
            stretches[n - 1].bits.end = guess.bits.start;
            (stretches[n].node, stretches[n].bits.start) = (guess.node, guess.bits.start);
        }
        Some((tables, stretches))
    }

    /// Reads the run-up of `bits` from `root`, and on to the end of a rule's input.
    fn guess(&self, input: &[u8], root: u32, bits: Range<usize>) -> Option<Stretch> {
        let mut stretch = Stretch {
            node: root,
            bits: bits.start..bits.start + RUN_UP,
            writer: BitWriter::default(),
        };
        let mut ignored = Vec::with_capacity(RUN_UP);
        self.read_stretch(input, &mut stretch, &mut ignored).ok()?;
        stretch.bits.end = bits.end;
        self.read_one(input, &mut stretch, &mut ignored).ok()?;
        Some(stretch)
    }
}
