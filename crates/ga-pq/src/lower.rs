//! A (p,q) code as a machine that reads windows, and what follows from that.

use std::ops::Bound;

use ga_core::{Alphabet, DEFAULT_WORK_LIMIT, Machine, Symbol, Verdict, Word};

use crate::PqCode;

/// What a state of a (p,q) code's machine stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct State<S> {
    /// The context of the next window.
    pub context: Vec<S>,
    /// What the next window must start with: the last q - 1 symbols of the one before. It is
    /// empty at the start, and with a stride of q.
    pub overlap: Vec<S>,
}

impl<S: Symbol, W: Word> PqCode<S, W> {
    /// The same code as a machine whose symbols are the windows in the table.
    ///
    /// Its paths are exactly the messages in the code's domain: with a stride of one, a state
    /// has transitions only for the windows that overlap the one before.
    /// [`join`](Self::join) turns a path back into a message.
    pub fn to_machine(&self) -> Machine<Vec<S>, W> {
        self.to_labelled_machine().0
    }

    /// The machine, and what each of its states stands for.
    pub fn to_labelled_machine(&self) -> (Machine<Vec<S>, W>, Vec<State<S>>) {
        let windows = Alphabet::from_symbols(self.entries().map(|(_, window, _)| window.to_vec()));
        let start = State {
            context: Vec::new(),
            overlap: Vec::new(),
        };
        Machine::explore(windows, start, |state| self.follow(state))
            .expect("`insert` enforces all that a machine requires")
    }

    fn follow(&self, state: &State<S>) -> Vec<(Vec<S>, W, State<S>)> {
        let from_overlap = (Bound::Included(&state.overlap[..]), Bound::Unbounded);
        let row = self.rows.get(&state.context).into_iter();
        row.flat_map(|row| row.range::<[S], _>(from_overlap))
            .take_while(|(window, _)| window.starts_with(&state.overlap))
            .map(|(window, word)| {
                let (passed, overlap) = window.split_at(self.step());
                let mut context = [&state.context, passed].concat();
                context.drain(..context.len().saturating_sub(self.p()));
                let overlap = overlap.to_vec();
                (window.clone(), word.clone(), State { context, overlap })
            })
            .collect()
    }

    pub(crate) fn machine(&self) -> &Machine<Vec<S>, W> {
        self.machine.get_or_init(|| self.to_machine())
    }

    /// The message that these successive windows cover.
    pub fn join(&self, windows: &[Vec<S>]) -> Vec<S> {
        let mut message = Vec::new();
        for (index, window) in windows.iter().enumerate() {
            message.extend(self.new_symbols(window, index == 0));
        }
        message
    }

    /// The symbols of `window` that the one before did not have.
    pub(crate) fn new_symbols(&self, window: &[S], is_first: bool) -> impl Iterator<Item = S> {
        let known = if is_first { 0 } else { self.q() - self.step() };
        window.iter().skip(known).cloned()
    }

    /// Decides whether the code is injective on its domain; see [`Machine::check`].
    ///
    /// A witness has one codeword for each window. The prefix property and the delay compare only
    /// the windows that can come at one point of a message, so with a stride of one, windows that
    /// differ before their last symbol may share a codeword everywhere but at the start.
    pub fn check(&self) -> Verdict<S, W> {
        self.check_within(DEFAULT_WORK_LIMIT)
    }

    /// As [`check`](Self::check), but gives up after `limit` steps.
    pub fn check_within(&self, limit: u64) -> Verdict<S, W> {
        let verdict = self.machine().check_within(limit);
        verdict.map_messages(|windows| self.join(&windows))
    }

    /// Each context and window that a message can come to but that have no codeword.
    ///
    /// There can be as many as there are windows, so they are produced lazily.
    pub fn holes(&self) -> impl Iterator<Item = (Vec<S>, Vec<S>)> {
        let mut states = self.to_labelled_machine().1;
        if self.p() == 0 {
            // There is one row, and the start state already admits all of its windows.
            states.truncate(1);
        }
        states
            .into_iter()
            .flat_map(move |State { context, overlap }| {
                self.windows_from(overlap).filter_map(move |window| {
                    self.get(&context, &window)
                        .is_none()
                        .then(|| (context.clone(), window))
                })
            })
    }

    /// All windows that start with `overlap`, in alphabet order.
    pub(crate) fn windows_from(&self, overlap: Vec<S>) -> impl Iterator<Item = Vec<S>> {
        let symbols = self.alphabet().symbols();
        let first = (!symbols.is_empty()).then(|| vec![0; self.q() - overlap.len()]);
        let counter = std::iter::successors(first, |digits| {
            let place = digits.iter().rposition(|digit| digit + 1 < symbols.len())?;
            let mut next = digits.clone();
            next[place] += 1;
            next[place + 1..].fill(0);
            Some(next)
        });
        counter.map(move |digits| {
            let free = digits.iter().map(|&digit| &symbols[digit]);
            overlap.iter().chain(free).cloned().collect()
        })
    }
}
