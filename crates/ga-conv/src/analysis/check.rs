//! Injectivity, decided from the generators' common factor and so for any memory.

use ga_core::{Bits, Delay};

use super::{Factors, punctured};
use crate::algebra::{Poly, cycle_inverse, gcd};
use crate::{Code, DecodeError, Tail};

/// The longest tail-biting messages among which a witness is sought.
const MAX_WITNESS_BITS: usize = 4096;

/// The result of [`Code::check`], with the methods of a [`Verdict`](ga_core::Verdict).
///
/// It is never undecided. But a tail-biting code has no start state, so it can be injective
/// without a delay, and its collisions can be too long to show.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Report {
    injective: bool,
    prefix: bool,
    delay: Option<Delay>,
    witness: Option<Witness>,
}

impl Report {
    /// Whether different messages always have different encodings.
    pub fn is_injective(&self) -> bool {
        self.injective
    }

    /// Whether the two codewords of every state differ: Theorem 5's condition.
    pub fn is_prefix(&self) -> bool {
        self.prefix
    }

    /// The decoding delay of an injective code that is not tail-biting. It is always bounded.
    /// For a punctured code it is given only if that is a [prefix code](Self::is_prefix).
    pub fn delay(&self) -> Option<Delay> {
        self.delay
    }

    /// A shortest collision, if the code is not injective. For a catastrophic tail-biting code
    /// it is `None` too if messages of up to 4096 bits do not collide.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }
}

/// Two different messages with one encoding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    messages: [Bits; 2],
    encoding: Bits,
}

impl Witness {
    /// The two messages. The first is all zeros.
    pub fn messages(&self) -> [&Bits; 2] {
        self.messages.each_ref()
    }

    /// The encoding that the messages share.
    pub fn encoding(&self) -> &Bits {
        &self.encoding
    }
}

impl Code {
    /// Decides whether the code is injective, exactly and for any memory.
    ///
    /// | tail | injective when |
    /// |---|---|
    /// | none | some generator [taps the current input](Self::taps_current_input) |
    /// | zero | some generator is not zero |
    /// | bite | the code is not [catastrophic](Self::is_catastrophic); but see [`is_injective_at`](Self::is_injective_at) |
    ///
    /// Those conditions are not enough for a punctured code, which is decided by elimination.
    /// With both feedback and tail-biting, [some lengths](Self::check_length) have no encoding.
    /// Such a code counts as not injective, and has no witness.
    ///
    /// ```
    /// use ga_conv::{Code, Tail};
    ///
    /// let delayed = Code::from_taps(["011", "001"])?;
    /// let report = delayed.check();
    /// assert_eq!(report.witness().unwrap().messages().map(|bits| bits.to_string()), ["0", "1"]);
    /// assert!(delayed.with_tail(Tail::Zero)?.check().is_injective());
    /// # Ok::<(), ga_conv::BuildError>(())
    /// ```
    pub fn check(&self) -> Report {
        let prefix = self.taps_current_input();
        // The code is affine, so messages collide when their sum encodes as zeros do.
        let (injective, difference) = match (self.factors(), self.tail()) {
            (_, Tail::Bite) if self.is_recursive() => (false, None),
            _ if self.puncture().is_some() => {
                punctured::check(&self.periodic(), self.tail(), MAX_WITNESS_BITS)
            }
            (Some(_), Tail::Zero) => (true, None),
            (Some(_), Tail::None) if prefix => (true, None),
            (Some(Factors { common, .. }), Tail::Bite) if common.is_one() => (true, None),
            (Some(Factors { common, .. }), Tail::Bite) => {
                (false, shortest_colliding_cycle(&common))
            }
            _ => (false, Some(Bits::from_value(1, 1))),
        };
        // That is the difference in what enters the register.
        let message = |w: Bits| (&Poly::from_bits(&w) * self.feedback_poly()).to_bits(w.len());
        let witness = difference.map(message).map(|other| Witness {
            encoding: self.encode_bits(&other),
            messages: [Bits::from_value(0, other.len() as u32), other],
        });
        let n = self.outputs();
        let first_taps = self.taps().iter().enumerate();
        let first_effect = first_taps.filter_map(|(j, taps)| Some(taps.first_one()? * n + j));
        let delay = first_effect
            .min()
            .map(|bit| Delay::Bounded((bit + 1).saturating_sub(n) as u64));
        let delay = delay.filter(|_| prefix || self.puncture().is_none());
        Report {
            injective,
            prefix,
            delay: delay.filter(|_| injective && self.tail() != Tail::Bite),
            witness,
        }
    }

    /// Whether messages of exactly `message_bits` bits have different encodings.
    ///
    /// Apart from the empty message, the length matters only for a tail-biting code with feedback,
    /// or a catastrophic one. That is injective at L unless its feedback or its common factor
    /// shares a factor with 1 + D^L, and it decodes at every such L.
    ///
    /// With puncturing, the length may matter under any tail. Above 2²² bits, a punctured code
    /// that is catastrophic and tail-biting does not decode, and this is false.
    pub fn is_injective_at(&self, message_bits: u64) -> bool {
        if self.check_length(message_bits).is_err() {
            return false;
        }
        if let Some(code) = self.punctured() {
            return code.require_injective_at(self.tail(), message_bits).is_ok();
        }
        let injective = |Factors { delay, common }| match self.tail() {
            Tail::None => delay == 0,
            Tail::Zero => true,
            Tail::Bite => cycle_inverse(message_bits, &common).is_some(),
        };
        message_bits == 0 || self.factors().is_some_and(injective)
    }

    /// The error that decoding gives if a tail-biting code is not injective at this length.
    pub(crate) fn require_injective_at(&self, message_bits: u64) -> Result<(), DecodeError> {
        match self.punctured() {
            Some(code) => code.require_injective_at(self.tail(), message_bits),
            None if self.is_injective_at(message_bits) => Ok(()),
            None => Err(DecodeError::AmbiguousLength { message_bits }),
        }
    }
}

/// The shortest non-zero x with x · `common` ≡ 0 modulo 1 + D^L, where L is its length.
fn shortest_colliding_cycle(common: &Poly) -> Option<Bits> {
    (1..=MAX_WITNESS_BITS).find_map(|len| {
        let cycle = Poly::from_exponents([0, len]);
        let shared = gcd(common, &cycle);
        (!shared.is_one()).then(|| cycle.div(&shared).to_bits(len))
    })
}
