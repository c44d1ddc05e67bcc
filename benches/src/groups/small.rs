//! Small inputs, each in a frame of its own, against zstd with its checksum.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::Result;
use ga_codes::compress::{self, Coder, Dictionary, Level};

use super::Group;
use crate::clock::best_thread_time;
use crate::race::{Lap, PieceCodec, Runner, run_rounds};
use crate::{Corpus, Row, peers};

/// Each file gives about so many bytes of slices of each length, and at least so many slices. No
/// branch predictor can learn them all.
const SLICED: usize = 400_000;
const LEAST_SLICES: usize = 8;

/// Slices from all over each ordinary file.
pub(super) const SMALL: Group = Group {
    name: "small",
    baseline: "zstd-3",
    run: small,
};

/// The odd lines of each log and JSON Lines file, with a dictionary of the even ones.
pub(super) const MESSAGES: Group = Group {
    name: "messages",
    baseline: "zstd-3",
    run: messages,
};

fn small(corpus: &Corpus) -> Result<Vec<Row>> {
    let (inputs, mut rows) = (corpus.everyday()?, Vec::new());
    for len in [1000, 4000, 16_000, 64_000, 256_000] {
        for input in &inputs {
            let whole = Vec::from_iter(input.bytes.chunks(len));
            let count = (SLICED / len).max(LEAST_SLICES).min(whole.len());
            let slices = (0..count).map(|at| whole[(2 * at + 1) * whole.len() / (2 * count)]);
            let peers = [("zstd-1", 1), ("zstd-3", 3)];
            let peers =
                peers.map(|(name, level)| Some((name, peers::for_pieces(name, level, &[])?)));
            let name = format!("{}KB/{}", len / 1000, input.name);
            rows.extend(race(
                SMALL.name,
                &name,
                &Vec::from_iter(slices),
                None,
                peers,
            )?);
        }
    }
    Ok(rows)
}

fn messages(corpus: &Corpus) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for input in corpus.records()? {
        let [even, odd] =
            [0, 1].map(|first| Vec::from_iter(input.lines().into_iter().skip(first).step_by(2)));
        if !(input.name.ends_with(".jsonl") || input.name.ends_with(".log")) {
            continue;
        }
        let start = Instant::now();
        let dictionary = Dictionary::train(&even, Dictionary::DEFAULT_SIZE)?;
        let ours = start.elapsed();
        let peer = peers::for_pieces("zstd-3", 3, &even).map(|peer| ("zstd-3", peer));
        let (name, theirs) = (&input.name, start.elapsed() - ours);
        println!("{name}: training takes {ours:.0?}, and zstd's {theirs:.0?}");
        rows.extend(race(MESSAGES.name, name, &odd, Some(&dictionary), [peer])?);
    }
    Ok(rows)
}

type Named = (&'static str, Box<dyn PieceCodec>);

fn race(
    group: &'static str,
    input: &str,
    pieces: &[&[u8]],
    dictionary: Option<&Dictionary>,
    peers: impl IntoIterator<Item = Option<Named>>,
) -> Result<Vec<Row>> {
    let coder = || {
        dictionary
            .iter()
            .fold(Coder::new(), |coder, it| coder.with_dictionary(it))
    };
    let ours: [Named; 3] = [
        ("ga-fast", Box::new((coder(), Level::Fast))),
        ("ga-default", Box::new((coder(), Level::Default))),
        ("ga-one-shot", Box::new(OneShot(dictionary.cloned()))),
    ];
    let codecs = ours.into_iter().chain(peers.into_iter().flatten());
    let mut lanes = Vec::from_iter(codecs.map(|(name, codec)| Lane {
        name,
        codec,
        pieces,
    }));
    let mut runners = Vec::from_iter(lanes.iter_mut().map(|lane| lane as _));
    run_rounds(group, input, pieces.concat().len(), &mut runners)
}

impl PieceCodec for (Coder, Level) {
    fn encode(&mut self, plain: &[u8], out: &mut [u8]) -> usize {
        self.0
            .encode_into(plain, self.1, out)
            .expect("there is room")
    }

    fn decode(&mut self, packed: &[u8], out: &mut [u8]) -> usize {
        self.0.decode_into(packed, out).expect("it is our own")
    }
}

/// The functions that give a new vector, which is then copied.
struct OneShot(Option<Dictionary>);

impl PieceCodec for OneShot {
    fn encode(&mut self, plain: &[u8], out: &mut [u8]) -> usize {
        let frame = match &self.0 {
            Some(dictionary) => dictionary.encode(plain, Level::Default),
            None => compress::encode(plain, Level::Default),
        };
        out[..frame.len()].copy_from_slice(&frame);
        frame.len()
    }

    fn decode(&mut self, packed: &[u8], out: &mut [u8]) -> usize {
        let plain = match &self.0 {
            Some(dictionary) => dictionary.decode(packed, out.len()),
            None => compress::decode(packed, out.len()),
        };
        out.copy_from_slice(&plain.expect("it is our own"));
        out.len()
    }
}

struct Lane<'a> {
    name: &'static str,
    codec: Box<dyn PieceCodec>,
    pieces: &'a [&'a [u8]],
}

impl Runner for Lane<'_> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn take_turn(&mut self, turn: Duration) -> Option<Lap> {
        let (codec, pieces, expected) = (&mut self.codec, self.pieces, self.pieces.concat());
        let mut packed = vec![1; 2 * expected.len() + 128 * pieces.len()];
        let (mut plain, mut ends) = (vec![1; expected.len()], vec![0; pieces.len() + 1]);
        let (encode, ()) = best_thread_time(turn, || {
            for (at, piece) in black_box(pieces).iter().enumerate() {
                ends[at + 1] = ends[at] + codec.encode(piece, &mut packed[ends[at]..]);
            }
        });
        let (decode, len) = best_thread_time(turn, || {
            (pieces.iter().zip(ends.windows(2))).fold(0, |at, (piece, ends)| {
                at + codec.decode(&packed[ends[0]..ends[1]], &mut plain[at..][..piece.len()])
            })
        });
        (plain[..len] == expected).then_some(Lap {
            output_bytes: ends[pieces.len()],
            encode,
            decode: Some(decode),
        })
    }
}
