//! How well a code suits the source that its table gives.

use std::collections::BTreeSet;

use ga_core::analysis::{Analyzer, Undecided};
use ga_core::{Machine, Transition};

use crate::file::Situation;
use crate::file::syntax::Source;

/// Means for each symbol.
#[derive(Clone, Copy, Debug)]
pub(super) struct Expected {
    pub(super) letters: f64,
    /// Given its context or state, in bits.
    pub(super) entropy: f64,
    /// The entropy, as a share of what so many letters could carry.
    pub(super) efficiency: f64,
}

/// The context or name of each state, if a message reaches it.
fn reached<'a>(
    machine: &Machine<String, String>,
    states: &'a [Situation],
) -> Vec<Option<&'a String>> {
    let (mut names, mut pending) = (vec![None; states.len()], vec![machine.start()]);
    while let Some(state) = pending.pop() {
        if let Situation::Context(name) | Situation::State(name) = &states[state]
            && names[state].replace(name).is_none()
        {
            pending.extend(machine.transitions(state).map(|step| step.next));
        }
    }
    names
}

/// The rows of `source` that no message reaches, in ascending order.
pub(super) fn unreached<'a>(
    source: &'a Source,
    machine: &Machine<String, String>,
    states: &[Situation],
) -> Vec<&'a str> {
    let mut rows = BTreeSet::from_iter(source.rows.keys().map(String::as_str));
    for name in reached(machine, states).into_iter().flatten() {
        rows.remove(name.as_str());
    }
    rows.into_iter().collect()
}

/// `None` if the source can come to a dead end, and so has no long run.
pub(super) fn expected(
    source: &Source,
    machine: &Machine<String, String>,
    states: &[Situation],
    analyzer: &Analyzer<'_, String, String>,
) -> Result<Option<Expected>, Undecided> {
    let names = reached(machine, states);
    let rows = Vec::from_iter(names.into_iter().map(|name| source.rows.get(name?)));
    // A row that only starts a message has no weights.
    let weight = |state: usize, symbol: &String| match rows[state] {
        Some(row) => row.get(symbol).copied().unwrap_or(0.0),
        None => f64::from(u8::from(source.is_conditional)),
    };
    let total = |state| {
        machine
            .transitions(state)
            .map(|step| weight(state, step.symbol))
            .sum()
    };
    let totals: Vec<f64> = (0..states.len()).map(total).collect();
    let mean = |figure: fn(f64, &str) -> f64| {
        let measure =
            |state: usize, step: Transition<'_, String, String>| match weight(state, step.symbol) {
                0.0 => (0.0, 0.0),
                weight => (
                    weight / totals[state],
                    figure(weight / totals[state], step.word),
                ),
            };
        if source.is_conditional {
            return analyzer.mean(measure);
        }
        let row = |state| {
            let steps = machine.transitions(state).map(|step| measure(state, step));
            totals[state] * steps.map(|(share, figure)| share * figure).sum::<f64>()
        };
        let mean = (0..states.len()).map(row).sum::<f64>() / totals.iter().sum::<f64>();
        Ok(Some(mean).filter(|mean| mean.is_finite()))
    };
    let letters = mean(|_, word| word.chars().count() as f64)?;
    let entropy = mean(|share, _| 0.0 - share.log2())?;
    let radix = analyzer.letters().len().max(2) as f64;
    Ok(letters.zip(entropy).map(|(letters, entropy)| Expected {
        letters,
        entropy,
        efficiency: entropy / letters / radix.log2(),
    }))
}
