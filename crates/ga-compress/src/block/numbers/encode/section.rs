//! Writes a section: turns its numbers into latents, and those into sequences.

use std::ops::Range;

use super::dictionary;
use super::grid::Grid;
use super::sequence::{self, Sequence};
use super::survey::Survey;
use super::values::Sink;
use crate::block::numbers::conversion::{Conversion, Scale};
use crate::block::numbers::element::Element;
use crate::block::numbers::int::{Int, TILE};
use crate::block::numbers::mask::{Mask, overlay};
use crate::block::numbers::wire::{self, put_signed};
use crate::code::room;
use crate::stream::put_varint;

/// Some of an array's numbers.
pub(super) struct Section<'a> {
    pub(super) element: Element,
    pub(super) array: &'a [u8],
    pub(super) range: Range<usize>,
    pub(super) grid: &'a Grid,
}

#[derive(Default)]
pub(super) struct Writer<I> {
    /// The numbers, and later their corrections.
    numbers: Vec<I>,
    latents: Vec<I>,
    absent: Mask,
    dictionary: dictionary::Builder<I>,
    sequences: sequence::Writer<I>,
}

/// Room for `count` integers, after the zeros that predictors on `grid` need.
fn padded<'a, I: Int>(scratch: &'a mut Vec<I>, grid: &Grid, count: usize) -> &'a mut [I] {
    let all = room(scratch, grid.reach(count) + count);
    all[..grid.reach(count)].fill(I::ZERO);
    all
}

impl<I: Int> Writer<I> {
    pub(super) fn write(&mut self, section: &Section, sink: &mut Sink) {
        let (grid, row, count) = (section.grid, &Grid::default(), section.range.len());
        let corrections = padded(&mut self.numbers, row, count);
        let numbers = &mut corrections[row.reach(count)..];
        for (at, tile) in section
            .range
            .clone()
            .step_by(TILE)
            .zip(numbers.chunks_mut(TILE))
        {
            sink.cpu.run(
                #[inline(always)]
                || section.element.load(section.array, at, tile),
            );
        }
        let survey = Survey::of(numbers, section.element.can_scale());
        let absent = survey.fill.map(|fill| {
            sink.cpu.run(
                #[inline(always)]
                || self.absent.mark(numbers, fill),
            );
            &self.absent
        });

        let padded_latents = padded(&mut self.latents, grid, count);
        let latents = &mut padded_latents[grid.reach(count)..];
        let entries = self.dictionary.build(numbers, &survey, latents);
        let has_corrections = entries.is_none()
            && sink.cpu.run(
                #[inline(always)]
                || convert(survey.conversion, absent, numbers, latents),
            );

        let (mode, factor) = match survey.conversion.scale {
            _ if entries.is_some() => (wire::DICTIONARY, None),
            Scale::None => (wire::INTEGER, None),
            Scale::Divide(factor) => (wire::DIVIDE, Some(factor)),
            Scale::Multiply(factor) => (wire::MULTIPLY, Some(factor)),
        };
        let flags = u8::from(absent.is_some()) * wire::HAS_FILL
            + u8::from(has_corrections) * wire::HAS_CORRECTIONS;
        sink.payload.push(mode | flags);
        put_varint(sink.payload, count);
        if let Some(factor) = factor {
            sink.payload.extend(&factor.to_le_bytes()[..I::BITS / 8]);
        }
        let mut write = |grid, latents: &mut [I], count, absent, sink: &mut Sink| {
            let sequence = Sequence {
                grid,
                latents,
                count,
                absent,
            };
            self.sequences.write(sequence, sink);
        };
        if let Some(entries) = entries {
            put_varint(sink.payload, entries.len());
            let zeros = vec![I::ZERO; row.reach(entries.len())];
            write(
                row,
                &mut [&zeros[..], &entries].concat(),
                entries.len(),
                None,
                sink,
            );
        } else {
            put_signed(sink.payload, survey.conversion.step);
        }
        if let Some(fill) = survey.fill {
            put_signed(sink.payload, fill.get());
        }
        write(grid, padded_latents, count, absent, sink);
        if has_corrections {
            write(row, corrections, count, None, sink);
        }
    }
}

/// Writes the latents of `numbers`. Says whether any needs a correction; if so, `numbers` then
/// holds the corrections.
#[inline(always)]
fn convert<I: Int>(
    conversion: Conversion,
    absent: Option<&Mask>,
    numbers: &mut [I],
    latents: &mut [I],
) -> bool {
    if conversion == Conversion::IDENTITY {
        latents.copy_from_slice(numbers);
        return false;
    }
    let (mut near, mut has_corrections) = ([I::ZERO; TILE], false);
    for (at, (numbers, latents)) in numbers
        .chunks_mut(TILE)
        .zip(latents.chunks_mut(TILE))
        .enumerate()
    {
        let near = &mut near[..numbers.len()];
        latents.copy_from_slice(numbers);
        conversion.to_latents(latents);
        near.copy_from_slice(latents);
        conversion.to_numbers(near);
        for (number, &near) in numbers.iter_mut().zip(&*near) {
            *number -= near;
        }
        if let Some(absent) = absent {
            overlay(numbers, &absent.words[at * TILE / 64..], I::ZERO);
        }
        for &correction in &*numbers {
            has_corrections |= correction != I::ZERO;
        }
    }
    has_corrections
}
