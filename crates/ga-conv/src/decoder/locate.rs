//! The first bit at which a string stops being the start of a tail-biting codeword.
//!
//! The inverse meets damage at the end of the frame first, as it wraps around to the start.
//! Here the string is read from its first bit, with the start state as unknowns.

use ga_core::Bits;

use super::tail_biting::TailBiting;
use crate::algebra::{Poly, System};

/// The elimination is cubic in the memory, and is not tried above this.
const MAX_MEMORY: usize = 1024;

impl TailBiting {
    /// `None` if the memory is too large, or `encoding` is a codeword.
    pub(super) fn locate(&self, encoding: &Bits) -> Option<usize> {
        let (n, memory) = (self.reduced.len(), self.memory);
        if memory > MAX_MEMORY {
            return None;
        }
        // 2m steps settle the start state. Unknown 1 + i is the input at step i − m, and a short
        // frame wraps onto itself.
        let len = encoding.len() / n;
        let steps = if len <= 3 * memory { len } else { 2 * memory };
        let unknowns = len.min(3 * memory);
        let mut system = System::new(unknowns);
        for bit in 0..n * steps {
            let (step, output) = (bit / n, bit % n);
            let taps = self.reduced[output].exponents();
            let inputs = taps.map(|delay| 1 + (step + memory - delay) % unknowns);
            let received = encoding.value_at(bit, 1) == 1;
            let constant = (received ^ self.inverted[output]).then_some(0);
            let equation = Poly::from_exponents(inputs.chain(constant));
            if system.insert(equation).is_err() {
                return Some(bit);
            }
        }
        // From there it is an ordinary encoding, which must end in the state it started from.
        let state = system.solve(false).shifted_down(1).to_bits(memory);
        let mut backward = self.backward.clone();
        backward.load(&state);
        let checked = (steps < len).then(|| backward.finish(encoding, &state))?;
        checked.err().map(|mismatch| mismatch.0)
    }
}
