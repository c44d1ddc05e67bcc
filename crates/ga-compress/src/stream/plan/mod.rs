//! Decides, from samples, where a block is cut and what kind of model each segment gets.

mod cuts;
mod effort;
mod probe;

pub(crate) use cuts::Cutter;
pub(crate) use effort::{
    BEST, DEEP, DEFAULT, Effort, FAST, FIRST_ORDER, QUICK, SECOND_ORDER, SPECULATIVE, ShapeSearch,
    effort,
};

use super::PART_LEN;
use super::symbols::{AnyText, Reading, SymbolReader};
use crate::code::Cpu;
use crate::code::learn::cost::{BIT, Cost};
use crate::code::learn::{Findings, Learner, Tuning};
use crate::code::model::MAX_WIDTH;
use crate::code::text::{Column, Text};
use probe::Probe;

/// What the time to code a symbol is worth.
const SYMBOL_PRICE: Cost = BIT / 64;
/// The same for a run, which takes a further pass in each direction.
const RUN_PRICE: Cost = BIT / 6;

/// A size is estimated from this fraction of the bytes, but from no fewer than the next constant.
const ESTIMATE_ONE_IN: usize = 64;
const LEAST_ESTIMATE_SAMPLE: usize = 16 << 10;

/// What the learner is told; it finds the contexts by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) reading: Reading,
    /// In symbols.
    pub(crate) period: usize,
    /// Unless contexts were of next to no use in the sample.
    pub(crate) wants_context: bool,
}

const PLAIN: Shape = Shape {
    reading: Reading::Bytes,
    period: 1,
    wants_context: true,
};

impl Shape {
    pub(crate) fn is_plain(&self) -> bool {
        self.reading == Reading::Bytes && self.period == 1
    }
}

/// What context codes would make of some bytes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Estimate {
    pub(crate) len: usize,
    /// Whether they have a period, a stride or runs.
    pub(crate) has_structure: bool,
}

#[derive(Default)]
pub(crate) struct Chooser {
    pub(super) cpu: Cpu,
    sample: Vec<u8>,
    estimates: Vec<(Cost, Shape)>,
    shapes: Vec<Shape>,
}

impl Chooser {
    /// The shapes that may suit `bytes`, the most promising first. Plain bytes are among them.
    pub(crate) fn rank(
        &mut self,
        bytes: &[u8],
        search: &ShapeSearch,
        reader: &mut SymbolReader,
        learner: &mut Learner,
    ) -> &[Shape] {
        let probe = self.cpu.run(
            #[inline(always)]
            || Probe::of(bytes, search.longest_period),
        );
        propose(&probe, search, bytes.len(), &mut self.shapes);
        if self.shapes.len() > 1 || probe.period > 1 {
            self.sort(bytes, probe.period, search, reader, learner);
        }
        if !self.shapes.iter().any(Shape::is_plain) {
            self.shapes.push(PLAIN);
        }
        &self.shapes
    }

    /// Estimates what `effort` makes of `bytes`.
    pub(crate) fn estimate(
        &mut self,
        bytes: &[u8],
        effort: &Effort,
        reader: &mut SymbolReader,
        learner: &mut Learner,
    ) -> Estimate {
        let shapes = self.rank(bytes, &effort.search, reader, learner);
        let (count, has_structure) = (shapes.len(), !shapes[0].is_plain());
        // A shape that suited the ranking's sample may have too many symbols in this one.
        let len = (0..count)
            .find_map(|rank| self.estimate_as(self.shapes[rank], bytes, effort, reader, learner));
        let len = len.map_or(bytes.len(), |len| len.min(bytes.len()));
        Estimate { len, has_structure }
    }

    fn estimate_as(
        &mut self,
        shape: Shape,
        bytes: &[u8],
        effort: &Effort,
        reader: &mut SymbolReader,
        learner: &mut Learner,
    ) -> Option<usize> {
        let len = (bytes.len() / ESTIMATE_ONE_IN).max(LEAST_ESTIMATE_SAMPLE);
        // A spacing that is no power of two is less likely to match the rows of an image.
        let sample = sample(bytes, len + len / 16, 12 * shape.period, &mut self.sample);
        let text = reader.read(sample, shape.reading, false)?;
        let whole = bytes.len().min(PART_LEN).max(sample.len());
        let tuning = |effort: &Effort| effort.tuning.for_sample(sample.len(), whole);
        let (mut cost, findings) = trial(learner, &text, shape, &tuning(effort))?;
        if let Some(escalation) = effort.escalation
            && shape.is_plain()
            && findings.is_first_order_wasteful
        {
            (cost, _) = trial(learner, &text, shape, &tuning(escalation))?;
        }
        Some((cost / BIT * bytes.len() as Cost / (8 * sample.len() as Cost)) as usize)
    }

    /// Sorts the shapes by a trial on a sample, and drops those that fail it.
    fn sort(
        &mut self,
        bytes: &[u8],
        period: usize,
        search: &ShapeSearch,
        reader: &mut SymbolReader,
        learner: &mut Learner,
    ) {
        let sample = sample(
            bytes,
            search.sample_len(bytes.len()),
            12 * period,
            &mut self.sample,
        );
        let tuning = search.tuning.for_sample(sample.len(), bytes.len());
        self.estimates.clear();
        for mut shape in self.shapes.iter().copied() {
            if let Some(text) = reader.read(sample, shape.reading, search.is_thorough)
                && let Some((cost, findings)) = trial(learner, &text, shape, &tuning)
            {
                // Counting contexts is cheap unless there is a period.
                shape.wants_context = shape.period == 1 || findings.context_gain > cost / 64;
                self.estimates.push((cost, shape));
            }
        }
        self.estimates.sort_by_key(|&(estimate, _)| estimate);
        self.shapes.clear();
        self.shapes
            .extend(self.estimates.iter().map(|&(_, shape)| shape));
    }
}

/// Lists the shapes for `len` bytes that the probe does not rule out.
fn propose(probe: &Probe, search: &ShapeSearch, len: usize, shapes: &mut Vec<Shape>) {
    shapes.clear();
    let mut add = |reading, period| {
        shapes.push(Shape {
            reading,
            period,
            ..PLAIN
        })
    };
    let windows = |width: usize| probe.alphabet.saturating_pow(width as u32);
    let period = |width: usize| {
        (1..probe.period)
            .find(|count| (count * width).is_multiple_of(probe.period))
            .unwrap_or(probe.period)
    };
    let are_few = |width: usize| width <= MAX_WIDTH && windows(width) <= search.most_windows;
    // A wider stride whose tables are sure to be small beside the data does all that this one does.
    let is_outdone = |width: usize| {
        !search.is_thorough
            && are_few(width + 1)
            && 256 * windows(width + 1) * period(width + 1) <= len
    };
    let pairs_at_most =
        |most: usize| search.most_windows > 0 && probe.pairs.is_some_and(|pairs| pairs <= most);

    if !is_outdone(1) {
        add(Reading::Bytes, 1);
        if probe.period > 1 {
            add(Reading::Bytes, probe.period);
        }
    }
    if probe.has_runs {
        add(Reading::Runs, 1);
    }
    for width in 2..=MAX_WIDTH {
        // Where most bytes are nearly certain, there are far fewer windows than could be spelt.
        let are_sparse = pairs_at_most(search.most_windows / 2)
            && (width == 2 || probe.period > 1 || pairs_at_most(4 * probe.alphabet));
        let fits_records = width == 2 && probe.period.is_multiple_of(2);
        if (are_few(width) || are_sparse || fits_records) && !is_outdone(width) {
            add(Reading::Windows(width), period(width));
        }
    }
}

/// About `len` bytes from all over `bytes`, in pieces that begin and end at multiples of `unit`.
fn sample<'a>(bytes: &'a [u8], len: usize, unit: usize, scratch: &'a mut Vec<u8>) -> &'a [u8] {
    if 2 * len > bytes.len() {
        return bytes;
    }
    let piece = (len / 32).max(256).next_multiple_of(unit);
    let step = (piece * (bytes.len() / len)).next_multiple_of(unit);
    scratch.clear();
    for chunk in bytes.chunks(step) {
        scratch.extend_from_slice(&chunk[..piece.min(chunk.len())]);
    }
    scratch
}

/// Learns from a sample in one shape, and gives its cost.
fn trial(
    learner: &mut Learner,
    text: &AnyText,
    shape: Shape,
    tuning: &Tuning,
) -> Option<(Cost, Findings)> {
    fn learn<C: Column>(
        learner: &mut Learner,
        text: &Text<C>,
        shape: Shape,
        tuning: &Tuning,
    ) -> Option<(Cost, Findings)> {
        if text.symbols.len() < shape.period {
            return None;
        }
        let price = match shape.reading {
            Reading::Runs => RUN_PRICE,
            _ => SYMBOL_PRICE,
        };
        let learned = learner.learn(text, shape.period, tuning);
        let findings = learned.findings;
        Some((
            learned.estimate() + price * text.symbols.len() as Cost,
            findings,
        ))
    }
    match text {
        AnyText::Bytes(text) => learn(learner, text, shape, tuning),
        AnyText::Windows(text) => learn(learner, text, shape, tuning),
    }
}
