//! Division of a stream by a polynomial, as a power series.

use ga_core::Bits;

use super::BLOCK;
use super::window::Window;
use crate::algebra::Poly;
use crate::kernel::Backend;
use crate::packed;

/// Divides by h, whose constant term is 1.
///
/// Each bit of a quotient depends on the one before. To work on many at once, both sides are
/// multiplied by u, the start of the series 1 / h: then z / h = zu / hu, and hu has a long gap
/// after its constant term.
#[derive(Clone)]
pub(crate) struct Divider {
    backend: Backend,
    pub(crate) divisor: Poly,
    dividend: Window,
    quotient: Window,
}

impl Divider {
    pub(crate) fn new(backend: Backend, divisor: &Poly) -> Self {
        let series = divisor.series_inverse(backend.feedback_gap() + 1);
        let mut feedback = &series * divisor;
        feedback.flip(0);
        Self {
            backend,
            divisor: divisor.clone(),
            dividend: Window::new(&series),
            quotient: Window::new(&feedback),
        }
    }

    /// Replaces the next bytes of the stream with those of the quotient.
    pub(crate) fn divide(&mut self, stream: &mut [u8]) {
        for block in stream.chunks_mut(BLOCK) {
            let len = block.len();
            self.dividend.next(len, 0)[..len].copy_from_slice(block);
            self.dividend
                .multiply(self.backend, self.quotient.next(len, 0));
            self.quotient.feed_back(self.backend);
            block.copy_from_slice(self.quotient.block());
        }
    }

    /// The quotient of the last bits of the stream.
    pub(crate) fn quotient(&self, mut bytes: Vec<u8>, len: usize) -> Bits {
        self.clone().divide(&mut bytes);
        packed::take(bytes, len)
    }

    /// Solves h x ≡ z modulo 1 + D^L, given the `inverse` of that modulo h. The divider is unused.
    ///
    /// As polynomials, h x = z + (1 + D^L) q, where q is what wraps around; then x is the first L
    /// terms of (z + q) / h. Dividing z alone leaves D^L r, so q ≡ D^L r / (1 + D^L) modulo h.
    pub(crate) fn divide_cyclic(&self, z: &Bits, inverse: &Poly) -> Bits {
        let (h, mut sum) = (&self.divisor, z.as_bytes().to_vec());
        let last = z.len().min(h.degree().unwrap_or(0));
        let end = packed::wrap_end(&self.quotient(sum.clone(), z.len()), last);
        let r = (&Poly::from_bits(&end) * h).shifted_down(last);
        // D^L / (1 + D^L) = 1 + 1 / (1 + D^L).
        let mut q = (&r * inverse).rem(h);
        q += &r;
        packed::xor(&mut sum, q.to_bits(last).as_bytes());
        self.quotient(sum, z.len())
    }
}
