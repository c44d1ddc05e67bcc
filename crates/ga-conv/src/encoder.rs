//! Encoding a message that comes in pieces.

use std::fmt;
use std::mem;
use std::sync::Arc;

use ga_core::Bits;

use crate::algebra::cycle_inverse;
use crate::engine::{Divider, Forward};
use crate::kernel::Backend;
use crate::pattern::Pattern;
use crate::{Code, Tail, feedback, packed};

/// The message bytes that go through several passes at a time, within the cache.
const PIECE: usize = 4096;

/// Encodes one message, with the same output however it is cut.
///
/// Output comes as soon as a whole byte of input has, in constant memory; with puncturing,
/// as soon as there is a byte for each column of the pattern. The exception is a tail-biting
/// code, which starts from the end of the message and so keeps all of it until
/// [`finish`](Self::finish).
///
/// ```
/// let code = ga_conv::Standard::Gsm.code();
/// let (mut encoder, mut output) = (code.encoder(), Vec::new());
/// encoder.push(b"in two", &mut output);
/// encoder.push(b" pieces", &mut output);
/// assert_eq!(encoder.finish(&mut output), 2 * (13 * 8 + 4));
/// assert_eq!(output, code.encode(b"in two pieces"));
/// ```
#[derive(Clone)]
#[must_use = "the last bits and the tail are written by `finish`"]
pub struct Encoder {
    forward: Forward,
    feedback: Option<Divider>,
    memory: usize,
    tail: Tail,
    pending: Bits,
    pattern: Arc<Pattern>,
    /// Output that is not yet punctured, from the start of a unit.
    mother: Vec<u8>,
    /// The bits pushed so far.
    len: u64,
}

impl Encoder {
    /// An encoder at the start of a message.
    pub fn new(code: &Code) -> Self {
        code.encoder()
    }

    pub(crate) fn on(backend: Backend, code: &Code) -> Self {
        let mut forward = Forward::new(backend, &code.generators(), code.inverted());
        forward.load(&code.past());
        Self {
            forward,
            feedback: feedback::divider(backend, code),
            memory: code.memory(),
            tail: code.tail(),
            pending: Bits::new(),
            pattern: code.framing().pattern,
            mother: Vec::new(),
            len: 0,
        }
    }

    /// Takes the next bytes of the message, and appends to `output` what is ready.
    pub fn push(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        self.len += 8 * bytes.len() as u64;
        if self.pending.is_empty() && self.tail != Tail::Bite {
            self.encode(bytes, output);
        } else {
            packed::append_bytes(&mut self.pending, bytes);
            self.drain(output);
        }
    }

    /// As [`push`](Self::push), for any number of bits. The output is still in whole bytes.
    pub fn push_bits(&mut self, bits: &Bits, output: &mut Vec<u8>) {
        let (bytes, rest) = packed::split_bytes(bits);
        self.push(bytes, output);
        self.len += rest.len() as u64;
        self.pending.append(&rest);
        self.drain(output);
    }

    fn drain(&mut self, output: &mut Vec<u8>) {
        if self.tail != Tail::Bite {
            let pending = mem::take(&mut self.pending);
            let (bytes, rest) = packed::split_bytes(&pending);
            self.encode(bytes, output);
            self.pending = rest;
        }
    }

    fn encode(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        let Some(mut divider) = self.feedback.take() else {
            return self.shift_in(bytes, output);
        };
        for piece in bytes.chunks(PIECE) {
            let mut piece = piece.to_vec();
            divider.divide(&mut piece);
            self.shift_in(&piece, output);
        }
        self.feedback = Some(divider);
    }

    /// Encodes what enters the register.
    fn shift_in(&mut self, bytes: &[u8], output: &mut Vec<u8>) {
        let pattern = &self.pattern;
        if pattern.is_full() {
            return self.forward.encode(bytes, output);
        }
        let unit = pattern.outputs() * pattern.period();
        for piece in bytes.chunks(PIECE) {
            self.forward.encode(piece, &mut self.mother);
            let whole = self.mother.len() / unit * unit;
            pattern.puncture(&self.mother[..whole], output);
            self.mother.drain(..whole);
        }
    }

    /// Appends the rest of the encoding, with zeros to fill its last byte. Returns the length of
    /// the whole encoding in bits, without those. With both feedback and tail-biting,
    /// [check the length](Code::check_length) first.
    pub fn finish(mut self, output: &mut Vec<u8>) -> u64 {
        let mut inputs = mem::take(&mut self.pending);
        if let Some(divider) = self.feedback.as_ref().filter(|_| !inputs.is_empty()) {
            if self.tail != Tail::Bite {
                inputs = divider.quotient(inputs.as_bytes().to_vec(), inputs.len());
            } else if let Some(inverse) = cycle_inverse(self.len, &divider.divisor) {
                inputs = divider.divide_cyclic(&inputs, &inverse);
            }
        }
        if self.tail == Tail::Zero {
            inputs.push_value(0, self.memory as u32);
            self.len += self.memory as u64;
        } else if self.tail == Tail::Bite && !inputs.is_empty() {
            self.forward.load(&packed::wrap_end(&inputs, self.memory));
        }
        let (n, start) = (self.forward.outputs(), output.len());
        let steps = (self.mother.len() / n * 8 + inputs.len()) as u64;
        self.shift_in(inputs.as_bytes(), output);
        self.pattern.puncture(&self.mother, output);
        let sent = self.pattern.sent(steps) as usize;
        output.truncate(start + sent.div_ceil(8));
        packed::clear_from(&mut output[start..], sent);
        self.pattern.sent(self.len)
    }
}

impl fmt::Debug for Encoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Encoder");
        fields.field("bits", &self.len).finish_non_exhaustive()
    }
}
