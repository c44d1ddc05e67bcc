//! Turns a model of strings into an automaton that reads four bits a step.
//!
//! Its *nodes* are the inner nodes of each state's code tree, so a step may end within a codeword.
//! One string at a time, that beats wider tables: only the node has to wait for the last lookup,
//! and the number of steps is known at the start, so the CPU can go on to the next string.

use std::collections::HashMap;

use crate::code::model::{MAX_SYMBOLS, Model, Word, assign_words};

/// The node that bits which are no codeword lead to. It never leads out, and emits nothing.
const TRAP: u16 = 0;
/// The bytes that rows are addressed in: the most that a load scales its index by at no cost.
pub(super) const ROW_UNIT: usize = 8;

/// What some bits emit.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(C, align(8))]
pub(super) struct Output {
    /// The bytes, and then zeros.
    pub(super) bytes: [u8; 4],
    pub(super) count: u8,
    /// A 1 for each of the bits that ends a byte's word, the last lowest.
    pub(super) ends: u8,
}

/// What four bits do from a node. Few outputs differ, so naming them halves the table.
#[derive(Clone, Copy, Default)]
#[repr(C, align(4))]
pub(super) struct Step {
    /// Where the next node's row starts, in [units](ROW_UNIT).
    pub(super) next: u16,
    pub(super) output: u16,
}

/// What some bits do from a node, while the automaton is being built.
#[derive(Clone, Copy, Default)]
struct Path {
    next: u16,
    output: Output,
}

impl Path {
    /// This path and then `other`, which has `bits` bits.
    fn then(self, other: Self, bits: u32) -> Self {
        let (first, second) = (self.output, other.output);
        let later = u32::from_le_bytes(second.bytes) << (8 * first.count);
        let output = Output {
            bytes: (u32::from_le_bytes(first.bytes) | later).to_le_bytes(),
            count: first.count + second.count,
            ends: first.ends << bits | second.ends,
        };
        Self { output, ..other }
    }
}

/// A node's step for each four bits: one cache line.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(super) struct Row(pub(super) [Step; 16]);

/// The kernel's safety rests on this: `start` and each step's `next` are where one of `rows`
/// starts, each step's `output` is among `outputs`, and none of those counts more than four bytes.
pub(super) struct Nibbles {
    rows: Vec<Row>,
    outputs: Vec<Output>,
    start: u16,
}

impl Nibbles {
    /// An escape in `model` leads to the state that codes the symbol. Gives `None` if 16 bits
    /// cannot number the rows or the outputs. Rows so many would miss the cache, and gain nothing.
    pub(super) fn new(model: &Model, start: usize) -> Option<Self> {
        u16::try_from(1 + model.states.len() + model.edges.len()).ok()?;
        let by_bit = code_trees(model);
        let units = (size_of::<Row>() / ROW_UNIT) as u16;
        (by_bit.len() as u16).checked_mul(units)?;
        let by_two = by_bit.iter().map(|paths| {
            std::array::from_fn(|bits| {
                let first = paths[bits / 2];
                first.then(by_bit[usize::from(first.next)][bits % 2], 1)
            })
        });
        let by_two: Vec<[Path; 4]> = by_two.collect();
        let mut rows = vec![Row::default(); by_two.len()];
        let mut outputs = Outputs::new();
        for (row, firsts) in rows.iter_mut().zip(&by_two) {
            for (high, first) in firsts.iter().enumerate() {
                for (low, &second) in by_two[usize::from(first.next)].iter().enumerate() {
                    let Path { next, output } = first.then(second, 2);
                    let output = outputs.number(output)?;
                    row.0[4 * high + low] = Step {
                        next: next * units,
                        output,
                    };
                }
            }
        }
        Some(Self {
            rows,
            outputs: outputs.list,
            start: root(start) * units,
        })
    }

    /// The rows, their outputs, and where the first node's row starts.
    #[inline(always)]
    pub(super) fn parts(&self) -> (&[Row], &[Output], u16) {
        (&self.rows, &self.outputs, self.start)
    }
}

/// Numbers outputs in order of first use.
struct Outputs {
    list: Vec<Output>,
    /// For an output of one byte, which most are: by its `ends` and that byte, its number or 0.
    of_one: Vec<u16>,
    of_more: HashMap<Output, u16>,
}

impl Outputs {
    fn new() -> Self {
        Self {
            list: vec![Output::default()],
            of_one: vec![0; 16 << 8],
            of_more: HashMap::new(),
        }
    }

    fn number(&mut self, output: Output) -> Option<u16> {
        let number = match output.count {
            0 => return Some(0),
            1 => &mut self.of_one[usize::from(output.ends) << 8 | usize::from(output.bytes[0])],
            _ => self.of_more.entry(output).or_default(),
        };
        if *number == 0 {
            *number = self.list.len().try_into().ok()?;
            self.list.push(output);
        }
        Some(*number)
    }
}

/// The node at the top of a state's tree.
fn root(state: usize) -> u16 {
    state as u16 + 1
}

/// What each bit does from each node.
fn code_trees(model: &Model) -> Vec<[Path; 2]> {
    let mut nodes = vec![[Path::default(); 2]; 1 + model.states.len()];
    let mut words = [Word::default(); MAX_SYMBOLS];
    for state in 0..model.states.len() {
        let count = assign_words(model.row(state), &mut words);
        for word in &words[..count] {
            let bit = |from_end: u8| usize::from(word.code() >> from_end & 1);
            let mut node = usize::from(root(state));
            for bit in (1..word.len).rev().map(bit) {
                if nodes[node][bit].next == TRAP {
                    nodes[node][bit].next = nodes.len() as u16;
                    nodes.push(Default::default());
                }
                node = nodes[node][bit].next.into();
            }
            let emits = u8::from(Some(word.symbol) != model.escape);
            let byte = emits * model.symbols[usize::from(word.symbol)] as u8;
            let output = Output {
                bytes: [byte, 0, 0, 0],
                count: emits,
                ends: emits,
            };
            let next = root(word.next.into());
            nodes[node][bit(0)] = Path { next, output };
        }
    }
    nodes
}
