//! Valid payloads that our encoder would never write.

use std::collections::BTreeSet;

use ga_compress::BlockKind::Adaptive;
use ga_compress::Coder;
use ga_test_support::forge::adaptive::{self, Shape};
use ga_test_support::judge::judge;
use ga_test_support::plain::model::{MAX_EDGES, MAX_STATES};
use ga_test_support::plain::{self, Error, File};
use ga_test_support::{forge, random};
use rand::Rng;

use crate::machine::assert_is_machine_encoding;

/// Holds both decoders to the bytes that the payload was written for.
fn decode(shapes: &[Shape], seed: u64, coder: &mut Coder) -> plain::Result<File> {
    let case = format!("seed {seed}, {shapes:?}");
    let forgery = adaptive::payload(shapes, &mut random(seed));
    let file = judge(Adaptive, &forgery.payload, forgery.bytes.len()).map_err(|it| it.0)?;
    assert!(file.bytes == forgery.bytes, "{case}");
    // A used coder has the tables of other models in it.
    let mut out = vec![0xa5; file.bytes.len()];
    let frame = forge::frame(&[(Adaptive as u8, &forgery.bytes, &forgery.payload)]);
    assert_eq!(coder.decode_into(&frame, &mut out), Ok(out.len()), "{case}");
    assert!(out == forgery.bytes, "{case}");
    Ok(file)
}

#[test]
fn random_models_decode() {
    let mut coder = Coder::new();
    let [mut visit_hints, mut lengths, mut codewords, mut streams] = [const { BTreeSet::new() }; 4];
    for seed in 0..320 {
        let mut random = random(seed);
        let count = [100, 1000, 1000, 3000, 20_000][seed as usize % 5];
        let segments = random.random_range(1..=2);
        let shape = |_| Shape::random(1024, count, &mut random);
        let mut shapes: Vec<_> = (0..segments).map(shape).collect();
        shapes[0].streams = 1 + seed as usize % 64;
        for coding in decode(&shapes, seed, &mut coder).unwrap().codings() {
            if seed % 9 == 0 {
                assert_is_machine_encoding(coding, &format!("seed {seed}"));
            }
            streams.insert(coding.streams.len());
            for state in &coding.model.states {
                visit_hints.insert(state.visit_hint);
                lengths.extend(state.edges.iter().map(|edge| edge.length));
                codewords.insert(state.code.codewords.len().min(2));
            }
        }
    }
    let seen = [visit_hints, lengths, codewords, streams].map(|set| set.len());
    assert_eq!(
        seen,
        [16, 15, 3, 64],
        "the writer misses part of the format"
    );
}

/// Every row has every symbol.
fn full(period: usize, symbols: usize, states: usize) -> Shape {
    Shape {
        runs: false,
        stride: 4,
        period,
        symbols,
        states,
        thinning: 0.0,
        count: 100_000,
        streams: 64,
    }
}

#[test]
fn models_at_the_limits_decode() {
    for (shape, states) in [
        (full(1, 8, MAX_STATES), MAX_STATES),
        (full(1024, 256, 0), 1024),
        (full(1, 1024, 256), 256),
    ] {
        let file = decode(&[shape], 1, &mut Coder::new()).unwrap();
        let model = &file.codings().last().unwrap().model;
        let edges: usize = model.states.iter().map(|state| state.edges.len()).sum();
        assert_eq!((model.states.len(), edges), (states, MAX_EDGES));
    }
}

#[test]
fn models_one_past_a_limit_are_refused() {
    let runs = Shape {
        runs: true,
        ..full(1, 2, 1)
    };
    for (shape, rule) in [
        (
            full(1, 6, MAX_STATES + 1),
            "there are at most 32,768 states",
        ),
        (
            full(1, 65, (MAX_EDGES + 1) / 65),
            "there are at most 262,144 edges",
        ),
        (full(1025, 2, 0), "the period is at most 1,024"),
        (full(1, 1025, 1), "there are at most 1,024 symbols"),
        (runs, "runs have a stride of 2"),
    ] {
        let verdict = decode(&[shape], 1, &mut Coder::new());
        assert_eq!(verdict.err(), Some(Error::Broken(rule)));
    }
}

#[test]
fn a_coded_segment_may_have_only_raw_bytes() {
    for (seed, streams) in [1, 2, 64].into_iter().enumerate() {
        let empty = Shape {
            count: 0,
            streams,
            ..full(1, 3, 2)
        };
        let file = decode(&[empty], seed as u64, &mut Coder::new()).unwrap();
        assert_eq!(file.codings().last().unwrap().body, []);
    }
}
