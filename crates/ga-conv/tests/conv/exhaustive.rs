//! Every small code under every tail, against the list of all its codewords.

use std::collections::BTreeMap;

use ga_conv::{Bits, Code, DecodeError, Delay, Tail};
use rand::Rng;

use crate::plain::{self, TAILS, all_codes, all_strings, dressed, flipped, random_bits, rng};

/// The codewords of the messages of one length, each with one of its messages.
type Book = BTreeMap<Bits, Bits>;

fn book(code: &Code, len: usize) -> Book {
    let entry = |message| (plain::encode(code, &message), message);
    all_strings(len).map(entry).collect()
}

fn small_codes() -> impl Iterator<Item = Code> {
    let shapes = [(1, 0), (2, 0), (1, 4), (2, 1), (2, 2), (2, 3), (3, 1)];
    let codes = shapes.into_iter().flat_map(|(n, m)| all_codes(n, m));
    let mut rng = rng(1);
    codes.flat_map(move |code| TAILS.map(|tail| dressed(&mut rng, code.clone(), tail)))
}

/// The message, or else the length of the longest prefix shared with a codeword.
fn look_up(book: &Book, string: &Bits) -> Result<Bits, DecodeError> {
    book.get(string).cloned().ok_or_else(|| {
        let before = book.range(..string.clone()).next_back();
        let neighbours = before
            .into_iter()
            .chain(book.range(string.clone()..).next());
        let shared = |word: &Bits| {
            (0..word.len())
                .take_while(|&i| word[i] == string[i])
                .count()
        };
        let offset = neighbours.map(|(word, _)| shared(word)).max().unwrap() as u64;
        DecodeError::NotCodeword { offset }
    })
}

fn assert_decodes_as_the_book_says(rng: &mut impl Rng, code: &Code, book: &Book, len: usize) {
    let message = random_bits(rng, len);
    let word = plain::encode(code, &message);
    assert_eq!(code.encode_bits(&message), word, "{code:?} {message}");
    let mut strings: Vec<Bits> = (0..word.len()).map(|bit| flipped(&word, bit)).collect();
    strings.extend([random_bits(rng, word.len()), word]);
    for string in strings {
        let expected = look_up(book, &string);
        assert_eq!(code.decode_bits(&string), expected, "{code:?} {string}");
    }
}

#[test]
fn injectivity_inverse_and_error_positions() {
    let rng = &mut rng(2);
    for code in small_codes() {
        for len in 1..=7 {
            let book = book(&code, len);
            let injective = book.len() == 1 << len;
            assert_eq!(
                code.is_injective_at(len as u64),
                injective,
                "{code:?} {len}"
            );
            if injective {
                assert_decodes_as_the_book_says(rng, &code, &book, len);
                continue;
            }
            let first_taps = code.taps().iter().filter_map(|taps| taps.first_one());
            let expected = match (first_taps.min(), code.tail()) {
                (None, _) => DecodeError::ZeroGenerators,
                (Some(delay), Tail::None) => DecodeError::Delayed { delay },
                _ => DecodeError::AmbiguousLength {
                    message_bits: len as u64,
                },
            };
            assert_eq!(code.decode_bits(book.keys().next().unwrap()), Err(expected));
        }
    }
}

/// Past a byte of message, and past the 3m steps at which a tail-biting search changes method.
#[test]
fn error_positions_in_longer_messages() {
    let rng = &mut rng(3);
    for round in 0..240 {
        let (outputs, memory) = (rng.random_range(1..=4), rng.random_range(1..=6));
        let code = plain::random_code(rng, outputs, memory, TAILS[round % 3]);
        let len = rng.random_range(8..=12);
        if code.is_injective_at(len as u64) {
            assert_decodes_as_the_book_says(rng, &code, &book(&code, len), len);
        }
    }
}

#[test]
fn a_witness_is_a_shortest_collision() {
    for code in small_codes() {
        let collides = |&len: &usize| book(&code, len).len() < 1 << len;
        let report = code.check();
        assert_eq!(
            report.is_injective(),
            report.witness().is_none(),
            "{code:?}"
        );
        // A factor of degree 4 may first collide at 15 bits.
        let shortest = report.witness().map(|witness| {
            let [a, b] = witness.messages();
            assert_ne!(a, b);
            assert_eq!(plain::encode(&code, a), *witness.encoding());
            assert_eq!(plain::encode(&code, b), *witness.encoding());
            a.len()
        });
        assert_eq!((1..=7).find(collides), shortest.filter(|&len| len <= 7));
    }
}

#[test]
fn the_empty_message_round_trips() {
    for code in small_codes().filter(|code| code.decoder().is_ok()) {
        let word = plain::encode(&code, &Bits::new());
        assert_eq!(code.encode_bits(&Bits::new()), word);
        assert_eq!(code.decode_bits(&word), Ok(Bits::new()));
        assert_eq!(code.decode(word.as_bytes()), Ok(vec![]));
    }
}

#[test]
fn the_delay_is_how_far_the_first_input_stays_hidden() {
    let codes = small_codes().filter(|code| code.tail() == Tail::Zero);
    for code in codes.filter(|code| code.check().is_injective()) {
        let [zero, one] = [0, 1].map(|bit| plain::encode(&code, &Bits::from_value(bit, 1)));
        let read = (0..).find(|&i| zero[i] != one[i]).unwrap() + 1;
        let expected = Delay::Bounded(read.saturating_sub(code.outputs()) as u64);
        assert_eq!(code.check().delay(), Some(expected), "{code:?}");
    }
}
