//! A slow decoder that follows `docs/format.md` and `docs/format-adaptive.md` in their order.
//!
//! It shares no code with the library. Time and memory are linear in the input plus the limit on
//! the output.

pub mod bits;
pub mod call_filter;
pub mod code;
pub mod fields;
pub mod model;
pub mod numbers;
pub mod records;
pub mod repeats;
pub mod segment;
pub mod sorted;
pub mod streams;
pub mod strings;
pub mod transform;

use bits::Reader;
use segment::{Coding, Segment};

pub const MAGIC: [u8; 4] = *b"\x89GAC";
const MAX_BLOCK: usize = 8 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// The input breaks this rule.
    Broken(&'static str),
    /// An adaptive Huffman or LZ78 block, on which this decoder has no verdict.
    OtherCodec,
    /// The data is longer than the limit.
    Limit,
}

pub type Result<T> = std::result::Result<T, Error>;

fn require(holds: bool, rule: &'static str) -> Result<()> {
    holds.then_some(()).ok_or(Error::Broken(rule))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Checksums {
    Verify,
    Ignore,
}

/// The plain bytes of a file, and what was parsed on the way.
#[derive(Debug, Default)]
pub struct File {
    pub bytes: Vec<u8>,
    pub blocks: Vec<Block>,
}

impl File {
    /// Those of its adaptive blocks.
    pub fn segments(&self) -> impl Iterator<Item = &Segment> {
        self.blocks.iter().flat_map(|block| match block {
            Block::Adaptive(segments) => &segments[..],
            _ => &[],
        })
    }

    pub fn codings(&self) -> impl Iterator<Item = &Coding> {
        self.segments().filter_map(|it| it.coding.as_ref())
    }
}

#[derive(Debug)]
pub enum Block {
    Stored,
    Constant,
    Adaptive(Vec<Segment>),
    /// A block of a later type, whose streams are not kept.
    Transform,
}

/// Decodes one or more joined frames that hold at most `limit` plain bytes.
pub fn decode(input: &[u8], limit: usize, checksums: Checksums) -> Result<File> {
    let (mut input, mut file) = (Reader::new(input), File::default());
    loop {
        frame(&mut input, limit, checksums, &mut file)?;
        if input.is_at_end() {
            return Ok(file);
        }
    }
}

fn frame(input: &mut Reader, limit: usize, checksums: Checksums, file: &mut File) -> Result<()> {
    require(input.bytes(4)? == MAGIC, "a frame starts with the magic")?;
    require(input.bytes(1)? == [1], "the version is 1")?;
    let ignore = checksums == Checksums::Ignore;
    let mut previous = [0; 4];
    loop {
        let kind = input.bytes(1)?[0];
        if kind == 0 {
            let repeated = input.bytes(4)? == previous;
            return require(repeated || ignore, "the end mark has the last checksum");
        }
        let sizes = input.bytes(6)?;
        let (n, m) = (little_endian(&sizes[..3]), little_endian(&sizes[3..]));
        let checksum = input.bytes(4)?;
        let payload = input.bytes(m)?;
        require((1..=MAX_BLOCK).contains(&n), "n is from 1 to 8 MiB")?;
        if n > limit - file.bytes.len() {
            return Err(Error::Limit);
        }
        let (block, bytes) = block(kind, n, payload)?;

        let mut crc = crc32fast::Hasher::new();
        for part in [&bytes[..], &[kind], sizes, &previous] {
            crc.update(part);
        }
        previous = crc.finalize().to_le_bytes();
        require(checksum == previous || ignore, "the checksum is right")?;
        file.bytes.extend(bytes);
        file.blocks.push(block);
    }
}

fn block(kind: u8, n: usize, payload: &[u8]) -> Result<(Block, Vec<u8>)> {
    let m = payload.len();
    match kind {
        1 => {
            require(m == n, "a stored block has m = n")?;
            Ok((Block::Stored, payload.to_vec()))
        }
        2 => {
            require(m == 1, "a constant block has m = 1")?;
            Ok((Block::Constant, vec![payload[0]; n]))
        }
        3 | 6..=9 if !(1..n).contains(&m) => Err(Error::Broken("a coded block has 1 <= m < n")),
        3 => segment::read_all(payload, n).map(|(all, bytes)| (Block::Adaptive(all), bytes)),
        6 => Ok((Block::Transform, repeats::decode(payload, n)?)),
        7 => Ok((Block::Transform, sorted::decode(payload, n)?)),
        8 => Ok((Block::Transform, numbers::read(payload, n)?)),
        9 => Ok((Block::Transform, records::decode(payload, n)?)),
        4 | 5 => Err(Error::OtherCodec),
        _ => Err(Error::Broken("the block's type is known")),
    }
}

fn little_endian(bytes: &[u8]) -> usize {
    let digits = bytes.iter().rev();
    digits.fold(0, |value, &byte| 256 * value + usize::from(byte))
}
