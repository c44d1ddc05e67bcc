//! A constraint as a graph: its capacity, and the part that a code lives in.

use ga_core::Transition;
use ga_core::constraint::Constraint;

use crate::Error;

/// The most states of a constraint whose capacity is worked out, and of one that gets a code.
const CAPACITY_STATES: usize = 1 << 15;
const DESIGN_STATES: usize = 1 << 10;
/// The steps that either may take, which is about a second's worth.
const STEPS: usize = 400_000_000;

/// For each state, the numbers of the letters that it allows, each with the next state.
pub(crate) type Rows = Vec<Vec<(u8, usize)>>;

/// The steps that a search has left.
pub(crate) struct Work(pub(crate) usize);

impl Work {
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Error> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(Error::TooLarge)
    }
}

/// The strongly connected part of a constraint's graph that carries the most, with equal states
/// merged. Every other state has an empty row.
pub(crate) struct Channel {
    pub(crate) letters: Vec<char>,
    pub(crate) rows: Rows,
    pub(crate) capacity: f64,
    /// The greatest eigenvalue of the adjacency matrix, and its eigenvector.
    pub(crate) growth: f64,
    pub(crate) eigenvector: Vec<f64>,
    /// `within[u][v]`: whatever can follow `u` can follow `v`, so a code may take `u` for `v`.
    /// It may start in any state that is within state 0.
    pub(crate) within: Vec<Vec<bool>>,
}

pub(crate) fn capacity(constraint: &Constraint, letters: &[char]) -> Result<f64, Error> {
    let rows = graph(constraint, letters, CAPACITY_STATES)?;
    Ok(log2(ranked_parts(&rows, &mut Work(STEPS))?[0].0))
}

impl Channel {
    pub(crate) fn new(constraint: &Constraint, letters: Vec<char>) -> Result<Self, Error> {
        let all = graph(constraint, &letters, DESIGN_STATES)?;
        let work = &mut Work(STEPS);
        let parts = ranked_parts(&all, work)?;
        for (_, part) in &parts {
            let mut rows = vec![Vec::new(); all.len()];
            for &state in part {
                rows[state].clone_from(&all[state]);
                rows[state].retain(|edge| part.binary_search(&edge.1).is_ok());
            }
            let within = containment(&rows, &all, work)?;
            let first_equal = |v: usize| {
                let mut states = part.iter().copied();
                states.find(|&u| within[u][v] && within[v][u]).unwrap_or(v)
            };
            let equal = Vec::from_iter((0..all.len()).map(first_equal));
            for (state, row) in rows.iter_mut().enumerate() {
                row.retain(|_| equal[state] == state);
                row.iter_mut().for_each(|edge| edge.1 = equal[edge.1]);
            }
            let part = Vec::from_iter(part.iter().copied().filter(|&state| equal[state] == state));
            if part.iter().any(|&state| within[state][0]) {
                let mut eigenvector = vec![0.0; all.len()];
                return Ok(Self {
                    letters,
                    capacity: log2(parts[0].0),
                    growth: perron(&rows, &part, &mut eigenvector, work)?,
                    rows,
                    eigenvector,
                    within,
                });
            }
        }
        Err(Error::NotFound)
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&state| !self.rows[state].is_empty())
    }
}

fn graph(constraint: &Constraint, letters: &[char], limit: usize) -> Result<Rows, Error> {
    let machine = constraint.to_machine(letters, limit)?;
    let number = |letter: &char| letters.partition_point(|other| other < letter) as u8;
    let edge = |step: Transition<'_, char, String>| (number(step.symbol), step.next);
    let row = |state| machine.transitions(state).map(edge).collect();
    Ok((0..machine.state_count()).map(row).collect())
}

/// The strongly connected parts that can carry data, each after its growth, the greatest first.
fn ranked_parts(rows: &Rows, work: &mut Work) -> Result<Vec<(f64, Vec<usize>)>, Error> {
    // Kosaraju's method: the order in which a search leaves the states, then a search backwards.
    let mut sources = vec![Vec::new(); rows.len()];
    let (mut order, mut path, mut is_open) = (Vec::new(), vec![(0, 0)], vec![false; rows.len()]);
    is_open[0] = true;
    while let Some((state, done)) = path.pop() {
        let Some(&(_, next)) = rows[state].get(done) else {
            order.push(state);
            continue;
        };
        sources[next].push(state);
        path.push((state, done + 1));
        path.extend((!std::mem::replace(&mut is_open[next], true)).then_some((next, 0)));
    }
    let (mut parts, mut vector) = (Vec::new(), vec![0.0; rows.len()]);
    for first in order.into_iter().rev() {
        let (mut part, mut pending) = (Vec::new(), vec![first]);
        while let Some(state) = pending.pop() {
            if std::mem::take(&mut is_open[state]) {
                part.push(state);
                pending.extend(&sources[state]);
            }
        }
        part.sort_unstable();
        let edges = part.iter().flat_map(|&state| &rows[state]);
        let inner = edges.filter(|edge| part.binary_search(&edge.1).is_ok());
        if inner.count() > part.len() {
            let growth = perron(rows, &part, &mut vector, work)?;
            part.iter().for_each(|&state| vector[state] = 0.0);
            parts.push((growth, part));
        }
    }
    parts.sort_by(|a, b| b.0.total_cmp(&a.0));
    (!parts.is_empty()).then_some(parts).ok_or(Error::Empty)
}

/// The greatest eigenvalue of a strongly connected `part`. `vector` is 0 elsewhere, and gets the
/// eigenvector. The eigenvalue lies between the least and the greatest factor by which a step
/// multiplies an entry, so the iteration knows when it is done.
fn perron(rows: &Rows, part: &[usize], vector: &mut [f64], work: &mut Work) -> Result<f64, Error> {
    part.iter().for_each(|&state| vector[state] = 1.0);
    let steps = part.iter().map(|&state| 2 + rows[state].len()).sum();
    let mut sums = vec![0.0; part.len()];
    loop {
        work.spend(steps)?;
        let (mut low, mut high) = (f64::INFINITY, 0.0f64);
        for (sum, &state) in sums.iter_mut().zip(part) {
            *sum = rows[state].iter().map(|edge| vector[edge.1]).sum();
            let factor = *sum / vector[state];
            (low, high) = (low.min(factor), high.max(factor));
        }
        if high - low <= low * 1e-11 {
            return Ok(low.midpoint(high));
        }
        // Keeping some of the old value makes a periodic graph converge too.
        let scale = 1.0 / (1.0 + sums[0] / vector[part[0]]);
        for (sum, &state) in sums.iter().zip(part) {
            vector[state] = (vector[state] + sum) * scale;
        }
    }
}

/// For each pair of states, whether every path of `inner` from the first spells a path of `outer`
/// from the second.
fn containment(inner: &Rows, outer: &Rows, work: &mut Work) -> Result<Vec<Vec<bool>>, Error> {
    let mut within = vec![vec![true; outer.len()]; inner.len()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (u, row) in inner.iter().enumerate().rev() {
            work.spend(outer.len() * row.len())?;
            for (v, other) in outer.iter().enumerate().rev() {
                let mut others = other.iter();
                let mut follows = |&(letter, next): &(u8, usize)| {
                    (others.find(|edge| edge.0 == letter)).is_some_and(|edge| within[next][edge.1])
                };
                if within[u][v] && !row.iter().all(&mut follows) {
                    (within[u][v], has_changed) = (false, true);
                }
            }
        }
    }
    Ok(within)
}

/// For a positive number, by repeated squaring. Unlike `f64::log2` it rounds alike on every
/// computer, so it may decide which code is built.
pub(crate) fn log2(value: f64) -> f64 {
    let mut log = (value.to_bits() >> 52) as f64 - 1023.0;
    let mut rest = f64::from_bits(value.to_bits() << 12 >> 12 | 1023 << 52);
    let mut bit = 1.0;
    for _ in 0..52 {
        (rest, bit) = (rest * rest, bit / 2.0);
        if rest >= 2.0 {
            (rest, log) = (rest / 2.0, log + bit);
        }
    }
    log
}
