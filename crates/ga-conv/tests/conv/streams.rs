//! Large codes, long messages, and input in pieces.

use ga_conv::{Bits, Code, DecodeError, Standard, Tail};
use rand::Rng;

use crate::plain::{self, TAILS, bits, flipped, random_bits, random_code, rng};

fn pieces(rng: &mut impl Rng, string: &Bits) -> Vec<Bits> {
    let (mut rest, mut pieces) = (&string[..], Vec::new());
    let unit = [1, 8, 64][rng.random_range(0..3)];
    while !rest.is_empty() {
        let (piece, after) = rest.split_at(rest.len().min(unit * rng.random_range(0..30)));
        pieces.push(piece.into());
        rest = after;
    }
    pieces
}

fn decode_pieces(code: &Code, pieces: &[Bits]) -> (Vec<u8>, Result<u64, DecodeError>) {
    let (mut decoder, mut output) = (code.decoder().unwrap(), Vec::new());
    for piece in pieces {
        // An error must come again at the end.
        let _ = decoder.push_bits(piece, &mut output);
    }
    let verdict = decoder.finish_bits(&mut output);
    (output, verdict)
}

/// A code whose generators share a random factor and a delay.
fn factored_code(rng: &mut impl Rng, outputs: usize, degree: usize, tail: Tail) -> Code {
    let delay = if tail == Tail::None { 0 } else { degree / 2 };
    let mut factor = Bits::from_value(1, delay as u32 + 1);
    factor.append(&random_bits(rng, degree));
    let multiplier = Code::from_tuples([factor]).unwrap();
    let multiplier = multiplier.with_tail(Tail::Zero).unwrap();
    let taps = (0..outputs).map(|_| plain::encode(&multiplier, &random_bits(rng, degree + 1)));
    let code = Code::from_tuples(taps).unwrap();
    plain::dressed(rng, code, tail)
}

#[test]
fn any_cut_gives_the_same_output_and_the_same_error() {
    let rng = &mut rng(1);
    for round in 0..600 {
        let (outputs, degree) = (rng.random_range(1..=5), rng.random_range(0..40));
        let code = match round % 2 {
            0 => random_code(rng, outputs, degree, TAILS[round % 3]),
            _ => factored_code(rng, outputs, degree, TAILS[round % 3]),
        };
        let len = rng.random_range(1..[50, 3000][round / 6 % 2]);
        let message = random_bits(rng, len);
        let word = plain::encode(&code, &message);

        let (mut encoder, mut output) = (code.encoder(), Vec::new());
        for piece in pieces(rng, &message) {
            encoder.push_bits(&piece, &mut output);
        }
        assert_eq!(encoder.finish(&mut output), word.len() as u64);
        assert_eq!(output, word.as_bytes(), "{code:?}");
        if !code.is_injective_at(len as u64) {
            continue;
        }
        let decoded = decode_pieces(&code, &pieces(rng, &word));
        assert_eq!(decoded, (message.into_bytes(), Ok(len as u64)), "{code:?}");

        let damaged = flipped(&word, rng.random_range(0..word.len()));
        let cut = decode_pieces(&code, &pieces(rng, &damaged));
        assert_eq!(cut, decode_pieces(&code, &[damaged]), "{code:?}");
    }
}

#[test]
fn many_outputs_and_long_memories() {
    let rng = &mut rng(2);
    for (outputs, memory) in [(9, 7), (64, 9), (1, 4096), (2, 1500), (16, 4096)] {
        for tail in TAILS {
            // Shorter than the memory, and longer.
            for len in [memory / 8 + 1, memory + 107] {
                let mut codes = std::iter::repeat_with(|| random_code(rng, outputs, memory, tail));
                let code = codes.find(|code| code.is_injective_at(len as u64)).unwrap();
                let message = random_bits(rng, len);
                let word = code.encode_bits(&message);
                if outputs * memory < 5000 || len < memory && tail != Tail::Zero {
                    assert!(word == plain::encode(&code, &message));
                }
                assert!(code.decode_bits(&word) == Ok(message), "{outputs} {memory}");
            }
        }
    }
}

#[test]
fn tail_biting_damage_is_placed_where_it_is() {
    let code = Standard::Lte.code();
    let word = code.encode_bits(&random_bits(&mut rng(3), 1001));
    // Past the start, the first output of a step could be either; the second contradicts it.
    for (bit, offset) in [(1500, 1501), (1501, 1501), (1502, 1502), (3000, 3000)] {
        let decoded = code.decode_bits(&flipped(&word, bit));
        assert_eq!(decoded, Err(DecodeError::NotCodeword { offset }));
    }
}

#[test]
fn tail_biting_damage_with_a_very_long_memory_is_placed_at_its_step() {
    let taps = |set: [usize; 2]| (0..=2000).map(|i| set.contains(&i)).collect();
    let code = Code::from_tuples([taps([0, 0]), taps([0, 2000])]).unwrap();
    let code = code.with_tail(Tail::Bite).unwrap();
    let word = code.encode_bits(&random_bits(&mut rng(4), 9000));
    let decoded = code.decode_bits(&flipped(&word, 5000));
    assert_eq!(decoded, Err(DecodeError::NotCodeword { offset: 5001 }));
}

#[test]
fn wrong_lengths_and_padding() {
    let length = |bits, unit, tail| DecodeError::Length { bits, unit, tail };
    let (open, closed) = (Standard::Ccsds.code(), Standard::Ieee80211a.code());
    let mut encoding = open.encode(b"ab");
    encoding.push(0xff);
    assert_eq!(open.decode(&encoding), Err(length(40, 16, 0)));
    assert_eq!(open.decode_bits(&bits("010")), Err(length(3, 2, 0)));
    assert_eq!(closed.decode(&[]), Err(length(0, 16, 16)));
    assert_eq!(closed.decode_bits(&bits("00")), Err(length(2, 2, 12)));

    let mut encoding = closed.encode(b"ab");
    assert_eq!(closed.decode(&encoding[..5]), Err(length(40, 16, 16)));
    encoding[5] |= 0b10;
    let offset = 46;
    assert_eq!(
        closed.decode(&encoding),
        Err(DecodeError::Padding { offset })
    );
}

#[test]
fn bytes_round_trip_under_every_tail() {
    let rng = &mut rng(5);
    for round in 0..300 {
        let (outputs, degree) = (rng.random_range(1..=4), rng.random_range(0..12));
        let code = factored_code(rng, outputs, degree, TAILS[round % 3]);
        let message = random_bits(rng, 8 * (1 + round % 20));
        let encoding = code.encode(message.as_bytes());
        assert_eq!(encoding, plain::encode(&code, &message).into_bytes());
        if code.is_injective_at(message.len() as u64) {
            assert_eq!(code.decode(&encoding), Ok(message.into_bytes()));
        }
    }
}
