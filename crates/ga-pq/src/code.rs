//! The table of a (p,q)-adaptive code.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::str::FromStr;
use std::sync::OnceLock;

use ga_core::{Alphabet, Bits, Machine, Symbol, Word};

use crate::BuildError;

const MAX_Q: usize = 1 << 16;

/// An entry lowers to at most two transitions, and a machine may have a state more than that.
const MAX_LETTERS: usize = Machine::MAX_SIZE / 2 - 1;

/// How far the window moves between codewords.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
#[non_exhaustive]
pub enum Stride {
    /// By one symbol, as in the paper. Windows overlap, so each codeword after the first brings
    /// one new symbol. A message is empty or has at least q symbols.
    #[default]
    One,
    /// By q symbols, so the windows are blocks. A message's length is a multiple of q.
    Q,
}

/// A (p,q)-adaptive code: a table from a context and a window to a codeword.
///
/// A *window* is q adjacent symbols of the message. Its *context* is the p symbols before it, or
/// all of them near the start. The encoding joins the codewords of the windows, which move by the
/// [`Stride`]. With q = 1 this is an adaptive code of order p. A missing entry means that the
/// window cannot follow that context.
///
/// A message that whole windows do not cover is outside the code's domain: encoding it is an
/// error, and injectivity is judged without it. The [crate's page](crate) has an example.
#[derive(Clone, Debug)]
pub struct PqCode<S, W = Bits> {
    alphabet: Alphabet<S>,
    p: usize,
    q: usize,
    stride: Stride,
    pub(crate) rows: BTreeMap<Vec<S>, BTreeMap<Vec<S>, W>>,
    letters: usize,
    /// Built on first use.
    pub(crate) machine: OnceLock<Machine<Vec<S>, W>>,
}

impl<S: Symbol, W: Word> PqCode<S, W> {
    /// A table with no entries yet.
    ///
    /// # Errors
    /// Unless `q` is from 1 to 65,536.
    pub fn new(
        alphabet: Alphabet<S>,
        p: usize,
        q: usize,
        stride: Stride,
    ) -> Result<Self, BuildError<S>> {
        if !(1..=MAX_Q).contains(&q) {
            return Err(BuildError::InvalidQ { q, max: MAX_Q });
        }
        Ok(Self {
            alphabet,
            p,
            q,
            stride,
            rows: BTreeMap::new(),
            letters: 0,
            machine: OnceLock::new(),
        })
    }

    /// The table of these `(context, window, codeword)` entries, over the symbols that they
    /// mention, in ascending order.
    ///
    /// # Errors
    /// As [`new`](Self::new) and [`insert`](Self::insert).
    pub fn from_entries(
        p: usize,
        q: usize,
        stride: Stride,
        entries: impl IntoIterator<Item = (Vec<S>, Vec<S>, W)>,
    ) -> Result<Self, BuildError<S>> {
        let entries: Vec<_> = entries.into_iter().collect();
        let symbols = entries
            .iter()
            .flat_map(|(context, window, _)| context.iter().chain(window));
        let mut code = Self::new(Alphabet::from_symbols(symbols.cloned()), p, q, stride)?;
        for (context, window, word) in entries {
            code.insert(&context, &window, word)?;
        }
        Ok(code)
    }

    /// Gives `window` the codeword `word` after `context` (oldest symbol first).
    ///
    /// # Errors
    /// If the context is longer than p, the window's length is not q, a symbol is outside the
    /// alphabet, the codeword is empty, the entry is there already, or the codewords would reach
    /// 2²⁷ letters in all. The table is then unchanged.
    pub fn insert(&mut self, context: &[S], window: &[S], word: W) -> Result<(), BuildError<S>> {
        let (context, window, p, q) = (context.to_vec(), window.to_vec(), self.p, self.q);
        if context.len() > p {
            return Err(BuildError::ContextTooLong { context, p });
        }
        if window.len() != q {
            return Err(BuildError::WindowLength { window, q });
        }
        if let Some(symbol) = context
            .iter()
            .chain(&window)
            .find(|s| !self.alphabet.contains(s))
        {
            let symbol = symbol.clone();
            return Err(BuildError::UnknownSymbol { symbol });
        }
        if self.get(&context, &window).is_some() {
            return Err(BuildError::DuplicateEntry { context, window });
        }
        self.letters = match word.letter_count() {
            0 => return Err(BuildError::EmptyCodeword { window }),
            length if self.letters + length <= MAX_LETTERS => self.letters + length,
            _ => return Err(BuildError::TooLarge { limit: MAX_LETTERS }),
        };
        self.machine.take();
        self.rows.entry(context).or_default().insert(window, word);
        Ok(())
    }

    /// The symbols that messages may use.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    /// The most symbols that a context holds.
    pub fn p(&self) -> usize {
        self.p
    }

    /// The symbols in a window.
    pub fn q(&self) -> usize {
        self.q
    }

    /// How far the window moves between codewords.
    pub fn stride(&self) -> Stride {
        self.stride
    }

    /// The stride, in symbols.
    pub(crate) fn step(&self) -> usize {
        match self.stride {
            Stride::One => 1,
            Stride::Q => self.q,
        }
    }

    /// The codeword of `window` after `context`.
    pub fn get(&self, context: &[S], window: &[S]) -> Option<&W> {
        self.rows.get(context)?.get(window)
    }

    /// Every `(context, window, codeword)`, in ascending order.
    pub fn entries(&self) -> impl Iterator<Item = (&[S], &[S], &W)> {
        self.rows.iter().flat_map(|(context, row)| {
            row.iter()
                .map(move |(window, word)| (&context[..], &window[..], word))
        })
    }
}

impl<W: Word + FromStr<Err: Display>> PqCode<char, W> {
    /// A table written as text: each row is a context and one codeword for each window, with `""`
    /// for a hole. Windows come in the order of `alphabet`, as in a dictionary: aa, ab, ba, bb.
    /// The [crate's page](crate) has an example.
    ///
    /// # Errors
    /// If `alphabet` repeats a character, a row has the wrong length or a codeword does not
    /// parse, and as [`new`](Self::new) and [`insert`](Self::insert).
    pub fn from_rows(
        alphabet: &str,
        p: usize,
        q: usize,
        stride: Stride,
        rows: &[(&str, &[&str])],
    ) -> Result<Self, BuildError<char>> {
        let alphabet = Alphabet::new(alphabet.chars()).map_err(BuildError::Alphabet)?;
        let mut code = Self::new(alphabet, p, q, stride)?;
        let expected = code.alphabet.len().saturating_pow(q as u32);
        for (context, cells) in rows {
            let (context, found) = (Vec::from_iter(context.chars()), cells.len());
            if found != expected {
                return Err(BuildError::RowLength {
                    context,
                    expected,
                    found,
                });
            }
            let row: Vec<_> = code.windows_from(Vec::new()).zip(*cells).collect();
            for (window, text) in row.into_iter().filter(|(_, text)| !text.is_empty()) {
                let word = W::from_str(text).map_err(|cause| BuildError::InvalidCodeword {
                    text: text.to_string(),
                    cause: cause.to_string(),
                })?;
                code.insert(&context, &window, word)?;
            }
        }
        Ok(code)
    }
}

impl<S: Symbol, W: Word> PartialEq for PqCode<S, W> {
    fn eq(&self, other: &Self) -> bool {
        (self.p, self.q, self.stride) == (other.p, other.q, other.stride)
            && self.alphabet == other.alphabet
            && self.rows == other.rows
    }
}

impl<S: Symbol, W: Word> Eq for PqCode<S, W> {}
