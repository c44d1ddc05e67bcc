//! Every way to read a string as codewords, by depth-first search.

use std::collections::HashSet;

use ga_codes::Machine;
use ga_codes::file::{Code, Situation};

use crate::piece::Piece;

/// The most transitions that one search tries.
const WORK_LIMIT: usize = 5_000_000;

/// Up to `most` readings of `letters`. `None` if the code has no machine, or at the work limit.
///
/// The search recurses once for each codeword, so `letters` must be short.
pub(crate) fn search(code: &Code, letters: &str, most: usize) -> Option<Vec<Vec<Piece>>> {
    let (machine, states) = code.to_labelled_machine().ok()?;
    let mut search = Backtracker {
        machine: &machine,
        states: &states,
        most,
        work_left: WORK_LIMIT,
        dead_ends: HashSet::new(),
        path: Vec::new(),
        found: Vec::new(),
    };
    search.visit(machine.start(), letters, 0)?;
    Some(search.found)
}

struct Backtracker<'a> {
    machine: &'a Machine<String, String>,
    states: &'a [Situation],
    most: usize,
    work_left: usize,
    /// The states and offsets from which the rest has no reading.
    dead_ends: HashSet<(usize, usize)>,
    path: Vec<Piece>,
    found: Vec<Vec<Piece>>,
}

impl Backtracker<'_> {
    /// Extends the path by each reading of `rest`, which begins at the offset `start`.
    fn visit(&mut self, state: usize, rest: &str, start: usize) -> Option<()> {
        if self.found.len() == self.most || self.dead_ends.contains(&(state, start)) {
            return Some(());
        }
        if rest.is_empty() {
            self.found.push(self.path.clone());
            return Some(());
        }
        let found_before = self.found.len();
        for step in self.machine.transitions(state) {
            self.work_left = self.work_left.checked_sub(1)?;
            let Some(after) = rest.strip_prefix(step.word.as_str()) else {
                continue;
            };
            self.path.push(Piece {
                symbol: step.symbol.clone(),
                codeword: step.word.clone(),
                context: (self.states.len() > 1).then(|| self.states[state].label()),
                state: Some(state),
                start,
            });
            self.visit(step.next, after, start + step.word.chars().count())?;
            self.path.pop();
        }
        if self.found.len() == found_before {
            self.dead_ends.insert((state, start));
        }
        Some(())
    }
}
