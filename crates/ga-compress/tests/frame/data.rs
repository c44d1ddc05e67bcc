//! Seeded inputs.

use ga_compress::{Codec, Encoder, Level, Options};
pub(crate) use ga_test_support::{data::noise, random};
use rand::Rng;

pub(crate) fn every_option() -> [Options; 5] {
    [
        Level::Fast.into(),
        Level::Default.into(),
        Level::Best.into(),
        Codec::Huffman.into(),
        Codec::Lz78.into(),
    ]
}

/// A few words in random order, which every codec can shrink.
pub(crate) fn text(len: usize) -> Vec<u8> {
    let words = ["an ", "ant ", "ate ", "tea ", "at ", "ten, "];
    let mut random = random(len as u64);
    let mut bytes = Vec::new();
    while bytes.len() < len {
        bytes.extend(words[random.random_range(0..words.len())].bytes());
    }
    bytes.truncate(len);
    bytes
}

/// A frame with one block for each piece.
pub(crate) fn frame_of(pieces: &[&[u8]], options: impl Into<Options>) -> Vec<u8> {
    let (mut encoder, mut frame) = (Encoder::new(options), Vec::new());
    for piece in pieces {
        encoder.push(piece, &mut frame);
        encoder.flush(&mut frame);
    }
    encoder.finish(&mut frame);
    frame
}

/// Some data, and its frame of one coded, one constant and one stored block.
pub(crate) fn small_frame(options: Options) -> (Vec<u8>, Vec<u8>) {
    let pieces: [&[u8]; 3] = [&text(600), &[7; 50], &noise(10)];
    (pieces.concat(), frame_of(&pieces, options))
}
