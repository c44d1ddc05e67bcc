//! Learns a segment's model, and writes the segment.

use super::plan::{Effort, Shape};
use super::segment::{self, Kind};
use super::symbols::Reading;
use crate::code::bits::{FieldWriter, width_of};
use crate::code::engine::{SLACK, Stream, StreamEncoder, stream_count};
use crate::code::learn::{Keying, Learned, Learner, Tuning};
use crate::code::model::{Model, ModelWriter};
use crate::code::room;
use crate::code::text::{Column, Text};

/// About how many bits note where a stream starts, but for its state.
const STREAM_BITS: usize = 12;
/// In a segment of fewer bytes the model is so much of the size that the bound never rules out the
/// fallback. But it has few states, and the fallback can win only by sharing none.
const LEAST_FALLBACK_LEN: usize = 8 << 10;

/// A segment to code.
pub(super) struct Task<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) is_last: bool,
    pub(super) shape: &'a Shape,
}

impl Task<'_> {
    fn suit(&self, tuning: &Tuning) -> Tuning {
        let is_pointless = tuning.order == 1 && !self.shape.wants_context;
        let order = if is_pointless { 0 } else { tuning.order };
        Tuning { order, ..*tuning }
    }
}

/// What came of coding one segment or several.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    /// The bytes written, if they fit.
    pub(super) size: Option<usize>,
    /// The longest context of the models whose bodies fit.
    pub(super) order: usize,
}

/// A model whose size is known, and that has not yet been run.
#[derive(Default)]
struct Draft {
    model: Model,
    keying: Keying,
    /// The segment's header, up to its streams.
    header: FieldWriter,
    /// The bytes of its body.
    body_len: usize,
}

#[derive(Default)]
pub(super) struct SegmentWriter {
    pub(super) model_writer: ModelWriter,
    /// The best draft so far, and the latest.
    best: Draft,
    latest: Draft,
    pub(super) engine: StreamEncoder,
    streams: Vec<Stream>,
    /// For a body that only just fits the output.
    body: Vec<u8>,
}

impl SegmentWriter {
    /// Writes a stored segment at the start of `out`, and gives its size if it fits.
    pub(super) fn store(&mut self, bytes: &[u8], is_last: bool, out: &mut [u8]) -> Option<usize> {
        let header = &mut self.best.header;
        segment::write_start(header, Kind::Stored, bytes.len(), is_last);
        let header = header.finish();
        let out = out.get_mut(..header.len() + bytes.len())?;
        out[..header.len()].copy_from_slice(header);
        out[header.len()..].copy_from_slice(bytes);
        Some(out.len())
    }

    /// Writes a coded segment at the start of `out`, with the effort's tuning or its fallback.
    pub(super) fn encode_segment<C: Column>(
        &mut self,
        learner: &mut Learner,
        task: &Task,
        mut effort: &Effort,
        text: &Text<C>,
        out: &mut [u8],
    ) -> Outcome {
        let mut learned = learner.learn(text, task.shape.period, &task.suit(&effort.tuning));
        while let Some(escalation) = effort.escalation
            && task.shape.is_plain()
            && learned.findings.is_first_order_wasteful
        {
            effort = escalation;
            learned = learned.relearn(&task.suit(&effort.tuning), &mut self.best.keying);
        }
        let Outcome {
            mut size,
            mut order,
        } = self.draft(task, &mut learned, out.len());
        let most = size.unwrap_or(out.len());
        // Within 0.4% of what the fallback cannot beat, it is not worth the time.
        let bound = learned.findings.first_order_bound;
        let model = &size.map_or(&self.latest, |_| &self.best).model;
        let is_the_same = model.order() == 0 && !task.shape.wants_context;
        let is_short = size.is_some() && task.bytes.len() < LEAST_FALLBACK_LEN;
        let is_safe = is_short && learned.findings.does_sharing_pay;
        let may_gain = !is_safe && !is_the_same && most > bound + bound / 256;
        if let Some(fallback) = effort.fallback.filter(|_| may_gain) {
            learned = learned.relearn(&task.suit(&fallback), &mut self.best.keying);
            let second = self.draft(task, &mut learned, most);
            (size, order) = (second.size.or(size), order.max(second.order));
        }
        let size = size.and_then(|_| self.write_best(task, learned, out));
        Outcome { size, order }
    }

    /// Runs the best draft, and writes its segment at the start of `out`. Gives its size, if it fits.
    fn write_best<C: Column>(
        &mut self,
        task: &Task,
        learned: Learned<C>,
        out: &mut [u8],
    ) -> Option<usize> {
        let Draft {
            model,
            keying,
            header,
            body_len,
        } = &mut self.best;
        // The header's size is known only after encoding. Moving the body a little within the
        // output is quicker than copying it from elsewhere.
        let place = header.bit_len() / 8..header.bit_len() / 8 + *body_len;
        let is_in_place = place.end + SLACK <= out.len();
        let body = match is_in_place {
            true => &mut out[place.start..],
            false => room(&mut self.body, *body_len + SLACK),
        };
        let text = learned.text;
        learned.run(&mut self.engine, (model, keying), body, &mut self.streams);
        segment::write_streams(header, model, &self.streams);
        let raw = match task.shape.reading {
            Reading::Runs => &[],
            _ => &task.bytes[text.symbols.len() * text.width..],
        };
        let header = header.finish();
        let out = out.get_mut(..header.len() + *body_len + raw.len())?;
        match is_in_place {
            true => out.copy_within(place, header.len()),
            false => out[header.len()..][..*body_len].copy_from_slice(&self.body[..*body_len]),
        }
        out[..header.len()].copy_from_slice(header);
        out[header.len() + *body_len..].copy_from_slice(raw);
        Some(out.len())
    }

    /// Builds the model that was learned. If its segment would take less than about `most` bytes,
    /// it becomes the best draft.
    fn draft<C: Column>(&mut self, task: &Task, learned: &mut Learned<C>, most: usize) -> Outcome {
        let Draft {
            model,
            keying,
            header,
            body_len,
        } = &mut self.latest;
        let bits = learned.build(model, keying) as usize;
        if bits / 8 >= most {
            return Outcome::default();
        }
        let kind = match task.shape.reading {
            Reading::Runs => Kind::Runs,
            _ => Kind::Coded,
        };
        segment::write_start(header, kind, task.bytes.len(), task.is_last);
        let symbols = learned.text.symbols.len();
        segment::write_model(header, &mut self.model_writer, kind, symbols, model);
        let note = STREAM_BITS + width_of(model.states.len() - 1) as usize;
        let size = (header.bit_len() + (stream_count(bits) - 1) * note + bits).div_ceil(8);
        let (size, order) = (Some(size).filter(|&size| size < most), model.order());
        if size.is_some() {
            *body_len = bits.div_ceil(8);
            std::mem::swap(&mut self.best, &mut self.latest);
        }
        Outcome { size, order }
    }
}
