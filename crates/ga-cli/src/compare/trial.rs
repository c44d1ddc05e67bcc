//! Runs one codec on one file.

use std::cmp::Reverse;
use std::time::{Duration, Instant};

use ga_codes::compress::{Coder, DecodeError, Options, blocks, max_encoded_len};
use serde::Serialize;

/// Each direction is repeated for this long, and its best time kept.
const TIMING: Duration = Duration::from_millis(40);

#[derive(Serialize)]
pub(super) struct Trial {
    pub(super) codec: &'static str,
    pub(super) output_bytes: usize,
    /// `None` for an empty file.
    pub(super) bits_per_byte: Option<f64>,
    pub(super) encode_mb_s: f64,
    pub(super) decode_mb_s: f64,
    pub(super) round_trip: bool,
    /// The blocks' models without repeats, the one that covers most data first.
    pub(super) models: Vec<String>,
}

impl Trial {
    /// Gives the frame too.
    pub(super) fn run(codec: &'static str, options: Options, plain: &[u8]) -> (Self, Vec<u8>) {
        let mut coder = Coder::new();
        // Not zeros, so that the pages are mapped before the clock starts.
        let mut frame = vec![1; max_encoded_len(plain.len())];
        let mut decoded = vec![1; plain.len()];
        let (encode_mb_s, len) = speed(plain, || coder.encode_into(plain, options, &mut frame));
        frame.truncate(len.expect("the buffer has the greatest size needed"));
        let (decode_mb_s, len) = speed(plain, || coder.decode_into(&frame, &mut decoded));
        let trial = Self {
            codec,
            output_bytes: frame.len(),
            bits_per_byte: (!plain.is_empty())
                .then(|| 8.0 * frame.len() as f64 / plain.len() as f64),
            encode_mb_s,
            decode_mb_s,
            round_trip: len == Ok(plain.len()) && decoded == plain,
            models: models(&frame).unwrap_or_else(|error| vec![error.to_string()]),
        };
        (trial, frame)
    }
}

/// The best speed of `job` in millions of plain bytes a second, and its last result.
fn speed<T>(plain: &[u8], mut job: impl FnMut() -> T) -> (f64, T) {
    let deadline = Instant::now() + TIMING;
    let mut best = 0f64;
    loop {
        let start = Instant::now();
        let result = job();
        let end = Instant::now();
        best = best.max(plain.len() as f64 / 1e6 / (end - start).as_secs_f64().max(1e-9));
        if end >= deadline {
            return (best, result);
        }
    }
}

fn models(frame: &[u8]) -> Result<Vec<String>, DecodeError> {
    let mut covered: Vec<(String, usize)> = Vec::new();
    for block in blocks(frame) {
        let block = block?;
        let model = block.describe()?;
        match covered.iter_mut().find(|(known, _)| *known == model) {
            Some((_, len)) => *len += block.plain_len(),
            None => covered.push((model, block.plain_len())),
        }
    }
    covered.sort_by_key(|&(_, len)| Reverse(len));
    Ok(covered.into_iter().map(|(model, _)| model).collect())
}
