//! What the generators say about a code.

mod check;
mod distance;
mod punctured;

pub use check::{Report, Witness};

use ga_core::Bits;

use crate::Code;
use crate::algebra::{Poly, gcd};

/// The generators' greatest common divisor, as D^`delay` · `common`.
pub(crate) struct Factors {
    pub(crate) delay: usize,
    /// Its constant term is 1.
    pub(crate) common: Poly,
}

impl Code {
    /// Theorem 5's condition: some generator taps the current input.
    ///
    /// Without feedback, it makes the code an adaptive code of order m. Without a tail it is
    /// necessary for injectivity. With puncturing, it must hold of the outputs that each step sends.
    pub fn taps_current_input(&self) -> bool {
        match self.punctured() {
            Some(code) => code.first_delayed_step().is_none(),
            None => self.taps().iter().any(|taps| taps[0]),
        }
    }

    /// Whether an input with endlessly many ones can give an output with finitely many, before
    /// any inversion. A few channel errors can then cause endlessly many decoding errors.
    ///
    /// Without puncturing, that is so exactly when the generators share a factor other than a
    /// power of D, beyond what the feedback cancels. Puncturing can make a good code catastrophic.
    pub fn is_catastrophic(&self) -> bool {
        let feedback = self.feedback_poly();
        let remains = |found: Factors| !feedback.rem(&found.common).is_zero();
        match self.punctured() {
            Some(code) => code.is_catastrophic_with(feedback.exponents().map(|i| 1 << i).sum()),
            None => self.factors().is_none_or(remains),
        }
    }

    /// The generators' greatest common divisor, as its coefficients from D⁰ up. It is empty if
    /// every generator is zero.
    ///
    /// ```
    /// let code = ga_conv::Code::from_octal(["161", "143"])?;
    /// assert_eq!(code.common_factor().to_string(), "11"); // 1 + D
    /// assert!(code.is_catastrophic());
    /// # Ok::<(), ga_conv::BuildError>(())
    /// ```
    pub fn common_factor(&self) -> Bits {
        let divisor = self.divisor();
        divisor.to_bits(divisor.degree().map_or(0, |degree| degree + 1))
    }

    /// `None` if every generator is zero.
    pub(crate) fn factors(&self) -> Option<Factors> {
        let divisor = self.divisor();
        let delay = divisor.exponents().next()?;
        let common = divisor.shifted_down(delay);
        Some(Factors { delay, common })
    }

    fn divisor(&self) -> Poly {
        let generators = self.generators();
        generators.iter().fold(Poly::default(), |a, b| gcd(&a, b))
    }
}
