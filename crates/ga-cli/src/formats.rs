//! Tells a file's format by its first bytes, to name the command that reads it.

use ga_codes::compress::{DecodeError, blocks};

/// How a frame starts, whatever its version; and one that is a single message under a dictionary.
const FRAME: &[u8] = b"\x89GAC";
const MESSAGE: &[u8] = b"\x89d";

pub(crate) const DICTIONARY: &[u8] = b"\x89GAD";
/// The bytes that tell any of these formats.
pub(crate) const START_LEN: u64 = 8;

pub(crate) fn is_frame(start: &[u8]) -> bool {
    // Two bytes are no proof, so the lengths after them must be possible too.
    let is_possible = || !matches!(blocks(start).next(), Some(Err(DecodeError::Damaged { .. })));
    start.starts_with(FRAME) || start.starts_with(MESSAGE) && is_possible()
}

/// The first bytes of each format, its name, and the command that reads it.
const KNOWN: [(&[u8], &str, &str); 9] = [
    (MESSAGE, "a compressed file", "gacodes decompress -D"),
    (DICTIONARY, "a dictionary", "gacodes compress -D"),
    (b"\x37\xa4\x30\xec", "a zstd dictionary", "zstd -D"),
    (FRAME, "a compressed file", "gacodes decompress"),
    (b"\x89GAS", "a string column", "gacodes strings unpack"),
    (b"\x1f\x8b", "a gzip file", "gzip -d"),
    (b"\x28\xb5\x2f\xfd", "a zstd file", "zstd -d"),
    (b"\xfd7zX", "an xz file", "xz -d"),
    (b"BZh", "a bzip2 file", "bzip2 -d"),
];

/// Words to follow a message that refuses a file: what reads it instead, if that is known.
pub(crate) fn advice(start: &[u8]) -> String {
    let known = KNOWN.iter().find(|(magic, ..)| start.starts_with(magic));
    known.map_or_else(String::new, |(_, format, command)| {
        format!("; it is {format}, which `{command}` reads")
    })
}
