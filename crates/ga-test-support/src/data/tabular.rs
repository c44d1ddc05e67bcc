//! Tables, JSON and logs with random columns, spelt in the odd ways that real ones are.

use rand::Rng;
use rand::seq::IndexedRandom;

use crate::{Random, random};

const WORDS: [&str; 12] = [
    "north", "valve", "open", "Zürich", "lost", "retry", "disk", "a", "", "queue", "harbour", "ok",
];
const ODD_NUMBERS: [&str; 16] = [
    "-0",
    "+1",
    "007",
    "1e5",
    ".5",
    "5.",
    "-0.0",
    "1.50",
    "NA",
    "1,5",
    "--3",
    "0x1F",
    "9223372036854775807",
    "-9223372036854775808",
    "18446744073709551616",
    "0.000000000000000000000001",
];
const KINDS: u32 = 15;

/// The values of one row, in columns of these `kinds`.
fn row(random: &mut Random, kinds: &[u32], number: u64) -> Vec<String> {
    let (host, mut values) = (random.random_range(0..12usize), Vec::<String>::new());
    for &kind in kinds {
        let small: i64 = random.random_range(-300..3000);
        let seconds = 7 * number + small.unsigned_abs() % 5;
        values.push(match kind {
            0 => (1_000_000 + number).to_string(),
            1 => (small as f64 / 100.0).to_string(),
            2 => format!("{:09.3}", small as f64 / 7.0),
            3 => format!(
                "2031-05-{:02}T{:02}:{:02}:{:02}Z",
                1 + seconds / 86_400,
                seconds / 3600 % 24,
                seconds / 60 % 60,
                seconds % 60
            ),
            4 => format!("{:032x}", random.random::<u128>()),
            5 => format!(
                "10.{}.{}.{}:{}",
                small & 1,
                random.random::<u8>(),
                random.random::<u8>(),
                small.abs()
            ),
            6 => format!("{}{host}", WORDS[host]),
            7 => (host as u64 * 1_000_003_000 + 1000 * number).to_string(),
            8 if small % 9 == 0 => ODD_NUMBERS.choose(random).unwrap().to_string(),
            9 if small % 16 != 0 => values.last().cloned().unwrap_or_default(),
            10 => Vec::from_iter((0..host / 2).map(|_| *WORDS.choose(random).unwrap())).join(" "),
            11 => random.random::<i64>().to_string(),
            12 => (random.random::<f64>() / 1000.0).to_string(),
            13 => format!(
                "job-{}-{}",
                WORDS[number as usize / 8 % 12],
                (number / 8).saturating_sub(host as u64 % 3)
            ),
            14 => WORDS[number as usize % 7].into(),
            _ => small.to_string(),
        });
    }
    values
}

/// `len` bytes of what `write` makes of each row.
fn rows(
    seed: u64,
    len: usize,
    mut write: impl FnMut(&mut Random, u64, Vec<String>) -> String,
) -> Vec<u8> {
    let (random, mut text) = (&mut random(seed), String::new());
    let kinds = Vec::from_iter(
        [3, 6]
            .into_iter()
            .chain((0..4 + seed % 6).map(|_| random.random_range(0..KINDS))),
    );
    for number in 0.. {
        let values = row(random, &kinds, number);
        text += &write(random, number, values);
        if text.len() >= len {
            break;
        }
    }
    text.as_bytes()[..len].to_vec()
}

/// Delimited text with a title, a header, quotes that hold line ends, and a few ragged rows.
pub fn table(seed: u64, len: usize) -> Vec<u8> {
    let separator = [",", "\t", ";", "|"][seed as usize % 4];
    let end = ["\n", "\n", "\r\n"][seed as usize % 3];
    rows(seed, len, |random, number, mut values| {
        match number {
            0 => return format!("Readings{end}"),
            1 => values = Vec::from_iter((0..values.len()).map(|at| format!("column{at}"))),
            _ if random.random_ratio(1, 40) => values.truncate(3),
            _ if random.random_ratio(1, 40) => {
                values[1] = format!("\"a \"\"b\"\"{separator}{end}c\"")
            }
            _ => {}
        }
        values.join(separator) + end
    })
}

/// Nested JSON with lists and with keys that change: in lines, pretty-printed, or on one line.
pub fn json(seed: u64, len: usize) -> Vec<u8> {
    let (gap, end) = [("", "\n"), ("\n    ", ",\n"), ("", ",")][seed as usize % 3];
    rows(seed, len, |random, number, values| {
        let members = values
            .iter()
            .enumerate()
            .map(|(at, value)| match value.parse::<f64>() {
                Ok(_) => format!("{gap}\"key{at}\": {value}"),
                _ => format!("{gap}\"key{at}\": \"{value}\""),
            });
        let tags =
            Vec::from_iter((0..random.random_range(0..4)).map(|_| WORDS.choose(random).unwrap()));
        format!(
            "{{{},{gap}\"tags\": {tags:?}, \"at\": [{}, null], \"by\": {{\"user{number}\": {{\"note\": \"\\\"\\\\\"}}}}}}{end}",
            Vec::from_iter(members).join(","),
            number % 50,
        )
    })
}

/// A log with several kinds of line, and stack traces.
pub fn log(seed: u64, len: usize) -> Vec<u8> {
    rows(seed, len, |random, number, values| {
        let kind = random.random_range(2..values.len());
        let trace = "\tat shop.Cart.add(Cart.java:41)\n"
            .repeat(usize::from(seed % 2 == 1 && random.random_ratio(1, 30)) * 3);
        format!(
            "{} [{}] {} {} has value={} \"{}\" from Mon Jan {:2}\n{trace}",
            values[0],
            number + 1000 * kind as u64,
            values[1],
            WORDS[kind],
            values[kind],
            values[2],
            1 + number / 100,
        )
    })
}

/// `text` with some bytes replaced by ones that matter to a syntax, and some stretches cut out.
pub fn mangled(seed: u64, mut text: Vec<u8>) -> Vec<u8> {
    let random = &mut random(seed);
    for _ in 0..random.random_range(1..=1 + text.len() / 200) {
        let at = random.random_range(0..text.len());
        match b"\0\"\\\n\r,:{}[]-.0 \xff".get(random.random_range(0..18)) {
            Some(&byte) => text[at] = byte,
            None => _ = text.drain(at.max(1)..text.len().min(at + 40)),
        }
    }
    text
}
