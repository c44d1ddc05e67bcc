//! Inputs for which another block type would be chosen, on every instruction set.

use rand::Rng;

use super::{Decoder, Encoder};
use crate::block::PayloadDecoder;
use crate::code::Cpu;
use crate::stream;

fn round_trips(inputs: impl IntoIterator<Item = Vec<u8>>) {
    let (mut writer, mut reader) = (stream::Encoder::default(), stream::Decoder::default());
    let mut coders: Vec<(Encoder, Decoder)> = Cpu::all().map(|_| Default::default()).collect();
    for plain in inputs {
        let mut payloads = Vec::new();
        for ((encoder, decoder), cpu) in coders.iter_mut().zip(Cpu::all()) {
            (encoder.cpu, decoder.cpu) = (cpu, cpu);
            let (mut payload, mut back) = (vec![0; 2 * plain.len() + 20], vec![0; plain.len()]);
            let len = encoder.encode(&plain, &mut writer, &mut payload).unwrap();
            decoder
                .decode(&mut reader, &payload[..len], &mut back)
                .unwrap();
            assert!(back == plain, "{} bytes", plain.len());
            assert_eq!(
                encoder.encode(&plain, &mut writer, &mut back[..plain.len().min(len - 1)]),
                None
            );
            payloads.push(payload);
        }
        assert!(payloads.iter().all(|payload| *payload == payloads[0]));
    }
}

#[test]
fn tiny_inputs() {
    let mut rng = ga_test_support::random(1);
    let cases = (1..200).flat_map(|len| [0, 1, 3, 255].map(|most| (len, most)));
    round_trips(cases.map(|(len, most)| (0..len).map(|_| !rng.random_range(0..=most)).collect()));
}

#[test]
fn periodic_inputs_with_and_without_flaws() {
    let mut rng = ga_test_support::random(2);
    let cases = [1, 2, 3, 8, 64, 255, 4099]
        .into_iter()
        .flat_map(|period| [0, 1, 300].map(|flaws| (period, flaws)));
    round_trips(cases.map(|(period, flaws)| {
        let period: Vec<u8> = (0..period).map(|_| rng.random()).collect();
        let mut bytes: Vec<u8> = period.into_iter().cycle().take(100_000).collect();
        for _ in 0..flaws {
            bytes[rng.random_range(0..100_000)] = rng.random();
        }
        bytes
    }));
}

#[test]
fn more_runs_than_a_section_may_have() {
    let mut rng = ga_test_support::random(3);
    round_trips([(0..1_200_000).map(|_| rng.random_range(0..40)).collect()]);
}
