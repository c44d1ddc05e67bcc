//! "Blocks of arrays", in `docs/format-numbers.md`.

use super::bits::Reader;
use super::transform::varint;
use super::{Result, block, require};

pub fn decode(payload: &[u8], n: usize) -> Result<Vec<u8>> {
    let input = &mut Reader::new(payload);
    let count = |input: &mut Reader| {
        let count = varint(input)?;
        require(count >= 1, "a count is at least 1").map(|()| count)
    };
    let (mut out, mut all_fields) = (Vec::new(), 0);
    for _ in 0..count(input)? {
        let (gap, rows, mut fields) = (varint(input)?, count(input)?, Vec::new());
        let mut end = (out.len() + gap) as u64;
        for _ in 0..count(input)? {
            let size = count(input)?;
            (end, all_fields) = (end + rows as u64 * size as u64, all_fields + 1);
            require(end <= n as u64, "an array is within the block")?;
            require(all_fields <= 32768, "there are at most 32,768 fields")?;
            fields.push((size, part(input, rows * size)?));
        }
        out.resize(out.len() + gap, None);
        for row in 0..rows {
            for (size, bytes) in &fields {
                out.extend(bytes[row * size..][..*size].iter().copied().map(Some));
            }
        }
    }
    out.resize(n, None);
    let rest = match out.iter().filter(|byte| byte.is_none()).count() {
        0 => Vec::new(),
        len => part(input, len)?,
    };
    require(input.is_at_end(), "the payload ends with its parts")?;
    let mut rest = rest.into_iter();
    Ok(out
        .iter()
        .filter_map(|it| it.or_else(|| rest.next()))
        .collect())
}

fn part(input: &mut Reader, len: usize) -> Result<Vec<u8>> {
    let (kind, size) = (input.bits(8)? as u8, varint(input)?);
    require(matches!(kind, 1..=3 | 6..=10), "a part may have this type")?;
    Ok(block(kind, len, input.bytes(size)?, None)?.1)
}
