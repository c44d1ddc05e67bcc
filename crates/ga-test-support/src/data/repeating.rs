//! Seeded inputs that taking out repeats, or sorting, suits.

use std::ops::RangeInclusive;

use rand::Rng;
use rand::seq::IndexedRandom;

use super::noise;
use crate::{Random, random};

fn drawn(len: usize, phrases: usize, letters: RangeInclusive<u8>) -> Vec<u8> {
    let mut random = random(len as u64);
    let phrase = |number| {
        let letter = |_| random.random_range(letters.clone());
        Vec::from_iter((0..3 + number % 7).map(letter))
    };
    let phrases = Vec::from_iter((0..phrases).map(phrase));
    let choose = |_| phrases.choose(&mut random).unwrap().clone();
    (0..len).flat_map(choose).take(len).collect()
}

/// Phrases drawn from a few, more of them as the text grows.
pub fn phrases(len: usize) -> Vec<u8> {
    drawn(len, 4 + len / 300, b'a'..=b'z')
}

/// Phrases, of which a long stretch comes twice.
pub fn with_a_copy(len: usize) -> Vec<u8> {
    let mut bytes = phrases(len);
    bytes.copy_within(len / 9..len / 3, len / 2);
    bytes
}

/// Common phrases, and then rare ones in other letters. They sort apart.
pub fn two_characters(len: usize) -> Vec<u8> {
    [phrases(len * 3 / 4), drawn(len / 4, len / 20, 128..=255)].concat()
}

/// Literals and copies, with lengths and offsets of every size.
pub fn copies(len: usize) -> Vec<u8> {
    let (mut random, mut bytes) = (random(len as u64), vec![b'a']);
    let mut skewed =
        |most: usize| 1 + (random.random_range(0..most) >> random.random_range(0..=most.ilog2()));
    while bytes.len() < len {
        for _ in 1..skewed(128) {
            bytes.push(b' ' + skewed(64) as u8);
        }
        let offset = skewed(bytes.len());
        for _ in 0..skewed(512) {
            bytes.push(bytes[bytes.len() - offset]);
        }
    }
    bytes[..len].to_vec()
}

/// Records that differ from the last in one field, so that every match has the same offset.
pub fn revisions(len: usize) -> Vec<u8> {
    let (mut random, mut record) = (random(len as u64), noise(301));
    let next = |_| {
        record[random.random_range(0..301)] = random.random();
        record.clone()
    };
    (0..len).flat_map(next).take(len).collect()
}

/// x86 calls. `next` gives the instructions before each, and the number of its function.
fn calls(len: usize, next: fn(&mut Random) -> (Vec<u8>, u8)) -> Vec<u8> {
    let (mut random, mut bytes) = (random(len as u64), Vec::new());
    while bytes.len() < len {
        let (instructions, function) = next(&mut random);
        bytes.extend(instructions.into_iter().chain([0xe8]));
        bytes.extend((1000 * i32::from(function) - bytes.len() as i32 - 4).to_le_bytes());
    }
    bytes[..len].to_vec()
}

/// Calls to a few functions, between stock instructions.
pub fn program(len: usize) -> Vec<u8> {
    calls(len, |random| {
        let stock = &b"\x48\x89\xdf\x31\xc0\x41\x54\x55\x53"[random.random_range(0..6)..];
        (stock.into(), random.random_range(0..8))
    })
}

/// Calls to a few functions, each after instructions of its own, which sorting brings together.
pub fn regular_program(len: usize) -> Vec<u8> {
    calls(len, |random| {
        let function = random.random_range(0..16);
        (vec![0x31, 0xc0 + function], function)
    })
}
