//! The bounds of the running sum.

use std::fmt::Display;

use super::analyzer::Analyzer;
use super::paths::{Arc, Paths};
use super::report::{Extreme, RunningSum};
use crate::work::{Budget, Undecided};
use crate::{Symbol, Word};

/// What each of `letters` adds to the running sum, if they have one.
pub(crate) fn usual_levels(letters: &[char]) -> Option<Vec<i8>> {
    let are_among = |known: &str| letters.iter().all(|&letter| known.contains(letter));
    let (up, down) = match () {
        () if are_among("01") => ("1", "0"),
        () if are_among("+0-") => ("+", "-"),
        () if are_among("ACGTU") => ("GC", "ATU"),
        // One or two of these may well be no bases.
        () if are_among("acgtu") && letters.len() > 2 => ("gc", "atu"),
        () => return None,
    };
    let level = |&letter: &char| i8::from(up.contains(letter)) - i8::from(down.contains(letter));
    Some(letters.iter().map(level).collect())
}

impl<S: Symbol, W: Word + Display> Analyzer<'_, S, W> {
    /// The bounds of the running sum. A code whose sum is bounded sends no direct current.
    ///
    /// `0` and `1` count -1 and +1, as do `-` and `+`. Where `+` or `-` is a letter, `0` counts
    /// nothing. In DNA the sum is the GC balance: `G` and `C` count +1, and `A`, `T` and `U` -1.
    /// Any other letters give `None`, as does a sign beside `1`: for signed levels, see
    /// [`running_sum_of`](Self::running_sum_of).
    ///
    /// # Errors
    /// Past the work limit.
    pub fn running_sum(&self) -> Result<Option<RunningSum<S>>, Undecided> {
        let text = self.spell::<W>(&self.letters).to_string();
        let Some(usual) = usual_levels(&Vec::from_iter(text.chars())) else {
            return Ok(None);
        };
        let mut levels = vec![0; self.letters.last().map_or(0, |&last| last as usize + 1)];
        for (&number, level) in self.letters.iter().zip(usual) {
            levels[number as usize] = level.into();
        }
        self.sum_bounds(&levels).map(Some)
    }

    /// The bounds of the running sum, where each letter counts as its `level`.
    ///
    /// # Errors
    /// Past the work limit.
    pub fn running_sum_of(
        &self,
        level: impl Fn(&W::Letter) -> i8,
    ) -> Result<RunningSum<S>, Undecided> {
        let letters = self.machine.output_alphabet().into_iter();
        self.sum_bounds(&Vec::from_iter(letters.map(|letter| level(&letter).into())))
    }

    fn sum_bounds(&self, levels: &[i64]) -> Result<RunningSum<S>, Undecided> {
        let mut budget = self.budget();
        Ok(RunningSum {
            min: self.furthest_sum(levels, -1, &mut budget)?,
            max: self.furthest_sum(levels, 1, &mut budget)?,
        })
    }

    /// The sum that goes furthest in the direction `sign`.
    fn furthest_sum(
        &self,
        levels: &[i64],
        sign: i64,
        budget: &mut Budget,
    ) -> Result<Extreme<S>, Undecided> {
        let level = |&letter: &u32| sign * levels[letter as usize];
        let mut arcs = vec![Vec::new(); self.machine.state_count()];
        for (state, edge) in self.edges() {
            arcs[state].push(Arc {
                to: edge.next as usize,
                symbol: edge.symbol,
                weight: self.word(edge).iter().map(level).sum(),
            });
        }
        let start = self.machine.start();
        let paths = match Paths::heaviest(&arcs, [start].into_iter(), budget)? {
            Ok(paths) => paths,
            Err((state, cycle)) => return Ok(self.unbounded(state, &cycle, 0..cycle.len())),
        };
        let (mut best, mut last) = (0, None);
        for (state, edge) in self.edges() {
            let mut sum = paths.weights[state].expect("a reachable state");
            for letter in self.word(edge) {
                sum += level(letter);
                if sum > best {
                    (best, last) = (sum, Some((state, edge.symbol)));
                }
            }
        }
        let symbols = last.map(|(state, symbol)| [paths.to(state).1, vec![symbol]].concat());
        Ok(self.reached(sign * best, start, &symbols.unwrap_or_default()))
    }
}
