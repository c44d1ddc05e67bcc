//! What a table leaves unsaid: its separator, and how its contexts are spelled.

use foldhash::{HashMap, HashSet};

use super::records::Cell;
use crate::file::spelling::Spelling;

/// What may stand for the start of a message, in lower case.
const START_NAMES: [&str; 5] = ["λ", "ε", "lambda", "start", "(start)"];

/// Symbols with names are joined by the first of these that none of them holds.
const SEPARATORS: [&str; 6] = [" ", ",", ";", "|", "\t", "␟"];

pub(super) fn is_start_name(name: &str) -> bool {
    START_NAMES.contains(&name.to_lowercase().as_str())
}

/// The symbols of a table, and how a string of them is written.
pub(crate) struct Names<'a> {
    pub(crate) spelling: Spelling,
    symbols: HashSet<&'a str>,
    /// Each symbol by its lower case, unless that is another's too.
    folded: HashMap<String, Option<&'a str>>,
}

impl<'a> Names<'a> {
    /// Without a `spelling`, it is the one that the symbols suggest.
    pub(crate) fn new(symbols: impl Iterator<Item = &'a str>, spelling: Option<Spelling>) -> Self {
        let symbols: HashSet<&str> = symbols.collect();
        let mut folded = HashMap::default();
        for &symbol in &symbols {
            let entry = folded.entry(symbol.to_lowercase());
            entry
                .and_modify(|shared| *shared = None)
                .or_insert(Some(symbol));
        }
        let inferred = || Spelling::with_separator(separator(&symbols)?).ok();
        Self {
            spelling: spelling.or_else(inferred).unwrap_or_default(),
            symbols,
            folded,
        }
    }

    /// Whether a reader that is not told the separator would choose the right one.
    pub(crate) fn imply_separator(&self) -> bool {
        self.spelling.separator() == separator(&self.symbols)
    }

    /// The number of symbols in `context`, if it is made of symbols.
    pub(crate) fn length(&self, context: &str) -> Option<usize> {
        let mut names = self.spelling.split(context);
        names.try_fold(0, |length, (_, name)| {
            self.symbols.contains(name).then_some(length + 1)
        })
    }

    /// The context that `cell` stands for. With `any_case`, its letter case may differ from the
    /// symbols'.
    pub(super) fn context(&self, cell: &Cell, any_case: bool) -> String {
        if let Some(text) = cell.literal() {
            return text.into();
        }
        let is_spelled = |text: &str| self.length(text).is_some();
        let text = cell.text();
        if self.spelling.separator().is_none() && is_spelled(&cell.raw) {
            // Where a space is a symbol, it is no padding.
            return cell.raw.clone();
        }
        if is_spelled(text) {
            return text.into();
        }
        if is_start_name(text) {
            return String::new();
        }
        let names = self.spelling.split(text).map(|(_, name)| name.trim());
        let symbols = names.filter(|name| !name.is_empty()).map(|name| {
            let folded = || self.folded.get(&name.to_lowercase()).copied().flatten();
            (self.symbols.get(name).copied()).or_else(|| folded().filter(|_| any_case))
        });
        let symbols: Option<Vec<&str>> = symbols.collect();
        symbols.map_or_else(|| text.into(), |symbols| self.spelling.join(symbols))
    }
}

fn separator(symbols: &HashSet<&str>) -> Option<&'static str> {
    let is_free = |separator: &&str| !symbols.iter().any(|symbol| symbol.contains(separator));
    let has_names = symbols.iter().any(|symbol| symbol.chars().nth(1).is_some());
    has_names.then(|| SEPARATORS.into_iter().find(is_free).unwrap_or(" "))
}
