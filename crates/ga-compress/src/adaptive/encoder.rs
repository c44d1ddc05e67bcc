//! Encodes a block's payload.

use std::ops::Range;

use super::bits::BitWriter;
use super::engine::{Stream, StreamEncoder};
use super::learn::Learner;
use super::model::{Model, ModelWriter};
use super::plan::{Chooser, Cutter, Effort, Shape};
use super::segment::{self, Kind};
use super::symbols::{AnyText, Column, Reading, SymbolReader, Text};
use crate::Level;

/// The streams of a segment whose codewords take at least [`INTERLEAVE_FROM`] bytes.
const STREAMS: usize = 8;
const INTERLEAVE_FROM: usize = 1024;

/// Scratch space for encoding.
#[derive(Default)]
pub(crate) struct Encoder {
    cutter: Cutter,
    chooser: Chooser,
    reader: SymbolReader,
    pub(super) writer: SegmentWriter,
}

impl Encoder {
    /// Writes the payload for `input`, at most [`BLOCK_SIZE`](super::BLOCK_SIZE) bytes, at the start
    /// of `out`. Gives its length, or `None` if it does not fit.
    pub(crate) fn encode(&mut self, level: Level, input: &[u8], out: &mut [u8]) -> Option<usize> {
        let mut best: Option<usize> = None;
        // A level also tries what those below it would, so it is never larger than they are.
        for effort in Effort::up_to(level) {
            let cuts = self.cutter.cut(input);
            let whole = [0..input.len()];
            let ways = [&cuts[..], &whole];
            let ways = &ways[..1 + usize::from(effort.doubts_cuts && cuts.len() > 1)];
            for segments in ways {
                let limit = best.map_or(out.len(), |best| best - 1);
                if self.attempt(effort, input, segments, limit).is_some() {
                    let payload = &self.writer.payload;
                    out[..payload.len()].copy_from_slice(payload);
                    best = Some(payload.len());
                }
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
            let shapes =
                self.chooser
                    .rank(bytes, effort, &mut self.reader, &mut self.writer.learner);
            // A shape that suited the sample may have too many symbols in the whole.
            let coded = shapes.iter().find_map(|shape| {
                let job = Job {
                    bytes,
                    is_last,
                    shape,
                    effort,
                    room: room.min(bytes.len()),
                };
                Some(
                    match self
                        .reader
                        .read(bytes, shape.reading, effort.fine_contexts)?
                    {
                        AnyText::Bytes(text) => self.writer.code(&job, &text),
                        AnyText::Windows(text) => self.writer.code(&job, &text),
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
    effort: &'a Effort,
    /// It is of no use if it takes more bytes than this.
    room: usize,
}

#[derive(Default)]
pub(super) struct SegmentWriter {
    learner: Learner,
    model: Model,
    model_writer: ModelWriter,
    header: BitWriter,
    pub(super) engine: StreamEncoder,
    payload: Vec<u8>,
}

impl SegmentWriter {
    fn store(&mut self, bytes: &[u8], is_last: bool) {
        segment::write_start(&mut self.header, Kind::Stored, bytes.len(), is_last);
        self.payload.extend_from_slice(self.header.finish());
        self.payload.extend_from_slice(bytes);
    }

    /// Learns a model and appends the segment, unless its size shows that it is of no use.
    fn code<C: Column>(&mut self, job: &Job, text: &Text<C>) -> bool {
        self.learner
            .learn(text, job.shape.period, &job.effort.tuning);
        let body = self.learner.harvest(text, &mut self.model).div_ceil(8) as usize;
        if body >= job.room {
            return false;
        }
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

        let mut streams: [Stream; 16] = Default::default();
        let streams = &mut streams[..if body < INTERLEAVE_FROM { 1 } else { STREAMS }];
        let bytes = self
            .engine
            .encode(&self.model, self.learner.columns(), text, streams);
        segment::write_streams(&mut self.header, &self.model, streams);
        self.payload.extend_from_slice(self.header.finish());
        for stream in streams {
            self.payload.extend_from_slice(&bytes[stream.bytes.clone()]);
        }
        self.payload.extend_from_slice(raw);
        true
    }
}
