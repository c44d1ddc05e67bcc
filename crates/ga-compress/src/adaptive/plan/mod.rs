//! Decides, from samples, where a block is cut and what kind of model each segment gets.

mod cuts;
mod effort;
mod probe;

pub(crate) use cuts::Cutter;
pub(crate) use effort::{BEST, DEFAULT, Effort, FAST, Survey};

use super::learn::Learner;
use super::learn::cost::Cost;
use super::symbols::{AnyText, Column, Reading, SymbolReader, Text};
use probe::Probe;

/// What the learner is told; it finds the contexts by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub(crate) reading: Reading,
    /// In symbols.
    pub(crate) period: usize,
    /// Unless contexts were of next to no use in the sample.
    pub(crate) wants_context: bool,
}

#[derive(Default)]
pub(crate) struct Chooser {
    sample: Vec<u8>,
    estimates: Vec<(Cost, Shape)>,
    shapes: Vec<Shape>,
}

impl Chooser {
    /// The shapes that may suit `bytes`, the most promising first.
    pub(crate) fn rank(
        &mut self,
        bytes: &[u8],
        survey: &Survey,
        reader: &mut SymbolReader,
        learner: &mut Learner,
    ) -> &[Shape] {
        let probe = Probe::of(bytes, survey.longest_period);
        self.shapes.clear();
        propose(&probe, survey, &mut self.shapes);
        if self.shapes.len() == 1 {
            return &self.shapes;
        }

        let sample = sample(
            bytes,
            survey.sample_len(bytes.len()),
            12 * probe.period,
            &mut self.sample,
        );
        let trial = Trial {
            survey,
            sample: sample.len(),
            whole: bytes.len(),
        };
        self.estimates.clear();
        for &shape in &self.shapes {
            let estimate = match reader.read(sample, shape.reading, survey.fine_contexts) {
                Some(AnyText::Bytes(text)) => trial.estimate(learner, &text, shape),
                Some(AnyText::Windows(text)) => trial.estimate(learner, &text, shape),
                None => None,
            };
            self.estimates.extend(estimate);
        }
        self.estimates.sort_by_key(|&(estimate, _)| estimate);
        self.shapes.clear();
        self.shapes
            .extend(self.estimates.iter().map(|&(_, shape)| shape));
        &self.shapes
    }
}

/// Lists the shapes that the probe does not rule out.
fn propose(probe: &Probe, survey: &Survey, shapes: &mut Vec<Shape>) {
    let mut add = |reading, period| {
        shapes.push(Shape {
            reading,
            period,
            wants_context: true,
        })
    };
    add(Reading::Bytes, 1);
    if probe.has_runs {
        add(Reading::Runs, 1);
    }
    if probe.period > 1 {
        add(Reading::Bytes, probe.period);
    }
    for width in 2..=4 {
        let few = probe.alphabet.saturating_pow(width as u32) <= survey.most_windows;
        if width > 2 && !few {
            break;
        }
        if probe.period.is_multiple_of(width) {
            add(Reading::Windows(width), probe.period / width);
        } else if few {
            add(Reading::Windows(width), 1);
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

struct Trial<'a> {
    survey: &'a Survey,
    sample: usize,
    whole: usize,
}

impl Trial<'_> {
    fn estimate<C: Column>(
        &self,
        learner: &mut Learner,
        text: &Text<C>,
        shape: Shape,
    ) -> Option<(Cost, Shape)> {
        if text.symbols.len() < shape.period {
            return None;
        }
        let tuning = self.survey.tuning.for_sample(self.sample, self.whole);
        learner.learn(text, shape.period, &tuning);
        // Fewer symbols are quicker, and runs take a further pass.
        let price = if shape.reading == Reading::Runs {
            40
        } else {
            8
        };
        let estimate = learner.estimate(&tuning) + price * text.symbols.len() as Cost;
        // Counting contexts is cheap unless there is a period.
        let wants_context = shape.period == 1 || learner.context_gain() > estimate / 64;
        Some((
            estimate,
            Shape {
                wants_context,
                ..shape
            },
        ))
    }
}
