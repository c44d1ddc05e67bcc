//! What the documentation of `Model` promises for every string.

use std::collections::HashSet;
use std::{fs, thread};

use ga_compress::EncodeError;
use ga_compress::strings::{Batch, Column, ColumnReader, DecodeError, Model};
use ga_test_support::data::strings::{Case, cases, english, every_string, greek, noise, trained};

use crate::agreement::assert_agree;

#[test]
fn different_strings_have_different_encodings_at_most_a_byte_longer() {
    let bytes = every_string(&Vec::from_iter(0..=255), 2);
    let letters = every_string(b"abe \xfe", 6);
    for (number, Case { name, model, .. }) in cases().into_iter().enumerate() {
        for strings in [&letters]
            .into_iter()
            .chain((number < 10).then_some(&bytes))
        {
            let (plain, mut encoded) = (Batch::from_iter(strings), Batch::new());
            model.encode_batch(&plain, &mut encoded);
            assert_eq!(
                encoded.iter().collect::<HashSet<_>>().len(),
                strings.len(),
                "{name}"
            );
            for (string, encoding) in plain.iter().zip(encoded.iter()) {
                assert!(encoding.len() <= string.len() + 1, "{name}: {string:02x?}");
                assert_eq!(model.decode(encoding).unwrap(), string, "{name}");
            }
        }
        assert_eq!(model.encode(b""), b"", "{name}");
    }
}

#[test]
fn english_shrinks_and_greek_under_it_barely_grows() {
    let model = Model::train(&english(2000));
    // Up to 8 of 15 words need at most 4 bits each, against about 5 bytes.
    let unseen = english(500);
    let size: usize = unseen.iter().map(|string| model.encode(string).len()).sum();
    assert!(3 * size < unseen.concat().len(), "{size}");
    for string in greek(200) {
        let encoding = model.encode(&string);
        assert!(encoding.len() <= string.len() + 1);
        assert_eq!(model.decode(&encoding), Ok(string));
    }
}

#[test]
fn very_long_strings_train_and_code() {
    let long = english(12_000).concat();
    let case = Case::new("long", Model::train(&[&long]).as_bytes(), &[]);
    assert!(case.model.encode(&long).len() < long.len() / 2);
    assert_agree(
        &case,
        &[
            b"the".to_vec(),
            long.clone(),
            noise(100, 2000).concat(),
            b"mill".to_vec(),
        ],
    );

    // The short strings lie past 16 MiB of their batch, where bit positions outgrow 27 bits.
    let mut encoded = Batch::from_iter([vec![0xfc; 17 << 20]]);
    encoded.extend(
        english(100)
            .iter()
            .map(|string| case.reference.encode(string)),
    );
    let mut decoded = Batch::new();
    case.model.decode_batch(&encoded, &mut decoded).unwrap();
    assert!(decoded.iter().skip(1).eq(&english(100)));
}

#[test]
fn buffers_of_the_exact_size_serve_and_shorter_ones_are_refused() {
    for case in trained() {
        let (name, model, reference, strings) =
            (case.name, case.model, case.reference, case.strings);
        for string in strings {
            let (len, encoding) = (string.len(), reference.encode(&string));
            for spare in 0..10 {
                let mut out = vec![0xa5; len + 1 + spare];
                let written = model.encode_into(&string, &mut out).unwrap();
                assert_eq!(out[..written], encoding, "{name}");
                let mut out = vec![0xa5; len + spare];
                assert_eq!(model.decode_into(&encoding, &mut out), Ok(len), "{name}");
                assert_eq!(out[..len], string, "{name}");
            }
            let refusal = EncodeError::BufferTooSmall {
                len,
                needed: len + 1,
            };
            assert_eq!(model.encode_into(&string, &mut vec![0; len]), Err(refusal));
            for limit in (len.saturating_sub(9)..len).chain(0..len.min(2)) {
                let verdict = model.decode_into(&encoding, &mut vec![0; limit]);
                assert_eq!(verdict, Err(DecodeError::LimitExceeded { limit }), "{name}");
            }
        }
    }
}

#[test]
fn threads_share_models_and_columns() {
    fn is_shareable<T: Send + Sync>() {}
    is_shareable::<(Model, Batch, Column, ColumnReader<fs::File>)>();

    let strings = english(400);
    let column = Column::new(&strings);
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                assert!(
                    column
                        .iter()
                        .map(Result::unwrap)
                        .eq(strings.iter().cloned())
                )
            });
        }
    });
}
