//! Decodes a block of numbers.

mod parse;
mod sequence;
mod values;

use ga_core::Machine;

use super::conversion::Scale;
use super::element::Element;
use super::int::{Int, Int32, Int64, TILE, apply};
use super::mask::overlay;
use crate::block::payload::{PayloadDecoder, PayloadError};
use crate::code::{Cpu, Damage, room};
use crate::stream::{self, machines_of};
use parse::{Payload, Section};
use sequence::Reader;

/// Scratch space for decoding.
#[derive(Default)]
pub(crate) struct Decoder {
    pub(super) cpu: Cpu,
    bytes: Vec<u8>,
    ints_32: Scratch<Int32>,
    ints_64: Scratch<Int64>,
}

#[derive(Default)]
struct Scratch<I> {
    latents: sequence::Scratch<I>,
    corrections: sequence::Scratch<I>,
    dictionary: Vec<I>,
    tile: Vec<I>,
}

impl PayloadDecoder for Decoder {
    fn decode(
        &mut self,
        streams: &mut stream::Decoder,
        payload: &[u8],
        out: &mut [u8],
    ) -> Result<(), PayloadError> {
        let payload = Payload::parse(payload, out.len())?;
        let (head, rest) = out.split_at_mut(payload.head.len());
        let (array, tail) = rest.split_at_mut(rest.len() - payload.tail.len());
        head.copy_from_slice(payload.head.decode(streams, &mut self.bytes, 0)?);
        tail.copy_from_slice(payload.tail.decode(streams, &mut self.bytes, 0)?);
        let mut target = Target {
            element: payload.element,
            array,
            start: 0,
        };
        for section in &payload.sections {
            if payload.element.has_64_bits() {
                (self.ints_64).decode(self.cpu, section, streams, &mut target)?;
            } else {
                (self.ints_32).decode(self.cpu, section, streams, &mut target)?;
            }
            target.start += section.latents.count;
        }
        Ok(())
    }

    fn describe(payload: &[u8], plain_len: usize) -> Result<String, Damage> {
        let Payload {
            element, sections, ..
        } = Payload::parse(payload, plain_len)?;
        let mut words = format!("numbers, {}", element.number);
        if element.channels > 1 {
            words += &format!(" in {} channels", element.channels);
        }
        let any = |has: fn(&Section) -> bool| sections.iter().any(has);
        let traits = [
            (element.is_widened, "widened from f32"),
            (any(|it| it.conversion.scale != Scale::None), "scaled"),
            (any(|it| it.conversion.step != 1), "multiples"),
            (any(|it| it.dictionary.is_some()), "dictionary"),
            (any(|it| it.corrections.is_some()), "corrections"),
            (any(|it| it.fill.is_some()), "fill value"),
        ];
        for (_, name) in traits.iter().filter(|(holds, _)| *holds) {
            words += &format!(", {name}");
        }
        let spans = sections.iter().flat_map(|section| &section.latents.spans);
        let terms = spans.map(|(_, it)| it.taps.len() + usize::from(it.base > 0));
        Ok(match terms.max().unwrap_or(0) {
            0 => words,
            1 => words + ", predicted from 1 term",
            terms => words + &format!(", predicted from {terms} terms"),
        })
    }

    fn machines(payload: &[u8], plain_len: usize) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
        machines_of(&Payload::parse(payload, plain_len)?.streams())
    }
}

/// Where a section's numbers go.
struct Target<'a> {
    element: Element,
    array: &'a mut [u8],
    /// The index of the first.
    start: usize,
}

impl<I: Int> Scratch<I> {
    fn decode(
        &mut self,
        cpu: Cpu,
        section: &Section,
        streams: &mut stream::Decoder,
        target: &mut Target,
    ) -> Result<(), Damage> {
        self.dictionary.clear();
        if let Some(entries) = &section.dictionary {
            let mut reader = Reader::new(cpu, entries, streams, &mut self.latents)?;
            for at in (0..entries.count).step_by(TILE) {
                self.dictionary
                    .extend(reader.read(TILE.min(entries.count - at))?);
            }
            reader.finish()?;
        }
        let mut latents = Reader::new(cpu, &section.latents, streams, &mut self.latents)?;
        let mut corrections = match &section.corrections {
            Some(sequence) => Some(Reader::new(cpu, sequence, streams, &mut self.corrections)?),
            None => None,
        };
        let (count, fill) = (section.latents.count, section.fill.zip(latents.mask()));
        let dictionary = &self.dictionary[..];
        for at in (0..count).step_by(TILE) {
            let tile = room(&mut self.tile, TILE.min(count - at));
            tile.copy_from_slice(latents.read(tile.len())?);
            let corrections = match &mut corrections {
                Some(reader) => reader.read(tile.len())?,
                None => &[],
            };
            cpu.run(
                #[inline(always)]
                || {
                    look_up(dictionary, tile);
                    section.conversion.to_numbers(tile);
                    for (number, &correction) in tile.iter_mut().zip(corrections) {
                        *number += correction;
                    }
                    if let Some((fill, mask)) = fill {
                        overlay(tile, &mask[at / 64..], I::of(fill));
                    }
                    target.element.store(tile, target.start + at, target.array);
                },
            );
        }
        latents.finish()?;
        corrections.map_or(Ok(()), |reader| reader.finish())
    }
}

/// Replaces each index by its entry, or by the last if it has none. Without entries, does nothing.
#[inline(always)]
fn look_up<I: Int>(dictionary: &[I], indices: &mut [I]) {
    if let Some(last) = dictionary.len().checked_sub(1) {
        let last = last as u64;
        apply(indices, |it| {
            dictionary[it.get().cast_unsigned().min(last) as usize]
        });
    }
}
