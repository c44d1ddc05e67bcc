//! The checked inverse of a stretch of a punctured stream.
//!
//! The estimate is right wherever the residual is zero for long enough. That part is cut out, and
//! elimination solves what is left: the ends, or the bits up to the first contradiction.

use ga_core::Bits;

use super::band::Band;
use super::estimator::{Estimator, MAX_PIECE};
use super::filter::Scratch;
use crate::{Tail, packed};

impl Estimator {
    /// The inputs of the first `steps` steps of `aligned`, which starts with a unit and from
    /// `state`. If they are no codeword, also the place of the first contradiction; the inputs
    /// are then right as far as the bits before it settle them.
    pub(crate) fn invert(
        &self,
        aligned: &[u8],
        steps: usize,
        state: u64,
        tail: Tail,
    ) -> (Vec<u8>, Option<usize>) {
        let (n, unit) = (self.code.outputs(), 8 * self.code.period());
        let mut residual = aligned[..n * steps.div_ceil(8)].to_vec();
        self.code.cancel_state(state, &mut residual);
        let mut message = vec![0; steps.div_ceil(8)];
        // The steps from `head` to `head + cut` are left out.
        let (mut head, mut cut) = (0, 0);
        if let Some(filter) = &self.filter {
            let margin = (2 * (filter.reach + self.code.memory)).next_multiple_of(unit);
            head = if tail == Tail::Bite { 2 * margin } else { 0 };
            if steps > head + margin + unit {
                message = self.subtract_estimate(&mut residual, steps, tail);
                let clean = packed::zero_bytes(&residual[n * head / 16..]) / n * 8 + head / 2;
                cut = clean.min(steps).saturating_sub(head + margin) / unit * unit;
            }
        }
        let uncut = |step: usize| if step < head { step } else { step + cut };
        let place = |place: usize| n * uncut(place / n) + place % n;
        let residual = Bits::from_vec(residual);
        let mut band = Band::new(&self.code, steps - cut, tail);
        let contradiction = band.fill(0, |at| residual[place(at)]).err();
        for step in band.solve(false).iter_ones().map(uncut) {
            message[step / 8] ^= 0x80 >> (step % 8);
        }
        (message, contradiction.map(place))
    }

    /// Turns `aligned` into its residual, and returns the estimate.
    fn subtract_estimate(&self, aligned: &mut [u8], steps: usize, tail: Tail) -> Vec<u8> {
        let (n, memory, period) = (self.code.outputs(), self.code.memory, self.code.period());
        let (mut message, mut scratch) = (Vec::new(), Scratch::default());
        let len = steps.div_ceil(8);
        for start in (0..len).step_by(MAX_PIECE) {
            let piece = start..len.min(start + MAX_PIECE);
            self.estimate(aligned, piece, start % period, &mut scratch, &mut message);
        }
        // Zeros suit a zero tail, and make a tail-biting frame start from the zero state.
        let fixed = if tail == Tail::None { 0 } else { memory };
        packed::clear_from(&mut message, steps - fixed);
        let mut forward = self.forward.clone();
        let pieces = message
            .chunks(MAX_PIECE)
            .zip(aligned.chunks_mut(n * MAX_PIECE));
        for (index, (piece, aligned)) in pieces.enumerate() {
            let phase = index * MAX_PIECE % period;
            let residual = self.residual(&mut forward, piece, aligned, phase, &mut scratch);
            aligned.copy_from_slice(residual);
        }
        message
    }
}
