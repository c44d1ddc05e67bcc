//! Injectivity, decided from the generators' common factor and so for any memory.

use ga_core::Bits;

use super::Factors;
use crate::algebra::{Poly, cycle_inverse, gcd};
use crate::{Code, Tail};

/// The longest tail-biting messages among which a witness is sought.
const MAX_WITNESS_BITS: usize = 4096;

/// The result of [`Code::check`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Whether different messages always have different encodings.
    pub injective: bool,
    /// Whether the two codewords of every state differ: Theorem 5's condition.
    pub prefix: bool,
    /// The most bits that must be read past a codeword's end to be sure of its input. `None` if
    /// the code is not injective, and for a tail-biting code, whose start state is unknown.
    pub delay: Option<usize>,
    /// A shortest collision, if the code is not injective. For a catastrophic tail-biting code
    /// it is `None` too if messages of up to 4096 bits do not collide.
    pub witness: Option<Witness>,
}

/// Two messages with one encoding.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The messages; the first is all zeros.
    pub messages: [Bits; 2],
    /// What both encode to.
    pub encoding: Bits,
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
    /// ```
    /// use ga_conv::{Code, Tail};
    ///
    /// let delayed = Code::from_taps(["011", "001"])?;
    /// let witness = delayed.check().witness.unwrap();
    /// assert_eq!(witness.messages.map(|bits| bits.to_string()), ["0", "1"]);
    /// assert!(delayed.with_tail(Tail::Zero)?.check().injective);
    /// # Ok::<(), ga_conv::BuildError>(())
    /// ```
    pub fn check(&self) -> Report {
        let prefix = self.taps_current_input();
        // The code is affine, so messages collide when their sum encodes as zeros do.
        let (injective, difference) = match (self.factors(), self.tail()) {
            (Some(_), Tail::Zero) => (true, None),
            (Some(_), Tail::None) if prefix => (true, None),
            (Some(Factors { common, .. }), Tail::Bite) if common.is_one() => (true, None),
            (Some(Factors { common, .. }), Tail::Bite) => (false, shortest_silent_cycle(&common)),
            _ => (false, Some(Bits::from_value(1, 1))),
        };
        let witness = difference.map(|other| Witness {
            encoding: self.encode_bits(&other),
            messages: [Bits::from_value(0, other.len() as u32), other],
        });
        let n = self.outputs();
        let first_taps = self.taps().iter().enumerate();
        let first_effect = first_taps.filter_map(|(j, taps)| Some(taps.first_one()? * n + j));
        let delay = first_effect.min().map(|bit| (bit + 1).saturating_sub(n));
        Report {
            injective,
            prefix,
            delay: delay.filter(|_| injective && self.tail() != Tail::Bite),
            witness,
        }
    }

    /// Whether messages of exactly `message_bits` bits have different encodings.
    ///
    /// Apart from the empty message, the length matters only for a catastrophic tail-biting code.
    /// That is injective at L unless its common factor shares a factor with 1 + D^L, and it
    /// decodes at every such L.
    pub fn is_injective_at(&self, message_bits: u64) -> bool {
        let injective = |Factors { delay, common }| match self.tail() {
            Tail::None => delay == 0,
            Tail::Zero => true,
            Tail::Bite => cycle_inverse(message_bits, &common).is_some(),
        };
        message_bits == 0 || self.factors().is_some_and(injective)
    }
}

/// The shortest non-zero x with x · `common` ≡ 0 modulo 1 + D^L, where L is its length.
fn shortest_silent_cycle(common: &Poly) -> Option<Bits> {
    (1..=MAX_WITNESS_BITS).find_map(|len| {
        let cycle = Poly::from_exponents([0, len]);
        let shared = gcd(common, &cycle);
        (!shared.is_one()).then(|| cycle.div(&shared).to_bits(len))
    })
}
