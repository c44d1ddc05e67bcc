//! The fast and the plain decoder give one verdict on damaged payloads.

use ga_compress::BlockKind::Adaptive;
use ga_compress::Level;
use ga_test_support::data::{self, SOURCES};
use ga_test_support::forge::adaptive::{self, Shape};
use ga_test_support::judge::{first_block, judge, try_every_small_change};
use ga_test_support::plain::{self, Checksums};
use ga_test_support::{Random, flipped, random};
use rand::Rng;

use crate::frames::{Encoded, encode};

#[test]
fn every_truncation_and_bit_flip_of_our_payloads() {
    let mut valid = 0;
    for (_, source) in SOURCES {
        let frame = encode(&source(403), Level::Best);
        if first_block(&frame).kind() == Adaptive {
            valid += try_every_small_change(Adaptive, first_block(&frame).payload(), 403);
        }
    }
    assert!(valid > 0);
}

#[test]
fn every_truncation_and_bit_flip_of_foreign_payloads() {
    let mut valid = 0;
    for seed in 0..16 {
        let mut random = random(seed);
        let shape = Shape::random(6, 130, &mut random);
        let forgery = adaptive::payload(&[shape], &mut random);
        valid += try_every_small_change(Adaptive, &forgery.payload, forgery.bytes.len());
    }
    assert!(valid > 0);
}

/// Damages the header, the end or any place, in a bit, a byte or a long stretch.
fn damage(payload: &[u8], random: &mut Random) -> Vec<u8> {
    let (mut payload, len) = (payload.to_vec(), payload.len());
    let place = match random.random_range(0..4) {
        0 => random.random_range(0..len.min(400)),
        1 => len - 1 - random.random_range(0..len.min(16)),
        _ => random.random_range(0..len),
    };
    let stretch = place..random.random_range(place..=len);
    match random.random_range(0..8) {
        0 => payload[stretch].fill(0),
        1 => payload[stretch].fill(0xff),
        2 => random.fill(&mut payload[stretch]),
        3 => payload[place] = random.random(),
        _ => payload[place] ^= 1 << random.random_range(0..8),
    }
    payload
}

fn try_seeded_damage(payload: &[u8], n: usize) {
    let damaged = (0..16).map(|seed| damage(payload, &mut random(seed + n as u64)));
    let refused = damaged.filter(|payload| judge(Adaptive, payload, n).is_err());
    assert!(refused.count() > 0);
}

#[test]
fn seeded_damage_to_our_payloads_of_many_streams() {
    for (source, n) in [
        (data::words as fn(_) -> _, 150_000),
        (data::biased, 400_001),
        (data::utf16, 200_002),
    ] {
        let encoded = Encoded::new(&source(n), Level::Default);
        assert!(
            encoded
                .file
                .codings()
                .any(|coding| coding.streams.len() > 4)
        );
        try_seeded_damage(first_block(&encoded.frame).payload(), n);
    }
}

#[test]
fn seeded_damage_to_foreign_payloads_of_many_streams() {
    for seed in 0..16 {
        let mut random = random(seed);
        let shape = Shape {
            runs: false,
            count: 12_000,
            streams: 64 - 4 * seed as usize,
            ..Shape::random(64, 1, &mut random)
        };
        let forgery = adaptive::payload(&[shape], &mut random);
        try_seeded_damage(&forgery.payload, forgery.bytes.len());
    }
}

#[test]
fn whole_frames_get_one_verdict() {
    let parts = [data::words(300), vec![7; 40], data::noise(9)];
    let file = parts.map(|part| encode(&part, Level::Default)).concat();
    let agree = |input: &[u8], limit| {
        let plain = plain::decode(input, limit, Checksums::Verify).map(|file| file.bytes);
        let fast = ga_compress::decode(input, limit);
        assert_eq!(plain.ok(), fast.ok(), "{input:02x?}");
    };
    agree(&file, 348);
    agree(&file, 349);
    for bit in 0..8 * file.len() {
        agree(&flipped(&file, bit), 1000);
        agree(&file[..bit / 8], 1000);
    }
}
