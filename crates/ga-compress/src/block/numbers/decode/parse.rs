//! Reads and checks a payload's fields, without decoding its streams.

use crate::block::numbers::bins::{Bin, Bins, MAX_PRECISION};
use crate::block::numbers::conversion::{Conversion, Scale};
use crate::block::numbers::element::Element;
use crate::block::numbers::mask::LEAST_LAG;
use crate::block::numbers::predictor::{Predictor, Tap};
use crate::block::numbers::wire::{self, MAX_SECTIONS, MAX_TAPS, SPAN_UNIT, signed};
use crate::code::Damage;
use crate::stream::{CodedStream, Fields};

pub(super) struct Payload<'a> {
    pub(super) element: Element,
    /// The bytes before the numbers, and after them.
    pub(super) head: CodedStream<'a>,
    pub(super) tail: CodedStream<'a>,
    pub(super) sections: Vec<Section<'a>>,
}

/// Numbers that are converted in one way.
pub(super) struct Section<'a> {
    pub(super) conversion: Conversion,
    pub(super) dictionary: Option<Sequence<'a>>,
    /// The number wherever the latents' mask is set.
    pub(super) fill: Option<i64>,
    pub(super) latents: Sequence<'a>,
    pub(super) corrections: Option<Sequence<'a>>,
}

/// Integers, as predictions and residuals.
pub(super) struct Sequence<'a> {
    pub(super) count: usize,
    /// The lag, and the gaps between changes.
    pub(super) mask: Option<(usize, Values<'a>)>,
    /// Each predictor, with the index at which it ends.
    pub(super) spans: Vec<(usize, Predictor)>,
    pub(super) residuals: Values<'a>,
}

/// Integers, as symbols and raw bits.
pub(super) struct Values<'a> {
    pub(super) symbols: CodedStream<'a>,
    pub(super) bins: Bins,
    pub(super) raw: &'a [u8],
}

impl<'a> Payload<'a> {
    pub(super) fn parse(payload: &'a [u8], plain_len: usize) -> Result<Self, Damage> {
        let mut fields = Fields::new(payload);
        let element = Element::from_code(fields.byte()?, usize::from(fields.byte()?) + 1);
        let element = element.ok_or(fields.damage("an unknown type of number"))?;
        let head = fields.stream(plain_len)?;
        let tail = fields.stream(plain_len - head.len())?;
        let len = plain_len - head.len() - tail.len();
        let is_whole = len > 0 && len.is_multiple_of(element.size() * element.channels);
        fields.check(is_whole, "numbers that do not fill their block")?;

        let (mut left, mut sections) = (len / element.size(), Vec::new());
        while left > 0 {
            fields.check(sections.len() < MAX_SECTIONS, "too many sections")?;
            let section = Section::parse(&mut fields, element, left)?;
            left -= section.latents.count;
            sections.push(section);
        }
        let excess = fields.damage("bytes after the last section");
        fields.rest().is_empty().then_some(()).ok_or(excess)?;
        Ok(Self {
            element,
            head,
            tail,
            sections,
        })
    }

    /// Every coded stream, in the payload's order.
    pub(super) fn streams(&self) -> Vec<CodedStream<'a>> {
        let mut streams = vec![self.head, self.tail];
        for section in &self.sections {
            let sequences = section.dictionary.iter().chain([&section.latents]);
            for sequence in sequences.chain(&section.corrections) {
                streams.extend(sequence.mask.iter().map(|(_, gaps)| gaps.symbols));
                streams.push(sequence.residuals.symbols);
            }
        }
        streams
    }
}

/// Reads a count from 1 to `most`.
fn count(fields: &mut Fields, most: usize) -> Result<usize, Damage> {
    let count = fields.varint()?;
    fields.check((1..=most).contains(&count), "a count that is out of range")?;
    Ok(count)
}

impl<'a> Section<'a> {
    fn parse(fields: &mut Fields<'a>, element: Element, left: usize) -> Result<Self, Damage> {
        let int_bits = if element.has_64_bits() { 64 } else { 32 };
        let flags = fields.byte()?;
        fields.check(flags < 2 * wire::HAS_CORRECTIONS, "unknown flags")?;
        let len = count(fields, left)?;
        let (mut conversion, mut dictionary) = (Conversion::IDENTITY, None);
        match flags & wire::MODE {
            wire::INTEGER => {}
            wire::DIVIDE => conversion.scale = Scale::Divide(factor(fields, element)?),
            wire::MULTIPLY => conversion.scale = Scale::Multiply(factor(fields, element)?),
            _ => {
                let entries = count(fields, len)?;
                dictionary = Some(Sequence::parse(fields, entries, int_bits)?);
            }
        }
        if dictionary.is_none() {
            conversion.step = signed(fields)?;
        }
        let fill = (flags & wire::HAS_FILL != 0).then(|| signed(fields));
        let fill = fill.transpose()?;
        let latents = Sequence::parse(fields, len, int_bits)?;
        let is_placed = fill.is_none() || latents.mask.is_some();
        fields.check(is_placed, "a fill value without a mask")?;
        let has_corrections = flags & wire::HAS_CORRECTIONS != 0;
        let corrections = has_corrections.then(|| Sequence::parse(fields, len, int_bits));
        Ok(Self {
            conversion,
            dictionary,
            fill,
            latents,
            corrections: corrections.transpose()?,
        })
    }
}

/// Reads the bits of a scale's factor.
fn factor(fields: &mut Fields, element: Element) -> Result<i64, Damage> {
    fields.check(element.can_scale(), "a scale for a type that takes none")?;
    let bytes = fields.bytes(if element.has_64_bits() { 8 } else { 4 })?;
    let bits = (bytes.iter().rev()).fold(0, |bits, &byte| bits << 8 | u64::from(byte));
    // Any other could make a NaN, whose bits depend on the CPU.
    let is_normal = if element.has_64_bits() {
        f64::from_bits(bits).is_normal()
    } else {
        f32::from_bits(bits as u32).is_normal()
    };
    fields.check(is_normal, "a factor that is not a normal float")?;
    Ok(bits.cast_signed())
}

impl<'a> Sequence<'a> {
    fn parse(fields: &mut Fields<'a>, count: usize, int_bits: usize) -> Result<Self, Damage> {
        let mask = match fields.varint()? {
            0 => None,
            1 => Some((0, Values::parse(fields, count, 32)?)),
            lag => {
                let is_valid = (LEAST_LAG..=count).contains(&lag);
                fields.check(is_valid, "a mask's lag that is out of range")?;
                Some((lag, Values::parse(fields, count, 32)?))
            }
        };
        let (mut end, mut spans) = (0, Vec::new());
        while end < count {
            let units = fields.varint()?;
            let is_within = units <= (count - end - 1) / SPAN_UNIT;
            fields.check(is_within, "a span that is too long")?;
            end = if units == 0 {
                count
            } else {
                end + units * SPAN_UNIT
            };
            spans.push((end, predictor(fields, count)?));
        }
        Ok(Self {
            count,
            mask,
            spans,
            residuals: Values::parse(fields, count, int_bits)?,
        })
    }
}

fn predictor(fields: &mut Fields, longest_lag: usize) -> Result<Predictor, Damage> {
    let (centre, base) = (signed(fields)?, fields.varint()?);
    fields.check(base <= longest_lag, "a lag that is too long")?;
    let len = usize::from(fields.byte()?);
    fields.check(len <= MAX_TAPS, "too many taps")?;
    let shift = if len == 0 { 0 } else { fields.byte()?.into() };
    fields.check(shift < 32, "a shift of over 31 bits")?;
    let (mut lag, mut taps) = (0, Vec::with_capacity(len));
    for _ in 0..len {
        lag += count(fields, longest_lag - lag)?;
        let weight = signed(fields)?;
        taps.push(Tap { lag, weight });
    }
    Ok(Predictor {
        centre,
        base,
        shift,
        taps,
    })
}

impl<'a> Values<'a> {
    fn parse(fields: &mut Fields<'a>, most: usize, int_bits: usize) -> Result<Self, Damage> {
        let symbols = fields.stream(most)?;
        let (mut bins, mut raw) = (Bins::default(), &[][..]);
        if symbols.len() > 0 {
            bins.precision = fields.byte()?.into();
            fields.check(bins.precision <= MAX_PRECISION, "a precision of over 7")?;
            for _ in 0..fields.byte()? {
                let bits = u32::from(fields.byte()?);
                fields.check((bits as usize) < int_bits, "a bin that is too wide")?;
                let lower = signed(fields)? << bits;
                bins.listed.push(Bin { lower, bits });
            }
            let len = fields.varint()?;
            raw = fields.bytes(len)?;
        }
        Ok(Self { symbols, bins, raw })
    }
}
