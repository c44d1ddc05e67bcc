//! The general coder: known answers, the GA form, pieces and bad input.

use ga_huffman::{AdaptiveHuffman, Alphabet, Bits, BuildError, DecodeError, GaCode};
use ga_test_support::unknown_symbol;
use rand::Rng;

use crate::{bits, chars, code_over, random_message};

#[test]
fn known_encodings() {
    for (alphabet, message, encoding) in [
        ("abcd", "bcabd", "0110001100"),
        ("abcdr", "abracadabra", "11011111010100111001111111011"),
        ("a", "aaa", "000"),
        ("ab", "", ""),
    ] {
        let (code, message) = (code_over(alphabet), chars(message));
        assert_eq!(code.encode(&message), Ok(bits(encoding)));
        assert_eq!(code.decode(&bits(encoding), message.len()), Ok(message));
    }
}

#[test]
fn the_adaptive_function_is_that_of_theorem_3() {
    let (code, message) = (code_over("abcd"), chars("bcabd"));
    for (position, context) in ["", "b", "bc", "bca", "bcab", "", ""]
        .into_iter()
        .enumerate()
    {
        assert_eq!(code.context(position, &message), chars(context));
    }
    assert_eq!(
        code.codewords(&message).unwrap(),
        ["01", "10", "00", "11", "00"].map(bits)
    );
    assert_eq!(code.codeword(&'x', &[]), None);
    assert_eq!(code.codeword(&'a', &['x']), None);
}

#[test]
fn the_ga_form_and_any_split_agree_with_the_coder() {
    let mut rng = ga_test_support::random(2);
    for _ in 0..200 {
        let (symbols, len) = (rng.random_range(1..40), rng.random_range(0..120));
        let code = AdaptiveHuffman::new(Alphabet::new(0..symbols as u8).unwrap()).unwrap();
        let message = random_message(&mut rng, symbols, len);
        let whole = code.encode(&message).unwrap();

        let mut by_definition = Bits::new();
        for word in code.codewords(&message).unwrap() {
            by_definition.append(&word);
        }
        assert_eq!(by_definition, whole);
        assert_eq!(GaCode::encode(&code, &message).unwrap(), whole);

        let (mut encoder, mut encoded) = (code.encoder(), Bits::new());
        for piece in message.chunks(rng.random_range(1..9)) {
            encoder.push(piece, &mut encoded).unwrap();
        }
        assert_eq!(encoded, whole);

        let (mut decoder, mut decoded) = (code.decoder(len), Vec::new());
        for piece in whole.chunks(rng.random_range(1..20)) {
            decoder.push(&piece.into(), &mut decoded).unwrap();
        }
        assert_eq!(decoder.tree().to_string(), encoder.tree().to_string());
        assert_eq!((decoder.finish(&mut decoded), decoded), (Ok(()), message));
    }
}

#[test]
fn codewords_may_be_longer_than_a_machine_word() {
    // Each weight outweighs all but one of the earlier ones together, so the tree is one spine.
    let mut weights = vec![1u64, 2];
    while weights.len() < 80 {
        weights.push(weights[weights.len() - 2] + weights[weights.len() - 1] + 1);
    }
    let code = AdaptiveHuffman::with_weights(Alphabet::new(0..80).unwrap(), &weights).unwrap();
    // The spine is the heavier child from 1 + 2 + 4 on.
    assert_eq!(code.encode(&[0]), Ok(bits(&("1".repeat(77) + "00"))));
    let message: Vec<u8> = (0..80).cycle().take(400).collect();
    assert_eq!(
        code.decode(&code.encode(&message).unwrap(), 400),
        Ok(message)
    );
}

#[test]
fn the_heaviest_weights_keep_growing() {
    let alphabet = Alphabet::new(*b"ab").unwrap();
    let code = AdaptiveHuffman::with_weights(alphabet, &[1 << 62; 2]).unwrap();
    assert_eq!(code.encode(b"aab"), Ok(bits("010")));
    assert_eq!(
        code.tree_after(b"aab").unwrap().root().weight(),
        (1 << 63) + 3
    );
}

#[test]
fn a_large_alphabet_round_trips() {
    let code = AdaptiveHuffman::new(Alphabet::new(0..100_000u32).unwrap()).unwrap();
    let message: Vec<u32> = (0..100_000).map(|at| at * 7919 % 100_000).collect();
    assert!(code.decode(&code.encode(&message).unwrap(), 100_000) == Ok(message));
}

#[test]
fn bad_codes_are_refused() {
    let build = |symbols: &str, weights: &[u64]| {
        AdaptiveHuffman::with_weights(Alphabet::new(symbols.chars()).unwrap(), weights).unwrap_err()
    };
    assert_eq!(build("", &[]), BuildError::EmptyAlphabet);
    assert_eq!(
        build("ab", &[1]),
        BuildError::AlphabetMismatch {
            symbols: 2,
            values: 1
        }
    );
    assert_eq!(build("ab", &[1, 0]), BuildError::ZeroWeight { index: 1 });
    assert_eq!(
        build("ab", &[1, u64::MAX]),
        BuildError::TooHeavy { total: 1 << 64 }
    );
}

#[test]
fn the_encoder_goes_on_after_an_unknown_symbol() {
    let (mut encoder, mut output) = (code_over("abcd").encoder(), Bits::new());
    encoder.push(&chars("b"), &mut output).unwrap();
    let refused = encoder.push(&chars("cxa"), &mut output);
    assert_eq!(refused, Err(unknown_symbol(2, 'x')));
    encoder.push(&chars("abd"), &mut output).unwrap();
    assert_eq!(output, bits("0110001100"));
}

#[test]
fn bad_input_is_refused() {
    use DecodeError::{InvalidCodeword, LimitExceeded, Truncated};
    let code = code_over("abcd");
    let fault = |input, limit| code.decode(&bits(input), limit).unwrap_err();
    assert_eq!(fault("011000110", 9), Truncated { offset: 8 });
    assert_eq!(fault("0110001100", 4), LimitExceeded { limit: 4 });

    let (mut decoder, mut output) = (code_over("a").decoder(9), Vec::new());
    let error = Err(InvalidCodeword { offset: 2 });
    assert_eq!(decoder.push(&bits("0010"), &mut output), error);
    assert_eq!(decoder.push(&bits("0"), &mut output), error);
    assert_eq!((decoder.finish(&mut output), output), (error, chars("aa")));
}
