//! Any bytes as a string model: it loads if and only if the plain reader takes it, and then works.

#![no_main]

use ga_compress::strings::Model;
use ga_test_support::plain::strings::{Reference, sealed};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let stored = sealed(&input[..input.len().saturating_sub(4)]);
    let (model, reference) = (Model::from_bytes(&stored), Reference::load(&stored));
    assert_eq!(model.is_ok(), reference.is_some(), "{model:?}");
    let (Ok(model), Some(reference)) = (model, reference) else {
        return;
    };
    for string in input.chunks(23).take(8).chain([&b"the same, the same"[..]]) {
        let encoding = model.encode(string);
        assert_eq!(encoding, reference.encode(string));
        assert_eq!(model.decode(&encoding).unwrap(), string);
        assert_eq!(model.decode(string).ok(), reference.decode(string));
    }
});
