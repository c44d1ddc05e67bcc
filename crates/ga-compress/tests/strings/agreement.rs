//! The fast coders against the reference.

use ga_compress::strings::{Batch, DecodeError};
use ga_core::{Alphabet, Bits, Delay, Machine, Verdict};
use ga_test_support::data::strings::{Case, cases, every_string, trained};
use ga_test_support::forge::strings as forge;
use ga_test_support::plain::strings::LONGEST_WORD;
use ga_test_support::random;
use rand::seq::SliceRandom;

/// Both directions, singly and as one batch.
pub(crate) fn assert_agree(case: &Case, strings: &[Vec<u8>]) {
    let (name, model, reference) = (&case.name, &case.model, &case.reference);
    let expected: Batch = strings
        .iter()
        .map(|string| reference.encode(string))
        .collect();
    for (string, encoding) in strings.iter().zip(expected.iter()) {
        assert_eq!(model.encode(string), encoding, "{name}: {string:02x?}");
        assert_eq!(reference.decode(encoding).as_ref(), Some(string), "{name}");
        assert_eq!(model.decode(encoding).as_ref(), Ok(string), "{name}");
    }
    let (plain, mut out) = (Batch::from_iter(strings), Batch::new());
    model.encode_batch(&plain, &mut out);
    assert!(out == expected, "{name}");
    assert_eq!(model.decode_batch(&expected, &mut out), Ok(()), "{name}");
    assert!(out == plain, "{name}");
}

#[test]
fn the_documented_example_holds() {
    let lengths = [2, 2, 3, 3, 2].map(|length| (length, false));
    let case = Case::new("example", &forge::stored(&[lengths.into()]), &[]);
    let table: [(&[u8], &[u8]); _] = [
        (b"ab", &[0x1f]),
        (b"ddb", &[0xfd]),
        (b"ax", &[0x27, 0x8f]),
        (b"dda", &[0xfc, 0xff]),
        (b"ad", &[0x38, 0xfe]),
        (b"x", &[0x78, 0xfc]),
    ];
    for (string, encoding) in table {
        assert_eq!(case.model.encode(string), encoding);
    }
    assert_agree(&case, &every_string(b"abcdx", 6));

    let damaged = |what| Err(DecodeError::Damaged { index: 0, what });
    assert_eq!(case.model.decode(&[0x61, 0xfc]).unwrap(), b"a");
    assert_eq!(
        case.model.decode(&[0x02]),
        damaged("it ends within a codeword")
    );
    assert_eq!(
        case.model.decode(&[0, 0xfe]),
        damaged("it has padding but no codeword")
    );
}

#[test]
fn encodings_agree_bit_for_bit() {
    for case in cases() {
        assert_agree(&case, &case.strings);
    }
}

#[test]
fn a_word_may_have_56_bits_and_no_more() {
    for last in 2..=14 {
        let case = Case::new(last, &forge::chain(&[14, 14, 14, last]), &[]);
        let string = |before| [vec![b'a'; before], vec![b'!'], vec![b'a'; 20]].concat();
        let is_verbatim = case.model.encode(&string(3)).len() > string(3).len();
        assert_eq!(is_verbatim, 3 * 14 + last + 8 > 56, "{last}");
        // The long word falls at every place in the encoder's bit buffer.
        assert_agree(&case, &Vec::from_iter((0..140).map(string)));
    }
}

#[test]
fn batches_of_every_size_agree() {
    // They are reused, so each call meets what the last one left.
    let (mut encoded, mut decoded) = (Batch::new(), Batch::new());
    for case in trained() {
        let (name, model, reference, strings) =
            (case.name, case.model, case.reference, case.strings);
        let mut pairs: Vec<_> = strings
            .iter()
            .map(|string| (string, reference.encode(string)))
            .collect();
        pairs.shuffle(&mut random(1));
        let most = if name == "english" { 1100 } else { 130 };
        for size in 0..most {
            let chosen = pairs.iter().cycle().skip(size).take(size);
            let plain: Batch = chosen.clone().map(|pair| pair.0).collect();
            model.encode_batch(&plain, &mut encoded);
            assert!(
                encoded.iter().eq(chosen.map(|pair| &pair.1)),
                "{name}, {size}"
            );
            assert_eq!(model.decode_batch(&encoded, &mut decoded), Ok(()));
            assert!(decoded == plain, "{name}, {size}");
        }
    }
}

#[test]
fn every_model_is_an_injective_machine() {
    for case in cases() {
        let (name, reference) = (case.name, case.reference);
        let mut builder = Machine::builder(Alphabet::new(0..=255u8).unwrap(), reference.states());
        for (state, byte) in
            (0..reference.states()).flat_map(|state| (0..=255).map(move |byte| (state, byte)))
        {
            if let Some((word, next)) = reference.word(state, byte)
                && word.len() <= LONGEST_WORD
            {
                let word = Bits::from_iter(word);
                builder.transition(state, &byte, word, next).unwrap();
            }
        }
        let verdict = builder.build(reference.start).unwrap().check();
        assert_eq!(verdict, Verdict::Injective(Delay::Bounded(0)), "{name}");
    }
}
