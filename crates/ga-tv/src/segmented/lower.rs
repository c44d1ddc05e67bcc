//! A segmented code as a machine, and the check that may need it.

use ga_core::{AdaptiveCode, DEFAULT_WORK_LIMIT, Delay, Machine, Symbol, Verdict, Word};

use super::{Boundary, SegmentedCode};
use crate::tables::last;
use crate::{BuildError, State};

/// The steps charged for storing a transition and the state that it leads to.
const TRANSITION_STEPS: usize = 32;

type Labelled<S, W> = (Machine<S, W>, Vec<State<S>>);

impl<S: Symbol, W: Word> SegmentedCode<S, W> {
    /// Decides whether the code is injective; see [`Machine::check`].
    ///
    /// If every row is a prefix code, the segments' lengths cost nothing. Otherwise the machine
    /// is built, and segments of millions of symbols leave the answer undecided.
    pub fn check(&self) -> Verdict<S, W> {
        self.check_within(DEFAULT_WORK_LIMIT)
    }

    /// As [`check`](Self::check), with `limit` steps to build the machine and as many to check it.
    pub fn check_within(&self, limit: u64) -> Verdict<S, W> {
        if self
            .segments
            .iter()
            .all(|(_, table)| has_prefix_rows(table))
        {
            return Verdict::Injective(Delay::Bounded(0));
        }
        match self.lower(limit) {
            Ok((machine, _)) => machine.check_within(limit),
            Err(_) => Verdict::Undecided { limit },
        }
    }

    /// The same code as a machine, which has states for every position before the last segment.
    ///
    /// # Errors
    /// If building it takes more than [`DEFAULT_WORK_LIMIT`] steps: about 3 million transitions.
    pub fn to_machine(&self) -> Result<Machine<S, W>, BuildError> {
        Ok(self.to_labelled_machine()?.0)
    }

    /// The machine, and what each of its states stands for.
    ///
    /// # Errors
    /// As [`to_machine`](Self::to_machine).
    pub fn to_labelled_machine(&self) -> Result<Labelled<S, W>, BuildError> {
        self.lower(DEFAULT_WORK_LIMIT)
    }

    fn lower(&self, limit: u64) -> Result<Labelled<S, W>, BuildError> {
        let last_start = self.segments[self.segments.len() - 1].0;
        let mut steps = 0;
        let follow = |state: &State<S>| {
            let (table, _) = self.table_at(state.phase);
            let next = state.phase.saturating_add(1).min(last_start);
            let memory = match self.boundary {
                _ if state.phase == last_start => table.order(),
                Boundary::Restart => self.table_at(next).1,
                // A later table may see further back than this one.
                Boundary::Carry => self.order,
            };
            let mut transitions = Vec::new();
            for (symbol, word) in table.row(last(&state.context, table.order())) {
                steps += (TRANSITION_STEPS + state.context.len() + word.letter_count()) as u64;
                if steps > limit {
                    break;
                }
                transitions.push((
                    symbol.clone(),
                    word.clone(),
                    state.after(symbol, next, memory),
                ));
            }
            transitions
        };
        let lowered = Machine::explore(self.alphabet.clone(), State::START, follow);
        lowered
            .ok()
            .filter(|_| steps <= limit)
            .ok_or(BuildError::TooLarge { limit })
    }
}

/// Theorem 1's test on every row, reachable or not: under [`Boundary::Carry`] a segment can start
/// in a context that its own table never leads to.
fn has_prefix_rows<S: Symbol, W: Word>(table: &AdaptiveCode<S, W>) -> bool {
    let mut words: Vec<_> = table
        .entries()
        .map(|(context, _, word)| (context, word))
        .collect();
    words.sort_unstable();
    // In sorted order, a word that starts another also starts the next.
    words.windows(2).all(|pair| {
        let [(context, word), (next_context, next)] = [pair[0], pair[1]];
        context != next_context || word.letters().zip(next.letters()).any(|(a, b)| a != b)
    })
}
