//! Learns a model from a text.
//!
//! The machine starts as one root for each phase. Each round looks at the edges of the newest
//! states. If the symbols that follow an edge differ enough from those of the state that it leads
//! to, the edge gets a copy of that state, or shares one with edges like it. So each round adds one
//! symbol of context, only where it pays, and the counts stay exact throughout.

pub(crate) mod cost;
mod followers;
mod pairs;
mod split;
mod tree;

use std::cmp::Reverse;
use std::ops::Range;

use super::model::{MAX_SYMBOLS, Model};
use super::symbols::{Column, Text};
use cost::{BIT, Cost};
use followers::Followers;
use pairs::Pairs;
use split::{CHANCE, Splitter};
use tree::{Harvester, Tree};

const COLUMN_BITS: u32 = MAX_SYMBOLS.ilog2();
const COLUMN_MASK: u32 = MAX_SYMBOLS as u32 - 1;

/// How far the learner goes, and what it charges. The prices stand for the bits in the stored
/// model, and for the time and cache that decoding tables take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// The longest context.
    pub(crate) order: usize,
    /// How many copies of one state later edges may join.
    pub(crate) clusters: usize,
    pub(crate) state: Cost,
    pub(crate) edge: Cost,
    /// The price of naming a shared state.
    pub(crate) share: Cost,
    /// What each visit to a new state is expected to gain in later rounds.
    pub(crate) hope: Cost,
}

impl Tuning {
    /// The prices to learn with from `sample` symbols that stand for `whole`.
    pub(crate) fn for_sample(self, sample: usize, whole: usize) -> Self {
        let scale = |price: Cost| price * sample as Cost / whole as Cost;
        Self {
            state: scale(self.state),
            edge: scale(self.edge - CHANCE) + CHANCE,
            share: scale(self.share - CHANCE) + CHANCE,
            ..self
        }
    }
}

/// An edge, or in the first round a class of them, that may get a state of its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    target: u32,
    count: Reverse<u32>,
    source: u32,
}

#[derive(Default)]
pub(crate) struct Learner {
    tree: Tree,
    pairs: Pairs,
    followers: Followers,
    splitter: Splitter,
    harvester: Harvester,
    counts: Vec<u32>,
    candidates: Vec<Candidate>,
    /// The last round's new nodes, each with a source that leads to it.
    moves: Vec<(u32, u32)>,
}

impl Learner {
    /// Learns from `text`, which has from `period` to 2^22 - 1 symbols.
    pub(crate) fn learn<C: Column>(&mut self, text: &Text<C>, period: usize, tuning: &Tuning) {
        let by_pairs = period == 1 && tuning.order > 0;
        self.plant(text, period, by_pairs);
        let (mut newest, mut first_cell) = (0..period, 0);
        for depth in 1..=tuning.order {
            let hope = if depth < tuning.order { tuning.hope } else { 0 };
            if by_pairs && depth == 1 {
                self.split_by_pairs(text, tuning, hope);
            } else {
                if depth == 1 + usize::from(by_pairs) {
                    self.followers.sort_text(text, &self.tree);
                } else {
                    self.moves.sort_unstable();
                    self.followers
                        .advance(text, &self.tree, &self.moves, first_cell);
                }
                self.split_by_followers(first_cell..self.tree.cells.len(), tuning, hope);
            }
            newest = newest.end..self.tree.nodes.len();
            let firsts = self.tree.nodes[newest.clone()]
                .iter()
                .map(|node| node.first);
            let Some(first) = firsts.min() else { break };
            first_cell = first as usize;
            self.tree.inherit(newest.clone());
        }
    }

    /// Estimates the size of the text and of the model just learned.
    pub(crate) fn estimate(&mut self, tuning: &Tuning) -> Cost {
        let prices = tuning.state * self.tree.nodes.len() as Cost
            + tuning.edge * self.tree.cells.len() as Cost;
        prices + self.harvester.measure(&self.tree) as Cost * BIT
    }

    /// The text's number for each symbol of the model just learned.
    pub(crate) fn columns(&self) -> &[u16] {
        &self.tree.alphabet
    }

    /// Makes `model` the one just learned from `text`, and gives the bits that the text takes.
    pub(crate) fn harvest<C: Column>(&mut self, text: &Text<C>, model: &mut Model) -> u64 {
        model.reset(text.width, self.tree.period);
        self.harvester
            .harvest(&self.tree, |column| text.bytes(column.into()), model)
    }

    fn plant<C: Column>(&mut self, text: &Text<C>, period: usize, by_pairs: bool) {
        let columns = text.columns();
        self.counts.clear();
        self.counts.resize(period * columns, 0);
        if by_pairs {
            self.pairs.count(text, &mut self.counts);
        } else {
            for record in text.symbols.chunks(period) {
                for (counts, &symbol) in self.counts.chunks_exact_mut(columns).zip(record) {
                    counts[symbol.into()] += 1;
                }
            }
        }
        self.tree.plant(&self.counts, columns);
    }

    /// The first round of a code with one root.
    fn split_by_pairs<C: Column>(&mut self, text: &Text<C>, tuning: &Tuning, hope: Cost) {
        let class_of = |cell: &tree::Cell| text.class(cell.column.into());
        let mut by_class = [0; MAX_SYMBOLS];
        for cell in self.tree.row(0) {
            by_class[class_of(cell)] += cell.count;
        }
        let classes = by_class[..text.class_count()].iter().zip(0..);
        self.candidates.clear();
        self.candidates.extend(
            classes
                .filter(|(count, _)| **count > 0)
                .map(|(&count, source)| Candidate {
                    target: 0,
                    count: Reverse(count),
                    source,
                }),
        );
        self.split(tuning, hope, |learner, class, found| {
            pairs::drain(learner.pairs.row(class), learner.tree.row(0), found).len()
        });
        by_class.fill(0);
        for &(node, class) in &self.moves {
            by_class[class as usize] = node;
        }
        for cell in &mut self.tree.cells[self.tree.nodes[0].cells()] {
            cell.next = by_class[class_of(cell)];
        }
    }

    fn split_by_followers(&mut self, cells: Range<usize>, tuning: &Tuning, hope: Cost) {
        self.candidates.clear();
        for cell in cells {
            let count = self.followers.count(cell) as u32;
            if count >= MIN_COUNT {
                let (target, source) = (self.tree.cells[cell].next, cell as u32);
                self.candidates.push(Candidate {
                    target,
                    count: Reverse(count),
                    source,
                });
            }
        }
        let mut counts = [0; MAX_SYMBOLS];
        self.split(tuning, hope, |learner, cell, found| {
            learner.followers.tally(cell, &mut counts);
            let row = learner.tree.row(learner.tree.cells[cell].next as usize);
            pairs::drain(&mut counts, row, found).len()
        });
        for &(node, cell) in &self.moves {
            self.tree.cells[cell as usize].next = node;
        }
    }

    /// Places each candidate, the busiest first, and records the moves. `gather` lists what
    /// follows a source, and gives the list's length.
    fn split(
        &mut self,
        tuning: &Tuning,
        hope: Cost,
        mut gather: impl FnMut(&mut Self, usize, &mut [(u32, u32)]) -> usize,
    ) {
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.sort_unstable();
        let mut found = [(0, 0); MAX_SYMBOLS];
        self.moves.clear();
        for group in candidates.chunk_by(|a, b| a.target == b.target) {
            self.splitter.begin(&self.tree, group[0].target);
            for candidate in group {
                let len = gather(self, candidate.source as usize, &mut found);
                if let Some(node) = self
                    .splitter
                    .place(&mut self.tree, &found[..len], tuning, hope)
                {
                    self.moves.push((node, candidate.source));
                }
            }
            self.splitter.end(&mut self.tree);
        }
        self.candidates = candidates;
    }
}

/// An edge that is taken less often than this cannot pay for a state.
const MIN_COUNT: u32 = 3;
