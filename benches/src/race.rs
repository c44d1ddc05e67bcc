//! Times codecs against each other on one input.

use std::hint::black_box;
use std::time::Duration;

use anyhow::{Result, ensure};
use serde::Serialize;

use crate::Input;
use crate::clock::{best_thread_time, megabytes_per_second};

/// The codecs take turns, so that a slow spell of the machine falls on all alike.
const ROUNDS: usize = 7;
/// A turn repeats its job for this long, and at least once.
const TURN: Duration = Duration::from_millis(8);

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
    let mut lanes: Vec<Lane> = codecs.iter().map(|_| Lane::default()).collect();
    for round in 0..=ROUNDS {
        for (codec, lane) in codecs.iter_mut().zip(&mut lanes) {
            if round == 1 {
                // Round 0 only grew the buffers.
                (lane.encode, lane.decode) = (None, None);
            }
            let turn = if round == 0 { Duration::ZERO } else { TURN };
            ensure!(
                lane.take_turn(codec.as_mut(), &input.bytes, turn),
                "{} did not round-trip {}",
                codec.name(),
                input.name
            );
        }
    }
    let speed = |time| megabytes_per_second(input.bytes.len(), time);
    let rows = codecs.iter().zip(lanes).map(|(codec, lane)| Row {
        group,
        input: input.name.clone(),
        codec: codec.name(),
        input_bytes: input.bytes.len(),
        output_bytes: lane.packed_len + codec.model_bytes(),
        encode_mb_s: lane.encode.map(speed),
        decode_mb_s: lane.decode.map(speed),
    });
    Ok(rows.collect())
}

/// One codec's buffers and best times.
#[derive(Default)]
struct Lane {
    packed: Vec<u8>,
    packed_len: usize,
    plain: Vec<u8>,
    encode: Option<Duration>,
    decode: Option<Duration>,
}

impl Lane {
    /// Times both directions, and says whether the round trip held.
    fn take_turn(&mut self, codec: &mut dyn Codec, input: &[u8], turn: Duration) -> bool {
        // Wiped, so that an earlier round's bytes cannot pass for this one's.
        self.packed.fill(0);
        self.plain.fill(0);
        let (time, len) =
            best_thread_time(turn, || codec.encode(black_box(input), &mut self.packed));
        self.packed_len = len;
        self.encode = Some(self.encode.map_or(time, |best| best.min(time)));

        let packed = &self.packed[..len];
        let (time, len) = best_thread_time(turn, || {
            codec.decode(black_box(packed), input.len(), &mut self.plain)
        });
        let Some(len) = len else { return true };
        self.decode = Some(self.decode.map_or(time, |best| best.min(time)));
        self.plain[..len] == *input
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
