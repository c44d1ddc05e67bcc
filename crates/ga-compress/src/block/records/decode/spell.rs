//! Writes integers out as decimals, and as the digits of a pattern.

use super::SLACK;
use super::column::Reader;
use super::list::Keys;
use crate::block::records::scan::copy;
use crate::block::records::wire::{
    MAX_DIGITS, MAX_GROUP, MAX_RADIX, POWERS_OF_TEN, Span, Spelling,
};
use crate::code::Damage;

/// More bytes than writing one decimal touches.
const DECIMAL_ROOM: usize = 64;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// A place in a pattern, and the bytes that it can take.
struct Place {
    at: u8,
    radix: u64,
    digits: [u8; MAX_RADIX],
}

impl Reader<'_> {
    pub(super) fn decimal(&mut self, count: usize, keys: Keys) -> Result<(), Damage> {
        let &[scale, least_fraction, width, point] = self.lists.script.bytes(4)? else {
            unreachable!("four bytes were asked for");
        };
        let fits = usize::from(scale) + usize::from(width) <= MAX_DIGITS;
        let is_sound = fits && width > 0 && least_fraction <= scale;
        self.check(is_sound, "a spelling that is out of range")?;
        let spelling = Spelling {
            scale,
            least_fraction,
            width,
            point,
        };
        let integers = self
            .lists
            .list((self.bytes, &self.values.picks), keys, count)?;
        let (bytes, entries, mut at) = (&mut *self.bytes, &mut self.values.entries, self.made);
        self.cpu.run(
            #[inline(always)]
            || {
                // A value that starts past the limit stays there, for `keep` to refuse.
                let limit = bytes.len() - SLACK + 1;
                entries.extend(integers.iter().map(|&integer| {
                    let start = at.min(limit);
                    let out = bytes[start..].first_chunk_mut().expect("there is slack");
                    at = start + spell(spelling, integer, out);
                    Span::new(start, at)
                }));
            },
        );
        self.keep(Some(at))
    }

    pub(super) fn pattern(&mut self, count: usize, keys: Keys) -> Result<(), Damage> {
        let len = usize::from(self.lists.script.byte()?);
        let (source, start) = (self.lists.script.offset(), self.made);
        let pattern = self.lists.script.bytes(len)?;
        self.check(len > 0, "an empty pattern")?;
        self.keep(Some(start + count * len))?;
        let (bytes, out) = self.bytes.split_at_mut(start);
        for at in (0..count).map(|index| index * len) {
            copy(bytes, source, len, out, at);
        }
        let spans =
            (0..count).map(|index| Span::new(start + index * len, start + (index + 1) * len));
        self.values.entries.extend(spans);

        let mut open = (0..)
            .zip(pattern)
            .filter(|(_, byte)| **byte == 0)
            .map(|(at, _)| at as u8)
            .peekable();
        while open.peek().is_some() {
            let (places, size) = self.group(&mut open)?;
            let integers = self
                .lists
                .list((self.bytes, &self.values.picks), keys, count)?;
            let fits = integers.iter().all(|it| it.cast_unsigned() < size);
            if fits {
                let out = &mut self.bytes[start..];
                self.cpu.run(
                    #[inline(always)]
                    || fill(&places, size, integers, len, out),
                );
            }
            self.check(fits, "an integer that is too large for its pattern")?;
        }
        Ok(())
    }

    /// Reads a group of the `open` places, and gives it with how many integers it can spell.
    fn group(&mut self, open: &mut impl Iterator<Item = u8>) -> Result<(Vec<Place>, u64), Damage> {
        let script = &mut self.lists.script;
        let (mut places, mut size) = (Vec::new(), 1u64);
        for _ in 0..=script.byte()? {
            let at = open
                .next()
                .ok_or(script.damage("too many places in a group"))?;
            let (mut digits, mut radix) = ([0; MAX_RADIX], 0);
            let ranges = usize::from(script.byte()?);
            for &[first, more] in script.bytes(2 * ranges)?.as_chunks().0 {
                let range = digits.get_mut(radix..=radix + usize::from(more));
                let range = range.ok_or(script.damage("too many digits for a place"))?;
                radix += range.len();
                for (digit, offset) in range.iter_mut().zip(0..=more) {
                    *digit = first.wrapping_add(offset);
                }
            }
            let radix = radix as u64;
            size = size.saturating_mul(radix);
            script.check(
                radix > 1 && size <= MAX_GROUP,
                "a group whose size is out of range",
            )?;
            places.push(Place { at, radix, digits });
        }
        Ok((places, size))
    }
}

/// Writes each integer's digits in a value of `len` bytes.
#[inline(always)]
fn fill(places: &[Place], size: u64, integers: &[i64], len: usize, out: &mut [u8]) {
    // As a fraction of the size, an integer yields its digits to multiplications, which are far
    // quicker than divisions. Adding 2 undoes the rounding, and is less than one unit.
    let inverse = u128::MAX / u128::from(size);
    for (index, &integer) in integers.iter().enumerate() {
        let value: &mut [u8; 256] = out[index * len..]
            .first_chunk_mut()
            .expect("there is slack");
        let mut fraction = ((u128::from(integer.cast_unsigned()) * inverse) >> 64) as u64 + 2;
        for place in places {
            let product = u128::from(fraction) * u128::from(place.radix);
            value[usize::from(place.at)] = place.digits[(product >> 64) as usize % MAX_RADIX];
            fraction = product as u64;
        }
    }
}

/// The eight digits of a number below 10^8, the first in the lowest byte.
#[inline(always)]
fn eight_digits(number: u64) -> u64 {
    // Each step divides all the parts of the word at once, by multiplying.
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000f_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

/// Writes a decimal, and gives its length.
#[inline(always)]
fn spell(spelling: Spelling, integer: i64, out: &mut [u8; DECIMAL_ROOM]) -> usize {
    let (scale, magnitude) = (usize::from(spelling.scale), integer.unsigned_abs());
    let (least, sign) = (
        scale + usize::from(spelling.width),
        usize::from(integer < 0),
    );
    out[0] = b'-';
    let (point, zeros);
    if magnitude < POWERS_OF_TEN[8] && least <= 8 {
        let digits = eight_digits(magnitude);
        let len = (8 - digits.trailing_zeros() as usize / 8).max(least);
        let text = digits | ZEROS;
        out[sign..][..8].copy_from_slice(&(text >> (64 - 8 * len)).to_le_bytes());
        if scale == 0 {
            return sign + len;
        }
        (point, zeros) = (sign + len - scale, digits.leading_zeros() as usize / 8);
        out[point + 1..][..8].copy_from_slice(&(text >> (64 - 8 * scale)).to_le_bytes());
    } else {
        let (upper, low) = (magnitude / POWERS_OF_TEN[8], magnitude % POWERS_OF_TEN[8]);
        let parts = [upper / POWERS_OF_TEN[8], upper % POWERS_OF_TEN[8], low].map(eight_digits);
        let rest = u128::from(parts[1]) | u128::from(parts[2]) << 64;
        let leading = match parts[0] {
            0 => 8 + rest.trailing_zeros() / 8,
            top => top.trailing_zeros() / 8,
        };
        let len = (MAX_DIGITS - leading as usize).max(least);
        let mut text = [[0; 8]; 6];
        text[..3].copy_from_slice(&parts.map(|part| (part | ZEROS).to_le_bytes()));
        let last = |len: usize| &text.as_flattened()[MAX_DIGITS - len..][..MAX_DIGITS];
        out[sign..][..MAX_DIGITS].copy_from_slice(last(len));
        if scale == 0 {
            return sign + len;
        }
        point = sign + len - scale;
        zeros = match rest {
            0 => 16 + parts[0].leading_zeros() as usize / 8,
            _ => rest.leading_zeros() as usize / 8,
        };
        out[point + 1..][..MAX_DIGITS].copy_from_slice(last(scale));
    }
    out[point] = spelling.point;
    let fraction = scale
        .saturating_sub(zeros)
        .max(spelling.least_fraction.into());
    point + fraction + usize::from(fraction > 0)
}
