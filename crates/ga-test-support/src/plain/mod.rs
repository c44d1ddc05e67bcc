//! A slow decoder that follows `docs/format.md` and `docs/format-adaptive.md` in their order.
//!
//! It shares no code with the library. Time and memory are linear in the input plus the limit on
//! the output.

pub mod arrays;
pub mod bits;
pub mod call_filter;
pub mod code;
pub mod fields;
pub mod model;
pub mod numbers;
pub mod records;
pub mod repeats;
pub mod segment;
pub mod short;
pub mod sorted;
pub mod streams;
pub mod strings;
pub mod transform;

use bits::Reader;
use segment::{Coding, Segment};
use short::Dictionary;

pub const MAGIC: [u8; 4] = *b"\x89GAC";
const MAX_BLOCK: usize = 8 << 20;
const MAX_SHORT: usize = 1 << 18;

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
    decode_with(input, limit, checksums, None)
}

pub fn decode_with(
    input: &[u8],
    limit: usize,
    checksums: Checksums,
    dictionary: Option<&Dictionary>,
) -> Result<File> {
    let (mut input, mut file) = (Reader::new(input), File::default());
    let ignore = checksums == Checksums::Ignore;
    // Reads a block from its checksum on, and gives the checksum that it should have.
    let mut rest_of_block =
        |input: &mut Reader, kind: u8, [n, m]: [usize; 2], previous: [u8; 4]| {
            let checksum = input.bytes(4)?;
            let payload = input.bytes(m)?;
            require((1..=MAX_BLOCK).contains(&n), "n is from 1 to 8 MiB")?;
            if n > limit - file.bytes.len() {
                return Err(Error::Limit);
            }
            let (block, bytes) = block(kind, n, payload, dictionary)?;
            let [n, m] = [n, m].map(usize::to_le_bytes);
            let crc = crc32fast::hash(&[&bytes[..], &[kind], &n[..3], &m[..3], &previous].concat());
            require(
                checksum == crc.to_le_bytes() || ignore,
                "the checksum is right",
            )?;
            file.bytes.extend(bytes);
            file.blocks.push(block);
            Ok(crc.to_le_bytes())
        };
    loop {
        let (input, mut previous) = (&mut input, [0; 4]);
        if let Some(kind) = start(input)? {
            let sizes = [short_length(input)?, short_length(input)?];
            rest_of_block(input, kind, sizes, previous)?;
        } else {
            while let kind @ 1.. = input.bytes(1)?[0] {
                let sizes = [input.bytes(3)?, input.bytes(3)?].map(little_endian);
                previous = rest_of_block(input, kind, sizes, previous)?;
            }
            let repeated = input.bytes(4)? == previous;
            require(repeated || ignore, "the end mark has the last checksum")?;
        }
        if input.is_at_end() {
            return Ok(file);
        }
    }
}

/// Reads the start of a frame. Of a short one, it gives the block's type.
fn start(input: &mut Reader) -> Result<Option<u8>> {
    let first = input.bytes(2)?;
    if first == [0x89, 0x64] {
        return Ok(Some(11));
    }
    require(
        [first, input.bytes(2)?].concat() == MAGIC,
        "a frame starts with the magic",
    )?;
    match input.bytes(1)? {
        [1] => Ok(None),
        [2] => Ok(Some(input.bytes(1)?[0])),
        _ => Err(Error::Broken("the version is 1 or 2")),
    }
}

fn short_length(input: &mut Reader) -> Result<usize> {
    let start = input.position();
    let len = transform::varint(input)?;
    require(
        (1..=MAX_SHORT).contains(&len),
        "a short frame's lengths are from 1 to 2^18",
    )?;
    let is_shortest = input.position() - start == 8 * (len.ilog2() as usize / 7 + 1);
    require(is_shortest, "they have no leading zeros").map(|()| len)
}

fn block(
    kind: u8,
    n: usize,
    payload: &[u8],
    dictionary: Option<&Dictionary>,
) -> Result<(Block, Vec<u8>)> {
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
        3 | 6..=11 if !(1..n).contains(&m) => Err(Error::Broken("a coded block has 1 <= m < n")),
        3 => segment::read_all(payload, n).map(|(all, bytes)| (Block::Adaptive(all), bytes)),
        6 => Ok((Block::Transform, repeats::decode(payload, n)?)),
        7 => Ok((Block::Transform, sorted::decode(payload, n)?)),
        8 => Ok((Block::Transform, numbers::read(payload, n)?)),
        9 => Ok((Block::Transform, records::decode(payload, n)?)),
        10 | 11 if n > MAX_SHORT => Err(Error::Broken("a short block has n <= 2^18")),
        10 => Ok((Block::Transform, short::decode(payload, n, None)?)),
        11 => {
            let dictionary = dictionary.ok_or(Error::Broken("the dictionary is at hand"))?;
            Ok((
                Block::Transform,
                short::decode(payload, n, Some(dictionary))?,
            ))
        }
        12 if (1..n).contains(&m) => Ok((Block::Transform, arrays::decode(payload, n)?)),
        4 | 5 => Err(Error::OtherCodec),
        _ => Err(Error::Broken("the block's type is known")),
    }
}

fn little_endian(bytes: &[u8]) -> usize {
    let digits = bytes.iter().rev();
    digits.fold(0, |value, &byte| 256 * value + usize::from(byte))
}
