//! Why a code or a key cannot be built.

use thiserror::Error;

use crate::Tail;

/// A code or a key is not well formed, or does not have the form asked for.
///
/// Indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum BuildError {
    /// There are no generators, or too many.
    #[error("a code needs 1 to {max} generators, not {count}")]
    GeneratorCount {
        /// How many were given.
        count: usize,
        /// The most allowed.
        max: usize,
    },
    /// A generator has no digits.
    #[error("the generator at index {index} is empty")]
    EmptyGenerator {
        /// Its place in the list.
        index: usize,
    },
    /// An octal generator has a character other than 0 to 7.
    #[error("{digit:?} in the generator {generator:?} is not an octal digit")]
    NotOctal {
        /// The generator as given.
        generator: String,
        /// The character.
        digit: char,
    },
    /// A tuple has a character other than 0 and 1.
    #[error("{digit:?} in the taps {generator:?} is not 0 or 1")]
    NotBinary {
        /// The generator as given.
        generator: String,
        /// The character.
        digit: char,
    },
    /// The tuples differ in length.
    #[error(
        "the generator at index {index} has {len} taps, but the first has {expected}; \
         write each with one tap for the input and one for every register"
    )]
    UnequalTaps {
        /// The first generator that differs.
        index: usize,
        /// Its length.
        len: usize,
        /// The length of the first.
        expected: usize,
    },
    /// An octal generator does not fit the constraint length.
    #[error("the generator {generator} needs {width} bits, but K is {constraint_length}")]
    TooWide {
        /// The generator as given.
        generator: String,
        /// The bits it needs.
        width: usize,
        /// K.
        constraint_length: usize,
    },
    /// The memory is more than this operation supports.
    #[error("the memory {memory} is above the limit of {max}")]
    MemoryTooLarge {
        /// m.
        memory: usize,
        /// The most allowed.
        max: usize,
    },
    /// The initial contents do not give one bit for each register.
    #[error("{len} initial bits were given for {memory} registers")]
    RegisterCount {
        /// How many were given.
        len: usize,
        /// m.
        memory: usize,
    },
    /// A tail-biting code starts from the end of its message, so it takes no initial registers.
    #[error("a tail-biting code loads its registers from the message; they cannot be set")]
    RegistersWithTailBiting,
    /// An output to invert does not exist.
    #[error("there is no output at index {index}; the code has {outputs}")]
    NoSuchOutput {
        /// The index given.
        index: usize,
        /// n.
        outputs: usize,
    },
    /// The mask of inverted outputs does not have one bit for each generator.
    #[error("the invert mask has {len} bit(s), but needs one for each of {outputs} generator(s)")]
    #[non_exhaustive]
    InvertMask {
        /// How many were given.
        len: usize,
        /// n.
        outputs: usize,
    },
    /// Only a code without a tail is an adaptive code.
    #[error("a code with the tail \"{tail}\" is not an adaptive code")]
    HasTail {
        /// The code's tail.
        tail: Tail,
    },
    /// A punctured code is not an adaptive code: its codewords depend on the position too.
    #[error("a punctured code is not an adaptive code")]
    Punctured,
    /// A row of a puncturing pattern has a character other than 0 and 1.
    #[error("{digit:?} in the puncturing row {row:?} is not 0 or 1")]
    #[non_exhaustive]
    PunctureDigit {
        /// The row as given.
        row: String,
        /// The character.
        digit: char,
    },
    /// A puncturing pattern does not have one row for each generator.
    #[error(
        "the puncturing pattern has {rows} row(s), but needs one for each of {outputs} generator(s)"
    )]
    #[non_exhaustive]
    PunctureRows {
        /// How many were given.
        rows: usize,
        /// n.
        outputs: usize,
    },
    /// The rows of a puncturing pattern differ in length.
    #[error("the puncturing row at index {index} has {len} bits, but the first has {expected}")]
    #[non_exhaustive]
    UnequalPunctureRows {
        /// The first row that differs.
        index: usize,
        /// Its length.
        len: usize,
        /// The length of the first.
        expected: usize,
    },
    /// The rows of a puncturing pattern are empty or too long.
    #[error("the rows of a puncturing pattern need 1 to {max} bits, not {period}")]
    #[non_exhaustive]
    PuncturePeriod {
        /// Their length.
        period: usize,
        /// The most allowed.
        max: usize,
    },
    /// A step sends nothing, so the length of an encoding would not tell that of its message.
    #[error("the puncturing column at index {index} sends no bit; every step must send one")]
    #[non_exhaustive]
    EmptyPunctureColumn {
        /// The first such column.
        index: usize,
    },
    /// The memory is too large for puncturing.
    #[error("a code can be punctured up to a memory of {max}, and this one's is {memory}")]
    #[non_exhaustive]
    PunctureMemory {
        /// m.
        memory: usize,
        /// The most allowed.
        max: usize,
    },
    /// A key has no register.
    #[error("a key needs a memory of at least 1")]
    KeyWithoutMemory,
    /// A key's P starts with 0.
    #[error("P must start with 1, or the ciphertext could not be decrypted")]
    KeyIgnoresInput,
    /// The feedback does not have the code's constraint length.
    #[error(
        "the feedback {feedback:?} must have K = {constraint_length} bits, in octal or in binary, \
         with the top one set: that is the current input. For a wider one, give the constraint \
         length too, or write the taps in full"
    )]
    #[non_exhaustive]
    Feedback {
        /// The feedback as given.
        feedback: String,
        /// K.
        constraint_length: usize,
    },
    /// The codewords of a recursive code depend on the whole message so far.
    #[error("a code with feedback is not an adaptive code of order m")]
    Recursive,
}

impl BuildError {
    pub(crate) fn check_memory(memory: usize, max: usize) -> Result<(), Self> {
        if memory > max {
            return Err(Self::MemoryTooLarge { memory, max });
        }
        Ok(())
    }
}
