//! A code of variable rate, which comes close to the capacity with a small table.
//!
//! The capacity is reached by a source that takes each word with a certain probability. Each state
//! gets a prefix code of words, grown as Tunstall's is, and geometric Huffman coding rounds their
//! probabilities to powers of two, which phrases of random bits have. The rate falls short by just
//! the divergence of that rounding, so the codes grow until it is small enough.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ga_core::analysis::Analyzer;

use crate::Error;
use crate::channel::{Channel, log2};
use crate::design::{self, Spread, Table};

/// The share of the capacity that may be lost. What is left of 1% allows for finite files.
const LOSS: f64 = 0.007;
/// The most words of all states together.
const MAX_WORDS: usize = 1 << 18;

/// The bits of its probability, which order as the numbers do; its letters; and the next state.
type Word = (u64, String, usize);

/// The words of one state so far, and the best transitions that they have given.
struct Tree {
    words: BinaryHeap<Word>,
    row: Vec<(String, String, usize)>,
    /// How far the divergence of `row` passes its share of the loss, in bits.
    excess: f64,
}

pub(crate) fn design(channel: &Channel) -> Result<(Table, Spread), Error> {
    let tree = |state| Tree {
        words: [(1f64.to_bits(), String::new(), state)].into(),
        row: Vec::new(),
        excess: f64::INFINITY,
    };
    let mut trees = Vec::from_iter((0..channel.rows.len()).map(tree));
    let start = channel.states().find(|&state| channel.within[state][0]);
    let mut size = 2;
    while size.max(trees.iter().map(|tree| tree.words.len()).sum()) <= MAX_WORDS {
        let (mut states, mut table) = (Vec::from_iter(start), Table::new());
        while let Some(&state) = states.get(table.len()) {
            trees[state].grow(channel, size);
            let mut row = trees[state].row.clone();
            for (_, _, next) in &mut row {
                let known = states.iter().position(|state| state == next);
                states.extend(known.is_none().then_some(*next));
                *next = known.unwrap_or(states.len() - 1);
            }
            table.push(row);
        }
        let machine = design::machine(&table)?;
        if design::mean_rate(&machine).is_ok_and(|rate| rate >= (1.0 - LOSS) * channel.capacity) {
            let spread = Analyzer::new(&machine).error_spread().ok();
            let spread = spread.map(|spread| spread.symbols.value.map(|n| n as usize));
            return Ok((table, spread));
        }
        size += 1 + size / 2;
    }
    Err(Error::NotFound)
}

impl Tree {
    /// Replaces the likeliest word by longer ones, until there are `size` or the row is good enough.
    fn grow(&mut self, channel: &Channel, size: usize) {
        let mut next_trial = 0;
        while self.excess > 0.0 && self.words.len() < size {
            let (bits, word, from) = self.words.pop().expect("every state has an edge");
            for &(letter, mut next) in &channel.rows[from] {
                let share = channel.eigenvector[next] / channel.eigenvector[from] / channel.growth;
                let mut word = format!("{word}{}", channel.letters[letter as usize]);
                // Letters that must follow belong to the word, so that their states are not needed.
                while let [(letter, forced)] = channel.rows[next][..] {
                    word.push(channel.letters[letter as usize]);
                    next = forced;
                }
                self.words
                    .push(((f64::from_bits(bits) * share).to_bits(), word, next));
            }
            if self.words.len() >= next_trial {
                next_trial = self.words.len() + self.words.len() / 32;
                self.round(LOSS * channel.capacity);
            }
        }
    }

    /// Gives the words phrases, and keeps the result if it is the best yet. A letter may lose
    /// `allowed` bits.
    fn round(&mut self, allowed: f64) {
        let (divergence, mut phrases) = phrases(self.words.as_slice());
        if phrases.iter().any(|phrase| !(1..64).contains(&phrase.0)) {
            return;
        }
        let letters =
            |(length, word): &(u32, &Word)| word.1.chars().count() as f64 / (1u64 << length) as f64;
        let excess = divergence - allowed * phrases.iter().map(letters).sum::<f64>();
        if excess < self.excess {
            // Like phrases then lead to like states, so that an encoder soon forgets its state.
            phrases.sort_by_key(|&(length, word)| (length, word.2, &word.1));
            let mut value = 0u64;
            let step = |(length, word): (u32, &Word)| {
                let bits = format!("{:01$b}", value >> (63 - length), length as usize);
                value += 1 << (63 - length);
                (bits, word.1.clone(), word.2)
            };
            (self.row, self.excess) = (phrases.into_iter().map(step).collect(), excess);
        }
    }
}

/// Geometric Huffman coding: the least divergence in bits, and the length of a phrase for each word
/// that gets one.
fn phrases(words: &[Word]) -> (f64, Vec<(u32, &Word)>) {
    let mut heap = BinaryHeap::from_iter(words.iter().zip(0..).map(|(w, n)| Reverse((w.0, n))));
    let mut joined = Vec::new();
    let (weight, root) = loop {
        let Reverse((least, first)) = heap.pop().expect("one node always stays");
        let Some(&Reverse((next, second))) = heap.peek() else {
            break (f64::from_bits(least), first);
        };
        let (least, next) = (f64::from_bits(least), f64::from_bits(next));
        // A word that is much less likely than the next is better left out.
        if next < 4.0 * least {
            heap.pop();
            let weight = 2.0 * (least * next).sqrt();
            heap.push(Reverse((weight.to_bits(), words.len() + joined.len())));
            joined.push([first, second]);
        }
    };
    let (mut pending, mut phrases) = (vec![(0, root)], Vec::new());
    while let Some((length, node)) = pending.pop() {
        match words.get(node) {
            Some(word) => phrases.push((length, word)),
            None => pending.extend(joined[node - words.len()].map(|child| (length + 1, child))),
        }
    }
    (-log2(weight), phrases)
}
