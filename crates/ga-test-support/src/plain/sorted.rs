//! `docs/format-sorted.md`, in its order.

use super::bits::Reader;
use super::transform::{stream, varint};
use super::{Error, Result, call_filter, require};

pub const RANK_WIDTHS: [usize; 21] = [
    0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 4, 4, 4, 4, 5, 5, 5, 6,
];
pub const LENGTH_WIDTHS: [usize; 12] = [0, 0, 0, 0, 1, 2, 3, 4, 5, 7, 10, 23];

pub fn decode(payload: &[u8], n: usize) -> Result<Vec<u8>> {
    let input = &mut Reader::new(payload);
    let flags = input.bits(8)?;
    require(flags <= 1, "the flags are 0 or 1")?;
    let t = varint(input)?;
    require((1..=n).contains(&t), "t is from 1 to n")?;
    let mut lists = [Vec::new(), Vec::new(), Vec::new()];
    if t < n {
        for list in &mut lists {
            *list = stream(input, 4 * ((n - t) / 32))?;
        }
    }
    let spacing = varint(input)?;
    require(
        spacing > 0 && t.div_ceil(spacing) <= 256,
        "there are at most 256 indexes",
    )?;
    let indexes = (0..t.div_ceil(spacing)).map(|_| varint(input));
    let indexes = indexes.collect::<Result<Vec<_>>>()?;
    let mut column = Vec::new();
    while !input.is_at_end() {
        section(input, t, &mut column)?;
    }
    require(column.len() == t, "the runs add up to t")?;

    let mut bytes = copy(&invert(&column, spacing, &indexes)?, &lists, n)?;
    if flags == 1 {
        call_filter::undo(&mut bytes);
    }
    Ok(bytes)
}

fn section(input: &mut Reader, t: usize, column: &mut Vec<u8>) -> Result<()> {
    let tokens = stream(input, t.min(1 << 20))?;
    require(!tokens.is_empty(), "a section has a token")?;
    let size = varint(input)?;
    let raw = &mut Reader::new(input.bytes(size)?);

    // Each byte after its score, in order of rank.
    let mut ranking: Vec<(usize, u8)> = (0..=255).map(|b| (256 - usize::from(b), b)).collect();
    let (mut time, mut previous) = (2304, None);
    for token in tokens.into_iter().map(usize::from) {
        require(token < 252, "a token is below 252")?;
        let rank = value(&RANK_WIDTHS, token / 12, raw)?;
        let length = value(&LENGTH_WIDTHS, token % 12, raw)? + 1;
        let place = (0..256)
            .filter(|&place| Some(ranking[place].1) != previous)
            .nth(rank);
        let (score, byte) = ranking.remove(place.ok_or(Error::Broken("a byte has the rank"))?);
        require(column.len() + length <= t, "the runs add up to t")?;
        column.resize(column.len() + length, byte);

        time += 8;
        let scored = (time - ((time - score) / 2).min(1024), byte);
        ranking.insert(ranking.partition_point(|&other| other > scored), scored);
        previous = Some(byte);
    }
    raw.padding()?;
    require(raw.is_at_end(), "the raw bits end with the tokens")
}

fn value(widths: &[usize], class: usize, raw: &mut Reader) -> Result<usize> {
    let before: usize = widths[..class].iter().map(|width| 1 << width).sum();
    Ok(before + raw.bits(widths[class])?)
}

fn invert(column: &[u8], spacing: usize, indexes: &[usize]) -> Result<Vec<u8>> {
    let t = column.len();
    let mut places: Vec<usize> = (0..t).collect();
    places.sort_by_key(|&place| column[place]);
    let mut rows = vec![0; t];
    for (row, place) in places.into_iter().enumerate() {
        rows[place] = row;
    }

    let (mut text, mut place) = (vec![0; t], 0);
    for i in (0..t).rev() {
        text[i] = column[place];
        let row = rows[place];
        require(
            i % spacing != 0 || row == indexes[i / spacing],
            "the indexes are true",
        )?;
        require(
            i == 0 || row != indexes[0],
            "only the whole text has the first index",
        )?;
        place = if row < indexes[0] { row + 1 } else { row };
        require(place < t, "the indexes are true")?;
    }
    Ok(text)
}

fn copy(text: &[u8], lists: &[Vec<u8>; 3], n: usize) -> Result<Vec<u8>> {
    let [gaps, lengths, offsets] = &mut lists.each_ref().map(|list| Reader::new(list));
    let (mut text, mut bytes) = (Reader::new(text), Vec::new());
    while !(gaps.is_at_end() && lengths.is_at_end() && offsets.is_at_end()) {
        bytes.extend(text.bytes(varint(gaps)?)?);
        let (length, offset) = (varint(lengths)? + 32, varint(offsets)? + 1);
        require(offset <= bytes.len(), "a copy's source is in the block")?;
        require(bytes.len() + length <= n, "there are n bytes")?;
        for _ in 0..length {
            bytes.push(bytes[bytes.len() - offset]);
        }
    }
    while !text.is_at_end() {
        bytes.extend(text.bytes(1)?);
    }
    require(bytes.len() == n, "there are n bytes")?;
    Ok(bytes)
}
