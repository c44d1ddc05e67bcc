//! The general coder: known answers, the definition, pieces and bad input.

use std::collections::HashMap;

use ga_lz78::{Alphabet, Bits, BuildError, DecodeError, Lz78};
use ga_test_support::unknown_symbol;
use rand::Rng;

use crate::{bits, code_over, future_block, random_text};

/// The definition, on a list of strings.
fn by_definition(symbols: &[u8], max_blocks: usize, mut rest: &[u8]) -> Bits {
    let (mut blocks, mut text): (Vec<&[u8]>, _) = (vec![&[]], String::new());
    while !rest.is_empty() {
        let len = (1..rest.len()).find(|&len| !blocks.contains(&&rest[..len]));
        let block = rest.split_off(..len.unwrap_or(rest.len())).unwrap();
        let (last, stem) = block.split_last().unwrap();
        let parent = blocks.iter().position(|&block| block == stem).unwrap();
        let value = parent * symbols.len() + symbols.iter().position(|s| s == last).unwrap();
        let width = (1..64)
            .find(|width| 1 << width >= blocks.len() * symbols.len())
            .unwrap();
        text += &format!("{value:0width$b}");
        blocks.push(block);
        if blocks.len() - 1 == max_blocks {
            blocks.truncate(1);
        }
    }
    bits(&text)
}

#[test]
fn known_encodings() {
    for (alphabet, message, encoding) in [
        ("0123456789abc", "bcc7ba", "101101100100001010111"),
        ("ab", "aaaa", "010000"),
        ("abn", "banana", "01000001010000000"),
        ("a", "aaaa", "0100"),
        ("ab", "", ""),
    ] {
        let (code, message) = (code_over(alphabet.as_bytes(), 0), message.as_bytes());
        assert_eq!(code.encode(message), Ok(bits(encoding)));
        assert_eq!(
            code.decode(&bits(encoding), message.len()).unwrap(),
            message
        );
    }
}

#[test]
fn the_blocks_are_those_of_the_papers_example() {
    let blocks = code_over(b"0123456789abc", 0).parse(b"bcc7ba").unwrap();
    let expected = [
        (1, 0..1, 0, 11, "1011"),
        (2, 1..2, 0, 12, "01100"),
        (3, 2..4, 2, 7, "100001"),
        (4, 4..6, 1, 10, "010111"),
    ];
    assert_eq!(blocks.len(), expected.len());
    for (block, (number, range, parent, symbol, word)) in blocks.iter().zip(expected) {
        assert_eq!((block.number(), block.range()), (number, range));
        assert_eq!((block.parent(), block.symbol_index()), (parent, symbol));
        assert_eq!(block.codeword(), bits(word));
    }
}

#[test]
fn any_split_follows_the_definition() {
    let mut rng = ga_test_support::random(1);
    for case in 0..600 {
        let symbols = &b"zyxabcdefghijklmn"[..rng.random_range(1..=17)];
        let (max_blocks, len) = ([0, 0, 1, 2, 7, 16][case % 6], rng.random_range(0..300));
        let code = code_over(symbols, max_blocks);
        let message = random_text(&mut rng, symbols, len);

        let (mut encoder, mut encoded) = (code.encoder(), Bits::new());
        for piece in message.chunks(rng.random_range(1..30)) {
            encoder.push(piece, &mut encoded).unwrap();
        }
        encoder.finish(&mut encoded);
        assert_eq!(encoded, by_definition(symbols, max_blocks, &message));

        let (mut decoder, mut decoded) = (code.decoder(len), Vec::new());
        for piece in encoded.chunks(rng.random_range(1..30)) {
            decoder.push(&piece.into(), &mut decoded).unwrap();
        }
        assert_eq!((decoder.finish(&mut decoded), decoded), (Ok(()), message));
    }
}

#[test]
fn the_decoder_accepts_exactly_the_encodings() {
    for max_blocks in [0, 2] {
        // Twelve bits hold at most 15 symbols.
        let code = code_over(b"ab", max_blocks);
        let mut messages = HashMap::new();
        for marked in 1..1u32 << 16 {
            let letter = |at| b'a' + (marked >> at & 1) as u8;
            let message: Vec<u8> = (0..marked.ilog2()).map(letter).collect();
            assert_eq!(
                messages.insert(code.encode(&message).unwrap(), message),
                None
            );
        }
        for marked in 1..1u64 << 13 {
            let input = Bits::from_value(marked, marked.ilog2());
            assert_eq!(code.decode(&input, 99).ok().as_ref(), messages.get(&input));
        }
    }
}

#[test]
fn symbols_may_be_words() {
    let code = Lz78::new(Alphabet::new(["to", "be", "or"]).unwrap()).unwrap();
    let message = ["to", "be", "or", "to", "be"];
    assert_eq!(code.encode(&message), Ok(bits("0000100100100")));
    assert_eq!(code.decode(&bits("0000100100100"), 5).unwrap(), message);
}

#[test]
fn faults_say_what_and_where() {
    use DecodeError::{LimitExceeded, RepeatedBlock, Truncated};
    assert_eq!(
        Lz78::<u8>::new(Alphabet::from_symbols([])),
        Err(BuildError::EmptyAlphabet)
    );

    let code = code_over(b"abn", 0);
    assert_eq!(code.encode(b"band"), Err(unknown_symbol(3, b'd')));
    let fault = |input, limit| code.decode(&bits(input), limit).unwrap_err();
    assert_eq!(fault("0100", 9), Truncated { offset: 2 });
    assert_eq!(fault("01110", 9), future_block(2, 2));
    assert_eq!(fault("010010000", 9), RepeatedBlock { offset: 2 });
    assert_eq!(fault("01000001010000000", 5), LimitExceeded { limit: 5 });
}

#[test]
fn a_decoder_that_has_failed_stays_failed() {
    let code = code_over(b"abn", 0);
    let (mut decoder, mut output) = (code.decoder(9), Vec::new());
    let error = Err(future_block(2, 2));
    assert_eq!(decoder.push(&bits("01111"), &mut output), error);
    assert_eq!(decoder.push(&bits("000"), &mut output), error);
    assert_eq!(decoder.finish(&mut output), error);
    assert_eq!(output, b"b");
}
