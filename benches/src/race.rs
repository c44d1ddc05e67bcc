//! Times codecs against each other on one input.

use std::hint::black_box;
use std::time::Duration;

use anyhow::{Context, Result};
use serde::Serialize;

use crate::Input;
use crate::clock::{best_thread_time, megabytes_per_second};

/// The codecs take turns, so that a slow spell of the machine falls on all alike.
const ROUNDS: usize = 7;
/// A turn repeats its job for this long, and at least once.
const TURN: Duration = Duration::from_millis(8);

/// A codec sits out the later rounds once its jobs have taken this long. So long a job is not
/// thrown by a short spell.
const ENOUGH: Duration = Duration::from_secs(2);

/// A contender.
///
/// Both directions write at the start of a vector that is as the last call left it, and
/// return how many bytes they wrote. So neither clearing and pushing, nor resizing to a
/// bound and writing into the slice, allocates after the first call, which is not timed.
pub trait Codec {
    /// The name in tables and JSON.
    fn name(&self) -> &'static str;

    /// Encodes `plain` into `packed`.
    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize;

    /// Decodes `packed`, which holds `plain_len` bytes, into `plain`; `None` for a codec
    /// that has no such direction.
    fn decode(&mut self, packed: &[u8], plain_len: usize, plain: &mut Vec<u8>) -> Option<usize>;

    /// Bytes that count as output but that `encode` does not write, such as a trained model.
    fn model_bytes(&self) -> usize {
        0
    }
}

/// A contender for many small pieces. Both directions write at the start of `out`, which has room,
/// and return how many bytes they wrote.
pub(crate) trait PieceCodec {
    fn encode(&mut self, plain: &[u8], out: &mut [u8]) -> usize;
    fn decode(&mut self, packed: &[u8], out: &mut [u8]) -> usize;
}

/// One codec's result on one input. Speeds are in millions of plain bytes a second.
#[derive(Clone, Debug, Serialize)]
pub struct Row {
    /// The group of benchmarks.
    pub group: &'static str,
    /// The input's name.
    pub input: String,
    /// The codec's name.
    pub codec: &'static str,
    /// The plain size.
    pub input_bytes: usize,
    /// The encoded size.
    pub output_bytes: usize,
    /// The best encoding speed.
    pub encode_mb_s: Option<f64>,
    /// The best decoding speed.
    pub decode_mb_s: Option<f64>,
    /// For a codec that is trained beforehand. It is printed, but is no part of the JSON.
    #[serde(skip)]
    pub training: Option<Training>,
}

/// What training costs, and how well it carries over to strings that it has not seen.
#[derive(Clone, Copy, Debug)]
pub struct Training {
    /// The best time to train on the whole input.
    pub time: Duration,
    /// The compression factor of the second half under a model of the first, model included.
    pub unseen_factor: f64,
}

/// Runs every codec on `input` in interleaved rounds, and keeps each one's best time.
///
/// # Errors
/// A codec that does not give the input back, in any round.
pub fn race(
    group: &'static str,
    input: &Input,
    codecs: &mut [Box<dyn Codec + '_>],
) -> Result<Vec<Row>> {
    let mut lanes: Vec<_> = codecs
        .iter_mut()
        .map(|codec| Lane {
            codec: codec.as_mut(),
            input: &input.bytes,
            packed: Vec::new(),
            plain: Vec::new(),
        })
        .collect();
    let mut runners: Vec<_> = lanes.iter_mut().map(|lane| lane as _).collect();
    run_rounds(group, &input.name, input.bytes.len(), &mut runners)
}

/// A codec with its input and its buffers, in whatever form it works on.
pub(crate) trait Runner {
    fn name(&self) -> &'static str;

    /// Repeats each direction for `turn`. Gives `None` if the round trip did not hold.
    fn take_turn(&mut self, turn: Duration) -> Option<Lap>;
}

/// The result of one turn.
pub(crate) struct Lap {
    pub(crate) output_bytes: usize,
    pub(crate) encode: Duration,
    pub(crate) decode: Option<Duration>,
}

/// As [`race`], for inputs of any form.
pub(crate) fn run_rounds(
    group: &'static str,
    input: &str,
    input_bytes: usize,
    runners: &mut [&mut dyn Runner],
) -> Result<Vec<Row>> {
    let mut laps: Vec<Vec<Lap>> = runners.iter().map(|_| Vec::new()).collect();
    for round in 0..=ROUNDS {
        for (runner, laps) in runners.iter_mut().zip(&mut laps) {
            let spent: Duration = laps.iter().map(|lap| lap.encode).sum();
            if round > 1 && spent > ENOUGH {
                continue;
            }
            let turn = if round == 0 { Duration::ZERO } else { TURN };
            let lap = runner.take_turn(turn);
            laps.push(
                lap.with_context(|| format!("{} did not round-trip {input}", runner.name()))?,
            );
        }
    }
    let speed = |time| megabytes_per_second(input_bytes, time);
    let rows = runners.iter().zip(laps).map(|(runner, laps)| {
        // Round 0 only grew the buffers.
        let timed = || laps[1..].iter();
        Row {
            group,
            input: input.to_owned(),
            codec: runner.name(),
            input_bytes,
            output_bytes: laps[laps.len() - 1].output_bytes,
            encode_mb_s: timed().map(|lap| lap.encode).min().map(speed),
            decode_mb_s: timed().filter_map(|lap| lap.decode).min().map(speed),
            training: None,
        }
    });
    Ok(rows.collect())
}

/// A [`Codec`] with its input and buffers.
struct Lane<'a> {
    codec: &'a mut dyn Codec,
    input: &'a [u8],
    packed: Vec<u8>,
    plain: Vec<u8>,
}

impl Runner for Lane<'_> {
    fn name(&self) -> &'static str {
        self.codec.name()
    }

    fn take_turn(&mut self, turn: Duration) -> Option<Lap> {
        let (codec, input) = (&mut *self.codec, self.input);
        // Wiped, so that an earlier round's bytes cannot pass for this one's.
        self.packed.fill(0);
        self.plain.fill(0);
        let (encode, len) =
            best_thread_time(turn, || codec.encode(black_box(input), &mut self.packed));
        let packed = &self.packed[..len];
        let (decode, len) = best_thread_time(turn, || {
            codec.decode(black_box(packed), input.len(), &mut self.plain)
        });
        let is_sound = len.is_none_or(|len| self.plain[..len] == *input);
        is_sound.then_some(Lap {
            output_bytes: packed.len() + codec.model_bytes(),
            encode,
            decode: len.map(|_| decode),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Copies, but loses `lost` bytes on the way back.
    struct Copier {
        lost: usize,
    }

    impl Codec for Copier {
        fn name(&self) -> &'static str {
            "copier"
        }

        fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
            plain.clone_into(packed);
            packed.len()
        }

        fn decode(&mut self, packed: &[u8], _: usize, plain: &mut Vec<u8>) -> Option<usize> {
            packed.clone_into(plain);
            Some(plain.len() - self.lost)
        }

        fn model_bytes(&self) -> usize {
            10
        }
    }

    fn run(lost: usize) -> Result<Vec<Row>> {
        let input = Input::new("abc", b"abc".to_vec());
        race("test", &input, &mut [Box::new(Copier { lost })])
    }

    #[test]
    fn the_size_counts_the_model() {
        assert_eq!(run(0).unwrap()[0].output_bytes, 13);
    }

    #[test]
    fn a_failed_round_trip_is_an_error() {
        let error = run(1).unwrap_err();
        assert_eq!(error.to_string(), "copier did not round-trip abc");
    }
}
