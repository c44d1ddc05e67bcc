//! The encoder finds the structure in an array: its size is near the entropy of the source.

use ga_compress::{BlockKind, Codec, Level, encode};
use ga_test_support::judge::{checked, kinds};
use rand::Rng;

use crate::data::{Raw, random, surface, walk, with};

const COUNT: usize = 60_000;

/// Holds the bits for each number to `entropy`, with 4% and a twentieth of a bit to spare.
#[track_caller]
fn takes(entropy: f64, raw: Raw) {
    let count = raw.bytes.len() / raw.layout.number_type().size();
    let bits = 8.0 * checked(&raw.bytes, with(raw.layout)).len() as f64 / count as f64;
    assert!(bits < 1.04 * entropy + 0.05, "{bits} bits, for {entropy}");
}

/// The entropy of one of `count` equally likely choices.
fn choice(count: u32) -> f64 {
    f64::from(count).log2()
}

/// The entropy of whether something happens that has the probability `p`.
fn chance(p: f64) -> f64 {
    -p * p.log2() - (1.0 - p) * (1.0 - p).log2()
}

#[test]
fn counters_and_polynomials_take_next_to_nothing() {
    takes(0.0, Raw::of(&[COUNT], |at| 7 + 3 * at as u32));
    takes(0.0, Raw::of(&[COUNT], |at| (at as i64).pow(3)));
    takes(0.0, Raw::of(&[COUNT], |at| at as f64 / 100.0));
}

#[test]
fn timestamps_take_only_their_steps() {
    let mut steps = walk(1, 15);
    let time = |at| 1_700_000_000_000_000_123 + 1_000_000 * (500 * at as i64 + steps(at));
    takes(choice(31), Raw::of(&[COUNT], time));
}

#[test]
fn floats_that_are_multiples_take_only_the_multiple() {
    let scales: [fn(f64) -> f64; 5] = [
        |whole| whole,
        |whole| whole / 1000.0,
        |whole| 5.0 * whole * 0.01,
        |whole| whole / 32768.0,
        |whole| whole * std::f64::consts::PI,
    ];
    for scale in scales {
        let mut steps = walk(2, 500);
        takes(
            choice(1001),
            Raw::of(&[COUNT], |at| scale(steps(at) as f64)),
        );
    }
    let mut steps = walk(2, 500);
    takes(
        choice(1001),
        Raw::of(&[COUNT], |at| steps(at) as f32 / 100.0),
    );
}

#[test]
fn widened_floats_take_no_more_than_narrow_ones() {
    let mut steps = walk(3, 1000);
    let float = |at| f64::from(f32::from_bits((0x4040_0000 + steps(at)) as u32));
    takes(choice(2001), Raw::of(&[COUNT], float));
}

#[test]
fn the_shape_is_used() {
    let mut heights = surface(4, 300);
    takes(2.0, Raw::of(&[200, 300], |at| heights(at) as i32));
    // Each of ten planes is the first, but for one bit.
    let random = &mut random(5);
    let plane: Vec<u16> = (0..6000).map(|_| random.random_range(0..4096)).collect();
    let mut cells = plane.clone();
    let cell = |at: usize| {
        cells[at % 6000] += random.random_range(0..2);
        cells[at % 6000]
    };
    takes((12.0 + 9.0 * 1.3) / 10.0, Raw::of(&[10, 60, 100], cell));
}

#[test]
fn a_channel_is_predicted_from_the_one_before() {
    let (mut left, mut last, random) = (walk(6, 127), 0, &mut random(6));
    let sample = |at: usize| {
        last = if at.is_multiple_of(2) {
            left(at)
        } else {
            last + random.random_range(0..2)
        };
        last as i16
    };
    takes((choice(255) + 1.5) / 2.0, Raw::of(&[COUNT / 2, 2], sample));
}

#[test]
fn a_resonance_is_fitted() {
    let (mut swing, random) = ([0.0; 2], &mut random(7));
    let sample = |_| {
        let push = f64::from(random.random_range(-64..64));
        swing = [(1.2 * swing[0] - 0.98 * swing[1] + push).round(), swing[0]];
        swing[0] as i16
    };
    takes(7.5, Raw::of(&[COUNT], sample));
}

#[test]
fn a_fill_value_takes_only_its_mask() {
    let (mut steps, random) = (walk(8, 127), &mut random(8));
    let cell = |at| match random.random_ratio(1, 5) {
        true => -9.99e33,
        false => steps(at) as f32 / 10.0,
    };
    takes(chance(0.2) + 0.8 * choice(255), Raw::of(&[COUNT], cell));

    // The same land in each of twenty planes.
    let land: Vec<bool> = (0..3000).map(|at| at % 50 * (at / 50) % 37 < 12).collect();
    let sea = land.iter().filter(|&&is_land| !is_land).count() as f64 / 3000.0;
    let cell = |at: usize| match land[at % 3000] {
        true => f64::NAN,
        false => f64::from(random.random_range(0..1024)),
    };
    takes(sea * 10.0, Raw::of(&[20, 60, 50], cell));
}

#[test]
fn sparse_arrays_take_only_their_places_and_values() {
    let random = &mut random(9);
    let cell = |_| u32::from(random.random_ratio(1, 100)) * random.random::<u32>();
    takes(chance(0.01) + 0.32, Raw::of(&[COUNT], cell));
}

#[test]
fn few_distinct_values_take_only_their_rank() {
    let random = &mut random(10);
    for (count, dictionary) in [(8, 0.0), (200, 0.2), (1024, 1.0)] {
        let keys: Vec<u64> = (0..count).map(|_| random.random()).collect();
        let key = |_| keys[random.random_range(0..count) as usize];
        takes(choice(count) + dictionary, Raw::of(&[COUNT], key));
    }
}

#[test]
fn noise_takes_its_entropy() {
    let random = &mut random(11);
    takes(
        choice(1000),
        Raw::of(&[COUNT], |_| random.random_range(5000..6000)),
    );
    // A sign, one of four exponents, and a fraction.
    let float = |_| f32::from_bits(random.random::<u32>() & 0x81ff_ffff | 0x4000_0000);
    takes(26.0, Raw::of(&[COUNT], float));
}

#[test]
fn repeats_take_no_more_than_as_bytes() {
    let random = &mut random(12);
    let noise: Vec<u32> = (0..3000).map(|_| random.random_range(0..1 << 20)).collect();
    let starts: Vec<usize> = (0..COUNT / 40)
        .map(|_| random.random_range(0..70) * 40)
        .collect();
    let tiled = Raw::of(&[COUNT], |at| noise[at % 3000]);
    let phrases = Raw::of(&[COUNT], |at| noise[starts[at / 40] + at % 40]);
    let text = Raw::of(&[COUNT], |at| b"a rose is a rose is a daisy; "[at % 29]);
    for raw in [tiled, phrases, text] {
        for level in [Level::Fast, Level::Default] {
            let hinted = checked(&raw.bytes, with(raw.layout).with_level(level));
            assert!(hinted.len() <= encode(&raw.bytes, level).len());
        }
    }
}

#[test]
fn only_the_auto_codec_heeds_a_layout() {
    let raw = Raw::of(&[5000], walk(13, 3));
    assert_eq!(
        kinds(&encode(&raw.bytes, with(raw.layout))),
        [BlockKind::Numbers]
    );
    for codec in [Codec::Adaptive, Codec::Huffman, Codec::Lz78] {
        let hinted = encode(&raw.bytes, with(raw.layout).with_codec(codec));
        assert!(hinted == encode(&raw.bytes, codec));
    }
}
