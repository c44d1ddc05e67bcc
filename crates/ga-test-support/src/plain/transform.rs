//! "The fields of transforms", in `docs/format.md`.

use super::bits::Reader;
use super::{Error, Result, require, segment};

pub fn varint(input: &mut Reader) -> Result<usize> {
    let mut value = 0;
    for weight in [1, 1 << 7, 1 << 14, 1 << 21] {
        let byte = input.bits(8)?;
        value += byte % 128 * weight;
        if byte < 128 {
            return Ok(value);
        }
    }
    Err(Error::Broken("a varint has at most four bytes"))
}

/// A coded stream of at most `most` bytes.
pub fn stream(input: &mut Reader, most: usize) -> Result<Vec<u8>> {
    let len = varint(input)?;
    require(len <= most, "a stream is within its limit")?;
    if len == 0 {
        return Ok(Vec::new());
    }
    let size = varint(input)?;
    Ok(segment::read_all(input.bytes(size)?, len)?.1)
}
