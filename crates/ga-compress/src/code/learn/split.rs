//! Decides, for each edge into a state, whether what follows it deserves another state.

use super::cost::{BIT, Cost, Summary, x_log_x};
use super::packing::Follower;
use super::tree::{Cell, Node, Tree};
use super::tuning::Tuning;
use crate::code::model::MAX_EDGES;

/// About what a stored state takes, but for its edges.
const STORED_STATE: Cost = 12 * BIT;

/// A count, and its [`x_log_x`].
#[derive(Clone, Copy, Default)]
struct Weighed {
    count: u32,
    weight: Cost,
}

impl Weighed {
    #[inline(always)]
    fn new(count: u32) -> Self {
        let weight = x_log_x(count);
        Self { count, weight }
    }
}

/// A new state that later edges may still join.
struct Cluster {
    node: u32,
    summary: Summary,
    cost: Cost,
    /// The count of its boundary edge.
    ends: u32,
}

/// Sums over the edges that have been placed.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    /// Of all the followers seen, given their edges.
    pub(super) entropy: Cost,
    /// What prefix codes would add to that, as they spend a whole bit on the likeliest symbol.
    pub(super) waste: Cost,
    /// What the new states have saved.
    pub(super) gain: Cost,
    /// What joining clusters has saved, if a state costs only the bits that store it.
    pub(super) sharing_gain: Cost,
}

#[derive(Default)]
pub(super) struct Splitter {
    target: u32,
    /// The counts that the state still has.
    rest: Vec<Weighed>,
    /// None of them is larger.
    rest_bound: u32,
    rest_summary: Summary,
    rest_cost: Cost,
    clusters: Vec<Cluster>,
    /// The clusters' counts, each as long as `rest`.
    cluster_counts: Vec<Weighed>,
    pub(super) totals: Totals,
}

impl Splitter {
    pub(super) fn begin(&mut self, tree: &Tree, target: u32) {
        self.target = target;
        self.rest.clear();
        let row = tree.row(target as usize);
        let row = &row[..row.len() - usize::from(tree.has_boundary)];
        self.rest
            .extend(row.iter().map(|cell| Weighed::new(cell.count)));
        self.rest_summary = Summary::default();
        for rest in &self.rest {
            self.rest_summary.total += rest.count;
            self.rest_summary.weight += rest.weight;
            self.rest_summary.rank(rest.count);
        }
        self.rest_bound = self.rest_summary.top[0];
        self.rest_cost = self.rest_summary.cost();
        self.clusters.clear();
        self.cluster_counts.clear();
    }

    /// Gives the state that an edge with these `followers` should lead to, if not the old one.
    /// `lookahead_gain` is what each follower may gain in later rounds from having a state of its own.
    #[inline(always)]
    pub(super) fn place(
        &mut self,
        tree: &mut Tree,
        followers: &[Follower],
        tuning: &Tuning,
        lookahead_gain: Cost,
    ) -> Option<u32> {
        let (followers, ends) = match followers {
            [coded @ .., (slot, ends)] if *slot as usize == self.rest.len() => (coded, *ends),
            _ => (followers, 0),
        };
        if followers.is_empty() {
            return None;
        }
        let (own, rest) = self.part(followers);
        let (own_cost, rest_cost) = (own.cost(), rest.cost());
        let entropy = own.entropy();
        self.totals.entropy += entropy;
        self.totals.waste += own_cost - entropy;

        let mut best = (self.rest_cost - rest_cost, None);
        // Clusters get their cells only at the end, and may need a whole row each.
        let reserved = (self.clusters.len() + 1) * (self.rest.len() + 1);
        if tree.nodes.len() < tree.most_nodes && tree.cells.len() + reserved <= MAX_EDGES {
            let mut price = tuning.state + tuning.edge * followers.len() as Cost;
            if tuning.rarity > 0 {
                price += tuning.rarity
                    * followers.iter().filter(|&&(_, count)| count == 1).count() as Cost;
            }
            let alone = own_cost + price - lookahead_gain * Cost::from(own.total);
            if alone < best.0 {
                best = (alone, Some((self.clusters.len(), own)));
            }
        }
        let unshared = best.0 - best.1.map_or(0, |_| (tuning.state - STORED_STATE).max(0));
        // Joining never codes the followers in fewer bits than a row of their own would.
        if own_cost + tuning.share < best.0 {
            for index in 0..self.clusters.len() {
                let (joined, new_edges) = self.joined(index, followers, own.total);
                let price = tuning.share + tuning.edge * new_edges;
                let cost = joined.cost() - self.clusters[index].cost + price;
                if cost < best.0 {
                    best = (cost, Some((index, joined)));
                }
            }
        }

        let (index, mut summary) = best.1?;
        for &(slot, count) in followers {
            let rest = &mut self.rest[slot as usize];
            *rest = Weighed::new(rest.count - count);
        }
        if index < self.clusters.len() {
            self.totals.sharing_gain += unshared - best.0;
            summary.top = self.joined_top(index, followers);
        }
        self.totals.gain += self.rest_cost - rest_cost - best.0;
        (self.rest_summary, self.rest_cost) = (rest, rest_cost);
        if index == self.clusters.len() {
            let node = tree.nodes.len() as u32;
            tree.nodes.push(Node {
                parent: self.target,
                ..Node::default()
            });
            if index >= tuning.clusters {
                fill_row(tree, node, followers.iter().copied(), ends);
                return Some(node);
            }
            self.clusters.push(Cluster {
                node,
                summary,
                cost: 0,
                ends: 0,
            });
            self.cluster_counts
                .resize((index + 1) * self.rest.len(), Weighed::default());
        }
        let counts = &mut self.cluster_counts[index * self.rest.len()..];
        for &(slot, count) in followers {
            let old = &mut counts[slot as usize];
            *old = Weighed::new(old.count + count);
        }
        let cluster = &mut self.clusters[index];
        (cluster.summary, cluster.cost) = (summary, summary.cost());
        cluster.ends += ends;
        Some(cluster.node)
    }

    pub(super) fn end(&mut self, tree: &mut Tree) {
        for (cluster, counts) in self
            .clusters
            .iter()
            .zip(self.cluster_counts.chunks(self.rest.len().max(1)))
        {
            let counts = (0..).zip(counts.iter().map(|weighed| weighed.count));
            fill_row(
                tree,
                cluster.node,
                counts.filter(|&(_, count)| count > 0),
                cluster.ends,
            );
        }
        let cells = tree.nodes[self.target as usize].cells();
        for (cell, rest) in tree.cells[cells].iter_mut().zip(&self.rest) {
            cell.count = rest.count;
        }
    }

    /// Sums up `followers`, and what the rest would be without them.
    #[inline(always)]
    fn part(&mut self, followers: &[Follower]) -> (Summary, Summary) {
        let (mut own, mut weight) = (Summary::default(), self.rest_summary.weight);
        for &(slot, count) in followers {
            own.total += count;
            own.weight += x_log_x(count);
            own.rank(count);
            let old = self.rest[slot as usize];
            weight -= old.weight - x_log_x(old.count - count);
        }
        let mut rest = Summary {
            total: self.rest_summary.total - own.total,
            weight,
            top: [0; 2],
        };
        if self.rest_bound > rest.total / 2 {
            let mut bound = 0;
            for &(slot, count) in followers {
                let old = &mut self.rest[slot as usize].count;
                (bound, *old) = (bound.max(*old), *old - count);
            }
            self.rest.iter().for_each(|left| rest.rank(left.count));
            for &(slot, count) in followers {
                self.rest[slot as usize].count += count;
            }
            self.rest_bound = bound.max(rest.top[0]);
        }
        (own, rest)
    }

    /// Sums up a cluster with `followers` added, and counts the edges that it would gain.
    #[inline(always)]
    fn joined(&self, index: usize, followers: &[Follower], total: u32) -> (Summary, Cost) {
        let counts = &self.cluster_counts[index * self.rest.len()..];
        let (mut joined, mut new_edges) = (self.clusters[index].summary, 0);
        joined.total += total;
        for &(slot, count) in followers {
            let old = counts[slot as usize];
            joined.weight += x_log_x(old.count + count) - old.weight;
            new_edges += Cost::from(old.count == 0);
            joined.top[0] = joined.top[0].max(old.count + count);
        }
        if joined.top[0] > joined.total / 2 {
            joined.top = self.joined_top(index, followers);
        }
        (joined, new_edges)
    }

    /// The two largest counts of a cluster with `followers` added.
    fn joined_top(&self, index: usize, followers: &[Follower]) -> [u32; 2] {
        let counts = &self.cluster_counts[index * self.rest.len()..];
        let mut joined = self.clusters[index].summary;
        for &(slot, count) in followers {
            let old = counts[slot as usize].count;
            if old == joined.top[0] {
                joined.top = [joined.top[1], 0];
            }
            joined.rank(old + count);
        }
        joined.top
    }
}

/// Gives `node` its cells. `ends` is the count of its boundary edge, if the tree has those.
fn fill_row(tree: &mut Tree, node: u32, counts: impl Iterator<Item = Follower>, ends: u32) {
    let Node {
        first: parent, end, ..
    } = tree.nodes[tree.nodes[node as usize].parent as usize];
    let counts = counts.chain(tree.has_boundary.then_some((end - parent - 1, ends)));
    let first = tree.cells.len() as u32;
    for (slot, count) in counts {
        let column = tree.cells[(parent + slot) as usize].column;
        tree.cells.push(Cell {
            column,
            slot: slot as u16,
            count,
            next: 0,
        });
    }
    let node = &mut tree.nodes[node as usize];
    (node.first, node.end) = (first, tree.cells.len() as u32);
}
