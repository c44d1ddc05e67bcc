//! The exact decision of whether a machine is injective.

mod collision;
mod delay;
mod look_ahead;
mod pair;

use crate::{DEFAULT_WORK_LIMIT, Delay, Machine, Symbol, Verdict, Witness, Word};
use collision::Outcome;
use pair::Pairs;

impl<S: Symbol, W: Word> Machine<S, W> {
    /// Whether, in every reachable state, the codewords are distinct and none starts another.
    ///
    /// This is the test of the paper's Theorem 1, with the distinctness that the theorem omits.
    /// It is sufficient for injectivity but not necessary, and takes time linear in the table.
    pub fn is_prefix(&self) -> bool {
        self.tries().is_prefix
    }

    /// Decides whether different messages always have different encodings.
    ///
    /// A prefix code is accepted at once. Any other gets the test of Sardinas and Patterson, over
    /// pairs of states, within [`DEFAULT_WORK_LIMIT`]. Only reachable states count. A witness has
    /// the shortest shared encoding there is; among those, one machine always gets the same.
    ///
    /// ```
    /// use ga_core::{AdaptiveCode, Delay, Verdict};
    ///
    /// let good: AdaptiveCode<char> = AdaptiveCode::from_rows("ab", 0, &[("", &["0", "01"])])?;
    /// assert_eq!(good.to_machine().check(), Verdict::Injective(Delay::Bounded(1)));
    ///
    /// let bad: AdaptiveCode<char> = AdaptiveCode::from_rows("abc", 0, &[("", &["0", "01", "10"])])?;
    /// let verdict = bad.to_machine().check();
    /// let witness = verdict.witness().unwrap();
    /// assert_eq!(witness.messages(), [['a', 'c'], ['b', 'a']]);
    /// assert_eq!(witness.encoding().to_string(), "010");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn check(&self) -> Verdict<S, W> {
        self.check_within(DEFAULT_WORK_LIMIT)
    }

    /// As [`check`](Self::check), but gives up after `limit` steps. Work linear in the table,
    /// which includes the prefix test, is not counted.
    pub fn check_within(&self, limit: u64) -> Verdict<S, W> {
        if self.is_prefix() {
            return Verdict::Injective(Delay::Bounded(0));
        }
        let pairs = Pairs::new(self.tries());
        match collision::shortest(&self.graph, &pairs, limit) {
            Outcome::None(reached) => {
                Verdict::Injective(delay::longest(&self.graph, &pairs, &reached))
            }
            Outcome::Found(messages) => {
                Verdict::NotInjective(Witness::new(messages.map(|m| self.spell(&m))))
            }
            Outcome::OutOfWork => Verdict::Undecided { limit },
        }
    }

    /// The symbols and codewords of a path from the start, given by symbol numbers.
    fn spell(&self, symbols: &[u32]) -> (Vec<S>, Vec<W>) {
        let mut state = self.start();
        let step = |&symbol: &u32| {
            let edge = self.graph.find(state, symbol as usize);
            let step = self.view(edge.expect("the search follows transitions"));
            state = step.next;
            (step.symbol.clone(), step.word.clone())
        };
        symbols.iter().map(step).unzip()
    }
}
