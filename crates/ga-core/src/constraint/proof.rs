//! A breadth-first search of all that a machine and a constraint's automaton can reach together.

use std::fmt::Display;

use foldhash::HashSet;

use super::automaton::{Automaton, Memory};
use super::{Constraint, Error};
use crate::graph::Graph;
use crate::tries::Spellings;
use crate::work::Budget;
use crate::{Machine, Symbol, Word};

/// A message whose encoding breaks a constraint. None has fewer symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Breach<S> {
    /// The message. The rule is broken in its last codeword.
    pub message: Vec<S>,
    /// What the encoding has that it must not, such as `a run of 4`.
    pub reason: String,
}

impl Constraint {
    /// A shortest message whose encoding breaks the constraint. `None` is a proof that every
    /// encoding keeps it, across codewords too. The code need not be injective.
    ///
    /// # Errors
    /// If a rule does not suit the machine's letters, or after `limit` steps.
    pub fn find_breach<S: Symbol, W: Word + Display>(
        &self,
        machine: &Machine<S, W>,
        limit: u64,
    ) -> Result<Option<Breach<S>>, Error> {
        let letters = W::from_iter(machine.output_alphabet()).to_string();
        let letters = Vec::from_iter(letters.chars());
        let automaton = Automaton::new(self, &letters)?;
        let found = search(
            &automaton,
            &machine.graph,
            &machine.tries().spellings,
            limit,
        )?;
        let symbol = |&number: &u32| machine.alphabet().symbols()[number as usize].clone();
        Ok(found.map(|Breach { message, reason }| Breach {
            message: message.iter().map(symbol).collect(),
            reason,
        }))
    }
}

fn search(
    automaton: &Automaton<'_>,
    graph: &Graph,
    spellings: &Spellings,
    limit: u64,
) -> Result<Option<Breach<u32>>, Error> {
    let (mut budget, start) = (Budget::new(limit), (graph.start, Memory::default()));
    let mut seen = HashSet::from_iter([start]);
    // Each with the place in this list and the symbol that lead to it.
    let (mut reached, mut done) = (vec![(start, None)], 0);
    while let Some(&((state, memory), _)) = reached.get(done) {
        for edge in graph.row(state as usize) {
            let (word, way) = (spellings.word(edge), Some((done, edge.symbol)));
            budget.spend(1 + word.len())?;
            let read = |memory, &letter| automaton.read(memory, letter);
            match word.iter().try_fold(memory, read) {
                Ok(memory) if seen.insert((edge.next, memory)) => {
                    budget.store(3)?;
                    reached.push(((edge.next, memory), way));
                }
                Ok(_) => {}
                Err(broken) => {
                    let steps = std::iter::successors(way, |&(before, _)| reached[before].1);
                    let mut message = Vec::from_iter(steps.map(|(_, symbol)| symbol));
                    message.reverse();
                    let reason = automaton.describe(broken);
                    return Ok(Some(Breach { message, reason }));
                }
            }
        }
        done += 1;
    }
    Ok(None)
}
