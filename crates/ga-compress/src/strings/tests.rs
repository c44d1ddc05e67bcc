//! Holds every instruction set to the same results.

use rand::Rng;

use super::{Batch, DecodeError, Model};
use crate::code::Cpu;
use crate::code::engine::Faults;
use crate::stream::tests::inputs;

#[test]
fn every_cpu_codes_batches_as_the_portable_one_codes_strings() {
    let mut random = ga_test_support::random(2);
    for input in inputs(40_000) {
        let (mut rest, mut strings) = (&input[..], Vec::new());
        while let Some(string) =
            rest.split_off(..random.random_range(0..300) >> random.random_range(0..6))
        {
            strings.push(string);
        }
        let stored = Model::train(&strings[..strings.len() / 2]);
        let models: Vec<_> = Cpu::all()
            .map(|cpu| Model::load(cpu, stored.as_bytes()).unwrap())
            .collect();
        let plain: Batch = strings.iter().collect();
        let encoded: Batch = strings
            .iter()
            .map(|string| models[0].encode(string))
            .collect();
        let mut out = Batch::new();
        for model in &models {
            model.encode_batch(&plain, &mut out);
            assert!(out == encoded);
            model.decode_batch(&encoded, &mut out).unwrap();
            assert!(out == plain);
        }

        for _ in 0..20 {
            let mut damaged = encoded.clone();
            let at = random.random_range(0..encoded.as_bytes().len() - 8);
            damaged.bytes[at..at + 8].fill(random.random());
            let sound: Batch = damaged
                .iter()
                .map_while(|string| models[0].decode(string).ok())
                .collect();
            for model in &models {
                assert_eq!(
                    model.decode_batch(&damaged, &mut out).is_ok(),
                    sound.len() == plain.len()
                );
                assert!(out == sound);
            }
        }
    }
}

#[test]
fn what_a_kernel_leaves_in_a_lane_is_checked() {
    let [text, ..] = inputs(40_000);
    let plain: Batch = text.split(|&byte| byte == b'"').collect();
    let trained = Model::train(&Vec::from_iter(plain.iter()));
    let (mut encoded, mut out, mut misled) = (Batch::new(), Batch::new(), 0);
    trained.encode_batch(&plain, &mut encoded);
    for (seed, may_be_plausible) in (0..30).map(|seed| (seed, seed % 2 == 0)) {
        let faults = Faults {
            seed,
            may_be_plausible,
        };
        let model = Model::load(Cpu::faulty(faults), trained.as_bytes()).unwrap();
        model.decode_batch(&encoded, &mut out).unwrap();
        assert_eq!(out.len(), plain.len());
        assert!(out == plain || may_be_plausible, "{faults:?}");
        misled += usize::from(out != plain);
    }
    assert!(
        misled > 10,
        "the stand-in had an effect only {misled} times"
    );
}

#[test]
fn a_batch_may_hold_more_bits_than_32_can_count() {
    let model = Model::train(&["abc"; 100]);
    let mut encoded: Batch = std::iter::repeat_n(model.encode(b"abc"), 100).collect();
    // Decoding stops at this one, so the memory of those after it is never touched.
    encoded.push([0xfe]);
    let start = encoded.as_bytes().len();
    let mut bytes = vec![0; start + (300 << 21)];
    bytes[..start].copy_from_slice(encoded.as_bytes());
    encoded.bytes = bytes;
    encoded
        .ends
        .extend((1..=300).map(|count| start + (count << 21)));

    let mut plain = Batch::new();
    let error = model.decode_batch(&encoded, &mut plain).unwrap_err();
    assert!(matches!(error, DecodeError::Damaged { index: 100, .. }));
    assert!(plain == ["abc"; 100].iter().collect());
}

#[test]
fn a_model_too_large_to_read_by_nibbles_decodes_all_the_same() {
    // Each byte has 60 followers of its own, which makes about 15,000 edges.
    let (mut random, mut byte) = (ga_test_support::random(4), 0u8);
    let followers: Vec<[u8; 60]> = (0..256).map(|_| random.random()).collect();
    let next = |_| {
        byte = followers[usize::from(byte)][random.random_range(0..60)];
        byte
    };
    let text: Vec<u8> = (0..400_000).map(next).collect();
    let strings: Vec<&[u8]> = text.chunks(50).collect();
    let model = Model::train(&strings);
    let (encoded, mut out) = (model.encode(strings[0]), [0; 50]);
    let (stop, limit) = (8 * encoded.len() - 8, 8 * encoded.len());
    assert_eq!(
        model.0.decoder.decode(&encoded, stop, limit, &mut out),
        None
    );
    for string in &strings[..500] {
        let encoded = model.encode(string);
        assert!(encoded.len() < string.len());
        assert_eq!(model.decode_into(&encoded, &mut out), Ok(50));
        assert_eq!(out, *string);
    }
}
