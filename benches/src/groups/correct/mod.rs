//! Correcting errors at rate 1/2, against the `fec` crate. Both get the same received bytes.

mod peer;
mod receive;

use std::f64::consts::TAU;
use std::time::Duration;

use anyhow::{Result, ensure};
use ga_codes::conv::{Bits, Code, Tail};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use self::peer::Peer;
use super::Group;
use crate::clock::{best_thread_time, megabytes_per_second};
use crate::{Corpus, Row, generate};

pub(super) const GROUP: Group = Group {
    name: "correct",
    baseline: "fec-soft",
    run,
};

const MESSAGE_BYTES: usize = 1 << 17;
/// The two take turns, and each keeps its best time.
const ROUNDS: usize = 9;
/// Our turn repeats its job for this long, which is about as long as the peer's takes.
const TURN: Duration = Duration::from_millis(15);
/// The distance of a noiseless soft value from the middle of its byte.
const AMPLITUDE: f64 = 40.0;

#[derive(Clone, Copy)]
enum Channel {
    /// Gaussian noise at this Eb/N0 in dB, received as libfec's bytes.
    Soft(f64),
    /// Each bit is flipped with this chance.
    Hard(f64),
    /// Gaussian noise alone, as libfec's bytes.
    Noise,
}

struct Case {
    input: &'static str,
    polys: [&'static str; 2],
    channel: Channel,
    /// Ours and the peer.
    codecs: [&'static str; 2],
}

const K7: [&str; 2] = ["171", "133"];
const K9: [&str; 2] = ["561", "753"];

#[rustfmt::skip]
const CASES: [Case; 5] = [
    Case { input: "k7-4dB", polys: K7, channel: Channel::Soft(4.0), codecs: ["ga-soft", "fec-soft"] },
    Case { input: "k7-1e-4", polys: K7, channel: Channel::Hard(1e-4), codecs: ["ga-hard", "fec-hard"] },
    Case { input: "k7-1e-2", polys: K7, channel: Channel::Hard(1e-2), codecs: ["ga-hard-1e-2", "fec-hard-1e-2"] },
    Case { input: "k9-4dB", polys: K9, channel: Channel::Soft(4.0), codecs: ["ga-soft-k9", "fec-soft-k9"] },
    Case { input: "k9-1e-4", polys: K9, channel: Channel::Hard(1e-4), codecs: ["ga-hard-k9", "fec-hard-k9"] },
];

fn run(_: &Corpus) -> Result<Vec<Row>> {
    let peer = Peer::build()?;
    let with = if peer.has_simd {
        "with"
    } else {
        "WITHOUT (no nightly toolchain)"
    };
    println!("\ncorrect: millions of message bits a second, against fec {with} its simd feature");
    let columns = ["ours", "fec", "ours x", "our errors", "its errors"];
    println!(
        "  {:12}{}",
        "input",
        columns.map(|name| format!("{name:>12}")).concat()
    );
    let rows: Result<Vec<_>> = CASES.iter().map(|case| case.race(&peer)).collect();
    Ok([rows?.concat(), receive::race()?].concat())
}

impl Case {
    fn race(&self, peer: &Peer) -> Result<[Row; 2]> {
        let code = Code::from_octal(self.polys)?.with_tail(Tail::Zero)?;
        let message = generate::noise(MESSAGE_BYTES);
        let received = self
            .channel
            .pass(&code.encode_bits(&Bits::from_bytes(&message)));
        let is_soft = matches!(self.channel, Channel::Soft(_));
        let arguments = [
            if is_soft { "soft" } else { "hard" }.to_owned(),
            code.constraint_length().to_string(),
            MESSAGE_BYTES.to_string(),
        ];
        let (mut times, mut errors) = ([Duration::MAX; 2], [0; 2]);
        for _ in 0..ROUNDS {
            let (time, ours) = best_thread_time(TURN, || match is_soft {
                true => code.correct_soft(&received),
                false => code.correct(&received),
            });
            let turns = [(time, ours?.0), peer.decode(&arguments, &received)?];
            for (side, (time, decoded)) in turns.into_iter().enumerate() {
                let wrong = decoded
                    .iter()
                    .zip(&message)
                    .map(|(a, b)| (a ^ b).count_ones());
                (times[side], errors[side]) = (times[side].min(time), wrong.sum::<u32>());
                // These channels leave a sound decoder a few wrong bits in 100,000.
                let is_sound = decoded.len() == MESSAGE_BYTES && errors[side] < 100;
                ensure!(
                    is_sound,
                    "{} did not correct {}",
                    self.codecs[side],
                    self.input
                );
            }
        }
        let speeds = times.map(|time| megabytes_per_second(MESSAGE_BYTES, time));
        let ([ours, theirs], [our_errors, its_errors]) = (speeds.map(|speed| 8.0 * speed), errors);
        let (input, ratio) = (self.input, ours / theirs);
        println!("  {input:12}{ours:12.1}{theirs:12.1}{ratio:12.2}{our_errors:12}{its_errors:12}");
        Ok([0, 1].map(|side| Row {
            group: GROUP.name,
            input: input.to_owned(),
            codec: self.codecs[side],
            input_bytes: MESSAGE_BYTES,
            output_bytes: received.len(),
            encode_mb_s: None,
            decode_mb_s: Some(speeds[side]),
            training: None,
        }))
    }
}

impl Channel {
    fn pass(self, sent: &Bits) -> Vec<u8> {
        let (mut random, bits) = (ChaCha8Rng::seed_from_u64(1), sent.iter().by_vals());
        match self {
            Self::Hard(chance) => bits
                .map(|bit| bit ^ random.random_bool(chance))
                .collect::<Bits>()
                .into_bytes(),
            Self::Soft(_) | Self::Noise => {
                let (signal, deviation) = match self {
                    // At rate 1/2 the variance is N0 / Eb.
                    Self::Soft(ebn0_db) => (1.0, 10f64.powf(-ebn0_db / 20.0)),
                    _ => (0.0, 1.0),
                };
                let receive = |bit| {
                    let radius = (-2.0 * (1.0 - random.random::<f64>()).ln()).sqrt();
                    let noise = deviation * radius * (TAU * random.random::<f64>()).cos();
                    (128.0 + AMPLITUDE * (signal * (2.0 * f64::from(bit) - 1.0) + noise)) as u8
                };
                bits.map(receive).collect()
            }
        }
    }
}
