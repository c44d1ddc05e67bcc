//! Canonical prefix codes.

use ga_huffman::{Alphabet, BuildError, DecodeError, PrefixCode};
use ga_test_support::{no_codeword, unknown_symbol};

use crate::{bits, random_message};

fn with_lengths(lengths: &[u8]) -> Result<PrefixCode<usize>, BuildError> {
    PrefixCode::from_lengths(Alphabet::new(0..lengths.len()).unwrap(), lengths)
}

#[test]
fn the_codewords_are_those_of_rfc_1951() {
    let code = with_lengths(&[3, 3, 3, 3, 3, 2, 4, 4]).unwrap();
    let words = ["010", "011", "100", "101", "110", "00", "1110", "1111"];
    for (symbol, word) in words.into_iter().enumerate() {
        assert_eq!(code.codeword(&symbol), Some(&bits(word)));
    }
}

#[test]
fn codewords_may_have_255_bits() {
    let lengths: Vec<u8> = (1..=255).chain([255]).collect();
    let code = with_lengths(&lengths).unwrap();
    assert_eq!(code.codeword(&255), Some(&bits(&"1".repeat(255))));
    let message: Vec<usize> = (0..256).collect();
    assert_eq!(
        code.decode(&code.encode(&message).unwrap(), 256),
        Ok(message)
    );
}

#[test]
fn learned_codes_round_trip_and_match_their_machines() {
    let mut rng = ga_test_support::random(7);
    for symbols in 1..100 {
        let message = random_message(&mut rng, symbols, 10 * (symbols - 1));
        let mut counts = [0; 256];
        message
            .iter()
            .for_each(|&byte| counts[usize::from(byte)] += 1);
        let code = PrefixCode::from_counts(Alphabet::bytes(), &counts, 7).unwrap();
        let encoded = code.encode(&message).unwrap();
        assert_eq!(
            code.to_machine().unwrap().encode(&message).unwrap(),
            encoded
        );
        assert_eq!(code.decode(&encoded, message.len()), Ok(message));
    }
}

#[test]
fn faults_say_what_and_where() {
    use DecodeError::{InvalidCodeword, LimitExceeded, Truncated};
    assert_eq!(
        with_lengths(&[2, 1, 1]),
        Err(BuildError::Oversubscribed { index: 0, len: 2 })
    );
    assert_eq!(
        PrefixCode::from_counts(Alphabet::bytes(), &[1], 8),
        Err(BuildError::AlphabetMismatch {
            symbols: 256,
            values: 1
        })
    );

    // The codewords are 0 and 100.
    let code = with_lengths(&[1, 0, 3]).unwrap();
    assert_eq!(code.encode(&[0, 1]), Err(no_codeword(1, 1)));
    assert_eq!(code.encode(&[3]), Err(unknown_symbol(0, 3)));
    let fault = |input, limit| code.decode(&bits(input), limit).unwrap_err();
    assert_eq!(fault("010", 9), Truncated { offset: 1 });
    assert_eq!(fault("10011", 9), InvalidCodeword { offset: 3 });
    assert_eq!(fault("000", 2), LimitExceeded { limit: 2 });
    let wordless = with_lengths(&[]).unwrap().decode(&bits("0"), 9);
    assert_eq!(wordless, Err(InvalidCodeword { offset: 0 }));
}
