//! What the learner found in a text.

use super::Learner;
use super::cost::{BIT, Cost};
use super::keying::{Keying, Pass};
use super::tuning::Tuning;
use crate::code::engine::{Stream, StreamEncoder};
use crate::code::keys::Context;
use crate::code::model::Model;
use crate::code::text::{Column, Text};

#[derive(Clone, Copy)]
pub(crate) struct Findings {
    /// No model of order 1 codes the text in fewer bytes.
    pub(crate) first_order_bound: usize,
    /// Whether an order-1 prefix code is well above the order-1 entropy, since many symbols are
    /// nearly certain.
    pub(crate) is_first_order_wasteful: bool,
    /// Whether the shared states seem to save stored bits, and not only time.
    pub(crate) does_sharing_pay: bool,
    /// What the contexts save, net of their prices.
    pub(crate) context_gain: Cost,
}

/// The contexts of a text. It holds the learner, whose scratch space they live in.
pub(crate) struct Learned<'a, C> {
    pub(crate) findings: Findings,
    pub(super) tuning: Tuning,
    pub(crate) text: &'a Text<'a, C>,
    pub(super) learner: &'a mut Learner,
}

impl<C: Column> Learned<'_, C> {
    /// Learns from the same text with another tuning, without counting its symbols again. `kept`
    /// belongs to a model that may still be run, and loses its keys if they are overwritten.
    pub(crate) fn relearn(self, tuning: &Tuning, kept: &mut Keying) -> Self {
        let Self { learner, text, .. } = self;
        kept.pass
            .take_if(|pass| matches!(*pass, Pass::Triples(round) if round <= tuning.order));
        let period = learner.tree.period;
        if learner.by_pairs != (period == 1 && tuning.order > 0) {
            return learner.learn(text, period, tuning);
        }
        learner
            .tree
            .init_roots(&learner.counts, text.columns(), text.boundary);
        learner.grow(text, tuning)
    }

    /// Each symbol's column, and the state that it leads to from the first root.
    pub(crate) fn first_states(&self) -> impl Iterator<Item = (usize, usize)> {
        let row = self.learner.tree.row(0).iter();
        row.map(|cell| (cell.column.into(), cell.next as usize))
    }

    /// Estimates the size of the text and of its model.
    pub(crate) fn estimate(self) -> Cost {
        let (Learner { tree, builder, .. }, tuning) = (self.learner, self.tuning);
        let prices =
            tuning.state * tree.nodes.len() as Cost + tuning.edge * tree.cells.len() as Cost;
        let rare = tree.cells[tree.nodes[tree.period - 1].end as usize..]
            .iter()
            .filter(|cell| cell.count == 1);
        prices + tuning.rarity * rare.count() as Cost + builder.measure(tree) as Cost * BIT
    }

    /// Fills in the `model` and its `keying`, and gives the bits that the text takes under it.
    pub(crate) fn build(&mut self, model: &mut Model, keying: &mut Keying) -> u64 {
        let Learner {
            tree,
            builder,
            keying: own,
            ..
        } = self.learner;
        if self.text.boundary.is_some() {
            tree.add_escapes();
        }
        model.reset(self.text.width, tree.period);
        let bits = builder.build_model(tree, |column| self.text.bytes(column.into()), model);
        keying.pass = own.pass;
        let contexts = own.contexts.list.iter().filter(|_| own.pass.is_some());
        let contexts = contexts.map(|context| Context {
            state: builder.state_of(context.state.into()),
            ..*context
        });
        keying.contexts.reset(own.contexts.bound, contexts);
        bits
    }

    /// Has `engine` write the text's codewords under a model that was [built](Self::build) for it.
    pub(crate) fn run(
        self,
        engine: &mut StreamEncoder,
        (model, keying): (&Model, &Keying),
        body: &mut [u8],
        streams: &mut Vec<Stream>,
    ) {
        let Self { learner, text, .. } = self;
        let keys = keying.keys(text, (&learner.pairs, &learner.phases, &learner.places));
        let keys = keys.map(|keys| (keys, &keying.contexts));
        // The table of keys that counting used is free now, and in the cache.
        let scratch = (&mut learner.triples.table, body);
        engine.encode(model, &learner.tree.alphabet, text, keys, scratch, streams);
    }
}
