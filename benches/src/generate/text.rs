//! Generated lines of text.

use std::sync::LazyLock;

use rand::{Rng, SeedableRng};

use super::{Random, skewed};

const VOCABULARY_BITS: u32 = 13;

/// Words made of syllables, the short ones first.
static VOCABULARY: LazyLock<Vec<String>> = LazyLock::new(|| {
    let onsets = [
        "t", "", "s", "th", "w", "m", "b", "r", "l", "c", "p", "d", "f", "h", "st", "gr",
    ];
    let vowels = ["e", "a", "o", "i", "u", "ea", "ou", "y"];
    let codas = ["", "n", "r", "s", "t", "d", "l", "ng"];
    let mut random = Random::seed_from_u64(1);
    let word = |rank: u32| {
        let mut word = String::new();
        for _ in 0..random.random_range(1..=1 + (rank + 1).ilog2() / 4) {
            word += onsets[skewed(&mut random, 4) as usize];
            word += vowels[skewed(&mut random, 3) as usize];
            word += codas[skewed(&mut random, 3) as usize];
        }
        word
    };
    (0..1 << VOCABULARY_BITS).map(word).collect()
});

fn word(random: &mut Random) -> &'static str {
    &VOCABULARY[skewed(random, VOCABULARY_BITS) as usize]
}

fn capitalised(random: &mut Random, out: &mut Vec<u8>) {
    let start = out.len();
    out.extend(word(random).as_bytes());
    out[start].make_ascii_uppercase();
}

pub(super) fn sentence(random: &mut Random, out: &mut Vec<u8>) {
    capitalised(random, out);
    for _ in 0..random.random_range(2..16) {
        let gap = if random.random_ratio(1, 9) { ", " } else { " " };
        out.extend(gap.as_bytes());
        out.extend(word(random).as_bytes());
    }
    out.extend(b".\n");
}

pub(super) fn name(random: &mut Random, out: &mut Vec<u8>) {
    capitalised(random, out);
    out.push(b' ');
    capitalised(random, out);
    out.extend(word(random).as_bytes());
    out.push(b'\n');
}

pub(super) fn url(random: &mut Random, out: &mut Vec<u8>) {
    out.extend(format!("https://{}.example.org", word(random)).as_bytes());
    for _ in 0..random.random_range(1..5) {
        out.push(b'/');
        out.extend(word(random).as_bytes());
    }
    if random.random_ratio(1, 3) {
        out.extend(format!("?id={}", skewed(random, 20)).as_bytes());
    }
    out.push(b'\n');
}

/// A time that rises with the length of the text so far.
fn time(out: &[u8]) -> String {
    let seconds = out.len() / 40;
    format!(
        "2031-05-04 {:02}:{:02}:{:02}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60
    )
}

pub(super) fn orders(random: &mut Random, out: &mut Vec<u8>) {
    let (item, count) = (skewed(random, 10), 1 + skewed(random, 3));
    let (name, price) = (&VOCABULARY[item as usize], 99 + item * 37 % 900);
    let (time, price, note) = (time(out), f64::from(price) / 100.0, word(random));
    out.extend(format!("{time},{item},{name},{price},{count},{note}\n").as_bytes());
}

pub(super) fn events(random: &mut Random, out: &mut Vec<u8>) {
    let (time, user, latency) = (time(out), skewed(random, 12), skewed(random, 11));
    let tags = Vec::from_iter((0..skewed(random, 2)).map(|_| word(random)));
    out.extend(
        format!("{{\"time\":\"{time}\",\"user\":{user},\"ms\":{latency},\"tags\":{tags:?}}}\n")
            .as_bytes(),
    );
}

pub(super) fn log(random: &mut Random, out: &mut Vec<u8>) {
    let (time, host, kind) = (time(out), skewed(random, 8), skewed(random, 5) as usize);
    let words = VOCABULARY[100 + 6 * kind..][..6].join(" ");
    let (net, size) = (host % 3, skewed(random, 16));
    out.extend(format!("{time} INFO [10.0.{net}.{host}] {words} size={size}\n").as_bytes());
}

pub(super) fn hex(random: &mut Random, out: &mut Vec<u8>) {
    out.extend(format!("{:08X}\n", random.random::<u32>()).as_bytes());
}

pub(super) fn coordinates(random: &mut Random, out: &mut Vec<u8>) {
    let north = random.random_range(47.2..47.9);
    let east = random.random_range(8.1..9.4);
    out.extend(format!("({north:.7}, {east:.7})\n").as_bytes());
}

/// A read in which, as in vertebrates, G seldom follows C.
pub(super) fn dna(random: &mut Random, out: &mut Vec<u8>) {
    for _ in 0..100 {
        let bases = match out.last() {
            Some(b'C') => b"AAAACCCTTTTG",
            _ => b"AAAACCGGGTTT",
        };
        out.push(bases[random.random_range(0..bases.len())]);
    }
    out.push(b'\n');
}

/// Binned quality scores, which stay level for long stretches and worsen along the read.
pub(super) fn qualities(random: &mut Random, out: &mut Vec<u8>) {
    let mut bin = 0;
    for position in 0..150 {
        if random.random_ratio(20 + position / 3, 400) {
            bin = skewed(random, 3) as usize;
        } else if random.random_ratio(1, 4) {
            bin = 0;
        }
        out.push(b"IFB<70'#"[bin]);
    }
    out.push(b'\n');
}
