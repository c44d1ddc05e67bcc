//! Seeded arrays, and the files that hold them.

use ga_compress::Options;
use ga_compress::numbers::{Header, Layout, Number, NumberType};
pub(crate) use ga_test_support::{Random, random};
use rand::Rng;

pub(crate) fn with(layout: Layout) -> Options {
    Options::default().with_layout(layout)
}

/// Bytes, with their layout.
pub(crate) struct Raw {
    pub(crate) bytes: Vec<u8>,
    pub(crate) layout: Layout,
}

impl Raw {
    pub(crate) fn of<T: Number>(shape: &[usize], cell: impl FnMut(usize) -> T) -> Self {
        let values = Vec::from_iter((0..shape.iter().product()).map(cell));
        let layout = Layout::new(T::TYPE).with_shape(shape);
        Self {
            bytes: bytemuck::cast_slice(&values).into(),
            layout: layout.with_big_endian(cfg!(target_endian = "big")),
        }
    }
}

/// A walk whose steps are equally likely from `-reach` to `reach`.
pub(crate) fn walk(seed: u64, reach: i64) -> impl FnMut(usize) -> i64 {
    let (mut random, mut place) = (random(seed), 0);
    move |_| {
        place += random.random_range(-reach..=reach);
        place
    }
}

/// Heights in which each cell, less those left and above, plus the diagonal one, is 0 to 3.
pub(crate) fn surface(seed: u64, columns: usize) -> impl FnMut(usize) -> i64 {
    let (mut random, mut above, mut left) = (random(seed), vec![0; columns], 0);
    move |at| {
        left = if at % columns == 0 { 0 } else { left } + random.random_range(-1..=2);
        above[at % columns] += left;
        above[at % columns]
    }
}

/// The little-endian bytes of the number of this type that is nearest to `value`. An `f16` takes
/// them for its bits.
pub(crate) fn bytes_of(number: NumberType, value: f64) -> Vec<u8> {
    let bits = match number {
        NumberType::F32 => (value as f32).to_bits().into(),
        NumberType::F64 => value.to_bits(),
        _ => value as i64 as u64,
    };
    bits.to_le_bytes()[..number.size()].into()
}

/// A few small arrays that between them use every part of the format.
pub(crate) fn samples() -> Vec<(&'static str, Raw)> {
    let (mut heights, mut depths, mut tint) = (surface(1, 40), surface(2, 20), walk(3, 2));
    let (mut cents, mut ticks, mut slow) = (walk(4, 9), walk(5, 300), walk(6, 1 << 12));
    let (r, mut swing) = (&mut random(7), [0.0; 2]);
    let keys: Vec<u64> = (0..9).map(|_| r.random()).collect();
    let sea = |at: usize| match depths(at) {
        _ if at % 20 < 3 + at / 20 % 7 => f32::NAN,
        depth => depth as f32 / 10.0,
    };
    let price = |at| f64::from_bits((cents(at) as f64 * 0.01).to_bits() + u64::from(at % 97 == 0));
    let ring = |r: &mut Random, swing: &mut [f64; 2]| {
        *swing = [
            1.5 * swing[0] - 0.8 * swing[1] + r.random_range(-40.0..40.0),
            swing[0],
        ];
        swing[0] as i16
    };
    vec![
        ("grid", Raw::of(&[16, 40], |at| heights(at) as i16)),
        ("sea", Raw::of(&[6, 7, 20], sea)),
        ("colours", Raw::of(&[10, 20, 3], |at| tint(at) as u8)),
        ("prices", Raw::of(&[500], price)),
        ("times", Raw::of(&[200], |at| (1 << 60) + 1000 * ticks(at))),
        (
            "widened",
            Raw::of(&[150], |at| {
                f64::from(f32::from_bits(((1 << 30) + slow(at)) as u32))
            }),
        ),
        ("keys", Raw::of(&[700], |_| keys[r.random_range(0..9)])),
        (
            "noise",
            Raw::of(&[150], |_| r.random_range(1..1 << 18) as f32 / 7.0 + 1e6),
        ),
        ("audio", Raw::of(&[500], |_| ring(r, &mut swing))),
    ]
}

/// A `.npy` file with a header as NumPy writes it.
pub(crate) fn npy(version: u8, dictionary: &str, data: &[u8]) -> Vec<u8> {
    let start = if version == 1 { 10 } else { 12 };
    let len = (start + dictionary.len() + 1).next_multiple_of(64) - start;
    let padding = " ".repeat(len - 1 - dictionary.len());
    let text = format!("{dictionary}{padding}\n");
    let len = &len.to_le_bytes()[..start - 8];
    [b"\x93NUMPY", &[version, 0][..], len, text.as_bytes(), data].concat()
}

/// A `.npy` file with a header as the library writes it.
pub(crate) fn own_npy(dtype: &str, shape: &[usize], data: &[u8]) -> Vec<u8> {
    [&Header::new(dtype, shape).unwrap().to_bytes(), data].concat()
}
