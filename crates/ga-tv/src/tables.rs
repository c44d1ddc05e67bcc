//! What the codes that are made of tables share.

use ga_core::{AdaptiveCode, Alphabet, Symbol, Word};

/// What a state of a time-varying code's machine stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct State<S> {
    /// For a schedule, the index of the phase. For a segmented code, the position in the message,
    /// which stops counting at the start of the last segment.
    pub phase: usize,
    /// The symbols before, as far as they matter.
    pub context: Vec<S>,
}

impl<S: Symbol> State<S> {
    pub(crate) const START: Self = Self {
        phase: 0,
        context: Vec::new(),
    };

    /// The state after `symbol`, which remembers at most `memory` symbols.
    pub(crate) fn after(&self, symbol: &S, phase: usize, memory: usize) -> Self {
        let symbols = [&self.context, std::slice::from_ref(symbol)].concat();
        let context = last(&symbols, memory).to_vec();
        Self { phase, context }
    }
}

/// The last `count` symbols, or all if there are fewer.
pub(crate) fn last<S>(symbols: &[S], count: usize) -> &[S] {
    &symbols[symbols.len().saturating_sub(count)..]
}

/// The symbols of all the tables, in order of first appearance.
pub(crate) fn joint_alphabet<'a, S: Symbol + 'a, W: Word + 'a>(
    tables: impl Iterator<Item = &'a AdaptiveCode<S, W>>,
) -> Alphabet<S> {
    let mut seen = std::collections::HashSet::new();
    let symbols = tables.flat_map(AdaptiveCode::alphabet);
    Alphabet::new(symbols.filter(|&symbol| seen.insert(symbol)).cloned())
        .expect("repeated symbols are filtered out")
}
