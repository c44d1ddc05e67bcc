//! Symbols and ordered sets of them.

use std::fmt::{self, Debug};
use std::hash::Hash;

use foldhash::HashMap;

use crate::BuildError;

/// What a message is made of. Every type with these bounds is a symbol.
pub trait Symbol: Clone + Ord + Hash + Debug {}

impl<T: Clone + Ord + Hash + Debug> Symbol for T {}

/// A finite set of symbols, numbered from 0 in the order given.
///
/// ```
/// use ga_core::Alphabet;
///
/// let bases = Alphabet::new("TGCA".chars())?;
/// assert_eq!(bases.index_of(&'C'), Some(2));
/// assert_eq!(bases.get(0), Some(&'T'));
/// # Ok::<(), ga_core::BuildError<char>>(())
/// ```
#[derive(Clone)]
pub struct Alphabet<S> {
    symbols: Vec<S>,
    indices: HashMap<S, usize>,
}

impl<S: Symbol> Alphabet<S> {
    /// The alphabet of `symbols`, in their order. It may be empty.
    ///
    /// # Errors
    /// [`BuildError::DuplicateSymbol`] if a symbol comes twice.
    pub fn new(symbols: impl IntoIterator<Item = S>) -> Result<Self, BuildError<S>> {
        let mut alphabet = Self::from_symbols([]);
        for symbol in symbols {
            if alphabet.contains(&symbol) {
                return Err(BuildError::DuplicateSymbol { symbol });
            }
            alphabet.push(symbol);
        }
        Ok(alphabet)
    }

    /// The distinct symbols of a text, in ascending order.
    pub fn from_symbols(text: impl IntoIterator<Item = S>) -> Self {
        let mut alphabet = Self {
            symbols: Vec::new(),
            indices: HashMap::default(),
        };
        for symbol in text.into_iter().collect::<std::collections::BTreeSet<S>>() {
            alphabet.push(symbol);
        }
        alphabet
    }

    fn push(&mut self, symbol: S) {
        self.indices.insert(symbol.clone(), self.symbols.len());
        self.symbols.push(symbol);
    }

    /// The number of `symbol`, in constant time.
    pub fn index_of(&self, symbol: &S) -> Option<usize> {
        self.indices.get(symbol).copied()
    }

    /// Whether `symbol` is in the alphabet.
    pub fn contains(&self, symbol: &S) -> bool {
        self.indices.contains_key(symbol)
    }
}

impl<S> Alphabet<S> {
    /// The symbol with this number.
    pub fn get(&self, index: usize) -> Option<&S> {
        self.symbols.get(index)
    }

    /// The symbols, in order.
    pub fn symbols(&self) -> &[S] {
        &self.symbols
    }

    /// Iterates over the symbols, in order.
    pub fn iter(&self) -> std::slice::Iter<'_, S> {
        self.symbols.iter()
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }
}

impl Alphabet<u8> {
    /// All 256 bytes, each numbered by its value.
    pub fn bytes() -> Self {
        Self::from_symbols(0..=u8::MAX)
    }
}

impl<'a, S> IntoIterator for &'a Alphabet<S> {
    type Item = &'a S;
    type IntoIter = std::slice::Iter<'a, S>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<S: PartialEq> PartialEq for Alphabet<S> {
    fn eq(&self, other: &Self) -> bool {
        self.symbols == other.symbols
    }
}

impl<S: Eq> Eq for Alphabet<S> {}

impl<S: Debug> Debug for Alphabet<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Alphabet").field(&self.symbols).finish()
    }
}
