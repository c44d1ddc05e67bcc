//! The graph of the Sardinas-Patterson test, over pairs of states.
//!
//! Two messages that have parted but whose encodings still agree form a *pair*: one encoding is
//! ahead of the other by a dangling suffix of its last codeword. Only the message that is behind
//! moves. A pair with nothing dangling is a collision, because a message may end in any state.

use foldhash::HashMap;

use crate::graph::Edge;
use crate::tries::{END, Tries};
use crate::work::{Budget, Undecided};

/// All that the future of two parted messages depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    /// The dangling suffix, as a place in the spellings, or [`END`] if it is empty.
    suffix: u32,
    /// The state of the message that is ahead.
    ahead: u32,
    /// The state of the message that is behind.
    behind: u32,
}

impl Pair {
    pub(super) fn is_collision(self) -> bool {
        self.suffix == END
    }
}

/// Two symbols of one state, where the codeword of `short` starts or equals that of `long`.
pub(super) struct Fork {
    pub(super) short: u32,
    pub(super) long: u32,
    /// The length of the longer codeword.
    pub(super) length: u32,
    pub(super) pair: Pair,
}

/// The message that is behind takes one more symbol.
pub(super) struct Move {
    pub(super) symbol: u32,
    /// The letters that the encodings now share beyond those they did.
    pub(super) shared: u32,
    /// By how many letters it overtakes the other; 0 if it does not.
    pub(super) overtake: u32,
    pub(super) pair: Pair,
}

/// Generates forks and moves on demand, so that the graph's edges are never stored.
pub(super) struct Pairs<'a> {
    pub(super) tries: &'a Tries,
    /// For each place in the spellings, the one place that stands for all equal suffixes.
    suffixes: Vec<u32>,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(tries: &'a Tries) -> Self {
        let letters = &tries.spellings.letters;
        let mut suffixes = vec![END; letters.len()];
        let mut known = HashMap::default();
        // Two suffixes are equal if their first letters are and their remainders are.
        for (place, &letter) in letters.iter().enumerate().rev() {
            if letter != END {
                let suffix = (letter, suffixes[place + 1]);
                suffixes[place] = *known.entry(suffix).or_insert(place as u32);
            }
        }
        Self { tries, suffixes }
    }

    /// The pair in which `edge` is ahead by all but the first `shared` letters of its codeword.
    fn led_by(&self, edge: &Edge, shared: u32, behind: u32) -> Pair {
        Pair {
            suffix: self.suffixes[(self.tries.spellings.start(edge) + shared) as usize],
            ahead: edge.next,
            behind,
        }
    }

    /// Visits the ways in which two messages can part in `state`: at most one for each letter of
    /// the state's codewords.
    pub(super) fn forks(&self, state: u32, mut visit: impl FnMut(Fork)) {
        let tries = self.tries;
        let mut pending = vec![state];
        while let Some(node) = pending.pop() {
            let mut fork = |short: &Edge, long: &Edge| {
                visit(Fork {
                    short: short.symbol,
                    long: long.symbol,
                    length: tries.spellings.length(long),
                    pair: self.led_by(long, tries.spellings.length(short), short.next),
                });
            };
            match tries.ending(node) {
                [] => {}
                [short] => tries
                    .passing(node)
                    .iter()
                    .for_each(|long| fork(short, long)),
                [first, second, ..] => {
                    // A collision already; any that uses a longer word is longer.
                    fork(first, second);
                    continue;
                }
            }
            if !tries.passing(node).is_empty() {
                pending.extend(tries.children(node).rev());
            }
        }
    }

    /// The pair of every way to part in `state`, even where [`forks`](Self::forks) stops at a
    /// collision.
    pub(super) fn all_forks(
        &self,
        state: u32,
        budget: &mut Budget,
    ) -> Result<Vec<Pair>, Undecided> {
        let (tries, mut pending, mut forks) = (self.tries, vec![state], Vec::new());
        while let Some(node) = pending.pop() {
            let (ending, passing) = (tries.ending(node), tries.passing(node));
            for (index, short) in ending.iter().enumerate() {
                budget.store(index + passing.len())?;
                let shared = tries.spellings.length(short);
                let others = ending[..index].iter().chain(passing);
                forks.extend(others.map(|long| self.led_by(long, shared, short.next)));
            }
            pending.extend(tries.children(node));
        }
        Ok(forks)
    }

    /// As [`moves`](Self::moves), but it also goes on from a collision.
    pub(super) fn moves_on(&self, pair: Pair, mut visit: impl FnMut(Move)) -> u32 {
        if !pair.is_collision() {
            return self.moves(pair, visit);
        }
        for edge in self.tries.passing(pair.behind) {
            visit(Move {
                symbol: edge.symbol,
                shared: 0,
                overtake: self.tries.spellings.length(edge),
                pair: self.led_by(edge, 0, pair.ahead),
            });
        }
        0
    }

    /// Visits the moves from `pair`, which is no collision. Gives the number of dangling letters
    /// that the message behind can match with one codeword or a part of one.
    pub(super) fn moves(&self, pair: Pair, mut visit: impl FnMut(Move)) -> u32 {
        let tries = self.tries;
        let dangling = &tries.spellings.letters[pair.suffix as usize..];
        let (mut node, mut shared) = (pair.behind, 0);
        while dangling[shared as usize] != END {
            let Some(child) = tries.child(node, dangling[shared as usize]) else {
                return shared;
            };
            node = child;
            shared += 1;
            for edge in tries.ending(node) {
                visit(Move {
                    symbol: edge.symbol,
                    shared,
                    overtake: 0,
                    pair: Pair {
                        suffix: self.suffixes[(pair.suffix + shared) as usize],
                        ahead: pair.ahead,
                        behind: edge.next,
                    },
                });
            }
        }
        for edge in tries.passing(node) {
            visit(Move {
                symbol: edge.symbol,
                shared,
                overtake: tries.spellings.length(edge) - shared,
                pair: self.led_by(edge, shared, pair.ahead),
            });
        }
        shared
    }
}
