//! Encodes a block's payload.

use std::ops::Range;

use super::bits::BitWriter;
use super::engine::{Stream, StreamEncoder};
use super::learn::{Learner, Tuning};
use super::model::{Model, ModelWriter};
use super::plan::{BEST, BOLD, Chooser, Cutter, DEFAULT, Effort, FAST, Shape};
use super::segment::{self, Kind};
use super::symbols::{AnyText, Column, Reading, SymbolReader, Text};
use crate::Level;

/// Scratch space for encoding.
#[derive(Default)]
pub(crate) struct Encoder {
    cutter: Cutter,
    chooser: Chooser,
    reader: SymbolReader,
    writer: SegmentWriter,
}

impl Encoder {
    #[cfg(test)]
    pub(super) fn on(cpu: super::engine::Cpu) -> Self {
        let mut encoder = Self::default();
        (encoder.chooser.cpu, encoder.writer.learner.cpu) = (cpu, cpu);
        (encoder.reader.cpu, encoder.writer.engine) = (cpu, StreamEncoder::on(cpu));
        encoder
    }

    /// Writes the payload for `input`, at most [`BLOCK_SIZE`](super::BLOCK_SIZE) bytes, at the start
    /// of `out`. Gives its length, or `None` if it does not fit.
    pub(crate) fn encode(&mut self, level: Level, input: &[u8], out: &mut [u8]) -> Option<usize> {
        let cuts = self.cutter.cut(input);
        let whole = std::slice::from_ref(&(0..input.len())).to_vec();
        // The best level also tries the one below it, so that it is never the larger.
        let attempts = match level {
            Level::Fast => &[(&FAST, &cuts)][..],
            Level::Default => &[(&DEFAULT, &cuts)],
            Level::Best => &[
                (&BEST, &whole),
                (&BEST, &cuts),
                (&BOLD, &cuts),
                (&DEFAULT, &cuts),
            ][usize::from(cuts == whole)..],
        };
        let mut best: Option<usize> = None;
        self.writer.order = 0;
        for (effort, segments) in attempts {
            if self.writer.order >= effort.needless_from {
                continue;
            }
            let limit = best.map_or(out.len(), |best| {
                best - 1 - (best - 1) * effort.least_gain / 1000
            });
            if self.attempt(effort, input, segments, limit).is_some() {
                let payload = &self.writer.payload;
                out[..payload.len()].copy_from_slice(payload);
                best = Some(payload.len());
            }
        }
        best
    }

    /// Makes a payload of at most `limit` bytes.
    fn attempt(
        &mut self,
        effort: &Effort,
        input: &[u8],
        segments: &[Range<usize>],
        limit: usize,
    ) -> Option<()> {
        self.writer.payload.clear();
        for range in segments {
            let (bytes, is_last) = (&input[range.clone()], range.end == input.len());
            let room = limit.checked_sub(self.writer.payload.len())?;
            let shapes = self.chooser.rank(
                bytes,
                &effort.survey,
                &mut self.reader,
                &mut self.writer.learner,
            );
            // A shape that suited the sample may have too many symbols in the whole.
            let coded = shapes.iter().find_map(|shape| {
                let job = Job {
                    bytes,
                    is_last,
                    shape,
                    room: room.min(bytes.len()),
                };
                Some(
                    match self
                        .reader
                        .read(bytes, shape.reading, effort.survey.is_thorough)?
                    {
                        AnyText::Bytes(text) => self.writer.code_well(job, effort, &text),
                        AnyText::Windows(text) => self.writer.code_well(job, effort, &text),
                    },
                )
            });
            if coded != Some(true) {
                if bytes.len() >= room {
                    return None;
                }
                self.writer.store(bytes, is_last);
            }
        }
        (!segments.is_empty() && self.writer.payload.len() <= limit).then_some(())
    }
}

/// A segment to code.
struct Job<'a> {
    bytes: &'a [u8],
    is_last: bool,
    shape: &'a Shape,
    /// It is of no use if it takes more bytes than this.
    room: usize,
}

#[derive(Default)]
struct SegmentWriter {
    learner: Learner,
    model: Model,
    model_writer: ModelWriter,
    header: BitWriter,
    engine: StreamEncoder,
    streams: Vec<Stream>,
    payload: Vec<u8>,
    /// The longest context that the block has had so far.
    order: usize,
}

impl SegmentWriter {
    fn store(&mut self, bytes: &[u8], is_last: bool) {
        segment::write_start(&mut self.header, Kind::Stored, bytes.len(), is_last);
        self.payload.extend_from_slice(self.header.finish());
        self.payload.extend_from_slice(bytes);
    }

    /// Appends the segment, with the effort's tuning or its fallback, unless neither is of use.
    fn code_well<C: Column>(&mut self, mut job: Job, effort: &Effort, text: &Text<C>) -> bool {
        let start = self.payload.len();
        self.learn(&job, &effort.tuning, text);
        if let Some(rescue) = &effort.rescue
            && job.shape.is_plain()
            && self.learner.is_first_order_wasteful()
        {
            return self.code_well(job, rescue, text);
        }
        let coded = self.code(&job, text);
        let end = self.payload.len();
        if coded {
            job.room = end - start;
        }
        // Within 0.4% of what the fallback cannot beat, it is not worth the time.
        let bound = self.learner.first_order_bound();
        let fallback = effort.fallback.filter(|_| job.room > bound + bound / 256);
        if !fallback.is_some_and(|tuning| {
            self.learn(&job, &tuning, text);
            self.code(&job, text)
        }) {
            return coded;
        }
        let is_smaller = !coded || self.payload.len() - end < end - start;
        self.payload.drain(if is_smaller {
            start..end
        } else {
            end..self.payload.len()
        });
        true
    }

    fn learn<C: Column>(&mut self, job: &Job, tuning: &Tuning, text: &Text<C>) {
        let order = if tuning.order == 1 && !job.shape.wants_context {
            0
        } else {
            tuning.order
        };
        self.learner
            .learn(text, job.shape.period, &Tuning { order, ..*tuning });
    }

    /// Appends the segment with the model just learned, unless its size shows that it is of no use.
    fn code<C: Column>(&mut self, job: &Job, text: &Text<C>) -> bool {
        let body = self.learner.harvest(text, &mut self.model).div_ceil(8) as usize;
        if body >= job.room {
            return false;
        }
        self.order = self.order.max(self.model.order());
        let (kind, raw) = match job.shape.reading {
            Reading::Runs => (Kind::Runs, &[][..]),
            _ => (Kind::Coded, &job.bytes[text.symbols.len() * text.width..]),
        };
        segment::write_start(&mut self.header, kind, job.bytes.len(), job.is_last);
        segment::write_model(
            &mut self.header,
            &mut self.model_writer,
            kind,
            text.symbols.len(),
            &self.model,
        );
        if self.header.bit_len() / 8 + body >= job.room {
            return false;
        }

        let body = self
            .engine
            .encode(&self.model, self.learner.columns(), text, &mut self.streams);
        segment::write_streams(&mut self.header, &self.model, &self.streams);
        self.payload.extend_from_slice(self.header.finish());
        self.payload.extend_from_slice(body);
        self.payload.extend_from_slice(raw);
        true
    }
}
