//! Seeded `.npy` files: fields, images, audio, times and columns of other kinds.

use bytemuck::Pod;
use ga_codes::compress::numbers::Header;
use rand::{RngCore, SeedableRng};

use super::{Random, skewed};
use crate::Input;

const ROWS: usize = 400;
const COLUMNS: usize = 600;
const CELLS: usize = ROWS * COLUMNS;

/// Arrays of the kinds that people store.
pub fn arrays() -> Vec<Input> {
    let random = &mut Random::seed_from_u64(508_088);
    let (heights, other) = (field(random), field(random));
    let cells = || heights.iter().copied().zip(other.iter().copied());
    let grid = [ROWS, COLUMNS];

    let sea = cells().map(|(height, it)| {
        if height > 0.0 {
            f32::NAN
        } else {
            it as f32 + 900.0
        }
    });
    let colour = |height: f64, tint: f64| (128.0 + height / 4.0 + tint / 16.0) as u8;
    let pixels = cells().flat_map(|(height, tint)| [tint, 0.0, -tint].map(|it| colour(height, it)));
    let (mut now, mut cents) = (1_700_000_000_000_000_000, 1_000_000);
    let tick = |random: &mut Random| {
        now += 1_000_000 * i64::from(skewed(random, 12));
        now
    };
    let price = |random: &mut Random| {
        cents += (5.0 * normal(random)) as i64;
        cents as f64 / 100.0
    };
    // A resonance that noise keeps ringing.
    let mut swing = [0.0; 2];
    let frame = |random: &mut Random| {
        swing = [
            1.9 * swing[0] - 0.95 * swing[1] + 200.0 * normal(random),
            swing[0],
        ];
        [
            swing[0] as i16,
            (0.6 * swing[0] + 30.0 * normal(random)) as i16,
        ]
    };
    let keys: Vec<u64> = (0..1 << 10).map(|_| random.next_u64()).collect();
    let sparse = |random: &mut Random| match random.next_u32() % 50 {
        0 => normal(random) as f32,
        _ => 0.0,
    };
    let key = |random: &mut Random| keys[skewed(random, 10) as usize];
    let widened = cells().map(|it| f64::from(it.1 as f32)).collect();
    let terrain = cells().map(|it| it.0 as i16).collect();
    vec![
        npy("terrain-i16", "i2", &grid, terrain),
        npy("sea-f32", "f4", &grid, sea.collect()),
        npy("widened-f64", "f8", &grid, widened),
        npy("photo-u8", "u1", &[ROWS, COLUMNS, 3], pixels.collect()),
        npy("stereo-i16", "i2", &[CELLS, 2], drawn(random, frame)),
        npy("times-ns", "M8[ns]", &[CELLS], drawn(random, tick)),
        npy("prices-f64", "f8", &[CELLS], drawn(random, price)),
        npy("keys-u64", "u8", &[CELLS], drawn(random, key)),
        npy("sparse-f32", "f4", &[CELLS], drawn(random, sparse)),
        npy("noise-f64", "f8", &[CELLS], drawn(random, normal)),
    ]
}

/// An item for each cell.
fn drawn<T>(random: &mut Random, mut item: impl FnMut(&mut Random) -> T) -> Vec<T> {
    (0..CELLS).map(|_| item(random)).collect()
}

/// A file whose data is `items`, in this machine's byte order.
fn npy<T: Pod>(name: &str, dtype: &str, shape: &[usize], items: Vec<T>) -> Input {
    let order = if cfg!(target_endian = "big") {
        '>'
    } else {
        '<'
    };
    let header = Header::new(&format!("{order}{dtype}"), shape).expect("the dtype is NumPy's");
    let mut bytes = header.to_bytes();
    bytes.extend_from_slice(bytemuck::cast_slice(&items));
    Input::new(format!("{name}.npy"), bytes)
}

/// Nearly a standard normal variable, by sums alone, which every machine rounds alike.
fn normal(random: &mut Random) -> f64 {
    let uniform = |_| (random.next_u64() >> 11) as f64 / (1u64 << 53) as f64;
    (0..12).map(uniform).sum::<f64>() - 6.0
}

/// A rough surface: noise that fades along the rows and along the columns, and a little on top.
fn field(random: &mut Random) -> Vec<f64> {
    let (mut cells, mut above) = (Vec::with_capacity(CELLS), [0.0; COLUMNS]);
    for _ in 0..ROWS {
        let mut left = 0.0;
        for cell in &mut above {
            left = 0.98 * left + 5.0 * normal(random);
            *cell = 0.98 * *cell + left;
            cells.push(*cell + 2.0 * normal(random));
        }
    }
    cells
}
