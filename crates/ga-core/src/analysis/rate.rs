//! The long-run number of letters for a symbol, from the machine's Markov chain.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::mem::take;

use super::analyzer::Analyzer;
use super::report::Rate;
use super::wide::Wide;
use crate::graph::{Edge, Graph};
use crate::work::{Budget, Undecided};
use crate::{Symbol, Transition, Word};

/// How close, as a share of the rate, its bounds must be for the iteration to stop.
const TOLERANCE: f64 = 1e-12;
/// A probability below this counts as 0. It is about the least that a [`Wide`] is made from.
const NEGLIGIBLE: f64 = 1e-75;

impl<S: Symbol, W: Word> Analyzer<'_, S, W> {
    /// The long-run mean length of a codeword, when the symbols that a state allows are equally
    /// likely.
    ///
    /// If a message can settle in several parts of the machine, each part counts by the
    /// probability of getting there. The result is right to about 12 digits.
    ///
    /// # Errors
    /// Past the work limit.
    pub fn letters_per_symbol(&self) -> Result<Rate<S>, Undecided> {
        if let Some(&state) = self.states.iter().find(|&&s| self.row(s).is_empty()) {
            return Ok(Rate::DeadEnd(self.message(&self.way_to(state))));
        }
        // Elimination suits sparse or slowly mixing chains, and iteration the large rest.
        let half = || Budget::new(self.limit / 2);
        let rate = self.iterate(&mut Budget::new(0));
        let rate = rate.or_else(|_| self.chain().solve(&mut half()));
        let rate = rate.or_else(|_| self.iterate(&mut half()));
        rate.map(Rate::Mean)
            .map_err(|_| Undecided { limit: self.limit })
    }

    fn letter_count(&self, state: usize) -> usize {
        self.row(state).iter().map(|e| self.word(e).len()).sum()
    }

    /// Averages each state's mean length with its successors' until all agree. The rate always
    /// lies between the least and the greatest. States that agree at once cost no steps.
    fn iterate(&self, budget: &mut Budget) -> Result<f64, Undecided> {
        let mut means = vec![0.0; self.machine.state_count()];
        for &state in &self.states {
            means[state] = self.letter_count(state) as f64 / self.row(state).len() as f64;
        }
        loop {
            let all = || self.states.iter().map(|&state| means[state]);
            let low = all().fold(f64::INFINITY, f64::min);
            let high = all().fold(0.0, f64::max);
            if high - low <= low * TOLERANCE {
                return Ok(low.midpoint(high));
            }
            let mut next = means.clone();
            budget.spend(next.len())?;
            for &state in &self.states {
                let row = self.row(state);
                budget.spend(row.len())?;
                let sum: f64 = row.iter().map(|edge| means[edge.next as usize]).sum();
                // Keeping half of the old value makes a periodic chain converge too.
                next[state] = means[state].midpoint(sum / row.len() as f64);
            }
            means = next;
        }
    }

    /// The long-run mean of a figure, over the transitions that a Markov source takes.
    ///
    /// `measure` gives a transition's probability in the state that it leaves, and its figure,
    /// which is not negative. There is no mean if the source can come to a dead end.
    ///
    /// # Errors
    /// Past the work limit.
    pub fn mean(
        &self,
        measure: impl Fn(usize, Transition<'_, S, W>) -> (f64, f64),
    ) -> Result<Option<f64>, Undecided> {
        // The chain holds only positive numbers.
        let raised = |state, edge: &Edge| {
            let (probability, figure) = measure(state, self.machine.view(edge));
            (probability.min(1.0), figure.max(0.0) + 1.0)
        };
        let mean = |chain: Chain| Ok(chain.solve(&mut self.budget())? - 1.0);
        Chain::new(&self.machine.graph, &raised)
            .map(mean)
            .transpose()
    }

    fn chain(&self) -> Chain {
        let measure = |_, edge: &Edge| (1.0, self.word(edge).len() as f64);
        Chain::new(&self.machine.graph, &measure).expect("there is no dead end")
    }
}

/// What happens from a state until the next state that is still in the chain. All of a row's
/// numbers share one arbitrary factor.
#[derive(Clone)]
struct Row {
    /// The probability of each next state, in order of state.
    weights: Vec<(u32, Wide)>,
    /// The expected letters and symbols on the way.
    letters: Wide,
    symbols: Wide,
}

/// A Markov chain whose states are eliminated one by one, as by Grassmann, Taksar and Heyman.
/// Nothing is subtracted, so no digits cancel.
struct Chain {
    /// The last row leads to the start state, and nothing leads to it.
    rows: Vec<Option<Row>>,
    /// The states that lead to each state, among them some that are gone.
    sources: Vec<Vec<u32>>,
}

impl Chain {
    /// The states that transitions of some weight reach, unless one is a dead end. `measure` gives
    /// each transition's weight and letters.
    fn new(graph: &Graph, measure: &dyn Fn(usize, &Edge) -> (f64, f64)) -> Option<Self> {
        let entry = graph.state_count();
        let (mut rows, mut sources) = (vec![None; entry + 1], vec![Vec::new(); entry + 1]);
        let mut pending = VecDeque::from([(entry, vec![(graph.start, (1.0, 1.0))])]);
        while let Some((state, mut steps)) = pending.pop_front() {
            steps.retain(|&(_, (weight, _))| weight > NEGLIGIBLE);
            steps.sort_by_key(|step| step.0);
            let mut weights = Vec::new();
            for group in steps.chunk_by(|a, b| a.0 == b.0) {
                let next = group[0].0 as usize;
                if sources[next].is_empty() {
                    let row = graph.row(next).iter();
                    pending.push_back((next, row.map(|e| (e.next, measure(next, e))).collect()));
                }
                sources[next].push(state as u32);
                weights.push((next as u32, Wide::new(group.iter().map(|s| s.1.0).sum())));
            }
            rows[state] = Some(Row {
                symbols: total(&weights)?,
                letters: Wide::new(steps.iter().map(|(_, (a, b))| a * b).sum()),
                weights,
            });
        }
        Some(Self { rows, sources })
    }

    /// Leaves one state of each closed class, and weighs their rates.
    fn solve(mut self, budget: &mut Budget) -> Result<f64, Undecided> {
        let entry = self.rows.len() - 1;
        let costs = (0..entry).filter_map(|state| Some(Reverse((self.cost(state)?, state))));
        let mut queue: BinaryHeap<_> = costs.collect();
        while let Some(Reverse((queued, state))) = queue.pop() {
            budget.store(1)?;
            match self.cost(state) {
                Some(cost) if cost > queued => queue.push(Reverse((cost, state))),
                _ => self.eliminate(state, budget)?,
            }
        }
        let row = |state: usize| self.rows[state].as_ref().expect("a state that is led to");
        let weights = &row(entry).weights;
        let total = total(weights).expect("a closed class");
        let share = |&(class, weight): &(u32, Wide)| {
            let class = row(class as usize);
            (weight / total * (class.letters / class.symbols)).to_f64()
        };
        Ok(weights.iter().map(share).sum())
    }

    /// About how many weights eliminating `state` would change.
    fn cost(&self, state: usize) -> Option<u64> {
        let row = self.rows[state].as_ref()?;
        Some(row.weights.len() as u64 * self.sources[state].len() as u64)
    }

    /// Routes the paths through `state` around it, unless it leads only to itself.
    fn eliminate(&mut self, state: usize, budget: &mut Budget) -> Result<(), Undecided> {
        let mut gone = self.rows[state].take().expect("queued once");
        gone.weights.retain(|&(next, _)| next as usize != state);
        let Some(leaving) = total(&gone.weights) else {
            self.rows[state] = Some(gone);
            return Ok(());
        };
        for source in take(&mut self.sources[state]) {
            let Some(row) = &mut self.rows[source as usize] else {
                continue;
            };
            budget.spend(row.weights.len() + gone.weights.len())?;
            let place = row.weights.partition_point(|w| (w.0 as usize) < state);
            let factor = row.weights.remove(place).1 / leaving;
            row.letters = row.letters + factor * gone.letters;
            row.symbols = row.symbols + factor * gone.symbols;
            let mut old = take(&mut row.weights).into_iter().peekable();
            row.weights.reserve(old.len());
            for &(next, weight) in &gone.weights {
                let before = std::iter::from_fn(|| old.next_if(|w| w.0 < next));
                row.weights.extend(before);
                let mut weight = factor * weight;
                if let Some((_, known)) = old.next_if(|w| w.0 == next) {
                    weight = weight + known;
                } else {
                    budget.store(1)?;
                    self.sources[next as usize].push(source);
                }
                row.weights.push((next, weight));
            }
            row.weights.extend(old);
        }
        Ok(())
    }
}

fn total(weights: &[(u32, Wide)]) -> Option<Wide> {
    weights.iter().map(|w| w.1).reduce(|sum, next| sum + next)
}
