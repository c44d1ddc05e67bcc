//! One adaptive code for each segment of the message.

mod lower;

use std::borrow::Cow;

use ga_core::{AdaptiveCode, Alphabet, Bits, DecodeError, EncodeError, GaCode, Symbol, Word};

use crate::BuildError;
use crate::decode::decode;
use crate::tables::{joint_alphabet, last};

/// What becomes of the context where a new segment starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
#[non_exhaustive]
pub enum Boundary {
    /// It is emptied: each segment is encoded as a message of its own.
    #[default]
    Restart,
    /// It is kept: the first symbols of a segment see the last of the one before.
    Carry,
}

/// A code with one table for each segment of the message, for data whose character changes.
///
/// This is the use that motivates section 8 of the paper. Segments start at fixed positions, and
/// the last never ends. The tables may differ in order and in alphabet. Coding needs no machine,
/// so segments may be of any length.
///
/// ```
/// use ga_tv::{AdaptiveCode, Boundary, SegmentedCode};
///
/// // Three symbols that are mostly a, and then mostly c.
/// let head: AdaptiveCode<char> = AdaptiveCode::from_rows("abc", 0, &[("", &["0", "10", "11"])])?;
/// let body = AdaptiveCode::from_rows("abc", 0, &[("", &["11", "10", "0"])])?;
/// let code = SegmentedCode::new(vec![(0, head), (3, body)], Boundary::Restart)?;
///
/// let message = ['a', 'b', 'a', 'c', 'c', 'a'];
/// let bits = code.encode(&message)?;
/// assert_eq!(bits.to_string(), "01000011");
/// assert!(code.check().is_prefix());
/// assert_eq!(code.decode(&bits)?, message);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SegmentedCode<S, W = Bits> {
    alphabet: Alphabet<S>,
    segments: Vec<(usize, AdaptiveCode<S, W>)>,
    boundary: Boundary,
    order: usize,
}

impl<S: Symbol, W: Word> SegmentedCode<S, W> {
    /// The code of these segments, each given by the position where it starts and its table.
    ///
    /// # Errors
    /// Unless there is a segment, the first starts at 0, and each starts after the one before.
    pub fn new(
        segments: Vec<(usize, AdaptiveCode<S, W>)>,
        boundary: Boundary,
    ) -> Result<Self, BuildError> {
        let tables = segments.iter().map(|(_, table)| table);
        let order = tables
            .clone()
            .map(AdaptiveCode::order)
            .max()
            .ok_or(BuildError::NoTables)?;
        let mut before = None;
        for (segment, &(start, _)) in segments.iter().enumerate() {
            if before.map_or(start != 0, |before| start <= before) {
                return Err(BuildError::SegmentStart { segment, start });
            }
            before = Some(start);
        }
        Ok(Self {
            alphabet: joint_alphabet(tables),
            segments,
            boundary,
            order,
        })
    }

    /// The symbols of all the tables.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    /// The highest order of a table.
    pub fn order(&self) -> usize {
        self.order
    }

    /// Each segment's start and table.
    pub fn segments(&self) -> &[(usize, AdaptiveCode<S, W>)] {
        &self.segments
    }

    /// What becomes of the context where a segment starts.
    pub fn boundary(&self) -> Boundary {
        self.boundary
    }

    /// The table for `position`, and how many symbols before it the table sees at most.
    fn table_at(&self, position: usize) -> (&AdaptiveCode<S, W>, usize) {
        let segment = self
            .segments
            .partition_point(|&(start, _)| start <= position)
            - 1;
        let (start, table) = &self.segments[segment];
        match self.boundary {
            Boundary::Restart => (table, table.order().min(position - start)),
            Boundary::Carry => (table, table.order()),
        }
    }

    /// Encodes `message`.
    ///
    /// # Errors
    /// As [`GaCode::encode`].
    pub fn encode(&self, message: &[S]) -> Result<W, EncodeError<S>> {
        GaCode::encode(self, message)
    }

    /// The message whose encoding is `input`, in time and memory linear in its length. The code
    /// need not be a prefix code.
    ///
    /// # Errors
    /// If `input` is no encoding, or it or a prefix of it encodes two messages.
    pub fn decode(&self, input: &W) -> Result<Vec<S>, DecodeError> {
        decode(input, self.order, |before, position, offer| {
            let (table, seen) = self.table_at(position);
            table
                .row(last(before, seen))
                .for_each(|(symbol, word)| offer(symbol, word));
        })
    }
}

impl<S: Symbol, W: Word> PartialEq for SegmentedCode<S, W> {
    fn eq(&self, other: &Self) -> bool {
        self.boundary == other.boundary && self.segments == other.segments
    }
}

impl<S: Symbol, W: Word> Eq for SegmentedCode<S, W> {}

/// F gives everything before the symbol, whose length is the position.
impl<S: Symbol, W: Word> GaCode for SegmentedCode<S, W> {
    type Symbol = S;
    type Word = W;

    fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    fn context<'m>(&self, position: usize, message: &'m [S]) -> Cow<'m, [S]> {
        message.get(..position).unwrap_or_default().into()
    }

    fn codeword(&self, symbol: &S, before: &[S]) -> Option<W> {
        let (table, seen) = self.table_at(before.len());
        table.codeword(symbol, last(before, seen))
    }
}
