//! Recursive codes.
//!
//! With the feedback q, the register holds w = x / q in place of the message x. The code is then
//! the plain one applied to w. So an encoder divides first, a decoder multiplies last, and all
//! between them works on w.

use ga_core::Bits;

use crate::algebra::{Poly, cycle_inverse};
use crate::engine::{Divider, Forward};
use crate::kernel::Backend;
use crate::{BuildError, Code, DecodeError, Tail, packed};

impl Code {
    /// Makes the code recursive, as MATLAB's `poly2trellis(K, polys, feedback)` does: what enters
    /// the register is the message bit plus the registers that `feedback` taps.
    ///
    /// `feedback` is in octal, or is K binary taps. Its top bit is the current input, and must be
    /// set. It never changes K: if it is wider than the generators, [give K](Self::from_octal_with_length),
    /// as in MATLAB. A generator that equals it sends the message itself. A zero tail is the m inputs
    /// that clear the registers, and tail-biting works only at [some lengths](Self::check_length).
    ///
    /// ```
    /// let code = ga_conv::Code::from_octal(["7", "5"])?.with_feedback("7")?;
    /// assert_eq!(code.encode_bits(&"1000".parse()?).to_string(), "11010100");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// `feedback` is not a number of exactly K bits.
    pub fn with_feedback(self, feedback: &str) -> Result<Self, BuildError> {
        let constraint_length = self.constraint_length();
        let readings = [Self::from_octal([feedback]), Self::from_taps([feedback])];
        let mut readings = readings.iter().flatten().map(|code| &code.taps()[0]);
        let taps = readings.find(|taps| taps.len() == constraint_length && taps[0]);
        let taps = taps.ok_or_else(|| BuildError::Feedback {
            feedback: feedback.to_owned(),
            constraint_length,
        })?;
        Ok(self.with_divisor(Poly::from_bits(taps)))
    }

    /// The feedback in octal, if the code is recursive.
    pub fn feedback(&self) -> Option<String> {
        let taps = self.feedback_poly().to_bits(self.constraint_length());
        self.is_recursive().then(|| crate::notation::octal(&taps))
    }

    /// Whether a message of this length has an encoding. Only a recursive, tail-biting code lacks
    /// some: no start state leads back to itself if the feedback shares a factor with 1 + D^L.
    ///
    /// [`encode`](Self::encode) cannot fail, so there it leaves the feedback out. The message is not
    /// lost, and is not mistaken for another: every decoder of this code refuses that length with
    /// this error, and the same code without feedback reads it.
    ///
    /// # Errors
    /// It has none.
    pub fn check_length(&self, message_bits: u64) -> Result<(), DecodeError> {
        check_length(self.feedback_poly(), self.tail(), message_bits)
    }

    pub(crate) fn is_recursive(&self) -> bool {
        !self.feedback_poly().is_one()
    }

    /// The code that takes what enters this one's register.
    pub(crate) fn feedforward(&self) -> Self {
        self.clone().with_divisor(Poly::monomial(0))
    }
}

fn check_length(feedback: &Poly, tail: Tail, message_bits: u64) -> Result<(), DecodeError> {
    if tail == Tail::Bite && message_bits > 0 && cycle_inverse(message_bits, feedback).is_none() {
        return Err(DecodeError::TailBitingLength { message_bits });
    }
    Ok(())
}

/// Turns a message into what enters the register, if the code is recursive.
pub(crate) fn divider(backend: Backend, code: &Code) -> Option<Divider> {
    code.is_recursive().then(|| {
        // The message that leaves the initial contents in the registers.
        let mut past = packed::pad_front(&code.past());
        Multiplier::new(code.feedback_poly(), Tail::None, &Bits::new()).apply(&mut past);
        let mut divider = Divider::new(backend, code.feedback_poly());
        divider.divide(&mut past);
        divider
    })
}

/// Turns what entered the register back into the message. Without feedback it does nothing.
#[derive(Clone)]
pub(crate) struct Multiplier(Option<Box<(Forward, Poly, Tail)>>);

impl Multiplier {
    pub(crate) fn new(feedback: &Poly, tail: Tail, past: &Bits) -> Self {
        Self((!feedback.is_one()).then(|| {
            let (taps, upright) = (std::slice::from_ref(feedback), Bits::from_value(0, 1));
            let mut forward = Forward::new(Backend::best(), taps, &upright);
            forward.load(past);
            Box::new((forward, feedback.clone(), tail))
        }))
    }

    pub(crate) fn of(code: &Code) -> Self {
        Self::new(code.feedback_poly(), code.tail(), &code.past())
    }

    /// Takes the next whole bytes.
    pub(crate) fn apply(&mut self, bytes: &mut [u8]) {
        if let Some((forward, ..)) = self.0.as_deref_mut() {
            let mut product = Vec::new();
            forward.encode(bytes, &mut product);
            bytes.copy_from_slice(&product);
        }
    }

    /// Takes the last bytes of a message of `len` bits, which with tail-biting are all of them.
    pub(crate) fn finish(mut self, bytes: &mut [u8], len: u64) -> Result<(), DecodeError> {
        let bits = (8 * bytes.len()).saturating_sub((len.wrapping_neg() % 8) as usize);
        if let Some((forward, feedback, Tail::Bite)) = self.0.as_deref_mut().filter(|_| bits > 0) {
            check_length(feedback, Tail::Bite, len)?;
            let memory = feedback.degree().unwrap_or(0);
            forward.load(&packed::wrap_end(
                &packed::take(bytes.to_vec(), bits),
                memory,
            ));
        }
        self.apply(bytes);
        packed::clear_from(bytes, bits);
        Ok(())
    }
}
