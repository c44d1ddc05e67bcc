//! A prefix code in each state, read bit by bit: the plain path, in either direction.

use std::ops::Range;

use crate::bit_io::{BitWriter, bit_at};
use crate::{Bits, Word};

/// One transition, in bits.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The state that it leaves.
    pub state: u32,
    /// The state that follows.
    pub next: u32,
    /// The bits of the file.
    pub phrase: Bits,
    /// The codeword: the numbers of its letters, all of one width.
    pub word: Bits,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Direction {
    Encode,
    Decode,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Child {
    Missing,
    Inner(u32),
    /// The input of the rule with this number ends here.
    Leaf(u32),
}

/// A binary trie for each state. The root of state `s` is node `s`, and a node's children come
/// after it.
#[derive(Clone, Debug)]
pub(super) struct Trie {
    pub(super) nodes: Vec<[Child; 2]>,
    /// The state that each node belongs to.
    states: Vec<u32>,
    /// The output and the next state of each rule.
    pub(super) leaves: Vec<(Bits, u32)>,
    /// The states that have rules.
    pub(super) roots: Vec<u32>,
    /// The length of every input, if they all have the same.
    pub(super) fixed_length: Option<usize>,
    /// The greatest number that divides every input's length.
    pub(super) unit: usize,
}

/// The bit at this offset continues no rule's input.
pub(super) struct Mismatch(pub(super) usize);

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Trie {
    /// `rules` are grouped by state. The error is two of them, of which the first has an input
    /// that starts the second's.
    pub(super) fn new(
        states: usize,
        rules: &[Rule],
        direction: Direction,
    ) -> Result<Self, [usize; 2]> {
        let sides = |number: usize| match (&rules[number], direction) {
            (rule, Direction::Encode) => (&rule.phrase, &rule.word),
            (rule, Direction::Decode) => (&rule.word, &rule.phrase),
        };
        let length = |number: usize| sides(number).0.len();
        let leaf = |number: usize| (sides(number).1.clone(), rules[number].next);
        let mut order: Vec<_> = (0..rules.len()).collect();
        // Short inputs first, so that an overlap always shows as a leaf in the way.
        order.sort_by_key(|&number| length(number));
        let (shortest, longest) = (order.first(), order.last());
        let mut trie = Self {
            nodes: vec![[Child::Missing; 2]; states],
            states: (0..states as u32).collect(),
            leaves: (0..rules.len()).map(leaf).collect(),
            roots: rules.iter().map(|rule| rule.state).collect(),
            unit: (0..rules.len()).map(length).fold(0, gcd),
            fixed_length: shortest
                .map(|&number| length(number))
                .filter(|&shortest| longest.is_some_and(|&number| length(number) == shortest)),
        };
        trie.roots.dedup();
        for number in order {
            let (input, state) = (sides(number).0, rules[number].state);
            let mut node = state as usize;
            for (place, bit) in input.letters().enumerate() {
                let fresh = trie.nodes.len();
                let child = &mut trie.nodes[node][usize::from(bit)];
                match *child {
                    Child::Leaf(shorter) => return Err([shorter as usize, number]),
                    Child::Inner(inner) => node = inner as usize,
                    Child::Missing if place + 1 == input.len() => {
                        *child = Child::Leaf(number as u32);
                    }
                    Child::Missing => {
                        *child = Child::Inner(fresh as u32);
                        trie.nodes.push([Child::Missing; 2]);
                        trie.states.push(state);
                        node = fresh;
                    }
                }
            }
        }
        Ok(trie)
    }

    pub(super) fn child(&self, node: u32, bit: bool) -> Child {
        self.nodes[node as usize][usize::from(bit)]
    }

    pub(super) fn state(&self, node: u32) -> usize {
        self.states[node as usize] as usize
    }

    pub(super) fn is_root(&self, node: u32) -> bool {
        self.states[node as usize] == node
    }

    /// Reads the `bits` of `input` from `node`, until one rule's input ends or they do. Gives the
    /// offset of the next bit.
    pub(super) fn read_one(
        &self,
        node: &mut u32,
        input: &[u8],
        bits: Range<usize>,
        writer: &mut BitWriter,
        output: &mut Vec<u8>,
    ) -> Result<usize, Mismatch> {
        for offset in bits.clone() {
            match self.child(*node, bit_at(input, offset)) {
                Child::Missing => return Err(Mismatch(offset)),
                Child::Inner(inner) => *node = inner,
                Child::Leaf(rule) => {
                    let (bits, next) = &self.leaves[rule as usize];
                    writer.put_bits(bits, output);
                    *node = *next;
                    return Ok(offset + 1);
                }
            }
        }
        Ok(bits.end)
    }

    /// The shortest start of `input` after which the other bit would find no child, with that bit.
    pub(super) fn gap_beside(&self, mut node: u32, input: &Bits) -> Option<Bits> {
        for (place, bit) in input.letters().enumerate() {
            if self.child(node, !bit) == Child::Missing {
                return Some(input.letters().take(place).chain([!bit]).collect());
            }
            if let Child::Inner(inner) = self.child(node, bit) {
                node = inner;
            }
        }
        None
    }
}
