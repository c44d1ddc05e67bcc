//! Every back end that this CPU has, and the stand-ins for the wide ones, against the definition.

use std::io::Write;

use ga_core::{Bits, GaCode};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Backend, stand_in};
use crate::{Code, DecodeError, Decoder, Encoder, Standard, Tail};

fn backends() -> impl Iterator<Item = Backend> {
    Backend::all().chain(stand_in::kernels().map(Backend))
}

fn random_bits(rng: &mut ChaCha8Rng, len: usize) -> Bits {
    (0..len).map(|_| rng.random::<bool>()).collect()
}

/// Shapes on both sides of every limit of a kernel: one word of taps, one vector of history.
fn codes(rng: &mut ChaCha8Rng) -> Vec<Code> {
    let mut codes = vec![Standard::Ccsds.code()];
    let memories = [0, 1, 6, 20, 21, 31, 32, 33, 63, 64, 65, 128, 600];
    let narrow = [1, 2, 2, 2, 3].map(|n| memories.map(|m| (n, m)));
    let wide = [(4, 6), (5, 70), (7, 3), (9, 7), (16, 40), (63, 2), (64, 1)];
    for &(n, memory) in narrow.as_flattened().iter().chain(&wide) {
        let code = loop {
            let taps = (0..n).map(|_| random_bits(rng, memory + 1));
            let code = Code::from_tuples(taps).unwrap();
            if code.taps_current_input() {
                break code;
            }
        };
        let code = code.with_registers(random_bits(rng, memory)).unwrap();
        codes.push(code.with_inverted((0..n).filter(|_| rng.random())).unwrap());
    }
    codes
}

fn encode(backend: Backend, code: &Code, message: &[u8], cut: usize) -> Vec<u8> {
    let (mut encoder, mut output) = (Encoder::on(backend, code), Vec::new());
    encoder.push(&message[..cut], &mut output);
    encoder.push(&message[cut..], &mut output);
    encoder.finish(&mut output);
    output
}

type Outcome = (Vec<u8>, Result<(), DecodeError>);

fn decode(mut decoder: Decoder, encoding: &[u8], piece: usize) -> Outcome {
    let mut output = Vec::new();
    let mut pieces = encoding.chunks(piece);
    let pushed = pieces.try_for_each(|piece| decoder.push(piece, &mut output));
    let verdict = pushed.and_then(|()| decoder.finish(&mut output));
    (output, verdict)
}

#[test]
fn every_back_end_follows_the_definition() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for code in codes(rng) {
        let len = rng.random_range(330..460);
        let message = random_bits(rng, 8 * len);
        let symbols: Vec<bool> = message.iter().by_vals().collect();
        let expected = code.to_ga_form().unwrap().encode(&symbols).unwrap();
        let (message, expected) = (message.as_bytes(), expected.as_bytes());
        for backend in backends() {
            let cut = rng.random_range(0..70);
            assert_eq!(encode(backend, &code, message, cut), expected, "{code:?}");
            for piece in [usize::MAX, 601, 13] {
                let decoded = decode(Decoder::on(backend, &code).unwrap(), expected, piece);
                assert_eq!(decoded, (message.to_vec(), Ok(())), "{code:?}");
            }
        }
    }
}

#[test]
fn back_ends_agree_over_many_blocks_and_on_damage() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let portable = Backend::all().last().unwrap();
    for code in codes(rng) {
        let code = code.with_tail(Tail::Zero).unwrap();
        let message = random_bits(rng, 8 * 20_000 / code.outputs()).into_bytes();
        let encoding = encode(portable, &code, &message, 0);
        let mut damaged = encoding.clone();
        damaged[rng.random_range(0..encoding.len())] ^= 1 << rng.random_range(0..8);
        // Pieces this small never reach the one-pass kernel.
        let expected = decode(Decoder::on(portable, &code).unwrap(), &damaged, 100);
        for backend in backends() {
            assert!(encode(backend, &code, &message, 1) == encoding, "{code:?}");
            let decoder = Decoder::on(backend, &code).unwrap();
            let decoded = decode(decoder.clone(), &encoding, usize::MAX);
            assert!(decoded == (message.clone(), Ok(())), "{code:?}");
            assert!(
                decode(decoder, &damaged, usize::MAX) == expected,
                "{code:?}"
            );
        }
    }
}

#[test]
fn every_back_end_finds_a_flip_at_every_place_in_a_vector() {
    let code = Standard::Ccsds.code();
    let message = random_bits(&mut ChaCha8Rng::seed_from_u64(3), 8 * 300).into_bytes();
    let encoding = code.encode(&message);
    for backend in backends() {
        let decoder = Decoder::on(backend, &code).unwrap();
        for bit in 0..8 * encoding.len() {
            let mut damaged = encoding.clone();
            damaged[bit / 8] ^= 0x80 >> (bit % 8);
            // Both outputs tap the input, so the second of the pair shows the contradiction.
            let offset = bit as u64 | 1;
            let verdict = Err(DecodeError::NotCodeword { offset });
            let decoded = decode(decoder.clone(), &damaged, usize::MAX);
            assert_eq!(decoded, (message[..bit / 16].to_vec(), verdict));
        }
    }
}

#[test]
fn the_run_says_which_kernels_it_cannot_execute() {
    let native = Vec::from_iter(Backend::all().map(|backend| backend.feedback_gap()));
    // The 256-bit and 128-bit kernels have the same gap, and come before the portable one.
    let narrow = native[..native.len() - 1].iter().filter(|&&gap| gap == 256);
    let lanes = super::viterbi::best().lanes();
    for (kernel, is_native) in [
        ("AVX-512 encoder and inverse", native[0] == 512),
        ("AVX2 encoder and inverse", narrow.count() == 2),
        ("AVX-512 Viterbi loop", lanes == 4),
    ] {
        if !is_native {
            // The test harness captures `eprintln!`, but not this.
            let note = "not executed natively; tested over a plain stand-in for its intrinsics";
            writeln!(std::io::stderr(), "ga-conv: {kernel}: {note}").unwrap();
        }
    }
    let stand_ins = stand_in::kernels().map(|kernels| kernels.feedback_gap());
    assert!(stand_ins.eq([512, 256]));
    assert_eq!(super::viterbi::all().last().unwrap().lanes(), 4);
}
