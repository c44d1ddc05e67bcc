//! Any bytes come back from every codec and level, and no instruction set changes the frame.

#![no_main]

use ga_compress::{Codec, Level, Options, decode, encode, max_encoded_len};
use ga_fuzz::on_every_set;
use ga_test_support::data;

const MAX_LEN: usize = 100_000;

/// Follows a recipe, each step of which adds literal bytes, a run, a copy or a seeded source.
fn cook(mut recipe: &[u8]) -> Vec<u8> {
    let mut plain = Vec::new();
    while let Some((&[step, size, scale], rest)) = recipe.split_first_chunk()
        && plain.len() < MAX_LEN
    {
        recipe = rest;
        let len = (1 + usize::from(size)) << (scale % 9);
        match step % 4 {
            0 => {
                let literal;
                (literal, recipe) = rest.split_at(rest.len().min(size.into()));
                plain.extend(literal);
            }
            1 => plain.resize(plain.len() + len, step),
            2 => {
                let start = plain.len().saturating_sub(1 + usize::from(step));
                let period = plain[start..].to_vec();
                plain.extend(period.iter().cycle().take(len));
            }
            _ => plain.extend(data::SOURCES[usize::from(step / 4) % data::SOURCES.len()].1(len)),
        }
    }
    plain
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, recipe @ ..] = input else {
        return;
    };
    let options: [Options; 5] = [
        Level::Fast.into(),
        Level::Default.into(),
        Level::Best.into(),
        Codec::Huffman.into(),
        Codec::Lz78.into(),
    ];
    let (plain, options) = (cook(recipe), options[usize::from(*choice) % options.len()]);
    on_every_set(|| {
        let frame = encode(&plain, options);
        assert!(frame.len() <= max_encoded_len(plain.len()));
        assert!(decode(&frame, plain.len()).as_ref() == Ok(&plain));
        frame
    });
});
