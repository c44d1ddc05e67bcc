//! Division of a stream by a polynomial, as a power series.

use super::BLOCK;
use super::window::Window;
use crate::algebra::Poly;
use crate::kernel::Backend;

/// Divides by h, whose constant term is 1.
///
/// Each bit of a quotient depends on the one before. To work on many at once, both sides are
/// multiplied by u, the start of the series 1 / h: then z / h = zu / hu, and hu has a long gap
/// after its constant term.
#[derive(Clone)]
pub(crate) struct Divider {
    backend: Backend,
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
}
