//! Correcting soft values from a known start.

use std::sync::Arc;

use ga_core::Bits;

use super::plan::{BLOCK, DEPTH, Plan};
use super::rounding;
use super::stretches::Stretches;
use super::value::Value;
use crate::engine::Forward;
use crate::packed::{self, BIT_MASKS};
use crate::trellis::{End, Viterbi};

/// The values of an encoding of up to this many steps are never rounded.
const MAX_UNROUNDED_STEPS: u64 = 256;
/// A block waits for this many more values, so that it holds no padding.
const PADDING: usize = 7;

#[derive(Clone)]
pub(super) struct SoftStream<T> {
    /// Received values that fall short of a block.
    pending: Vec<T>,
    blocks: Blocks,
}

/// The part that is the same for every type of value.
#[derive(Clone)]
struct Blocks {
    plan: Arc<Plan>,
    search: Viterbi,
    /// The steps that have been searched.
    done: u64,
    /// [`Value::byte`] for each output of the steps that are searched but not decided.
    bytes: Vec<i8>,
    /// Encodes the message, for the count of corrections.
    decided: Forward,
    counts: Stretches,
    /// [`Value::scale`], from the first block that shows one.
    scale: Option<f64>,
    ratios: Vec<f32>,
    rounded: Vec<i8>,
    encoding: Vec<u8>,
}

/// Which values the search is given.
enum Form {
    /// `bytes`, from this index on.
    Bytes(usize),
    /// `rounded`, with its gain.
    Rounded(f32),
    Ratios,
}

impl<T: Value> SoftStream<T> {
    /// With no `start`, the count of corrections is wrong for the first steps.
    pub(super) fn new(plan: &Arc<Plan>, start: Option<u64>) -> Self {
        let mut decided = plan.forward.clone();
        decided.load(&Bits::from_value(
            start.unwrap_or(0),
            plan.code.memory() as u32,
        ));
        let blocks = Blocks {
            plan: Arc::clone(plan),
            search: Viterbi::new(&plan.trellis, start),
            done: 0,
            bytes: Vec::new(),
            decided,
            counts: Stretches::new(plan.window_steps()),
            scale: None,
            ratios: Vec::new(),
            rounded: Vec::new(),
            encoding: Vec::new(),
        };
        let pending = Vec::new();
        Self { pending, blocks }
    }

    pub(super) fn push(&mut self, mut values: &[T], output: &mut Vec<u8>) {
        loop {
            let len = self.blocks.sent(8 * BLOCK as u64);
            if self.pending.len() + values.len() < len + PADDING {
                return self.pending.extend_from_slice(values);
            }
            let (taken, rest) = values.split_at(len.saturating_sub(self.pending.len()));
            let form = if self.pending.is_empty() {
                self.blocks.prepare(taken, true)
            } else {
                self.pending.extend_from_slice(taken);
                let form = self.blocks.prepare(&self.pending[..len], true);
                self.pending.drain(..len);
                form
            };
            self.blocks.advance(form, output);
            values = rest;
        }
    }

    pub(super) fn is_clear(&self) -> bool {
        self.blocks.counts.has_clear()
    }

    /// Ends an encoding of `steps` steps, and returns the counts of corrections.
    pub(super) fn finish(mut self, steps: u64, end: End, output: &mut Vec<u8>) -> Stretches {
        let rest = &self.pending[..self.blocks.sent(steps - self.blocks.done)];
        let form = self.blocks.prepare(rest, steps > MAX_UNROUNDED_STEPS);
        self.blocks.finish(form, end, output)
    }
}

impl Blocks {
    /// The values that the next `steps` steps send.
    fn sent(&self, steps: u64) -> usize {
        let pattern = &self.plan.framing.pattern;
        (pattern.sent(self.done + steps) - pattern.sent(self.done)) as usize
    }

    /// Puts `received` into the fastest form that does it justice.
    fn prepare<T: Value>(&mut self, received: &[T], may_round: bool) -> Form {
        let (pattern, max_value) = (&self.plan.framing.pattern, self.plan.trellis.max_value);
        let first = self.bytes.len();
        pattern.depuncture_values(received, self.done, T::byte, &mut self.bytes);
        let peak = || {
            self.bytes[first..]
                .iter()
                .map(|byte| byte.unsigned_abs())
                .max()
        };
        self.scale = self.scale.or_else(|| T::scale(received));
        let scale = self.scale.unwrap_or(1.0);
        let ratio = |value: T| value.ratio(scale);
        let is_same = |value: &T| ratio(*value) == f32::from(value.byte());
        if (T::FITS_BYTE && may_round || received.iter().all(is_same))
            && (max_value == i8::MAX || peak() <= Some(max_value.unsigned_abs()))
        {
            return Form::Bytes(first);
        }
        self.ratios.clear();
        pattern.depuncture_values(received, self.done, ratio, &mut self.ratios);
        let gain = may_round.then(|| rounding::round(&self.ratios, max_value, &mut self.rounded));
        gain.flatten().map_or(Form::Ratios, Form::Rounded)
    }

    /// Searches a block, and appends the bytes that are then deep enough to decide.
    fn advance(&mut self, form: Form, output: &mut Vec<u8>) {
        match form {
            Form::Bytes(first) => self.search.advance(&self.bytes[first..], 1.0),
            Form::Rounded(gain) => self.search.advance(&self.rounded, gain),
            Form::Ratios => self.search.advance_exact(&self.ratios),
        }
        self.done += 8 * BLOCK as u64;
        let per_byte = 8 * self.plan.trellis.outputs;
        let (start, len) = (output.len(), self.bytes.len() / per_byte - DEPTH);
        output.resize(start + len, 0);
        self.search.take(None, &mut output[start..]);
        self.count(&output[start..]);
        self.bytes.drain(..per_byte * len);
    }

    fn finish(mut self, form: Form, end: End, output: &mut Vec<u8>) -> Stretches {
        let n = self.plan.trellis.outputs;
        let steps = self.bytes.len() / n;
        let mut inputs = vec![0; steps.div_ceil(8)];
        let (search, last) = (&mut self.search, n * (steps % 8));
        let bytes = match form {
            Form::Bytes(first) => Some((&self.bytes[first..], 1.0)),
            Form::Rounded(gain) => Some((&self.rounded[..], gain)),
            Form::Ratios => None,
        };
        if let Some((values, gain)) = bytes {
            let (whole, rest) = values.split_at(values.len() - last);
            search.advance(whole, gain);
            search.finish(rest, end, None, &mut inputs);
        } else {
            let (whole, rest) = self.ratios.split_at(self.ratios.len() - last);
            search.advance_exact(whole);
            search.finish(rest, end, None, &mut inputs);
        }
        self.bytes.resize(8 * n * inputs.len(), 0);
        self.count(&inputs);
        self.plan.append_last(&mut inputs, steps, output);
        self.counts
    }

    /// Counts the first values whose signs contradict the encoding of `inputs`.
    fn count(&mut self, inputs: &[u8]) {
        self.encoding.clear();
        self.decided.encode(inputs, &mut self.encoding);
        // Few enough words for each of their eight bytes to hold a count.
        const RUN: usize = 248;
        let (mut words, n) = ([[0; 8]; RUN], self.plan.trellis.outputs);
        let (mut steps, mut bits) = (0, 0);
        for (encoding, values) in self.encoding.chunks(RUN).zip(self.bytes.chunks(8 * RUN)) {
            let words = &mut words[..encoding.len()];
            for (word, &byte) in words.iter_mut().zip(encoding) {
                *word = BIT_MASKS[usize::from(byte)];
            }
            for (mask, value) in words.as_flattened_mut().iter_mut().zip(values) {
                // Where the bit is 1, this asks whether -1 - value < -1.
                *mask = i8::from(value ^ *mask < *mask);
            }
            let counts: u64 = words.iter().map(|&word| packed::word(word)).sum();
            let corrected = counts.to_ne_bytes().into_iter().map(u64::from).sum();
            let known = values[..8 * encoding.len()].chunks(224).map(|values| {
                u64::from(values.iter().map(|&value| u8::from(value != 0)).sum::<u8>())
            });
            bits += 8 * encoding.len();
            let before = std::mem::replace(&mut steps, (bits / n) as u64);
            self.counts.add(steps - before, known.sum(), corrected);
        }
    }
}
