//! How far a decoder must look ahead in a code whose last symbols may be in doubt.
//!
//! The pairs of the injectivity check are followed through their collisions too. If they have no
//! cycle, two messages that part cannot agree for ever, so whatever follows settles a symbol.

use foldhash::HashMap;

use super::pair::{Pair, Pairs};
use crate::work::{Budget, Undecided};
use crate::{Machine, Symbol, Word};

/// How long two parted messages can go on agreeing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Doubt {
    /// The most further letters that they can share.
    pub(crate) letters: u64,
    /// The most further symbols that the message ahead, and the one behind, can take to a collision.
    symbols: Option<[u64; 2]>,
}

impl Doubt {
    /// Allows for a step to `next` that takes so many `letters` and `symbols`.
    fn include(&mut self, next: Self, letters: u32, symbols: [u64; 2]) {
        self.letters = self.letters.max(next.letters + u64::from(letters));
        if let Some(next) = next.symbols {
            let known = self.symbols.unwrap_or_default();
            self.symbols = Some([0, 1].map(|side| known[side].max(next[side] + symbols[side])));
        }
    }

    fn swapped(self) -> Self {
        let symbols = self.symbols.map(|[ahead, behind]| [behind, ahead]);
        Self { symbols, ..self }
    }
}

impl<S: Symbol, W: Word> Machine<S, W> {
    /// The most symbols at the end of a message that its encoding leaves in doubt, if any that
    /// follow settle them. That is 0 for an injective code of bounded [`Delay`](crate::Delay).
    ///
    /// It is `None` if two messages can part and still agree in their letters for ever.
    ///
    /// ```
    /// use ga_core::{Alphabet, DEFAULT_WORK_LIMIT, Machine};
    ///
    /// // Each codeword is the symbol before.
    /// let (late, _) = Machine::explore(Alphabet::new(['0', '1'])?, '0', |&last| {
    ///     ['0', '1'].map(|symbol| (symbol, last.to_string(), symbol))
    /// })?;
    /// assert!(!late.check().is_injective());
    /// assert_eq!(late.look_ahead(DEFAULT_WORK_LIMIT)?, Some(1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// After `limit` steps.
    pub fn look_ahead(&self, limit: u64) -> Result<Option<u64>, Undecided> {
        let symbols = |doubt: Doubt| doubt.symbols.map_or(0, |[a, b]| a.max(b));
        Ok(self.doubt(limit)?.map(symbols))
    }

    /// The worst of all forks. Its `letters` are the delay: one more than the messages can share.
    pub(crate) fn doubt(&self, limit: u64) -> Result<Option<Doubt>, Undecided> {
        worst(&Pairs::new(self.tries()), &self.graph.reachable(), limit)
    }
}

fn worst(pairs: &Pairs<'_>, states: &[usize], limit: u64) -> Result<Option<Doubt>, Undecided> {
    let budget = &mut Budget::new(limit);
    // A pair that is on the path of the search has no value yet.
    let mut known = HashMap::<Pair, Option<Doubt>>::default();
    let (mut worst, mut stack, mut moves) = (Doubt::default(), Vec::new(), Vec::new());
    for &state in states {
        for fork in pairs.all_forks(state as u32, budget)? {
            stack.push((fork, false));
            while let Some((pair, is_entered)) = stack.pop() {
                match known.get(&pair) {
                    Some(Some(_)) => continue,
                    Some(None) if !is_entered => return Ok(None),
                    _ => moves.clear(),
                }
                let matched = pairs.moves_on(pair, |step| moves.push(step));
                budget.spend(matched as usize + 4 * moves.len())?;
                if !is_entered {
                    budget.store(2)?;
                    known.insert(pair, None);
                    stack.push((pair, true));
                    stack.extend(moves.iter().map(|step| (step.pair, false)));
                    continue;
                }
                let mut doubt = Doubt {
                    letters: matched.into(),
                    symbols: pair.is_collision().then_some([0, 0]),
                };
                for step in &moves {
                    let next = known[&step.pair].unwrap_or_default();
                    let next = if step.overtake > 0 {
                        next.swapped()
                    } else {
                        next
                    };
                    doubt.include(next, step.shared, [0, 1]);
                }
                known.insert(pair, Some(doubt));
            }
            worst.include(known[&fork].unwrap_or_default(), 1, [1, 1]);
        }
    }
    Ok(Some(worst))
}
