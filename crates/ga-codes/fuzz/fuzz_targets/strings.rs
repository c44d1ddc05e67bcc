//! Any bytes as strings and as encodings, singly and in batches, under trained and forged models:
//! every instruction set agrees with the plain coder.

#![no_main]

use std::sync::LazyLock;

use ga_compress::strings::{Batch, Model};
use ga_fuzz::on_every_set;
use ga_test_support::data::strings as data;
use ga_test_support::forge::strings::random_model;
use ga_test_support::plain::strings::Reference;

/// Each model, loaded under each instruction set.
static MODELS: LazyLock<Vec<(Reference, Vec<Model>)>> = LazyLock::new(|| {
    let samples = [
        data::english(500),
        data::greek(200),
        data::drawn_from(b"aaab", 90, 200),
    ];
    let trained = samples.map(|sample| Model::train(&sample).as_bytes().to_vec());
    let load = |stored: Vec<u8>| {
        let mut models = Vec::new();
        on_every_set(|| models.push(Model::from_bytes(&stored).unwrap()));
        (Reference::load(&stored).unwrap(), models)
    };
    let forged = (0..13).map(random_model);
    trained.into_iter().chain(forged).map(load).collect()
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, repeats, separator, text @ ..] = input else {
        return;
    };
    let (reference, models) = &MODELS[usize::from(*choice) % MODELS.len()];
    let pieces = Vec::from_iter(text.split(|byte| byte == separator));
    let encodings = Vec::from_iter(pieces.iter().map(|piece| reference.encode(piece)));
    let meanings = Vec::from_iter(pieces.iter().map(|piece| reference.decode(piece)));
    // Repeats fill the lanes of the vector loop.
    let count = pieces.len() + usize::from(*repeats);
    let strings: Batch = pieces.iter().cycle().take(count).collect();

    for model in models {
        for ((piece, encoding), meaning) in pieces.iter().zip(&encodings).zip(&meanings) {
            assert_eq!(&model.encode(piece), encoding);
            assert_eq!(&model.decode(piece).ok(), meaning);
            let mut exact = vec![0; piece.len()];
            assert_eq!(model.decode_into(encoding, &mut exact), Ok(piece.len()));
            assert_eq!(exact, *piece);
            if let [_, short @ ..] = &mut exact[..] {
                assert!(model.decode_into(encoding, short).is_err());
            }
        }
        let (mut encoded, mut decoded) = (Batch::new(), Batch::new());
        model.encode_batch(&strings, &mut encoded);
        assert!(encoded.iter().eq(encodings.iter().cycle().take(count)));
        assert_eq!(model.decode_batch(&encoded, &mut decoded), Ok(()));
        assert_eq!(decoded, strings);

        // As encodings, they decode up to the first faulty one.
        let verdict = model.decode_batch(&strings, &mut decoded);
        assert_eq!(verdict.is_ok(), meanings.iter().all(Option::is_some));
        let sound = meanings.iter().cycle().take(count);
        assert!(decoded.iter().eq(sound.map_while(Option::as_deref)));
    }
});
