//! `docs/format-numbers.md`, in its order. Integers are kept in `i64`, cut to `w` bits.

use super::bits::Reader;
use super::transform::{stream, varint};
use super::{Error, Result, require};

/// The low `w` bits of `v`, in two's complement.
fn wrap(v: i64, w: usize) -> i64 {
    v << (64 - w) >> (64 - w)
}

pub(super) fn signed(input: &mut Reader) -> Result<i64> {
    let mut z: u128 = 0;
    for place in 0..10 {
        let byte = input.bits(8)? as u128;
        z += (byte % 128) << (7 * place);
        if byte < 128 {
            let z = i128::from(z as u64);
            return Ok(if z % 2 == 0 { z / 2 } else { -(z + 1) / 2 } as i64);
        }
    }
    Err(Error::Broken("a signed has at most ten bytes"))
}

fn fold(v: i64, w: usize) -> i64 {
    let (v, least) = (wrap(v, w), -1 << (w - 1));
    if v < 0 && v != least { least - v } else { v }
}

/// The `n` plain bytes of a payload.
pub fn read(payload: &[u8], n: usize) -> Result<Vec<u8>> {
    let input = &mut Reader::new(payload);
    let (is_big_endian, code, c) = (input.bit()? == 1, input.bits(7)?, input.bits(8)? + 1);
    let size = [1, 1, 2, 2, 3, 4, 4, 8, 8, 2, 4, 8, 8].get(code);
    let size = *size.ok_or(Error::Broken("the type is in the table"))?;
    let mut out = stream(input, n)?;
    let tail = stream(input, n - out.len())?;
    let between = n - out.len() - tail.len();
    let r = between / (c * size);
    require(r >= 1 && r * c * size == between, "there are c × r numbers")?;

    let (mut integers, mut sections) = (Vec::new(), 0);
    while integers.len() < c * r {
        sections += 1;
        require(sections <= 64, "there are at most 64 sections")?;
        integers.extend(section(input, code, c * r - integers.len())?);
    }
    require(input.is_at_end(), "the payload ends with its sections")?;
    for place in 0..c * r {
        let v = integers[place % c * r + place / c];
        let bits = match code {
            9..=11 => fold(v, 8 * size),
            12 => widen(fold(v, 32) as u32),
            _ => v,
        };
        let mut bytes = bits.to_le_bytes()[..size].to_vec();
        if is_big_endian {
            bytes.reverse();
        }
        out.extend(bytes);
    }
    Ok([out, tail].concat())
}

fn widen(bits: u32) -> i64 {
    let (sign, fraction) = (i64::from(bits >> 31), i64::from(bits % (1 << 23)));
    match f32::from_bits(bits) {
        float if float.is_nan() => sign << 63 | 0x7ff << 52 | fraction << (52 - 23),
        float => f64::from(float).to_bits() as i64,
    }
}

fn section(input: &mut Reader, code: usize, left: usize) -> Result<Vec<i64>> {
    let w = if matches!(code, 7 | 8 | 11) { 64 } else { 32 };
    let (flags, count) = (input.bits(8)?, varint(input)?);
    let (mode, has_fill, has_corrections) = (flags % 4, flags / 4 % 2 == 1, flags / 8 == 1);
    require(flags < 16, "the flags are known")?;
    require((1..=left).contains(&count), "count is within what is left")?;
    let (mut single, mut double) = (1.0, 1.0);
    if mode == 1 || mode == 2 {
        require(code >= 10, "modes 1 and 2 are for codes 10 to 12")?;
        match input.bytes(w / 8)? {
            &[a, b, c, d] => single = f32::from_le_bytes([a, b, c, d]),
            bytes => double = f64::from_le_bytes(bytes.try_into().unwrap()),
        }
        let is_normal = single.is_normal() && double.is_normal();
        require(is_normal, "the factor is normal")?;
    }
    let (mut step, mut dictionary) = (1, Vec::new());
    if mode == 3 {
        let entries = varint(input)?;
        require((1..=count).contains(&entries), "entries is from 1 to count")?;
        dictionary = sequence(input, entries, w)?.0;
    } else {
        step = signed(input)?;
    }
    let fill = if has_fill { signed(input)? } else { 0 };
    let (latents, mask) = sequence(input, count, w)?;
    require(!has_fill || !mask.is_empty(), "a fill value has a mask")?;
    let mut corrections = vec![0; count];
    if has_corrections {
        corrections = sequence(input, count, w)?.0;
    }

    let integer = |i: usize| {
        let x = wrap(latents[i].wrapping_mul(step), w);
        let v = match (mode, w) {
            (0, _) => x,
            (1, 32) => fold((x as f32 / single).to_bits().into(), w),
            (2, 32) => fold((x as f32 * single).to_bits().into(), w),
            (1, _) => fold((x as f64 / double).to_bits() as i64, w),
            (2, _) => fold((x as f64 * double).to_bits() as i64, w),
            _ if (0..dictionary.len() as i64).contains(&x) => dictionary[x as usize],
            _ => dictionary[dictionary.len() - 1],
        };
        let is_fill = has_fill && mask[i];
        wrap(
            if is_fill {
                fill
            } else {
                v.wrapping_add(corrections[i])
            },
            w,
        )
    };
    Ok((0..count).map(integer).collect())
}

/// The integers, and the mask, which is empty if there is none.
fn sequence(input: &mut Reader, count: usize, w: usize) -> Result<(Vec<i64>, Vec<bool>)> {
    let lag = varint(input)?;
    require(
        lag <= 1 || (64..=count).contains(&lag),
        "the lag is allowed",
    )?;
    let mask = match lag {
        0 => Vec::new(),
        _ => mask(&values(input, count, 32)?, lag, count)?,
    };
    let (mut spans, mut covered) = (Vec::new(), 0);
    while covered < count {
        spans.push(Span::read(input, count, count - covered)?);
        covered += spans[spans.len() - 1].len;
    }
    let mut residuals = values(input, count, w)?.into_iter();
    let stored = count - mask.iter().filter(|&&bit| bit).count();
    require(residuals.len() == stored, "each residual has a place")?;

    let mut x: Vec<i64> = Vec::new();
    for span in spans.iter().flat_map(|it| std::iter::repeat_n(it, it.len)) {
        let i = x.len();
        let back = |lag: usize| {
            if (1..=i).contains(&lag) {
                x[i - lag]
            } else {
                0
            }
        };
        let is_masked = mask.get(i) == Some(&true);
        let residual = if is_masked {
            0
        } else {
            residuals.next().unwrap()
        };
        let products = span
            .taps
            .iter()
            .map(|&(lag, it)| back(lag).wrapping_mul(it));
        let sum = products.fold((1 << span.shift) / 2, i64::wrapping_add);
        let terms = [
            residual,
            span.centre,
            back(span.base),
            wrap(sum, w) >> span.shift,
        ];
        x.push(wrap(terms.into_iter().fold(0, i64::wrapping_add), w));
    }
    Ok((x, mask))
}

fn mask(gaps: &[i64], lag: usize, count: usize) -> Result<Vec<bool>> {
    let (mut change, mut place) = (vec![false; count], -1);
    for gap in gaps {
        place += 1 + gap;
        require(*gap >= 0 && place < count as i64, "a place is below count")?;
        change[place as usize] = true;
    }
    let mut mask = Vec::new();
    for i in 0..count {
        change[i] ^= lag > 1 && i >= lag && change[i - lag];
        mask.push(change[i] ^ (i > 0 && mask[i - 1]));
    }
    Ok(mask)
}

struct Span {
    len: usize,
    centre: i64,
    base: usize,
    shift: usize,
    /// Lags and weights.
    taps: Vec<(usize, i64)>,
}

impl Span {
    fn read(input: &mut Reader, count: usize, left: usize) -> Result<Self> {
        let units = varint(input)?;
        require(64 * (units as u64) < left as u64, "a span is short enough")?;
        let (centre, base, tap_count) = (signed(input)?, varint(input)?, input.bits(8)?);
        let shift = if tap_count > 0 { input.bits(8)? } else { 0 };
        let is_within = base <= count && tap_count <= 32 && shift <= 31;
        require(is_within, "base, taps and shift are within their limits")?;
        let (mut taps, mut lag) = (Vec::new(), 0);
        for _ in 0..tap_count {
            let rise = varint(input)?;
            lag += rise;
            require(rise >= 1 && lag <= count, "lags rise, up to count")?;
            taps.push((lag, signed(input)?));
        }
        Ok(Self {
            len: if units == 0 { left } else { 64 * units },
            centre,
            base,
            shift,
            taps,
        })
    }
}

fn values(input: &mut Reader, most: usize, w: usize) -> Result<Vec<i64>> {
    let symbols = stream(input, most)?;
    if symbols.is_empty() {
        return Ok(Vec::new());
    }
    let (p, mut listed) = (input.bits(8)?, Vec::new());
    require(p <= 7, "the precision is at most 7")?;
    for _ in 0..input.bits(8)? {
        let bits = input.bits(8)?;
        require(bits < w, "a listed bin has fewer than W bits")?;
        listed.push((signed(input)? << bits, bits));
    }
    let size = varint(input)?;
    let raw = input.bytes(size)?;

    let (mut values, mut taken) = (Vec::new(), 0);
    for s in symbols.into_iter().map(usize::from) {
        let (mut value, bits) = listed.get(255 - s).copied().unwrap_or(bin(s, p, w));
        require(taken + bits <= 8 * size, "the raw bits suffice")?;
        for (place, at) in (taken..taken + bits).enumerate() {
            value += i64::from(raw[at / 8] >> (at % 8) & 1) << place;
        }
        taken += bits;
        values.push(wrap(value, w));
    }
    require(size == taken.div_ceil(8), "no raw byte is left")?;
    Ok(values)
}

/// `lower` and `bits` of a logarithmic bin.
pub fn bin(s: usize, p: usize, w: usize) -> (i64, usize) {
    let b = s / 2;
    let bits = (b >> p).max(1) - 1;
    let a = (b - (bits << p)) as i64;
    match s % 2 {
        _ if bits + p + 1 >= w => (0, 0),
        0 => (a << bits, bits),
        _ => (-(a + 1) << bits, bits),
    }
}
