//! Splits states until each has weight 1, and so an edge for every symbol.
//!
//! One operation both splits and merges: it carves a new state out of the edges that one or two
//! states have in common. Whatever led to those leads to the new state too. So no string is added
//! to any state's future, and edges with one codeword still lead to futures that part in the end.

use super::Random;
use super::weights::Power;
use crate::Error;
use crate::channel::Work;

/// A codeword, and the next state.
pub(super) type Edge = (u64, usize);

/// The most edges that a graph starts with.
const MAX_EDGES: usize = 1 << 22;

#[derive(Clone, Default)]
pub(super) struct State {
    weight: usize,
    can_start: bool,
    pub(super) edges: Vec<Edge>,
}

/// A graph whose weights are an approximate eigenvector.
pub(super) struct Splitting {
    pub(super) states: Vec<State>,
    pub(super) symbols: usize,
}

impl Splitting {
    pub(super) fn new(
        power: &Power<'_>,
        weights: &[Vec<u64>; 2],
        random: &mut Random,
        work: &mut Work,
    ) -> Result<Self, Error> {
        let weights = power.vary(&weights[usize::from(random.below(4) == 0)], random, work)?;
        let (reach, within) = (power.reach(&weights, work)?, &power.channel.within);
        let mut used = Vec::from_iter(power.channel.states().filter(|&state| weights[state] > 0));
        random.shuffle(&mut used);
        work.spend(2 * used.len() * used.len())?;
        // A state can stand in for any that has the same weight and allows no less.
        let stands_in = |u: usize, v: usize| weights[u] == weights[v] && within[u][v];
        let is_needed = |&v: &usize| used.iter().all(|&u| u == v || !stands_in(u, v));
        let needed = Vec::from_iter(used.iter().copied().filter(is_needed));
        let mut numbers = vec![0; weights.len()];
        for &v in &used {
            let number = needed.iter().position(|&u| stands_in(u, v));
            numbers[v] = number.ok_or(Error::NotFound)?;
        }
        let (mut states, mut room) = (Vec::new(), Work(MAX_EDGES));
        for state in needed {
            let weight = weights[state] as usize;
            // Far below the capacity there are too many to list, and a few times enough will do.
            let mut edges = power.edges(state, &reach, 4 * weight * power.symbols + 256);
            room.spend(edges.len())?;
            work.spend(edges.len() * (4 + power.letters))?;
            edges.iter_mut().for_each(|edge| edge.1 = numbers[edge.1]);
            let can_start = within[state][0];
            states.push(State {
                weight,
                can_start,
                edges,
            });
        }
        let symbols = power.symbols;
        Ok(Self { states, symbols })
    }

    /// The graph with all weights 1, unless these choices lead nowhere.
    pub(super) fn finish(
        mut self,
        random: &mut Random,
        work: &mut Work,
    ) -> Result<Option<Self>, Error> {
        loop {
            self.trim();
            self.states
                .iter_mut()
                .for_each(|state| state.edges.sort_unstable());
            let mut order = Vec::from_iter(0..self.states.len());
            random.shuffle(&mut order);
            let mut carved = 0;
            for (place, &u) in order.iter().enumerate() {
                for &v in &order[..place] {
                    carved += usize::from(self.carve(u, v, random, work)?);
                }
            }
            if carved > 0 {
                continue;
            } else if self.states.iter().all(|state| state.weight == 1) {
                return Ok(Some(self));
            }
            // A few splits at a time, since other states may be able to share their parts.
            for &state in &order {
                if carved <= order.len() / 8 {
                    carved += usize::from(self.carve(state, state, random, work)?);
                }
            }
            if carved == 0 {
                return Ok(None);
            }
        }
    }

    /// Keeps the states that a start reaches, and numbers them from it. Of the first few starts,
    /// it takes the one that reaches the fewest.
    pub(super) fn trim(&mut self) {
        let reached = |start: usize| {
            let (mut order, mut numbers) = (vec![start], vec![None; self.states.len()]);
            numbers[start] = Some(0);
            let mut done = 0;
            while let Some(&state) = order.get(done) {
                done += 1;
                for edge in &self.states[state].edges {
                    numbers[edge.1].get_or_insert_with(|| {
                        order.push(edge.1);
                        order.len() - 1
                    });
                }
            }
            (order, numbers)
        };
        let starts = (0..self.states.len()).filter(|&state| self.states[state].can_start);
        let best = starts.take(4).map(reached).min_by_key(|it| it.0.len());
        let (order, numbers) = best.expect("the parts of a start can start too");
        let renumbered = |number: usize| {
            let mut state = std::mem::take(&mut self.states[number]);
            for edge in &mut state.edges {
                edge.1 = numbers[edge.1].unwrap_or(0);
            }
            state
        };
        self.states = order.into_iter().map(renumbered).collect();
    }

    fn weigh(&self, edges: &[Edge]) -> usize {
        edges.iter().map(|edge| self.states[edge.1].weight).sum()
    }

    /// Moves as much weight as it can from both `u` and `v` to a new state, and says if any. If
    /// they are one state, that is a plain split.
    fn carve(
        &mut self,
        u: usize,
        v: usize,
        random: &mut Random,
        work: &mut Work,
    ) -> Result<bool, Error> {
        let pair = [u, v].map(|state| &self.states[state]);
        let most = (pair[0].weight.min(pair[1].weight)).saturating_sub(usize::from(u == v));
        work.spend(1 + usize::from(most > 0) * 2 * (pair[0].edges.len() + pair[1].edges.len()))?;
        if most == 0 {
            return Ok(false);
        }
        // If both vanish, an edge to one is as good as an edge to the other.
        if u != v && pair[0].weight == pair[1].weight {
            let common = common(pair, |next| if next == v { u } else { next });
            if self.weigh(&common) >= most * self.symbols {
                return self.add([u, v], most, common, work);
            }
        }
        let common = common(pair, |next| next);
        let spare = pair.map(|state| self.weigh(&state.edges) - state.weight * self.symbols);
        let mut weights = Vec::from_iter((1..=most.min(self.weigh(&common) / self.symbols)).rev());
        if u == v {
            random.shuffle(&mut weights);
        }
        for weight in weights {
            work.spend(4 * common.len())?;
            let staying = (0..2).filter(|&side| pair[side].weight > weight);
            let spare = staying.map(|side| spare[side]).min().unwrap_or(0);
            if let Some(edges) = self.pick(&common, weight * self.symbols, spare, random) {
                return self.add([u, v], weight, edges, work);
            }
        }
        Ok(false)
    }

    /// Some of `edges` that weigh `needed`, or up to `spare` more. Edges with one codeword stay
    /// together if they can, since parting them adds to the look-ahead.
    fn pick(
        &self,
        edges: &[Edge],
        needed: usize,
        spare: usize,
        random: &mut Random,
    ) -> Option<Vec<Edge>> {
        let mut groups = Vec::from_iter(edges.chunk_by(|a, b| a.0 == b.0));
        match random.below(3) {
            0 => groups.reverse(),
            1 => random.shuffle(&mut groups),
            _ => {}
        }
        let (mut picked, mut sum, mut done) = (Vec::new(), 0, 0);
        let enough = needed + random.below(2) * spare / 2;
        while let Some(&group) = groups.get(done).filter(|_| sum < enough) {
            done += 1;
            if sum + self.weigh(group) <= needed + spare {
                sum += self.weigh(group);
                picked.extend(group);
            } else if group.len() > 1 && sum < needed {
                groups.extend(group.chunks(1));
            }
        }
        picked.sort_unstable();
        (sum >= needed).then_some(picked)
    }

    fn add(
        &mut self,
        [u, v]: [usize; 2],
        weight: usize,
        edges: Vec<Edge>,
        work: &mut Work,
    ) -> Result<bool, Error> {
        let can_start = self.states[u].can_start || self.states[v].can_start;
        let new = self.states.len();
        for &old in &[u, v][usize::from(u == v)..] {
            let state = &mut self.states[old];
            state.weight -= weight;
            state
                .edges
                .retain(|edge| edges.binary_search(edge).is_err());
            if state.weight == 0 {
                *state = State::default();
            }
        }
        self.states.push(State {
            weight,
            can_start,
            edges,
        });
        let gone = [u, v].map(|old| Some(old).filter(|&old| self.states[old].weight == 0));
        for state in &mut self.states {
            work.spend(1 + state.edges.len())?;
            let leading = state.edges.iter().filter(|edge| edge.1 == u || edge.1 == v);
            let copies = Vec::from_iter(leading.map(|edge| (edge.0, new)));
            if !copies.is_empty() {
                state.edges.retain(|edge| !gone.contains(&Some(edge.1)));
                state.edges.extend(copies);
                state.edges.sort_by_key(|edge| edge.0);
            }
        }
        Ok(true)
    }
}

/// The edges of both states, once their next states are renamed.
fn common(pair: [&State; 2], rename: impl Fn(usize) -> usize) -> Vec<Edge> {
    let (mut common, mut rest) = (Vec::new(), &pair[1].edges[..]);
    for &(word, next) in &pair[0].edges {
        rest = &rest[rest.iter().take_while(|edge| edge.0 < word).count()..];
        let mut same = rest.iter().take_while(|edge| edge.0 == word);
        if same.any(|edge| rename(edge.1) == rename(next)) {
            common.push((word, rename(next)));
        }
    }
    common.sort_unstable();
    common
}
