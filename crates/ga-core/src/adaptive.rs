//! Adaptive codes of order n, as tables.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::str::FromStr;
use std::sync::OnceLock;

use crate::{
    Alphabet, Bits, BuildError, DecodeError, Decoder, EncodeError, Encoder, GaCode, Machine,
    Symbol, Verdict, Word,
};

/// An adaptive code of order n: Definition 1 of the paper.
///
/// The codeword of a symbol depends on its *context*: the n symbols before it, or all of them
/// near the start of the message. Order 0 is an ordinary code. The table may have holes; a
/// missing entry means that the symbol cannot follow that context. The [`GaCode`] implementation
/// is the embedding of Theorem 2.
///
/// Coding and checking run on the table's [`Machine`], which is built on first use and kept.
/// [`to_machine`](Self::to_machine) gives it, and it lists the [holes](Machine::holes).
///
/// ```
/// use ga_core::{AdaptiveCode, Alphabet};
///
/// // MFM: a one is 01; a zero is 00 after a one, and otherwise 10.
/// let mut mfm = AdaptiveCode::new(Alphabet::new([0, 1])?, 1);
/// for (context, zero) in [(&[][..], "10"), (&[0], "10"), (&[1], "00")] {
///     mfm.insert(context, 0, zero.to_string())?;
///     mfm.insert(context, 1, "01".to_string())?;
/// }
/// assert_eq!(mfm.encode(&[1, 0, 0, 1])?, "01001001");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct AdaptiveCode<S, W = Bits> {
    alphabet: Alphabet<S>,
    order: usize,
    rows: BTreeMap<Vec<S>, BTreeMap<S, W>>,
    /// The letters in all codewords, bounded so that lowering cannot fail.
    letters: usize,
    machine: OnceLock<Machine<S, W>>,
}

impl<S: Symbol, W: Word> AdaptiveCode<S, W> {
    /// A table with no entries yet.
    pub fn new(alphabet: Alphabet<S>, order: usize) -> Self {
        Self {
            alphabet,
            order,
            rows: BTreeMap::new(),
            letters: 0,
            machine: OnceLock::new(),
        }
    }

    /// The table of these `(context, symbol, codeword)` entries, over the symbols that they
    /// mention, in ascending order.
    ///
    /// # Errors
    /// As [`insert`](Self::insert).
    pub fn from_entries(
        order: usize,
        entries: impl IntoIterator<Item = (Vec<S>, S, W)>,
    ) -> Result<Self, BuildError<S>> {
        let entries: Vec<_> = entries.into_iter().collect();
        let symbols = entries.iter().flat_map(|(c, s, _)| c.iter().chain([s]));
        let mut code = Self::new(Alphabet::from_symbols(symbols.cloned()), order);
        for (context, symbol, word) in entries {
            code.insert(&context, symbol, word)?;
        }
        Ok(code)
    }

    /// Gives `symbol` the codeword `word` after `context` (oldest symbol first).
    ///
    /// # Errors
    /// If the context is longer than the order, a symbol is outside the alphabet, the codeword
    /// is empty, the entry is there already, or the table would pass [`Machine::MAX_SIZE`]. The
    /// table is then unchanged.
    pub fn insert(&mut self, context: &[S], symbol: S, word: W) -> Result<(), BuildError<S>> {
        if context.len() > self.order {
            let (context, order) = (context.to_vec(), self.order);
            return Err(BuildError::ContextTooLong { context, order });
        }
        let mut symbols = context.iter().chain(Some(&symbol));
        if let Some(symbol) = symbols.find(|s| !self.alphabet.contains(s)).cloned() {
            return Err(BuildError::UnknownSymbol { symbol });
        }
        let length = word.letter_count();
        if length == 0 {
            return Err(BuildError::EmptyCodeword { symbol });
        }
        if self.get(context, &symbol).is_some() {
            let context = context.to_vec();
            return Err(BuildError::DuplicateEntry { context, symbol });
        }
        let limit = Machine::MAX_SIZE;
        // Strictly below, as there may be one state more than there are entries.
        if self.letters + length >= limit {
            return Err(BuildError::TooLarge { limit });
        }
        self.letters += length;
        self.machine.take();
        let row = self.rows.entry(context.to_vec()).or_default();
        row.insert(symbol, word);
        Ok(())
    }

    /// The symbols that messages may use.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    /// The most symbols that a context holds.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The codeword of `symbol` after `context`.
    pub fn get(&self, context: &[S], symbol: &S) -> Option<&W> {
        self.rows.get(context)?.get(symbol)
    }

    /// The symbols that can follow `context`, in ascending order, with their codewords.
    pub fn row<'a>(
        &'a self,
        context: &[S],
    ) -> impl Iterator<Item = (&'a S, &'a W)> + use<'a, S, W> {
        self.rows.get(context).into_iter().flatten()
    }

    /// Every `(context, symbol, codeword)`, in ascending order.
    pub fn entries(&self) -> impl Iterator<Item = (&[S], &S, &W)> {
        let rows = self.rows.iter();
        rows.flat_map(|(context, row)| row.iter().map(move |(s, w)| (&context[..], s, w)))
    }

    /// Encodes `message` as [`GaCode::encode`] does by the definition, but faster.
    ///
    /// # Errors
    /// The first symbol that is outside the alphabet or has no codeword.
    pub fn encode(&self, message: &[S]) -> Result<W, EncodeError<S>> {
        self.machine().encode(message)
    }

    /// The message whose encoding is `input`.
    ///
    /// # Errors
    /// As [`Machine::decode`].
    pub fn decode(&self, input: &W) -> Result<Vec<S>, DecodeError> {
        self.machine().decode(input)
    }

    /// An encoder for a message that comes in pieces.
    pub fn encoder(&self) -> Encoder<'_, S, W> {
        self.machine().encoder()
    }

    /// A decoder for an encoding that comes in pieces.
    pub fn decoder(&self) -> Decoder<'_, S, W> {
        self.machine().decoder()
    }

    /// Decides whether the code is injective; see [`Machine::check`].
    pub fn check(&self) -> Verdict<S, W> {
        self.machine().check()
    }

    /// As [`check`](Self::check), but gives up after `limit` steps.
    pub fn check_within(&self, limit: u64) -> Verdict<S, W> {
        self.machine().check_within(limit)
    }

    fn machine(&self) -> &Machine<S, W> {
        self.machine.get_or_init(|| self.to_machine())
    }

    /// The same code as a machine, with one state for each context that a message can reach.
    pub fn to_machine(&self) -> Machine<S, W> {
        self.to_labelled_machine().0
    }

    /// The machine, and the context that each of its states stands for.
    pub fn to_labelled_machine(&self) -> (Machine<S, W>, Vec<Vec<S>>) {
        let follow = |context: &Vec<S>| {
            let step = |(symbol, word): (&S, &W)| {
                let mut next = context.clone();
                next.push(symbol.clone());
                next.drain(..next.len().saturating_sub(self.order));
                (symbol.clone(), word.clone(), next)
            };
            self.row(context).map(step).collect::<Vec<_>>()
        };
        Machine::explore(self.alphabet.clone(), Vec::new(), follow)
            .expect("`insert` enforces all that a machine requires")
    }
}

impl<W: Word + FromStr<Err: Display>> AdaptiveCode<char, W> {
    /// A table written as text: each row is a context and one codeword for each character of
    /// `alphabet`, with `""` for a hole. The [crate's page](crate) has an example.
    ///
    /// # Errors
    /// If a row has the wrong length or a codeword does not parse, and as
    /// [`insert`](Self::insert).
    pub fn from_rows(
        alphabet: &str,
        order: usize,
        rows: &[(&str, &[&str])],
    ) -> Result<Self, BuildError<char>> {
        let mut code = Self::new(Alphabet::new(alphabet.chars())?, order);
        for (context, cells) in rows {
            let context: Vec<char> = context.chars().collect();
            let (expected, found) = (code.alphabet.len(), cells.len());
            if found != expected {
                return Err(BuildError::RowLength {
                    context,
                    expected,
                    found,
                });
            }
            for (symbol, text) in alphabet.chars().zip(*cells).filter(|(_, t)| !t.is_empty()) {
                let word = W::from_str(text).map_err(|cause| BuildError::InvalidCodeword {
                    text: text.to_string(),
                    cause: cause.to_string(),
                })?;
                code.insert(&context, symbol, word)?;
            }
        }
        Ok(code)
    }
}

impl<S: Symbol, W: Word> PartialEq for AdaptiveCode<S, W> {
    fn eq(&self, other: &Self) -> bool {
        (&self.alphabet, self.order, &self.rows) == (&other.alphabet, other.order, &other.rows)
    }
}

impl<S: Symbol, W: Word> Eq for AdaptiveCode<S, W> {}

impl<S: Symbol, W: Word> GaCode for AdaptiveCode<S, W> {
    type Symbol = S;
    type Word = W;

    fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    fn context<'m>(&self, position: usize, message: &'m [S]) -> Cow<'m, [S]> {
        if position >= message.len() {
            return Cow::Borrowed(&[]);
        }
        Cow::Borrowed(&message[position.saturating_sub(self.order)..position])
    }

    fn codeword(&self, symbol: &S, context: &[S]) -> Option<W> {
        self.get(context, symbol).cloned()
    }
}
