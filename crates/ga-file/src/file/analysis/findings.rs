//! A machine's figures, and the messages that show them.

use std::ops::Range;

use ga_core::Machine;
use ga_core::analysis::{
    Analyzer, ErrorSpread, KraftSum, Rate, RunningSum, Runs, Synchronization, Undecided,
};

use super::sample::Measures;
use super::source::{Expected, expected, unreached};
use crate::file::kinds::spell;
use crate::file::{Code, Situation};

pub(super) type Extreme = ga_core::analysis::Extreme<String>;

/// What [`Code::analyze`] found. It displays as a report for people.
///
/// For the figures as Rust values, give the code's [machine](Code::to_machine) to an
/// [`Analyzer`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Analysis<'a> {
    pub(super) code: &'a Code,
    machine: &'a Machine<String, String>,
    pub(super) states: &'a [Situation],
    pub(super) letters: Vec<char>,
    /// For each symbol of the message, even where a codeword stands for several.
    pub(super) rate: Result<Rate<String>, Undecided>,
    /// So many bits always take so many letters, in lowest terms.
    pub(super) fixed_rate: Option<(usize, usize)>,
    pub(super) kraft_sums: Vec<KraftSum>,
    pub(super) runs: Result<Vec<Runs<String, char>>, Undecided>,
    pub(super) running_sum: Result<Option<RunningSum<String>>, Undecided>,
    pub(super) synchronization: Result<Synchronization<String, String>, Undecided>,
    pub(super) error_spread: Result<ErrorSpread<String, char>, Undecided>,
    pub(super) has_look_ahead: bool,
    /// For the source of a table that has one.
    pub(super) expected: Option<Result<Option<Expected>, Undecided>>,
    /// The rows of that source that no message reaches.
    pub(super) unreached: Vec<&'a str>,
    pub(super) source: Option<Measures>,
}

/// A message and its encoding, each cut into what comes before a loop, the loop, and the rest.
pub(super) struct Shown {
    pub(super) message: [String; 3],
    pub(super) codewords: [Vec<String>; 3],
}

impl<'a> Analysis<'a> {
    pub(super) fn new(
        code: &'a Code,
        machine: &'a Machine<String, String>,
        states: &'a [Situation],
        limit: u64,
    ) -> Self {
        let levels = code.levels.as_ref();
        let leveled =
            levels.map(|levels| spell(machine, String::clone, |word| levels.letters(word)));
        let lettered = leveled.as_ref().unwrap_or(machine);
        let analyzer = Analyzer::within(lettered, limit);
        let window = machine.alphabet().iter().next();
        let window = window.map_or(1, |window| code.symbols.spelling.split(window).count());
        let stride = window.saturating_sub(code.coder.overlap()).max(1);
        let rate = analyzer.letters_per_symbol().map(|rate| match rate {
            Rate::Mean(letters) => Rate::Mean(letters / stride as f64),
            dead_end => dead_end,
        });
        let weights = code.weights.as_ref();
        Self {
            code,
            machine,
            states,
            letters: analyzer.letters(),
            rate,
            fixed_rate: fixed_rate(code, lettered),
            kraft_sums: analyzer.kraft_sums(),
            runs: analyzer.runs(),
            running_sum: match levels {
                Some(levels) => analyzer
                    .running_sum_of(|&letter| levels.value(letter))
                    .map(Some),
                None => analyzer.running_sum(),
            },
            synchronization: analyzer.synchronization(),
            error_spread: analyzer.error_spread(),
            has_look_ahead: matches!(lettered.look_ahead(limit), Ok(Some(1..))),
            expected: weights.map(|source| expected(source, lettered, states, &analyzer)),
            unreached: weights.map_or(Vec::new(), |source| unreached(source, machine, states)),
            source: None,
        }
    }

    /// Whether some figure reached the work limit.
    pub fn is_undecided(&self) -> bool {
        self.rate.is_err()
            || self.runs.is_err()
            || self.running_sum.is_err()
            || self.synchronization.is_err()
            || self.error_spread.is_err()
            || matches!(self.expected, Some(Err(_)))
    }

    /// A letter as the file spells it.
    pub(super) fn name(&self, letter: char) -> String {
        (self.code.levels.as_ref()).map_or(letter.into(), |levels| levels.name(letter).into())
    }

    pub(super) fn names(&self, letters: &str) -> String {
        letters.chars().map(|letter| self.name(letter)).collect()
    }

    /// Spells a path through the machine, whose symbols may be windows that overlap.
    pub(super) fn show(&self, path: &[String], cycle: &Range<usize>) -> Shown {
        let (mut names, mut codewords) = <([Vec<&str>; 3], [Vec<String>; 3])>::default();
        for (index, (added, word)) in self.code.spell_path(self.machine, path).enumerate() {
            let part = usize::from(index >= cycle.start) + usize::from(index >= cycle.end);
            names[part].extend(added);
            codewords[part].push(word);
        }
        let message = names.map(|names| self.code.symbols.spelling.join(names));
        Shown { message, codewords }
    }
}

/// The ratio of bits to letters, if the symbols are named by bits that cover all data, and every
/// transition has the same.
fn fixed_rate(code: &Code, machine: &Machine<String, String>) -> Option<(usize, usize)> {
    let mut rate = None;
    for state in (0..machine.state_count()).filter(|_| code.coder.overlap() == 0) {
        let mut share = 0.0;
        for step in machine.transitions(state) {
            let (bits, letters) = (code.phrase(step.symbol)?.len(), step.word.chars().count());
            let divisor = gcd(bits, letters);
            let ratio = (bits / divisor, letters / divisor);
            (*rate.get_or_insert(ratio) == ratio).then_some(())?;
            share += 0.5f64.powi(bits as i32);
        }
        (share == 1.0).then_some(())?;
    }
    rate
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
