//! The state in which a tail-biting frame starts and ends.

use std::mem;
use std::sync::Arc;

use super::graph::Trellis;
use super::plain::{Plain, cost};
use super::viterbi::{End, Viterbi};
use crate::packed;

/// The longest frame, in steps, for which every start state is considered.
const MAX_EXACT_STEPS: u64 = 256;
/// The join says little about the start of a catastrophic code. So there, every start is
/// considered up to this many states times steps, at 8 bytes each.
const MAX_CATASTROPHIC_NODES: u64 = 1 << 20;
/// The most states that the exact search visits, a few seconds' work. Only pure noise at the
/// largest memories comes near it; the best start found by then is taken.
const MAX_VISITS: usize = 1 << 28;

/// The start of the best tail-biting path of `steps` > 0 steps, and whether every start was
/// considered. `value` takes a step and an output.
pub(crate) fn start_state(
    trellis: &Arc<Trellis>,
    steps: u64,
    is_catastrophic: bool,
    value: impl Fn(u64, usize) -> f32,
) -> (u64, bool) {
    let (n, value) = (trellis.outputs, &value);
    let around = |first: u64, count: u64| -> Vec<f32> {
        let steps = (first..first + count).map(|step| step % steps);
        steps
            .flat_map(|step| (0..n).map(move |j| value(step, j)))
            .collect()
    };
    if steps <= MAX_EXACT_STEPS
        || is_catastrophic && steps <= MAX_CATASTROPHIC_NODES >> trellis.memory
    {
        return (
            StartSearch::new(trellis, &around(0, steps)).best_start() as u64,
            true,
        );
    }
    // In a long frame, the best path across the join decides.
    let side = trellis.merge_steps.next_multiple_of(8);
    let mut search = Viterbi::new(trellis, None);
    search.advance_exact(&around(steps - side as u64 % steps, 2 * side as u64));
    let mut inputs = vec![0; 2 * side / 8];
    search.finish::<f32>(&[], End::ANY, None, &mut inputs);
    (packed::shift_in(0, &inputs, side), false)
}

/// Branch and bound. A search from any start gives each state, at each step, a cost that no
/// tail-biting path to it can beat. Each start is then searched backwards from the end, along
/// only those paths that might still beat the best so far.
struct StartSearch<'a> {
    trellis: &'a Trellis,
    values: &'a [f32],
    /// By step and state, from before the first step to after the last.
    bounds: Vec<Vec<f64>>,
}

impl<'a> StartSearch<'a> {
    fn new(trellis: &'a Trellis, values: &'a [f32]) -> Self {
        let mut plain = Plain::new(trellis, None);
        let mut bounds = vec![plain.metrics.clone()];
        for values in values.chunks(trellis.outputs) {
            plain.step(trellis, values);
            bounds.push(plain.metrics.clone());
        }
        Self {
            trellis,
            values,
            bounds,
        }
    }

    fn best_start(&self) -> usize {
        let at_end = &self.bounds[self.bounds.len() - 1];
        let mut starts: Vec<usize> = (0..at_end.len()).collect();
        starts.sort_by(|&a, &b| at_end[a].total_cmp(&at_end[b]));
        let (mut best, mut least, mut visits) = (0, f64::INFINITY, 0);
        let mut costs = vec![f64::INFINITY; at_end.len()];
        for start in starts {
            if at_end[start] >= least || visits > MAX_VISITS {
                break;
            }
            // A frame shorter than the memory repeats within its state, so few states will do.
            let Some(greedy) = self.greedy(start) else {
                continue;
            };
            let cost = greedy.min(self.search(start, greedy.min(least), &mut costs, &mut visits));
            if cost < least {
                (best, least) = (start, cost);
            }
        }
        best
    }

    /// The branches into `state` at `step` of a path from `start`: where each comes from, and
    /// its cost.
    fn branches(
        &self,
        start: usize,
        step: usize,
        state: usize,
    ) -> impl Iterator<Item = (usize, f64)> {
        let Trellis {
            memory, outputs, ..
        } = *self.trellis;
        // In the first m steps, the bit that leaves the register is one of `start`.
        let known = memory.checked_sub(step + 1).map(|bit| start >> bit & 1);
        (known.unwrap_or(0)..=known.unwrap_or(1)).map(move |oldest| {
            let cells = oldest << memory | state;
            let label = self.trellis.labels[cells];
            let values = self.values[step * outputs..][..outputs].iter().enumerate();
            let costs = values.map(|(j, &value)| cost(value.into(), label >> j & 1 == 1));
            (cells / 2, costs.sum())
        })
    }

    /// The cost of one good path from `start` to `start`, if there is any path.
    fn greedy(&self, start: usize) -> Option<f64> {
        let (mut state, mut total) = (start, 0.0);
        for (step, bounds) in self.bounds.iter().enumerate().rev().skip(1) {
            let promise = |&(from, cost): &(usize, f64)| bounds[from] + cost;
            let branches = self.branches(start, step, state);
            let (from, cost) = branches.min_by(|a, b| promise(a).total_cmp(&promise(b)))?;
            (state, total) = (from, total + cost);
        }
        (state == start).then_some(total)
    }

    /// The cost of the best such path if that is below `limit`, and infinity otherwise. `costs`
    /// has room for every state, and is infinite before and after.
    fn search(&self, start: usize, limit: f64, costs: &mut [f64], visits: &mut usize) -> f64 {
        let (mut live, mut reached) = (vec![(start, 0.0)], Vec::new());
        for (step, bounds) in self.bounds.iter().enumerate().rev().skip(1) {
            *visits += live.len();
            for (state, so_far) in live.drain(..) {
                for (from, cost) in self.branches(start, step, state) {
                    if bounds[from] + cost + so_far < limit {
                        if costs[from].is_infinite() {
                            reached.push(from);
                        }
                        costs[from] = costs[from].min(cost + so_far);
                    }
                }
            }
            let take = |state: usize| (state, mem::replace(&mut costs[state], f64::INFINITY));
            live.extend(reached.drain(..).map(take));
        }
        live.first().map_or(f64::INFINITY, |&(_, cost)| cost)
    }
}
