//! Soft values from text and from `.npy` files.

use ga_codes::compress::numbers::{Header, NumberType};
use ga_codes::conv::Doubt;
use ga_codes::text::{self, Place};

use super::hints;
use crate::failure::warn;

/// Bytes keep their type, since `u8` has a meaning of its own and both are corrected fastest.
pub(super) enum Values {
    Unsigned(Vec<u8>),
    Signed(Vec<i8>),
    Wide(Vec<f64>),
}

/// Reads numbers as a program, a spreadsheet or a person writes them. `#` starts a comment.
pub(super) fn text(bytes: &[u8]) -> Result<Values, String> {
    let text = text::decode(bytes).map_err(|error| match Doubt::of_bytes(bytes) {
        Some(Doubt::Npy) => hints::explain(Doubt::Npy),
        _ => error.to_string(),
    })?;
    let lines = text.lines().map(without_comment);
    let has_decimal_commas = has_decimal_commas(lines.clone().flat_map(fields));
    let parse = |word: &str| match word.contains([',', '−']) {
        true => word.replace(',', ".").replace('−', "-").parse::<f64>(),
        false => word.parse(),
    };
    let place = |part: &str| Place::of(&text, part.as_ptr().addr() - text.as_ptr().addr());
    let (mut values, mut is_bits, mut has_word_of_bits) = (Vec::new(), true, false);
    // Such is the heading that pandas gives to columns without names.
    let is_numbering = |line: &str| {
        let mut cells = line.trim().split(',').zip(0..);
        line.contains(',') && cells.all(|(cell, number)| cell.parse() == Ok(number))
    };
    let has_fractions = text.contains('.');
    for line in lines {
        let words = fields(line).flat_map(|field| field.split(|c| c == ',' && !has_decimal_commas));
        let words = words.filter(|word| !word.is_empty());
        let is_title = |word: &str| word.starts_with(char::is_alphabetic) && parse(word).is_err();
        let is_heading = || words.clone().all(is_title) || has_fractions && is_numbering(line);
        if values.is_empty() && words.clone().next().is_some() && is_heading() {
            warn(format_args!("the heading {:?} is left out", line.trim()));
            continue;
        }
        // A value that is passed over would put all later ones out of step.
        let separators = if line.contains([',', ';']) && !has_decimal_commas {
            &[',', ';'][..]
        } else {
            &[',', ';', '\t']
        };
        let cells = line
            .trim()
            .trim_end_matches([',', ';', ' '])
            .split(separators);
        if let Some(gap) = cells.clone().find(|cell| cell.trim().is_empty())
            && cells.count() > 1
        {
            return Err(format!(
                "{}: a value is missing; 0 is a lost bit",
                place(gap)
            ));
        }
        for word in words {
            let value = parse(word).ok().filter(|value| !value.is_nan());
            values.push(
                value
                    .ok_or_else(|| format!("{}: {word:.40?} is not a real number", place(word)))?,
            );
            is_bits &= word.bytes().all(|digit| matches!(digit, b'0' | b'1'));
            has_word_of_bits |= word.len() > 1;
        }
    }
    if is_bits && has_word_of_bits {
        return Err("these are bits, not soft values; use --bits --correct".into());
    }
    let rows = text.trim().lines();
    if let Some(blank) = rows.clone().find(|row| row.trim().is_empty())
        && rows.count() > values.len()
        && !text.contains('#')
    {
        warn(format_args!(
            "{}: a blank line is passed over; if a value is missing there, put 0",
            place(blank)
        ));
    }
    Ok(Values::Wide(values))
}

/// A spreadsheet's errors, such as `#N/A` and `#DIV/0!`, are no comments.
fn without_comment(line: &str) -> &str {
    let is_error = |rest: &str| {
        let mut word = rest.chars().take_while(|c| !" \t,;".contains(*c));
        rest.starts_with(char::is_uppercase) && word.any(|c| "/!?".contains(c))
    };
    let parts = line.split_once('#').filter(|(_, rest)| !is_error(rest));
    parts.map_or(line, |(before, _)| before)
}

/// What stands between the separators other than commas.
fn fields(line: &str) -> impl Iterator<Item = &str> + Clone {
    let fields = line.split(|c: char| c.is_whitespace() || ";[]{}\"'".contains(c));
    fields.filter(|field| !field.is_empty())
}

/// Whether the fields are like `-0,25`. In a list of signed values, a sign would follow a comma.
fn has_decimal_commas<'a>(mut fields: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_one_number = |field: &str| {
        let mut fractions = field.split(',').skip(1);
        let is_fraction = |digits: &str| digits.starts_with(|c: char| c.is_ascii_digit());
        !field.contains('.') && fractions.next().is_none_or(is_fraction) && fractions.count() == 0
    };
    fields.clone().all(is_one_number) && fields.any(|field| field.starts_with(['-', '−']))
}

/// Reads a vector, or a table with a row of `outputs` values for each step.
pub(super) fn npy(bytes: &[u8], outputs: usize) -> Result<Values, String> {
    let (header, start) = Header::parse(bytes).map_err(|error| error.to_string())?;
    let (shape, dtype, len) = (header.shape(), header.dtype(), header.data_len());
    let count = shape
        .iter()
        .fold(1, |count, &len| len.saturating_mul(count));
    // The layout takes a complex number for two real ones.
    let layout = header.layout();
    let layout = layout.filter(|layout| len == count.saturating_mul(layout.number_type().size()));
    let layout = layout.ok_or(format!("soft values are real numbers, not {dtype}"))?;
    let is_vector = shape.iter().filter(|&&len| len > 1).count() <= 1;
    if !is_vector && (shape[1..] != [outputs] || header.is_fortran_order()) {
        return Err(format!(
            "the order of the values in the shape {shape:?} is unclear; save one dimension"
        ));
    }
    let (data, found) = (&bytes[start..], bytes.len() - start);
    if found != len {
        return Err(format!(
            "its header promises {len} bytes of data, but {found} follow"
        ));
    }
    let number = layout.number_type();
    let widen = |item: &[u8]| {
        let join = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        let word = match layout.is_big_endian() {
            true => item.iter().fold(0, join),
            false => item.iter().rfold(0, join),
        };
        let unused = 64 - 8 * item.len();
        match number {
            NumberType::F64 => f64::from_bits(word),
            NumberType::F32 => f32::from_bits(word as u32).into(),
            NumberType::F16 => half(word as u16),
            NumberType::U16 | NumberType::U32 | NumberType::U64 => word as f64,
            _ => ((word << unused).cast_signed() >> unused) as f64,
        }
    };
    Ok(match number {
        NumberType::U8 => Values::Unsigned(data.to_vec()),
        NumberType::I8 => Values::Signed(data.iter().map(|byte| byte.cast_signed()).collect()),
        _ => Values::Wide(data.chunks(number.size()).map(widen).collect()),
    })
}

/// The value of an IEEE 754 half-precision number.
fn half(bits: u16) -> f64 {
    let (exponent, fraction) = (bits >> 10 & 31, u64::from(bits & 1023));
    let size = match exponent {
        0 => fraction as f64,
        31 if fraction == 0 => f64::INFINITY,
        31 => f64::NAN,
        _ => ((1024 + fraction) << (exponent - 1)) as f64,
    };
    size / f64::from(1 << 24) * if bits >> 15 == 0 { 1.0 } else { -1.0 }
}
