//! The decoder on long, split and damaged input.

use ga_core::{AdaptiveCode, Alphabet, Bits, DecodeError, Machine, Word};
use rand::Rng;

use crate::{bits, chars, plain};

#[test]
fn a_million_letters_in_doubt() {
    let code = plain(&["0", "01", "11"]);
    for (ones, first) in [(1_000_000, 'a'), (1_000_001, 'b')] {
        let message = code
            .decode(&bits(&format!("0{}", "1".repeat(ones))))
            .unwrap();
        assert_eq!(message, [vec![first], vec!['c'; 500_000]].concat());
    }
}

#[test]
fn errors_say_where() {
    use DecodeError::{Ambiguous, Truncated, UnexpectedLetter};
    for (words, input, error) in [
        (&["0", "10"][..], "01011", UnexpectedLetter { offset: 4 }),
        (&["0", "10"], "0101", Truncated { offset: 3 }),
        (&["1", "11"], "0", UnexpectedLetter { offset: 0 }),
        (&["11"], "110", UnexpectedLetter { offset: 2 }),
        (&["0", "01", "11"], "1110", UnexpectedLetter { offset: 3 }),
        (&["0", "01", "11"], "111", Truncated { offset: 2 }),
        (&["0", "01", "10"], "0100", Ambiguous { offset: 3 }),
    ] {
        assert_eq!(
            plain(words).decode(&bits(input)),
            Err(error),
            "{input} in {words:?}"
        );
    }
}

#[test]
fn a_foreign_letter_is_placed_by_characters() {
    for words in [&["α", "βα"][..], &["α", "αβ"], &["α", "βγ"]] {
        let code = AdaptiveCode::<char, String>::from_rows("ab", 0, &[("", words)]).unwrap();
        let error = DecodeError::UnexpectedLetter { offset: 2 };
        assert_eq!(code.decode(&"αα?α".into()), Err(error));
    }
}

#[test]
fn a_failed_decoder_stays_failed() {
    let machine = plain(&["0", "10"]).to_machine();
    let (mut decoder, mut message) = (machine.decoder(), Vec::new());
    let error = Err(DecodeError::UnexpectedLetter { offset: 2 });
    assert_eq!(decoder.push(&bits("011"), &mut message), error);
    assert_eq!(decoder.push(&bits("0"), &mut message), error);
    assert_eq!(decoder.finish(&mut message), error);
    assert_eq!(message, ['a']);
}

#[test]
fn symbols_come_out_within_the_delay() {
    let machine = plain(&["0", "01", "011", "0111"]).to_machine();
    let (mut decoder, mut message) = (machine.decoder(), Vec::new());
    let certain = ["", "", "b", "b", "b", "bd", "bd", "bda"];
    for (bit, expected) in bits("01011100").letters().zip(certain) {
        decoder.push(&Bits::from_iter([bit]), &mut message).unwrap();
        assert_eq!(message, chars(expected));
    }
}

/// Rows with gaps and with words longer than any table index. Reversed, they are suffix codes.
fn deep_machine(rng: &mut impl Rng, reversed: bool) -> Machine<usize> {
    let states = if reversed {
        1
    } else {
        rng.random_range(1..400)
    };
    let mut builder = Machine::builder(Alphabet::from_symbols(0..40), states);
    for state in 0..states {
        let mut words = vec![String::new()];
        while words.len() < 41 {
            let deepest = rng.random_ratio(2, 3);
            let stem = words.remove(if deepest { words.len() - 1 } else { 0 });
            words.extend([format!("{stem}0"), format!("{stem}1")]);
        }
        words.swap_remove(rng.random_range(0..41));
        for (symbol, word) in words.into_iter().enumerate() {
            let word = if reversed {
                word.chars().rev().collect()
            } else {
                word
            };
            builder
                .transition(state, &symbol, bits(&word), rng.random_range(0..states))
                .unwrap();
        }
    }
    builder.build(0).unwrap()
}

/// Pieces of one letter are too short for the table, so they take the plain walk.
fn decode_in_pieces(
    machine: &Machine<usize>,
    input: &Bits,
    size: usize,
) -> (Vec<usize>, Result<(), DecodeError>) {
    let (mut decoder, mut message) = (machine.decoder(), Vec::new());
    let pushed = input
        .chunks(size)
        .try_for_each(|piece| decoder.push(&piece.into(), &mut message));
    let result = pushed.and_then(|()| decoder.finish(&mut message));
    (message, result)
}

#[test]
fn any_split_gives_the_same_symbols_and_errors() {
    let mut rng = ga_test_support::random(7);
    let mut errors = 0;
    for round in 0..120 {
        let machine = deep_machine(&mut rng, round % 3 == 0);
        let message: Vec<usize> = (0..200).map(|_| rng.random_range(0..40)).collect();
        let (mut encoder, mut encoding) = (machine.encoder(), Bits::new());
        for piece in message.chunks(rng.random_range(1..50)) {
            encoder.push(piece, &mut encoding).unwrap();
        }
        assert_eq!(Ok(&encoding), machine.encode(&message).as_ref());
        assert_eq!(machine.decode(&encoding), Ok(message));

        let flipped = rng.random_range(0..encoding.len());
        let mut damaged: Bits = encoding
            .letters()
            .enumerate()
            .map(|(i, b)| b ^ (i == flipped))
            .collect();
        damaged.push_value(0xff, rng.random_range(0..=8));
        for input in [encoding, damaged] {
            let plain = decode_in_pieces(&machine, &input, 1);
            errors += usize::from(plain.1.is_err());
            for size in [7, 64, 100, input.len()] {
                assert_eq!(decode_in_pieces(&machine, &input, size), plain);
            }
        }
    }
    assert!(errors > 30, "{errors}");
}
