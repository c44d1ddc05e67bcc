//! What the tests and the fuzz targets share. It is not published.
//!
//! | module | has |
//! |---|---|
//! | `plain` | slow decoders that follow the format pages, and share no code with the libraries |
//! | `forge` | writers of frames, payloads and string models that our encoder would not write |
//! | `judge` | checks that hold the compressor and the plain decoders to one verdict |
//! | `data` | seeded inputs |
//! | `oracle` | brute-force answers for small codes |
//! | `conv`, `huffman`, `lz78` | the slow coders of those crates |
//! | `sandbox` | a directory to run `gacodes` in |

#![allow(missing_docs, reason = "most names are those of the format pages")]

#[cfg(feature = "conv")]
pub mod conv;
#[cfg(feature = "compress")]
pub mod data;
#[cfg(feature = "compress")]
pub mod forge;
#[cfg(feature = "huffman")]
pub mod huffman;
#[cfg(feature = "compress")]
pub mod judge;
#[cfg(feature = "lz78")]
pub mod lz78;
pub mod oracle;
#[cfg(feature = "compress")]
pub mod plain;
#[cfg(feature = "sandbox")]
pub mod sandbox;

use ga_core::EncodeError;
pub use rand_chacha::ChaCha8Rng as Random;

pub fn random(seed: u64) -> Random {
    rand::SeedableRng::seed_from_u64(seed)
}

pub fn bits(text: &str) -> ga_core::Bits {
    text.parse().unwrap()
}

pub fn chars(text: &str) -> Vec<char> {
    text.chars().collect()
}

pub fn no_codeword<S>(offset: usize, symbol: S) -> EncodeError<S> {
    EncodeError::NoCodeword { offset, symbol }
}

pub fn unknown_symbol<S>(offset: usize, symbol: S) -> EncodeError<S> {
    EncodeError::UnknownSymbol { offset, symbol }
}

/// `bytes` with one bit flipped.
pub fn flipped(bytes: &[u8], bit: usize) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    bytes[bit / 8] ^= 1 << (bit % 8);
    bytes
}

/// Holds `fast` to refusing every cut and lengthening of a valid `stream`, and to the verdict of
/// `slow` with any bit flipped.
pub fn assert_one_verdict<T: PartialEq + std::fmt::Debug>(
    stream: &[u8],
    fast: impl Fn(&[u8]) -> Option<T>,
    slow: impl Fn(&[u8]) -> Option<T>,
) {
    let cuts = (0..stream.len()).map(|len| stream[..len].to_vec());
    for changed in cuts.chain([0, 0xff].map(|extra| [stream, &[extra]].concat())) {
        assert_eq!(fast(&changed), None, "{changed:02x?}");
    }
    for changed in (0..8 * stream.len()).map(|bit| flipped(stream, bit)) {
        assert_eq!(fast(&changed), slow(&changed), "{changed:02x?}");
    }
}

/// Whether `tool` is installed. Where it is not, this says that a test is skipped, or fails in CI.
pub fn has_tool(tool: &str) -> bool {
    let is_there = std::process::Command::new(tool).arg("-V").output().is_ok();
    assert!(
        is_there || std::env::var_os("CI").is_none(),
        "{tool} is missing"
    );
    if !is_there {
        // Not through `eprintln`, whose output the test harness hides.
        let note = format!("skipped what needs {tool}: run .ci/install\n");
        std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes()).unwrap();
    }
    is_there
}
