//! Learns a model from a text.
//!
//! The machine starts as one root for each phase. Each round looks at the edges of the newest
//! states. If the symbols that follow an edge differ enough from those of the state that it leads
//! to, the edge gets a copy of that state, or shares one with edges like it. So each round adds one
//! symbol of context, only where it pays, and the counts stay exact throughout.

pub(crate) mod cost;
mod escapes;
mod followers;
mod keying;
mod learned;
mod packing;
mod pairs;
mod phases;
mod prune;
mod round;
mod split;
mod tree;
mod triples;
mod tuning;
mod walk;

use super::Cpu;
use super::keys::KeyStore;
use super::text::{Column, Text};
use cost::{BIT, Cost};
use followers::Followers;
pub(crate) use keying::Keying;
use keying::Pass;
pub(crate) use learned::{Findings, Learned};
use pairs::{Pairs, class_totals};
use phases::Phases;
use round::{Counted, Round};
use split::Totals;
use tree::{ModelBuilder, Tree};
use triples::Triples;
pub(crate) use tuning::Tuning;
use walk::Walk;

#[derive(Default)]
pub(crate) struct Learner {
    pub(crate) cpu: Cpu,
    tree: Tree,
    /// Whether the first round counts pairs.
    by_pairs: bool,
    pairs: Pairs,
    phases: Phases,
    triples: Triples,
    /// Where the symbols were counted as triples, in the first round and in the second.
    places: [KeyStore; 2],
    /// For the tree as it stands.
    keying: Keying,
    followers: Followers,
    walk: Walk,
    round: Round,
    builder: ModelBuilder,
    /// The counts of the roots.
    counts: Vec<u32>,
}

impl Learner {
    /// Learns from `text`, which has from `period` to 2^22 - 1 symbols.
    pub(crate) fn learn<'a, C: Column>(
        &'a mut self,
        text: &'a Text<'a, C>,
        period: usize,
        tuning: &Tuning,
    ) -> Learned<'a, C> {
        self.by_pairs = period == 1 && tuning.order > 0;
        self.counts.clear();
        self.counts.resize(period * text.columns(), 0);
        if self.by_pairs {
            self.pairs.count(self.cpu, text, &mut self.counts);
        } else {
            self.phases.count(self.cpu, text, &mut self.counts);
        }
        self.tree
            .init_roots(&self.counts, text.columns(), text.boundary);
        if self.by_pairs {
            self.pairs.list(text, &self.tree, tuning.least_first_count);
        }
        self.grow(text, tuning)
    }

    /// Takes the tree from its roots through every round.
    fn grow<'a, C: Column>(&'a mut self, text: &'a Text<'a, C>, tuning: &Tuning) -> Learned<'a, C> {
        self.tree.most_nodes = self.tree.most_nodes.min(tuning.most_states);
        let mut first_round = Totals::default();
        if !self.by_pairs {
            self.keying.pass = Some(Pass::Phases);
            self.phases
                .contexts(self.tree.period, &mut self.keying.contexts);
        }
        let (mut newest, mut first_cell) = (0..self.tree.period, 0);
        for depth in 1..=tuning.order {
            let lookahead_gain = if depth < tuning.order {
                tuning.lookahead_gain
            } else {
                0
            };
            if self.by_pairs && depth == 1 {
                self.split_by_pairs(text, tuning, lookahead_gain);
            } else {
                self.split_by_followers(text, first_cell, depth, tuning, lookahead_gain);
            }
            if depth == 1 {
                first_round = self.round.splitter.totals;
            }
            newest = newest.end..self.tree.nodes.len();
            let firsts = self.tree.nodes[newest.clone()]
                .iter()
                .map(|node| node.first);
            let Some(first) = firsts.min() else { break };
            first_cell = first as usize;
            self.tree.inherit(newest.clone());
        }
        if tuning.lookahead_gain > 0 {
            self.tree.prune(tuning);
            self.keying.pass = None;
        }
        let totals = std::mem::take(&mut self.round.splitter.totals);
        let findings = Findings {
            first_order_bound: (first_round.entropy / BIT / 8) as usize,
            is_first_order_wasteful: first_round.waste > first_round.entropy / 40,
            does_sharing_pay: totals.sharing_gain >= 0,
            context_gain: totals.gain,
        };
        Learned {
            findings,
            tuning: *tuning,
            text,
            learner: self,
        }
    }

    /// The first round of a code with one root.
    fn split_by_pairs<C: Column>(&mut self, text: &Text<C>, tuning: &Tuning, lookahead_gain: Cost) {
        let mut by_class = class_totals(text, &self.tree);
        let by_class = &mut by_class[..text.class_count()];
        let classes = self.pairs.listed();
        self.round
            .propose(classes.map(|class| (class, by_class[class], 0)));
        let counted = Counted::Pairs(&self.pairs);
        self.round
            .split(self.cpu, &mut self.tree, counted, tuning, lookahead_gain);
        by_class.fill(0);
        for &(node, class) in &self.round.moves {
            by_class[class as usize] = node;
        }
        for cell in &mut self.tree.cells[self.tree.nodes[0].cells()] {
            cell.next = by_class[text.class(cell.column.into())];
        }
        self.keying.pass = Some(Pass::Pairs);
        self.pairs
            .contexts(text, by_class, &mut self.keying.contexts);
    }

    /// Any other round. The newest states' cells begin at `first_cell`.
    fn split_by_followers<C: Column>(
        &mut self,
        text: &Text<C>,
        first_cell: usize,
        depth: usize,
        tuning: &Tuning,
        lookahead_gain: Cost,
    ) {
        let cells = self.tree.cells.iter().enumerate().skip(first_cell);
        let cells = cells.filter(|(_, cell)| {
            cell.count >= tuning.least_count && Some(cell.column) != text.boundary
        });
        self.round
            .propose(cells.map(|(number, cell)| (number, cell.count, cell.next)));
        if self.round.sources().next().is_none() {
            return;
        }
        // Counting in a table is quicker than sorting, but the next round needs the sorted text. Only
        // round 2 can sort it from scratch, so a table serves round 1, and round 2 if it is the last.
        let needs_no_sort = depth == 1 || depth == 2 && tuning.order == 2;
        let is_tabled = needs_no_sort && self.count_triples(text, depth);
        if !is_tabled && depth <= 2 {
            self.followers.sort_text(&mut self.walk, text, &self.tree);
        } else if !is_tabled {
            self.round.moves.sort_unstable();
            self.followers
                .advance(text, &self.tree, &self.round.moves, first_cell);
        }
        let counted = match is_tabled {
            true => Counted::Triples(&self.triples),
            false => Counted::Sorted(&self.followers),
        };
        self.round
            .split(self.cpu, &mut self.tree, counted, tuning, lookahead_gain);
        for &(node, cell) in &self.round.moves {
            self.tree.cells[cell as usize].next = node;
        }
        if !self.round.moves.is_empty() {
            self.keying.pass = is_tabled.then_some(Pass::Triples(depth));
            if is_tabled {
                self.triples
                    .contexts(&self.tree, self.round.sources(), &mut self.keying.contexts);
            }
        }
    }

    /// Counts the candidates' followers in a table, if the text has keys and there is room.
    fn count_triples<C: Column>(&mut self, text: &Text<C>, depth: usize) -> bool {
        if self.keying.pass.is_none() || !self.triples.lay_out(&self.tree, self.round.sources()) {
            return false;
        }
        let mut places = std::mem::take(&mut self.places[depth - 1]);
        let counted = (&self.pairs, &self.phases, &self.places);
        let keys = self.keying.keys(text, counted).expect("there is a pass");
        self.triples.count(
            self.cpu,
            &self.tree,
            (text.symbols.len(), text.symbols[0].column()),
            (keys, &self.keying.contexts),
            &mut places,
        );
        self.places[depth - 1] = places;
        true
    }
}
