//! Correcting hard bits from a known start, with a trellis only around the damage.
//!
//! The inverse estimates the message, and the search runs on the residual (Schalkwijk and Vinck,
//! 1976). Where that is zero the search falls into a steady state, and is skipped until the next
//! damage. The result is exactly that of searching every step.

use std::ops::Range;
use std::sync::Arc;

use ga_core::Bits;

use super::plan::{BLOCK, DEPTH, Plan};
use super::stretches::Stretches;
use crate::engine::Forward;
use crate::packed::{self, BIT_MASKS, word};
use crate::periodic::Scratch;
use crate::trellis::{End, Viterbi};

/// The clean message bytes that are searched after damage, before each try at skipping.
const CLEAN_RUN: usize = 3;
/// With more than one residual bit in this many steps, a block is searched whole: little could
/// be skipped, and a long search fills the vector.
const DENSE_STEPS: u64 = 24;

#[derive(Clone)]
pub(super) struct HardStream {
    plan: Arc<Plan>,
    /// The start state, until its effect has been taken out of `aligned`.
    start: u64,
    /// Received bits that fall short of a unit.
    pending: Bits,
    /// The message bytes that have been written. The next two fields start there.
    written: u64,
    aligned: Vec<u8>,
    /// The estimate, as far as it has been searched.
    inputs: Vec<u8>,
    search: Viterbi,
    /// Encodes the estimate, for the residual.
    estimated: Forward,
    /// Encodes the message, for the count of corrections.
    decided: Forward,
    counts: Stretches,
    scratch: Scratch,
    /// The residual of the last steps, short of a message byte.
    rest: Vec<u8>,
    values: Vec<i8>,
}

impl HardStream {
    pub(super) fn new(plan: &Arc<Plan>, start: u64) -> Self {
        Self {
            start,
            pending: Bits::new(),
            written: 0,
            aligned: Vec::new(),
            inputs: Vec::new(),
            search: Viterbi::new(&plan.trellis, Some(0)),
            estimated: plan.estimator.forward.clone(),
            decided: plan.estimator.forward.clone(),
            counts: Stretches::new(plan.window_steps()),
            scratch: Scratch::default(),
            rest: Vec::new(),
            values: Vec::new(),
            plan: Arc::clone(plan),
        }
    }

    /// Takes `bytes` and then the bits of `rest`.
    pub(super) fn push(&mut self, bytes: &[u8], rest: &Bits, output: &mut Vec<u8>) {
        for piece in bytes.chunks(2 * BLOCK) {
            packed::append_bytes(&mut self.pending, piece);
            self.drain(output);
        }
        self.pending.append(rest);
        self.drain(output);
    }

    fn drain(&mut self, output: &mut Vec<u8>) {
        self.plan
            .estimator
            .align(&mut self.pending, &mut self.aligned);
        let n = self.plan.trellis.outputs;
        let lookahead = self.plan.estimator.lookahead().unwrap_or(0);
        while self.aligned.len() >= n * (self.inputs.len() + BLOCK + lookahead) {
            self.advance(8 * BLOCK);
            let len = self.inputs.len() - DEPTH;
            self.search
                .take(self.plan.steady.as_ref(), &mut self.inputs[..len]);
            self.count(8 * len);
            output.extend_from_slice(&self.inputs[..len]);
            self.inputs.drain(..len);
            self.aligned.drain(..n * len);
            self.written += len as u64;
        }
    }

    /// Ends an encoding of `steps` steps, and returns the corrections.
    pub(super) fn finish(mut self, steps: u64, end: End, output: &mut Vec<u8>) -> Stretches {
        let plan = Arc::clone(&self.plan);
        let (n, steps) = (plan.trellis.outputs, (steps - 8 * self.written) as usize);
        let unaligned = steps - self.aligned.len() / n * 8;
        plan.estimator
            .align_rest(&self.pending, unaligned, &mut self.aligned);
        while 8 * self.inputs.len() < steps {
            self.advance((steps - 8 * self.inputs.len()).min(8 * BLOCK));
        }
        let phase = self.phase(steps / 8);
        fill_values(&plan, &self.rest, phase, &mut self.values);
        let state = end.state ^ packed::shift_in(0, &self.inputs, steps);
        let (values, end) = (&self.values[..n * (steps % 8)], End { state, ..end });
        self.search
            .finish(values, end, plan.steady.as_ref(), &mut self.inputs);
        self.count(steps);
        plan.append_last(&mut self.inputs, steps, output);
        self.counts
    }

    /// How far into a unit byte `index` of `inputs` lies.
    fn phase(&self, index: usize) -> usize {
        ((self.written + index as u64) % self.plan.estimator.code.period() as u64) as usize
    }

    /// Estimates up to a block of further steps, and searches their whole bytes.
    fn advance(&mut self, steps: usize) {
        let (plan, first) = (&*self.plan, self.inputs.len());
        let (estimator, n, phase) = (&plan.estimator, plan.trellis.outputs, self.phase(first));
        if self.start != 0 {
            estimator.code.cancel_state(self.start, &mut self.aligned);
            self.start = 0;
        }
        let piece = first..first + steps.div_ceil(8);
        estimator.estimate(
            &self.aligned,
            piece,
            phase,
            &mut self.scratch,
            &mut self.inputs,
        );
        let (piece, aligned) = (&self.inputs[first..], &self.aligned[n * first..]);
        let residual = estimator.residual(
            &mut self.estimated,
            piece,
            aligned,
            phase,
            &mut self.scratch,
        );
        let len = steps / 8;
        let (residual, rest) = residual.split_at(n * len);
        rest.clone_into(&mut self.rest);

        let mut run = |search: &mut Viterbi, bytes: Range<usize>| {
            let residual = &residual[n * bytes.start..n * bytes.end];
            fill_values(plan, residual, phase + bytes.start, &mut self.values);
            search.advance(&self.values, 1.0);
            bytes.end
        };
        let is_sparse = packed::weight(residual) * DENSE_STEPS <= steps as u64;
        let Some(steady) = plan.steady.as_ref().filter(|_| is_sparse) else {
            run(&mut self.search, 0..len);
            return;
        };
        let clean = |from: usize, to: usize| packed::zero_bytes(&residual[n * from..n * to]) / n;
        let mut done = 0;
        while done < len {
            if clean(done, done + 1) > 0 && self.search.is_steady(steady) {
                let gap = clean(done, len);
                self.search.skip(steady, gap);
                done += gap;
                continue;
            }
            let mut end = done;
            while let gap @ ..CLEAN_RUN = clean(end, len.min(end + CLEAN_RUN))
                && end + gap < len
            {
                end += gap + 1;
            }
            done = run(&mut self.search, done..len.min(end + CLEAN_RUN));
        }
    }

    /// Counts the corrections in the first `steps` steps, which are decided.
    fn count(&mut self, steps: usize) {
        let (estimator, n) = (&self.plan.estimator, self.plan.trellis.outputs);
        let window = (self.plan.window_steps() / 8).min(BLOCK - DEPTH);
        let sent = self.plan.framing.pattern.sent(8 * window as u64);
        for (index, piece) in self.inputs[..steps.div_ceil(8)].chunks(BLOCK).enumerate() {
            let first = index * BLOCK;
            let (aligned, phase) = (&self.aligned[n * first..], self.phase(first));
            let wrong =
                estimator.residual(&mut self.decided, piece, aligned, phase, &mut self.scratch);
            packed::clear_from(wrong, n * (steps - 8 * first).min(8 * piece.len()));
            for wrong in wrong.chunks(n * window) {
                let count = packed::weight(wrong);
                let steps = 8 * (wrong.len() / n) as u64;
                self.counts
                    .add(steps, sent * steps / (8 * window as u64), count);
                if wrong.len() == n * window {
                    self.counts.add_whole(sent, count);
                }
            }
        }
    }
}

/// The values of `residual`, which starts `phase` message bytes after the start of a unit.
fn fill_values(plan: &Plan, residual: &[u8], phase: usize, values: &mut Vec<i8>) {
    let phase = phase % plan.estimator.code.period();
    values.clear();
    values.extend_from_slice(&plan.clean[8 * plan.trellis.outputs * phase..][..8 * residual.len()]);
    for (values, &byte) in values.as_chunks_mut().0.iter_mut().zip(residual) {
        // 1 and -1 differ in all but the lowest bit.
        let flipped = word(*values) ^ word(BIT_MASKS[usize::from(byte)]) & word([!1; 8]);
        *values = flipped.to_ne_bytes().map(u8::cast_signed);
    }
}
