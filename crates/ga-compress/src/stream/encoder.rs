//! Encodes a block's payload, in each way that the level tries, and keeps the smallest.

use std::ops::Range;

use super::fields::put_varint;
use super::plan::{BEST, Chooser, Cutter, DEFAULT, Effort, Estimate, FAST, SPECULATIVE};
use super::symbols::{AnyText, SymbolReader};
use super::writer::{Outcome, SegmentWriter, Task};
use crate::Level;
use crate::code::learn::Learner;
use crate::code::room;

/// The most bytes that are planned, and learned from, at a time.
pub(crate) const PART_LEN: usize = 1 << 20;

/// More bytes than the headers of the segments of a short stream take beyond their plain length.
const SEGMENT_OVERHEAD: usize = 512;

/// How a transform wants one of its streams coded.
#[derive(Clone, Copy)]
pub(crate) enum Recipe<'a> {
    /// As an adaptive block is at this level.
    Level(Level),
    /// In one attempt, which suits a stream whose character is known.
    Fixed {
        effort: &'a Effort,
        /// The stream is coded in equal parts of at most so many bytes, fewer than 2^22.
        part_len: usize,
        /// Whether a part is cut further, where it changes character.
        has_cuts: bool,
    },
}

/// Bytes that are planned together.
#[derive(Clone, Copy)]
struct Part<'a> {
    bytes: &'a [u8],
    is_last: bool,
}

fn uncut(bytes: &[u8]) -> Vec<Range<usize>> {
    Vec::from_iter(std::iter::once(0..bytes.len()))
}

/// Scratch space for encoding.
#[derive(Default)]
pub(crate) struct Encoder {
    cutter: Cutter,
    chooser: Chooser,
    reader: SymbolReader,
    learner: Learner,
    writer: SegmentWriter,
    segments: Vec<u8>,
    /// An attempt that has to beat an earlier one.
    rival: Vec<u8>,
}

impl Encoder {
    #[cfg(test)]
    pub(super) fn on(cpu: crate::code::Cpu) -> Self {
        let mut encoder = Self::default();
        (encoder.chooser.cpu, encoder.learner.cpu) = (cpu, cpu);
        encoder.writer.model_writer.cpu = cpu;
        (encoder.reader.cpu, encoder.writer.engine) =
            (cpu, crate::code::engine::StreamEncoder::on(cpu));
        encoder
    }

    /// Writes the payload for `input`, which is not empty, at the start of `out`. Gives its length,
    /// or `None` if it does not fit.
    pub(crate) fn encode(&mut self, level: Level, input: &[u8], out: &mut [u8]) -> Option<usize> {
        self.encode_parts(input, PART_LEN, out, |encoder, part, out| {
            encoder.encode_at(level, part, out)
        })
    }

    /// Appends `input` to a transform's `payload` as a coded stream.
    pub(crate) fn append(&mut self, recipe: &Recipe, input: &[u8], payload: &mut Vec<u8>) {
        put_varint(payload, input.len());
        if input.is_empty() {
            return;
        }
        let mut segments = std::mem::take(&mut self.segments);
        let out = room(
            &mut segments,
            input.len() + input.len() / 256 + SEGMENT_OVERHEAD,
        );
        let len = match *recipe {
            Recipe::Level(level) => self.encode(level, input, out),
            Recipe::Fixed {
                effort,
                part_len,
                has_cuts,
            } => {
                let part_len = input.len().div_ceil(input.len().div_ceil(part_len));
                self.encode_parts(input, part_len, out, |encoder, part, out| {
                    let cuts = if has_cuts {
                        encoder.cutter.cut(part.bytes)
                    } else {
                        uncut(part.bytes)
                    };
                    encoder.keep_smallest(&[(effort, &cuts)], part, out)
                })
            }
        };
        let len = len.expect("there is room to store every segment");
        put_varint(payload, len);
        payload.extend_from_slice(&out[..len]);
        self.segments = segments;
    }

    /// Estimates from a sample what `level` would make of `input`. The best level counts as the
    /// default one.
    pub(crate) fn estimate(&mut self, level: Level, input: &[u8]) -> Estimate {
        let effort = match level {
            _ if input.is_empty() => return Estimate::default(),
            Level::Fast => &FAST,
            _ => &DEFAULT,
        };
        self.chooser
            .estimate(input, effort, &mut self.reader, &mut self.learner)
    }

    fn encode_parts(
        &mut self,
        input: &[u8],
        part_len: usize,
        out: &mut [u8],
        mut encode: impl FnMut(&mut Self, Part, &mut [u8]) -> Option<usize>,
    ) -> Option<usize> {
        let (count, mut len) = (input.len().div_ceil(part_len), 0);
        for (bytes, number) in input.chunks(part_len).zip(1..) {
            let is_last = number == count;
            len += encode(self, Part { bytes, is_last }, &mut out[len..])?;
        }
        Some(len)
    }

    fn encode_at(&mut self, level: Level, part: Part, out: &mut [u8]) -> Option<usize> {
        let (cuts, whole) = (&self.cutter.cut(part.bytes)[..], &uncut(part.bytes)[..]);
        // The best level also tries the one below it, so that it is never the larger.
        let attempts = match level {
            Level::Fast => &[(&FAST, cuts)][..],
            Level::Default => &[(&DEFAULT, cuts)],
            Level::Best => &[
                (&BEST, whole),
                (&BEST, cuts),
                (&SPECULATIVE, cuts),
                (&DEFAULT, cuts),
            ][usize::from(cuts == whole)..],
        };
        self.keep_smallest(attempts, part, out)
    }

    fn keep_smallest(
        &mut self,
        attempts: &[(&Effort, &[Range<usize>])],
        part: Part,
        out: &mut [u8],
    ) -> Option<usize> {
        let (mut best, mut order) = (None::<usize>, 0);
        let mut rival = std::mem::take(&mut self.rival);
        for (effort, segments) in attempts {
            if order >= effort.skip_from_order {
                continue;
            }
            let limit = best.map(|size| size - 1 - (size - 1) * effort.least_gain / 1000);
            let room = limit.map_or(&mut *out, |limit| room(&mut rival, limit));
            let outcome = self.attempt(effort, part, segments, room);
            if let Some(size) = outcome.size.filter(|_| best.is_some()) {
                out[..size].copy_from_slice(&rival[..size]);
            }
            (best, order) = (outcome.size.or(best), order.max(outcome.order));
        }
        self.rival = rival;
        best
    }

    /// Writes `segments` at the start of `out`.
    fn attempt(
        &mut self,
        effort: &Effort,
        part: Part,
        segments: &[Range<usize>],
        out: &mut [u8],
    ) -> Outcome {
        let (mut size, mut order) = (0, 0);
        for range in segments {
            let (bytes, out) = (&part.bytes[range.clone()], &mut out[size..]);
            let is_last = part.is_last && range.end == part.bytes.len();
            let shapes =
                self.chooser
                    .rank(bytes, &effort.search, &mut self.reader, &mut self.learner);
            // A shape that suited the sample may have too many symbols in the whole.
            let coded = shapes.iter().find_map(|shape| {
                let task = &Task {
                    bytes,
                    is_last,
                    shape,
                };
                let (is_thorough, room) = (effort.search.is_thorough, out.len().min(bytes.len()));
                let (writer, learner, out) =
                    (&mut self.writer, &mut self.learner, &mut out[..room]);
                Some(match self.reader.read(bytes, shape.reading, is_thorough)? {
                    AnyText::Bytes(text) => {
                        writer.encode_segment(learner, task, effort, &text, out)
                    }
                    AnyText::Windows(text) => {
                        writer.encode_segment(learner, task, effort, &text, out)
                    }
                })
            });
            let coded = coded.unwrap_or_default();
            order = order.max(coded.order);
            match coded
                .size
                .or_else(|| self.writer.store(bytes, is_last, out))
            {
                Some(more) => size += more,
                None => return Outcome { size: None, order },
            }
        }
        let size = Some(size);
        Outcome { size, order }
    }
}
