//! Fits a book to some bytes.

use ga_huffman::LengthBuilder;

use super::{Book, ESCAPE, Edge, MAX_LEN, MAX_STATES};
use crate::code::learn::cost::{BIT, Cost, Summary};
use crate::code::learn::{Learner, Tuning};
use crate::code::text::Text;

/// About what a stored state takes for each of its edges, and besides. Part of each is for the
/// time that its tables take.
const EDGE_BITS: Cost = 5;
const STATE_BITS: Cost = 60;

/// The book that is wanted.
#[derive(Clone, Copy)]
pub(crate) struct Plan<'a> {
    /// The state after each byte, unless the learner finds a better one; and how many those are.
    pub(crate) next: &'a [u8; 256],
    pub(crate) states: usize,
    /// How many states the learner may add.
    pub(crate) more_states: usize,
    /// Whether the book will meet other bytes, so that each state needs an escape.
    pub(crate) is_open: bool,
}

pub(crate) struct Fitter {
    learner: Option<Box<Learner>>,
    lengths: LengthBuilder,
    next: [u8; 256],
    counts: Vec<[u32; 256]>,
}

impl Default for Fitter {
    fn default() -> Self {
        Self {
            learner: None,
            lengths: LengthBuilder::new(),
            next: [0; _],
            counts: Vec::new(),
        }
    }
}

impl Fitter {
    /// Finds the states for `bytes`, of which there are under 2^22, and counts what each codes.
    /// Gives about the bits that the book and the body will take.
    pub(crate) fn count(&mut self, bytes: &[u8], plan: Plan) -> usize {
        self.next = *plan.next;
        let mut states = plan.states;
        if plan.more_states > 0 && !bytes.is_empty() {
            states += self.learn(bytes, plan);
        }
        self.counts.clear();
        self.counts.resize(states, [0; 256]);
        if let [counts] = &mut self.counts[..] {
            bytes
                .iter()
                .for_each(|&byte| counts[usize::from(byte)] += 1);
        } else {
            let (counts, mut state) = (self.counts.as_flattened_mut(), 0);
            for &byte in bytes {
                counts[state << 8 | usize::from(byte)] += 1;
                state = self.next[usize::from(byte)].into();
            }
        }
        let cost = |counts: &[u32; 256]| {
            let (mut seen, mut edges) = ([0; 256], 0);
            for &count in counts {
                (seen[edges % 256], edges) = (count, edges + usize::from(count > 0));
            }
            Summary::of(seen[..edges].iter().copied()).cost() / BIT
                + EDGE_BITS * edges as Cost
                + STATE_BITS
        };
        self.counts.iter().map(cost).sum::<Cost>() as usize
    }

    /// Has the learner give states to the bytes that need them, and says how many it made.
    fn learn(&mut self, bytes: &[u8], plan: Plan) -> usize {
        let most = plan.more_states.min(MAX_STATES - plan.states);
        let tuning = Tuning {
            order: 1,
            most_states: 1 + most,
            clusters: most,
            least_count: 0,
            least_first_count: 8,
            state: (80 + bytes.len() / if plan.is_open { 200 } else { 1000 }) as Cost * BIT,
            edge: if plan.is_open { BIT } else { 6 * BIT },
            rarity: 0,
            share: 5 * BIT,
            lookahead_gain: 0,
        };
        let text = Text::of_bytes(bytes);
        let learned = self
            .learner
            .get_or_insert_default()
            .learn(&text, 1, &tuning);
        let (mut added, mut is_seen) = (0, [plan.is_open; 256]);
        for (byte, state) in learned.first_states() {
            is_seen[byte] = true;
            if state > 0 {
                self.next[byte] = (plan.states + state - 1) as u8;
                added = added.max(state);
            }
        }
        // The map is stored as runs.
        for byte in (1..256).filter(|&byte| !is_seen[byte]) {
            self.next[byte] = self.next[byte - 1];
        }
        added
    }

    /// Makes the book for what was last counted.
    pub(crate) fn build(&mut self, is_open: bool, book: &mut Book) {
        const SYMBOLS: usize = ESCAPE as usize + 1;
        book.clear();
        book.next = self.next;
        let (mut symbols, mut weights, mut lens) = ([0; SYMBOLS], [0; SYMBOLS], [0; SYMBOLS]);
        for counts in &self.counts {
            let total: u32 = counts.iter().sum();
            // Even the longest codeword takes a share of the code from the others. For a byte as
            // rare as this, that loss is more than the eight bits after an escape.
            let rare = (total / 700 + 5) / 8;
            let rare = rare.max(is_open.into());
            let (mut len, mut escapes) = (0, u32::from(is_open));
            for (symbol, &count) in (0..ESCAPE).zip(counts) {
                (symbols[len], weights[len]) = (symbol, u64::from(count));
                len += usize::from(count > rare);
                escapes += if count > rare { 0 } else { count };
            }
            if len == 0 {
                (symbols[0], weights[0], len) = (0, 1, 1);
            }
            if escapes > 0 || len == 1 {
                (symbols[len], weights[len]) = (ESCAPE, escapes.max(1).into());
                len += 1;
            }
            self.lengths
                .lengths(&weights[..len], MAX_LEN, &mut lens[..len])
                .expect("the longest codewords outnumber the symbols");
            let edges = symbols[..len].iter().zip(&lens);
            book.edges
                .extend(edges.map(|(&symbol, &len)| Edge { symbol, len }));
            book.ends.push(book.edges.len());
        }
    }
}
