//! Holds the compressor's decoder and the plain one to one verdict, on blocks of any type.

use ga_compress::{Block, BlockKind, Coder, DecodeError, Level, Options, blocks, decode, encode};

use crate::plain::{self, Checksums, File};
use crate::{flipped, forge};

pub const LEVELS: [Level; 3] = [Level::Fast, Level::Default, Level::Best];

pub fn first_block(frame: &[u8]) -> Block<'_> {
    blocks(frame).next().unwrap().unwrap()
}

/// How the first block is coded.
pub fn described(frame: &[u8]) -> String {
    first_block(frame).describe().unwrap()
}

pub fn kinds(frame: &[u8]) -> Vec<BlockKind> {
    blocks(frame).map(|block| block.unwrap().kind()).collect()
}

/// What both decoders make of a sound frame of `len` plain bytes.
#[track_caller]
pub fn read(frame: &[u8], len: usize) -> File {
    let file = plain::decode(frame, len, Checksums::Verify).unwrap();
    assert!(decode(frame, len).unwrap() == file.bytes, "{len} bytes");
    file
}

/// A frame that both decoders have given `bytes` back from.
#[track_caller]
pub fn checked(bytes: &[u8], options: impl Into<Options> + Copy) -> Vec<u8> {
    let (frame, len) = (encode(bytes, options), bytes.len());
    assert!(read(&frame, len).bytes == bytes, "{:?}", options.into());
    frame
}

/// Reads `tests/FOLDER/frozen/NAME.gac` with both decoders. `len` and `crc` are the length and the
/// CRC-32 of what was compressed.
#[track_caller]
pub fn frozen(folder: &str, name: &str, len: usize, crc: u32) -> Vec<u8> {
    let frame = std::fs::read(format!("tests/{folder}/frozen/{name}.gac")).unwrap();
    let bytes = read(&frame, len).bytes;
    assert_eq!((bytes.len(), crc32fast::hash(&bytes)), (len, crc), "{name}");
    frame
}

/// Holds a used coder and dirty buffers to the results of new ones.
#[track_caller]
pub fn assert_no_trace(coder: &mut Coder, bytes: &[u8], options: impl Into<Options> + Copy) {
    let (frame, case) = (encode(bytes, options), (bytes.len(), options.into()));
    let mut out = vec![0xa5; ga_compress::max_encoded_len(bytes.len())];
    let len = coder.encode_into(bytes, options, &mut out).unwrap();
    assert!(out[..len] == frame, "{case:?}");
    let len = coder.decode_into(&frame, &mut out).unwrap();
    assert!(out[..len] == *bytes, "{case:?}");
}

/// The same for one coder that takes each of `inputs` in turn, with each of `options`.
#[track_caller]
pub fn assert_none_leaves_a_trace(inputs: &[Vec<u8>], options: &[impl Into<Options> + Copy]) {
    let mut coder = Coder::new();
    for bytes in inputs {
        for &options in options {
            assert_no_trace(&mut coder, bytes, options);
        }
    }
}

/// Each decoder's reason to refuse a payload: the plain one's, and the fast one's.
pub type Refusal = (plain::Error, &'static str);

/// What both decoders make of a payload for `n` bytes.
///
/// The checksum gets no say: it is made right for a valid payload, and an invalid one must be
/// refused before it is looked at.
#[track_caller]
pub fn judge(kind: BlockKind, payload: &[u8], n: usize) -> Result<File, Refusal> {
    let case = || format!("{n} bytes from {:02x?}", &payload[..payload.len().min(500)]);
    let frame = |bytes: &[u8]| forge::frame(&[(kind as u8, bytes, payload)]);
    let unsealed = frame(&vec![0; n]);
    let is_described = blocks(&unsealed).all(|it| it.is_ok_and(|it| it.describe().is_ok()));
    match plain::decode(&unsealed, n, Checksums::Ignore) {
        Ok(file) => {
            let is_same = decode(&frame(&file.bytes), n).map(|bytes| bytes == file.bytes);
            assert_eq!((is_same, is_described), (Ok(true), true), "{}", case());
            Ok(file)
        }
        Err(rule) => match decode(&unsealed, n) {
            Err(DecodeError::Damaged { what, .. }) => Err((rule, what)),
            fast => panic!("{}: {rule:?}, but {:?}", case(), fast.err()),
        },
    }
}

/// The `n` bytes that both decoders make of a payload, or the fast one's reason to refuse it.
#[track_caller]
pub fn verdict(kind: BlockKind, payload: &[u8], n: usize) -> Result<Vec<u8>, &'static str> {
    judge(kind, payload, n)
        .map(|it| it.bytes)
        .map_err(|it| it.1)
}

/// Judges a valid payload cut, lengthened, with any bit flipped, and for a few bytes more or less.
/// Gives how many of the flips left it valid.
pub fn try_every_small_change(kind: BlockKind, payload: &[u8], n: usize) -> usize {
    let is_valid = |payload: &[u8]| judge(kind, payload, n).is_ok();
    assert!(is_valid(payload));
    for len in 0..payload.len() {
        assert!(!is_valid(&payload[..len]), "cut to {len}");
    }
    for extra in [0, 0xff] {
        assert!(!is_valid(&[payload, &[extra]].concat()), "then {extra}");
    }
    (n - 4..=n + 4).for_each(|n| _ = judge(kind, payload, n));
    let flips = 0..8 * payload.len();
    flips
        .filter(|&bit| is_valid(&flipped(payload, bit)))
        .count()
}

/// Encodes `bytes` as one block of this kind, and tries every small change to its payload. No cut
/// or flip of the whole frame, with its checksum, may give other bytes.
pub fn try_every_cut_and_flip(kind: BlockKind, bytes: &[u8], options: impl Into<Options> + Copy) {
    let frame = checked(bytes, options);
    assert_eq!(kinds(&frame), [kind]);
    try_every_small_change(kind, first_block(&frame).payload(), bytes.len());
    for bit in 0..8 * frame.len() {
        // A flip may hit what changes no byte, such as a hint.
        let decoded = decode(&flipped(&frame, bit), 1 << 16).ok();
        assert!(decoded.is_none_or(|it| it == bytes), "bit {bit}");
        assert!(decode(&frame[..bit / 8], 1 << 16).is_err(), "bit {bit}");
    }
}
