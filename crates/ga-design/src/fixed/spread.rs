//! The look-ahead and the error spread of a code of fixed rate.
//!
//! With look-ahead, a wrong letter can also spoil the symbols before it, which were still in doubt.
//! So a node here is the states of the encoder and of one reading, and whether the wrong letter has
//! come yet. A misread symbol counts if its reading lasts until the decoder gives it out.

use std::collections::{BTreeMap, BTreeSet};

use super::splitting::Edge;
use super::weights::Power;
use crate::Error;
use crate::channel::Work;

type Node = (bool, usize, usize);

/// For each node, the numbers of the next ones, and whether the symbol on the way is misread.
pub(super) struct Readings {
    arcs: Vec<Vec<(usize, bool)>>,
    nodes: Vec<Node>,
}

impl Readings {
    pub(super) fn new(
        power: &Power<'_>,
        rows: &[Vec<Edge>],
        work: &mut Work,
    ) -> Result<Self, Error> {
        let by_word = Vec::from_iter(rows.iter().map(|row| {
            let mut row = Vec::from_iter(row.iter().copied().zip(0..));
            row.sort_unstable();
            row
        }));
        let (mut nodes, mut arcs) = (vec![(false, 0, 0)], Vec::new());
        let mut numbers = BTreeMap::from([(nodes[0], 0)]);
        while let Some(&(is_hit, sender, reader)) = nodes.get(arcs.len()) {
            let (mut targets, known) = (BTreeSet::new(), &by_word[reader]);
            for (symbol, &(word, next)) in rows[sender].iter().enumerate() {
                let wrong = power.neighbours(word).take_while(|_| !is_hit);
                for received in wrong.chain([word]) {
                    work.spend(16)?;
                    let fits = known[known.partition_point(|edge| edge.0.0 < received)..].iter();
                    for &((_, other), read) in fits.take_while(|edge| edge.0.0 == received) {
                        targets.insert(((is_hit || received != word, next, other), read != symbol));
                    }
                }
            }
            // Once it is back in step, the decoder is right again.
            if is_hit && sender == reader {
                targets = [((true, sender, sender), false)].into();
            }
            work.spend(40 * targets.len())?;
            let arc = |(node, is_misread)| {
                let number = numbers.entry(node).or_insert_with(|| {
                    nodes.push(node);
                    nodes.len() - 1
                });
                (*number, is_misread)
            };
            arcs.push(targets.into_iter().map(arc).collect());
        }
        Ok(Self { arcs, nodes })
    }

    /// The look-ahead, and the most symbols from the first that is hit or misread to the last that
    /// is misread, if there is a most.
    pub(super) fn figures(&self, work: &mut Work) -> Result<(usize, Option<usize>), Error> {
        let (count, size) = (self.nodes.len(), self.arcs.iter().map(Vec::len).sum());
        let mut keep = |kept: &[bool], is_open: &dyn Fn(usize) -> bool| {
            work.spend(size)?;
            let goes_on =
                |node: usize| is_open(node) && self.arcs[node].iter().any(|arc| kept[arc.0]);
            Ok::<_, Error>(Vec::from_iter((0..count).map(goes_on)))
        };
        // The readings that differ with no wrong letter, and all that last as long as any of those.
        let is_rival =
            |node: usize| !self.nodes[node].0 && self.nodes[node].1 != self.nodes[node].2;
        let (mut rivals, mut lasting) =
            (Vec::from_iter((0..count).map(is_rival)), vec![true; count]);
        let mut look_ahead = 0;
        while rivals.contains(&true) {
            (rivals, lasting) = (keep(&rivals, &is_rival)?, keep(&lasting, &|_| true)?);
            look_ahead += 1;
        }
        let mut spans = vec![0; count];
        let span = |spans: &[usize], &(next, is_misread): &(usize, bool)| {
            spans[next] + usize::from(spans[next] > 0 || is_misread && lasting[next])
        };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            work.spend(size)?;
            // Before the wrong letter, a reading that is in step may wait for any time.
            let is_astray = |&node: &usize| self.nodes[node].0 || is_rival(node);
            for node in (0..count).rev().filter(is_astray) {
                let longest = self.arcs[node].iter().map(|arc| span(&spans, arc)).max();
                if longest > Some(count) {
                    return Ok((look_ahead, None));
                }
                has_changed |= longest > Some(spans[node]);
                spans[node] = longest.unwrap_or(0);
            }
        }
        let in_step = (0..count).filter(|&node| !self.nodes[node].0 && !is_rival(node));
        let arcs = in_step.flat_map(|node| &self.arcs[node]);
        Ok((look_ahead, arcs.map(|arc| span(&spans, arc)).max()))
    }
}
