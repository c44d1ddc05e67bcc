//! Canonical prefix codes.

use ga_core::{Alphabet, Bits, EncodeError, Machine, Symbol, Word};

use crate::error::one_each;
use crate::{BuildError, DecodeError, LengthBuilder};

/// A fixed binary prefix code in canonical form, so that its lengths determine it.
///
/// Codewords are handed out in counting order: shorter ones first, and those of one length in the
/// alphabet's order, as in DEFLATE (RFC 1951, section 3.2.2). [`LengthBuilder`] says how lengths
/// follow from counts.
///
/// ```
/// use ga_huffman::{Alphabet, PrefixCode};
///
/// let code = PrefixCode::from_counts(Alphabet::new(*b"abcd")?, &[1, 9, 4, 1], 15)?;
/// assert_eq!(code.lengths(), [3, 1, 2, 3]);
/// assert_eq!(code.codeword(&b'a'), Some(&"110".parse()?));
/// let bits = code.encode(b"bad")?;
/// assert_eq!(bits.to_string(), "0110111");
/// assert_eq!(code.decode(&bits, 100)?, b"bad");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrefixCode<S> {
    alphabet: Alphabet<S>,
    lengths: Vec<u8>,
    /// Empty for a symbol of length 0.
    codewords: Vec<Bits>,
    /// The levels of the code's tree, from depth 1. The last is empty.
    levels: Vec<Level>,
}

/// The nodes at one depth: leaves on the left, then inner nodes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Level {
    leaves: Vec<usize>,
    inner: usize,
}

impl<S: Symbol> PrefixCode<S> {
    /// The optimal code for `counts`, one for each symbol, with no codeword above `max_len` bits.
    /// A symbol with count 0 gets no codeword, and a lone symbol gets 0.
    ///
    /// # Errors
    ///
    /// If there is not one count for each symbol, or `max_len` is too small for them.
    pub fn from_counts(
        alphabet: Alphabet<S>,
        counts: &[u64],
        max_len: u8,
    ) -> Result<Self, BuildError> {
        let mut lengths = vec![0; counts.len()];
        LengthBuilder::new().lengths(counts, max_len, &mut lengths)?;
        Self::from_lengths(alphabet, &lengths)
    }

    /// The code with these `lengths`, one for each symbol; 0 gives no codeword. It need not be
    /// complete.
    ///
    /// # Errors
    ///
    /// If there is not one length for each symbol, or their Kraft sum is above 1.
    pub fn from_lengths(alphabet: Alphabet<S>, lengths: &[u8]) -> Result<Self, BuildError> {
        one_each(alphabet.len(), lengths.len())?;
        let longest = lengths.iter().copied().max().unwrap_or(0);
        let mut levels = vec![Level::default(); usize::from(longest) + 1];
        for (index, &len) in lengths.iter().enumerate().filter(|&(_, &len)| len > 0) {
            levels[usize::from(len) - 1].leaves.push(index);
        }
        let mut below = 0usize;
        for level in levels.iter_mut().rev() {
            level.inner = below.div_ceil(2);
            below = level.leaves.len() + level.inner;
        }

        let mut codewords = vec![Bits::new(); lengths.len()];
        let mut next = Some(Bits::new());
        for &index in levels.iter().flat_map(|level| &level.leaves) {
            let len = lengths[index];
            let mut word = next.ok_or(BuildError::Oversubscribed { index, len })?;
            word.push_value(0, u32::from(len) - word.len() as u32);
            next = successor(&word);
            codewords[index] = word;
        }
        Ok(Self {
            alphabet,
            lengths: lengths.to_vec(),
            codewords,
            levels,
        })
    }

    /// The symbols, with or without codewords.
    pub fn alphabet(&self) -> &Alphabet<S> {
        &self.alphabet
    }

    /// The length of each symbol's codeword, or 0 if it has none.
    pub fn lengths(&self) -> &[u8] {
        &self.lengths
    }

    /// The codeword of `symbol`, if it has one.
    pub fn codeword(&self, symbol: &S) -> Option<&Bits> {
        Some(&self.codewords[self.alphabet.index_of(symbol)?]).filter(|word| !word.is_empty())
    }

    /// Encodes a whole message.
    ///
    /// # Errors
    ///
    /// The first symbol that is outside the alphabet or has no codeword.
    pub fn encode(&self, message: &[S]) -> Result<Bits, EncodeError<S>> {
        let mut bits = Bits::new();
        for (offset, symbol) in message.iter().enumerate() {
            bits.append(self.codeword(symbol).ok_or_else(|| match symbol.clone() {
                symbol if self.alphabet.contains(&symbol) => {
                    EncodeError::NoCodeword { offset, symbol }
                }
                symbol => EncodeError::UnknownSymbol { offset, symbol },
            })?);
        }
        Ok(bits)
    }

    /// Decodes a whole message of at most `limit` symbols.
    ///
    /// # Errors
    ///
    /// If `bits` is not the encoding of a message, or the message is longer than `limit`.
    pub fn decode(&self, bits: &Bits, limit: usize) -> Result<Vec<S>, DecodeError> {
        let mut message = Vec::new();
        // The bits since `offset` lead to this inner node, counted from the left at its depth.
        let (mut offset, mut depth, mut inner) = (0, 0, 0);
        for bit in bits.letters() {
            let (level, node) = (&self.levels[depth], 2 * inner + usize::from(bit));
            depth += 1;
            match level.leaves.get(node) {
                Some(_) if message.len() == limit => {
                    return Err(DecodeError::LimitExceeded { limit });
                }
                Some(&index) => {
                    message.push(self.alphabet.symbols()[index].clone());
                    (offset, depth, inner) = (offset + depth as u64, 0, 0);
                }
                None if node - level.leaves.len() < level.inner => {
                    inner = node - level.leaves.len()
                }
                None => return Err(DecodeError::InvalidCodeword { offset }),
            }
        }
        if depth > 0 {
            return Err(DecodeError::Truncated { offset });
        }
        Ok(message)
    }

    /// The code as a machine of one state, which can also code piece by piece.
    ///
    /// # Errors
    ///
    /// If the machine would pass [`Machine::MAX_SIZE`].
    pub fn to_machine(&self) -> Result<Machine<S>, ga_core::BuildError<S>> {
        let mut builder = Machine::builder(self.alphabet.clone(), 1);
        for (symbol, word) in self.alphabet.iter().zip(&self.codewords) {
            if !word.is_empty() {
                builder.transition(0, symbol, word.clone(), 0)?;
            }
        }
        builder.build(0)
    }
}

/// `word` plus one, without the zeros at its end; `None` if it is all ones.
fn successor(word: &Bits) -> Option<Bits> {
    let mut next = word.clone();
    next.truncate(word.last_zero()?);
    next.push(true);
    Some(next)
}
