//! Seeded strings and models.

use ga_compress::strings::Model;
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::forge::strings::random_model;
use crate::plain::strings::Reference;
use crate::{Random, random};

pub type Strings = Vec<Vec<u8>>;

const ENGLISH: &str = "the a of and harbour street mill north river old queen bridge lane is was";
const GREEK: &str = "ο η το και λιμάνι οδός μύλος βορράς ποτάμι παλιός γέφυρα";

fn strings(count: usize, mut string: impl FnMut(&mut Random) -> Vec<u8>) -> Strings {
    let mut random = random(count as u64);
    (0..count).map(|_| string(&mut random)).collect()
}

fn phrases(words: &str, count: usize) -> Strings {
    let words: Vec<_> = words.split(' ').collect();
    strings(count, |random| {
        let phrase = (0..random.random_range(0..9)).map(|_| *words.choose(random).unwrap());
        Vec::from_iter(phrase).join(" ").into_bytes()
    })
}

pub fn english(count: usize) -> Strings {
    phrases(ENGLISH, count)
}

pub fn greek(count: usize) -> Strings {
    phrases(GREEK, count)
}

/// Up to `longest` bytes each, drawn evenly from `letters`.
pub fn drawn_from(letters: &[u8], longest: usize, count: usize) -> Strings {
    strings(count, |random| {
        let len = random.random_range(0..=longest);
        (0..len).map(|_| *letters.choose(random).unwrap()).collect()
    })
}

pub fn noise(longest: usize, count: usize) -> Strings {
    drawn_from(&Vec::from_iter(0..=255), longest, count)
}

/// Every string over `letters` of up to `longest` bytes.
pub fn every_string(letters: &[u8], longest: u32) -> Strings {
    let base = letters.len();
    let spell = |len, number: usize| {
        (0..len)
            .map(|at| letters[number / base.pow(at) % base])
            .collect()
    };
    (0..=longest)
        .flat_map(|len| (0..base.pow(len)).map(move |number| spell(len, number)))
        .collect()
}

/// One model, loaded by both coders, and strings of many kinds to try on it.
pub struct Case {
    pub name: String,
    pub model: Model,
    pub reference: Reference,
    pub strings: Strings,
}

impl Case {
    pub fn new(name: impl ToString, stored: &[u8], own: &[Vec<u8>]) -> Self {
        // Around the lengths at which the batch decoder and the column change their ways.
        let joined = own.concat();
        let long =
            (0..12).map(|step| joined[..joined.len().min(100 << (step / 2) | step)].to_vec());
        let mut strings = [own, &english(20), &greek(10), &noise(20, 20)].concat();
        strings.extend(long);
        // Familiar strings with one strange byte take the escapes.
        for (string, noise) in own.iter().zip(noise(1, 100)) {
            let (front, back) = string.split_at(strings.len() % (string.len() + 1));
            strings.push([front, &noise, back].concat());
        }
        Self {
            name: name.to_string(),
            model: Model::from_bytes(stored).unwrap(),
            reference: Reference::load(stored).unwrap(),
            strings,
        }
    }
}

pub fn trained() -> Vec<Case> {
    let samples = [
        ("nothing", Vec::new()),
        ("empty strings", vec![Vec::new(); 50]),
        ("one letter", drawn_from(b"a", 40, 300)),
        ("skewed", drawn_from(b"aaaaaaaaaaaab", 60, 300)),
        ("hex", drawn_from(b"0123456789abcdef", 16, 1000)),
        ("marks", drawn_from(b"\0\xfc\xfe\xff", 12, 300)),
        ("noise", noise(40, 2000)),
        ("english", english(3000)),
        ("greek", greek(1000)),
    ];
    let case = |(name, sample): (_, Strings)| {
        Case::new(
            name,
            Model::train(&sample).as_bytes(),
            &sample[..sample.len().min(300)],
        )
    };
    samples.map(case).into()
}

/// Trained models, and then forged ones.
pub fn cases() -> Vec<Case> {
    let own = [
        drawn_from(b"aaaab", 30, 100),
        drawn_from(b"aaaabcdefgh", 30, 99),
    ]
    .concat();
    let forged = (0..40).map(|seed| Case::new(format!("seed {seed}"), &random_model(seed), &own));
    trained().into_iter().chain(forged).collect()
}
