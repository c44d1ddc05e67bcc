//! Encodes a block of numbers. Every choice is made from a sample, and no stream is coded twice.
//!
//! | module | chooses |
//! |---|---|
//! | [`survey`], [`factors`] | the fill value, and what the numbers are multiples of |
//! | [`dictionary`] | whether they become ranks |
//! | [`grid`], [`fit`], [`regression`] | the spans, and the predictor of each |
//! | [`values`], [`estimate`] | the bins |
//!
//! [`section`], [`sequence`] and [`split`] carry the choices out, and [`effort`] holds the levels.

mod dictionary;
mod effort;
mod estimate;
mod factors;
mod fit;
mod grid;
mod regression;
mod repeats;
mod sample;
mod section;
mod sequence;
mod split;
mod survey;
mod values;

use std::ops::Range;

use super::element::Element;
use super::int::{Int32, Int64};
use crate::Level;
use crate::array::Layout;
use crate::block::payload::deliver;
use crate::block::{Draft, Job, PayloadEncoder};
use crate::code::Cpu;
use crate::stream::{self, Recipe};
use effort::Effort;
use grid::Grid;
use repeats::may_lose;
pub(crate) use repeats::may_lose_as_arrays;
use section::Section;
use values::Sink;

/// The most numbers in a section of a single row. A grid is one section, to keep its neighbours.
const ROW_SECTION: usize = 1 << 18;

/// Scratch space for encoding.
#[derive(Default)]
pub(crate) struct Encoder {
    pub(super) cpu: Cpu,
    payload: Vec<u8>,
    values: values::Scratch,
    ints_32: section::Writer<Int32>,
    ints_64: section::Writer<Int64>,
}

impl PayloadEncoder for Encoder {
    fn draft<'a>(&'a mut self, _: &mut Job) -> impl Draft + use<'a> {
        self
    }
}

impl Draft for &mut Encoder {
    fn encode(&mut self, job: &mut Job, out: &mut [u8]) -> Option<usize> {
        deliver(
            self.payload(job.streams, job.level, &job.layout?, job.plain)?,
            out,
        )
    }

    fn settles(&mut self, job: &mut Job, len: usize) -> bool {
        job.level != Level::Best && job.layout.is_some_and(|it| !may_lose(&it, job.plain, len))
    }
}

impl Encoder {
    /// Gives the payload, however long it is; or `None` if `plain` holds no numbers.
    pub(super) fn payload(
        &mut self,
        streams: &mut stream::Encoder,
        level: Level,
        layout: &Layout,
        plain: &[u8],
    ) -> Option<&[u8]> {
        let mut element = Element {
            number: layout.number_type(),
            is_big_endian: layout.is_big_endian(),
            is_widened: false,
            channels: layout.channels(),
        };
        let range = layout.range(plain.len());
        let per_channel = range.len() / (element.size() * element.channels);
        if per_channel == 0 {
            return None;
        }
        let (head, rest) = plain.split_at(range.start);
        let (array, tail) = rest.split_at(per_channel * element.channels * element.size());
        element.is_widened = element.can_narrow(array);

        self.payload.clear();
        self.payload
            .extend([element.code(), (element.channels - 1) as u8]);
        for bytes in [head, tail] {
            streams.append(&Recipe::Level(level), bytes, &mut self.payload);
        }
        let effort = Effort::of(level);
        let mut sink = Sink {
            cpu: self.cpu,
            streams,
            effort: &effort,
            payload: &mut self.payload,
            scratch: &mut self.values,
        };
        let (grid, ranges) = sections(layout, per_channel);
        for range in ranges {
            let section = Section {
                element,
                array,
                range,
                grid: &grid,
            };
            if element.has_64_bits() {
                self.ints_64.write(&section, &mut sink);
            } else {
                self.ints_32.write(&section, &mut sink);
            }
        }
        Some(&self.payload)
    }
}

/// The shape of each section, and the numbers in it.
fn sections(layout: &Layout, per_channel: usize) -> (Grid, Vec<Range<usize>>) {
    let (mut grid, mut lag) = (Grid::default(), 1usize);
    for len in layout.dimensions() {
        lag = lag.saturating_mul(len);
        grid.axes.extend((lag < per_channel).then_some(lag));
    }
    let (channels, mut ranges) = (layout.channels(), Vec::new());
    // The columns of a table of wide numbers have little in common, unlike colours or loudspeakers.
    let are_rows = channels == 1 || layout.number_type().size() >= 4 || per_channel < 64;
    if grid.axes.is_empty() && are_rows {
        let len = per_channel.div_ceil(per_channel.div_ceil(ROW_SECTION));
        for end in (1..=channels).map(|channel| channel * per_channel) {
            let starts = (end - per_channel..end).step_by(len);
            ranges.extend(starts.map(|start| start..end.min(start + len)));
        }
    } else {
        grid.channel = (channels > 1).then_some(per_channel);
        grid.axes.extend(grid.channel);
        ranges.push(0..channels * per_channel);
    }
    (grid, ranges)
}
