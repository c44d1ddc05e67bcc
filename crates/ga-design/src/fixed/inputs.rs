//! Gives each state's edges their symbols, and drops those that are too many.
//!
//! A codeword gets the same symbol in as many states as can be. A decoder that an error has put in
//! the wrong state then still reads it right, so the error does not spread.

use std::cmp::Reverse;

use super::Random;
use super::splitting::{Edge, Splitting};

/// The symbols that are tried for each group of edges, from the first that may be free.
const TRIED: usize = 256;

/// For each state that is still reached, its edges in the order of their symbols.
pub(super) fn assign(graph: &mut Splitting, random: &mut Random) -> Vec<Vec<Edge>> {
    // Each edge, how many before it in its state have its codeword, and that state.
    let mut all = Vec::new();
    for (number, state) in graph.states.iter().enumerate() {
        for same in state.edges.chunk_by(|a, b| a.0 == b.0) {
            all.extend(
                (0usize..)
                    .zip(same)
                    .map(|(rank, &edge)| (edge, rank, number)),
            );
        }
    }
    all.sort_unstable();
    // Where a codeword leads matters only if some state has it twice.
    let mut groups = Vec::new();
    for same in all.chunk_by(|a, b| a.0.0 == b.0.0) {
        let is_shared = same.iter().any(|member| member.1 > 0);
        groups.extend(same.chunk_by(|a, b| !is_shared || a.0 == b.0));
    }
    if random.below(4) > 0 {
        random.shuffle(&mut groups);
    }
    // Second edges with one codeword come last, since they cost look-ahead.
    let heeds_rank = random.below(4) > 0;
    groups.sort_by_cached_key(|group| {
        let is_second = heeds_rank && group.iter().all(|member| member.1 > 0);
        (is_second, Reverse(group.len()))
    });

    let mut rows = vec![vec![None; graph.symbols]; graph.states.len()];
    let (mut first_free, mut left_over) = (vec![0; rows.len()], Vec::new());
    for group in groups {
        let mut open = group.to_vec();
        open.retain(|member| first_free[member.2] < graph.symbols);
        let first = (open.iter()).fold(0, |first, member| first_free[member.2].max(first));
        let is_free = |&symbol: &usize| open.iter().all(|member| rows[member.2][symbol].is_none());
        let Some(symbol) = (first..graph.symbols).take(TRIED).find(is_free) else {
            left_over.extend(open);
            continue;
        };
        for (edge, _, state) in open {
            rows[state][symbol] = Some(edge);
            while matches!(rows[state].get(first_free[state]), Some(Some(_))) {
                first_free[state] += 1;
            }
        }
    }
    for (edge, _, state) in left_over {
        let mut free = rows[state].iter_mut().enumerate().skip(first_free[state]);
        if let Some((symbol, slot)) = free.find(|(_, slot)| slot.is_none()) {
            (*slot, first_free[state]) = (Some(edge), symbol + 1);
        }
    }
    for (state, row) in graph.states.iter_mut().zip(rows) {
        state.edges = row.into_iter().flatten().collect();
    }
    graph.trim();
    graph.states.drain(..).map(|state| state.edges).collect()
}
