//! Why a string cannot be decoded or corrected.

use thiserror::Error;

/// A string could not be decoded. Offsets are in bits and count from 0.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// No codeword of this length starts with the bits up to and including `offset`.
    ///
    /// The damage lies at or before that bit. One exception: for a tail-biting code whose memory
    /// is above 1024, `offset` ends the first step, counted cyclically, whose outputs contradict
    /// those before it.
    #[error("not a codeword: the first contradiction is at bit {offset}")]
    NotCodeword {
        /// The first bit at which the fault shows.
        offset: u64,
    },
    /// No message has an encoding of this length.
    #[error("not a codeword: it has {bits} bits, but encodings have {}", lengths(*.unit, *.tail))]
    Length {
        /// The length of the string.
        bits: u64,
        /// The bits that one more bit or byte of message adds.
        unit: usize,
        /// The bits that the tail adds, with any padding.
        tail: usize,
    },
    /// A bit that pads the encoding to a whole byte is not 0.
    #[error("not a codeword: the padding bit {offset} is not 0")]
    Padding {
        /// The first such bit.
        offset: u64,
    },
    /// Every tap is 0.
    #[error("not injective: every generator is zero")]
    ZeroGenerators,
    /// No generator taps the current input and there is no tail, so the end of a message is lost.
    #[error(
        "not injective: no generator taps the current input, so without a tail the last \
         {delay} bit(s) of a message never reach the output"
    )]
    Delayed {
        /// How many bits are lost.
        delay: usize,
    },
    /// The code is tail-biting and catastrophic, and messages of this length collide.
    #[error(
        "not injective on tail-biting messages of {message_bits} bits: the generators share \
         a factor with 1 + D^{message_bits}"
    )]
    AmbiguousLength {
        /// The length that the message would have.
        message_bits: u64,
    },
    /// No message has a punctured encoding of this length.
    #[error("not a codeword: it has {bits} bits, and the next length of an encoding is {longer}")]
    #[non_exhaustive]
    PuncturedLength {
        /// The length of the string.
        bits: u64,
        /// The least length above it that an encoding has, with any padding.
        longer: u64,
    },
    /// The bits that puncturing leaves do not tell all messages apart.
    #[error("not injective: after puncturing, two messages{} have one encoding", of_length(*.message_bits))]
    #[non_exhaustive]
    Overpunctured {
        /// For a tail-biting code, the length at which they do.
        message_bits: Option<u64>,
    },
    /// The message is too long for a code that is punctured, catastrophic and tail-biting.
    #[error(
        "a punctured, catastrophic, tail-biting code is decoded up to {max} message bits, \
         not {message_bits}"
    )]
    #[non_exhaustive]
    #[doc(alias = "TailBitingTooLong")]
    CircleTooLong {
        /// The length that the message would have.
        message_bits: u64,
        /// The most allowed.
        max: u64,
    },
    /// The trellis has too many states to correct errors.
    #[error("errors are corrected up to a memory of {max}, and this code's is {memory}")]
    #[non_exhaustive]
    TrellisTooLarge {
        /// m.
        memory: usize,
        /// The most allowed.
        max: usize,
    },
    /// A soft value is NaN.
    #[error("the value for bit {offset} is NaN; use 0 for a bit of which nothing is known")]
    #[non_exhaustive]
    NotANumber {
        /// The first such value.
        offset: u64,
    },
    /// The code is recursive and tail-biting, and messages of this length have no encoding.
    #[error(
        "a message of {message_bits} bits has no tail-biting encoding: the feedback shares a \
         factor with 1 + D^{message_bits}; use another length or another tail"
    )]
    #[non_exhaustive]
    TailBitingLength {
        /// The length of the message.
        message_bits: u64,
    },
}

fn of_length(message_bits: Option<u64>) -> String {
    message_bits.map_or_else(String::new, |bits| format!(" of {bits} bits"))
}

fn lengths(unit: usize, tail: usize) -> String {
    match tail {
        0 => format!("a multiple of {unit}"),
        _ => format!("{tail} plus a multiple of {unit}"),
    }
}
