//! How an encoding ends, as `docs/format-bytes.md` defines it.

use super::trie::{Child, Rule, Trie};
use crate::bit_io::BitWriter;
use crate::{Bits, Word};

/// The most letters of padding.
pub(super) const MAX_PADDING: usize = 7;
/// The bytes that the counted packing adds to a file.
pub(super) const NONCE_BYTES: usize = 2;

/// The bits that follow a file, so that it ends with a whole phrase.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ending {
    /// The fewest that do. They never make a byte.
    Fill,
    /// A one, and then zeros.
    Marker,
}

/// How a decoder tells padding from data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Packing {
    /// The padding never decodes to a further byte.
    Short,
    /// The [`Count`] of the packed bytes is the length of the padding.
    Counted,
}

/// A hash of the packed bytes, from 0 to 7.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Count(u32);

impl Count {
    /// About 2³² divided by the golden ratio, which spreads a change to the top bits.
    const FACTOR: u32 = 0x9e37_79b1;

    pub(super) fn add(&mut self, bytes: &[u8]) {
        let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(Self::FACTOR);
        self.0 = bytes.iter().fold(self.0, step);
    }

    pub(super) fn value(self) -> usize {
        (self.0 >> 29) as usize
    }
}

/// What a code's endings are made from.
#[derive(Clone, Debug)]
pub(super) struct Endings {
    pub(super) ending: Ending,
    pub(super) packing: Packing,
    /// For each node of the trie of phrases, the fewest bits that reach the end of one.
    distances: Vec<u32>,
    /// For each state, the rule with the longest codeword, then the greatest, then the greatest phrase.
    pub(super) longest: Vec<usize>,
}

impl Endings {
    pub(super) fn new(phrases: &Trie, rules: &[Rule], start: u32, is_prefix: bool) -> Self {
        let mut endings = Self {
            ending: Ending::Fill,
            packing: Packing::Counted,
            distances: vec![0; phrases.nodes.len()],
            longest: Vec::new(),
        };
        for (node, children) in phrases.nodes.iter().enumerate().rev() {
            let [zero, one] = children.map(|child| endings.distance(child));
            endings.distances[node] = 1 + zero.min(one);
        }
        let mut numbers: Vec<_> = (0..rules.len()).collect();
        numbers.sort_by_key(|&n| (rules[n].word.len(), &rules[n].word, &rules[n].phrase));
        let last_state = phrases.roots.iter().max().map_or(0, |&root| root as usize);
        endings.longest = vec![0; last_state + 1];
        for number in numbers {
            endings.longest[rules[number].state as usize] = number;
        }

        let inner = byte_ends(phrases, start).filter(|&node| !phrases.is_root(node));
        let fill = inner.map(|node| endings.distances[node as usize] as usize);
        let fill = fill.max().unwrap_or(0);
        let padding_bits = |&state: &u32| endings.padding(rules, state, MAX_PADDING).1;
        let padding = phrases.roots.iter().map(padding_bits).max().unwrap_or(0);
        if fill >= 8 {
            endings.ending = Ending::Marker;
        } else if is_prefix && fill + padding < 8 {
            endings.packing = Packing::Short;
        }
        endings
    }

    fn distance(&self, child: Child) -> u32 {
        match child {
            Child::Inner(node) => self.distances[node as usize],
            Child::Leaf(_) | Child::Missing => 0,
        }
    }

    /// Writes the codeword that `ending` completes from `node`, which moves on to the last state.
    /// Gives the number of bits in the ending.
    pub(super) fn end(
        &self,
        phrases: &Trie,
        ending: Ending,
        node: &mut u32,
        writer: &mut BitWriter,
        output: &mut Vec<u8>,
    ) -> usize {
        if ending == Ending::Fill && phrases.is_root(*node) {
            return 0;
        }
        let mut length = 0;
        loop {
            let [zero, one] = phrases.nodes[*node as usize];
            let is_one = match ending {
                Ending::Fill => self.distance(one) < self.distance(zero),
                Ending::Marker => length == 0,
            };
            length += 1;
            match if is_one { one } else { zero } {
                Child::Inner(inner) => *node = inner,
                Child::Leaf(rule) => {
                    let (word, next) = &phrases.leaves[rule as usize];
                    writer.put_bits(word, output);
                    *node = *next;
                    return length;
                }
                Child::Missing => unreachable!("the phrases are complete"),
            }
        }
    }

    /// The `length` bits of letters that pad an encoding in `state`, and the number of bits that
    /// the whole codewords among them stand for.
    pub(super) fn padding(&self, rules: &[Rule], mut state: u32, length: usize) -> (Bits, usize) {
        let (mut letters, mut bits) = (Bits::new(), 0);
        while letters.len() < length {
            let rule = &rules[self.longest[state as usize]];
            let room = length - letters.len();
            letters.extend(rule.word.letters().take(room));
            if rule.word.len() <= room {
                bits += rule.phrase.len();
            }
            state = rule.next;
        }
        (letters, bits)
    }
}

/// The nodes of the trie of phrases at which some file ends.
fn byte_ends(phrases: &Trie, start: u32) -> impl Iterator<Item = u32> {
    // Bit `n` says that the node is reached `n` bits into a byte.
    let mut phases = vec![0u8; phrases.nodes.len()];
    phases[start as usize] = 1;
    let mut pending = vec![start];
    while let Some(node) = pending.pop() {
        let after = phases[node as usize].rotate_left(1);
        for child in phrases.nodes[node as usize] {
            let next = match child {
                Child::Inner(inner) => inner,
                Child::Leaf(rule) => phrases.leaves[rule as usize].1,
                Child::Missing => continue,
            };
            if after & !phases[next as usize] != 0 {
                phases[next as usize] |= after;
                pending.push(next);
            }
        }
    }
    let nodes = (0..).zip(phases);
    nodes.filter_map(|(node, phases)| (phases & 1 == 1).then_some(node))
}
