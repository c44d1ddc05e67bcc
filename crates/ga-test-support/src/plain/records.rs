//! `docs/format-records.md`, in its order.

use std::collections::HashMap;
use std::rc::Rc;

use super::bits::Reader;
use super::numbers::{bin, signed};
use super::transform::varint;
use super::{Error, Result, repeats, require, segment, short, sorted};

/// A table, with its sources decoded.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub len: usize,
    pub script: Vec<u8>,
    /// Source 0 lacks the script.
    pub sources: Vec<Vec<u8>>,
    pub raw: Vec<u8>,
}

pub fn decode(payload: &[u8], n: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for table in tables(payload, n)? {
        let (text, _) = table.text()?;
        require(text.len() == table.len, "the records are len bytes")?;
        bytes.extend(text);
    }
    Ok(bytes)
}

/// "Payload".
pub fn tables(payload: &[u8], mut left: usize) -> Result<Vec<Table>> {
    let (input, mut tables) = (&mut Reader::new(payload), Vec::new());
    input.bytes(1)?;
    while left > 0 {
        let (len, script) = (varint(input)?, varint(input)?);
        require(
            (1..=left).contains(&len),
            "a table has some of what is left",
        )?;
        left -= len;
        let (mut sources, mut total) = (Vec::new(), 0);
        for _ in 0..=input.bits(8)? {
            let (kind, length, size) = (input.bits(8)?, varint(input)?, varint(input)?);
            total += length;
            let fits = (1..=1 << 23).contains(&length) && total <= 3 * len + 1024;
            require(fits && size > 0, "a source is within its limits")?;
            sources.push(match (kind, input.bytes(size)?) {
                (3, payload) => segment::read_all(payload, length)?.1,
                (6, payload) => repeats::decode(payload, length)?,
                (10, payload) if length <= 1 << 18 => short::decode(payload, length, None)?,
                (7, payload) if length <= 1 << 21 => sorted::decode(payload, length)?,
                _ => return Err(Error::Broken("a source's type is known")),
            });
        }
        require(script <= sources[0].len().min(1 << 21), "the script fits")?;
        let (script, size) = (sources[0].drain(..script).collect(), varint(input)?);
        let raw = input.bytes(size)?.to_vec();
        tables.push(Table {
            len,
            script,
            sources,
            raw,
        });
    }
    require(input.is_at_end(), "the payload ends with the last table")?;
    Ok(tables)
}

type Value = Rc<[u8]>;
/// A column's values, and its picks if it is a dictionary.
type Column = (Vec<Value>, Option<Vec<i64>>);
/// The picks of the templates around a column, and its earlier neighbours.
type Around<'a> = (&'a [i64], &'a [Column]);
const ALONE: Around = (&[], &[]);

struct Decoder<'a> {
    script: Reader<'a>,
    sources: Vec<&'a [u8]>,
    raw: &'a [u8],
    raw_bits: usize,
    /// What is left of each limit.
    values: usize,
    bytes: usize,
    pieces: usize,
    /// The parts of the format that were met, for tests of what they cover.
    met: Vec<(&'static str, usize)>,
}

fn spend(left: &mut usize, amount: usize) -> Result<()> {
    require(amount <= *left, "a table is within its limits")?;
    *left -= amount;
    Ok(())
}

impl Table {
    /// The records, joined, even if they are shorter than `len`; and the parts of the format in use.
    #[allow(clippy::type_complexity)]
    pub fn text(&self) -> Result<(Vec<u8>, Vec<(&'static str, usize)>)> {
        let mut it = Decoder {
            script: Reader::new(&self.script),
            sources: self.sources.iter().map(Vec::as_slice).collect(),
            raw: &self.raw,
            raw_bits: 0,
            values: (1 << 21).min(4 * self.len + 64),
            bytes: 3 * self.len + 1024,
            pieces: 1 << 19,
            met: Vec::new(),
        };
        spend(&mut it.bytes, self.script.len() + it.sources.concat().len())?;
        let count = varint(&mut it.script)?;
        it.count(count)?;
        let text = it.records(count, ALONE, 0, self.len)?.concat();
        let is_spent = it.script.is_at_end() && it.sources.concat().is_empty();
        require(is_spent, "the script and the sources are used up")?;
        require(
            it.raw_bits.div_ceil(8) == it.raw.len(),
            "no raw byte is left",
        )?;
        Ok((text, it.met))
    }
}

impl<'a> Decoder<'a> {
    fn byte(&mut self) -> Result<usize> {
        self.script.bits(8)
    }

    fn count(&mut self, count: usize) -> Result<()> {
        require((1..=1 << 20).contains(&count), "a count is from 1 to 2^20")?;
        spend(&mut self.values, count)
    }

    fn source(&mut self) -> Result<&mut &'a [u8]> {
        let number = self.byte()?;
        self.sources
            .get_mut(number)
            .ok_or(Error::Broken("the source exists"))
    }

    /// "Records", of at most `room` bytes in all.
    fn records(
        &mut self,
        count: usize,
        around: Around,
        depth: usize,
        mut room: usize,
    ) -> Result<Vec<Value>> {
        let (size, mut templates) = (varint(&mut self.script)?, Vec::new());
        require(size <= count, "there are no more templates than records")?;
        for _ in 0..size {
            let mut pieces: Vec<(&[u8], usize)> = Vec::new();
            while pieces.last().is_none_or(|&(_, hole)| hole > 0) {
                spend(&mut self.pieces, 1)?;
                let len = varint(&mut self.script)?;
                pieces.push((self.script.bytes(len)?, varint(&mut self.script)?));
            }
            templates.push(pieces);
        }
        let greatest = templates
            .iter()
            .flatten()
            .map(|piece| piece.1)
            .max()
            .unwrap_or(0);
        require(greatest <= 4096, "a hole is at most 4,096")?;
        let picks = self.picks(count, size, around)?;
        let pieces = || picks.iter().map(|&pick| &templates[pick as usize]);
        let holes: usize = pieces().map(|pieces| pieces.len() - 1).sum();
        require(holes <= self.values, "a table is within its limits")?;
        let (mut counts, mut columns) = (vec![0; greatest + 1], Vec::new());
        pieces().flatten().for_each(|piece| counts[piece.1] += 1);
        for &count in &counts[1..] {
            let column = self.column(count, (&picks, &columns), depth)?;
            columns.push(column);
        }
        let mut columns: Vec<_> = columns.into_iter().map(|it| it.0.into_iter()).collect();
        let records = pieces().map(|pieces| {
            let mut record = Vec::new();
            for &(text, hole) in pieces {
                let value = hole.checked_sub(1).and_then(|it| columns[it].next());
                let more = [text, &value.unwrap_or_default()].concat();
                spend(&mut room, more.len())?;
                record.extend(more);
            }
            Ok(record.into())
        });
        records.collect()
    }

    /// "Columns". This one lies inside `depth` others.
    fn column(&mut self, count: usize, around: Around, depth: usize) -> Result<Column> {
        require(depth < 16, "columns lie at most 16 deep")?;
        self.count(count)?;
        let kind = self.byte()?;
        self.met.push(("kind", kind));
        let values = match kind {
            0 => {
                let source = self.source()?;
                let take = |_| {
                    let len = source.iter().position(|&byte| byte == 0);
                    let len = len.ok_or(Error::Broken("text ends with a zero byte"))?;
                    Ok(source.split_off(..=len).unwrap()[..len].into())
                };
                (0..count).map(take).collect::<Result<_>>()?
            }
            1 => self.decimals(count, around)?,
            2 => self.patterns(count, around)?,
            3 => {
                let size = varint(&mut self.script)?;
                require(size <= count, "there are no more entries than values")?;
                let (entries, _) = self.column(size, ALONE, depth + 1)?;
                let picks = self.picks(count, size, around)?;
                let values = picks.iter().map(|&pick| entries[pick as usize].clone());
                return Ok((values.collect(), Some(picks)));
            }
            4 => self.records(count, around, depth + 1, self.bytes)?,
            5 => {
                let (original, size) = (varint(&mut self.script)?, varint(&mut self.script)?);
                let original = around.1.get(original).filter(|it| it.0.len() == count);
                let original = original.ok_or(Error::Broken("the original is as long"))?;
                let mut others = match size {
                    0 => Vec::new().into_iter(),
                    _ => self.column(size, ALONE, depth + 1)?.0.into_iter(),
                };
                let list = self.list(count, around)?;
                let differing = list.iter().filter(|&&x| x != 0).count();
                require(differing == size, "size integers are not 0")?;
                let value = |(&x, same): (&i64, &Value)| {
                    if x == 0 {
                        same.clone()
                    } else {
                        others.next().unwrap()
                    }
                };
                list.iter().zip(&original.0).map(value).collect()
            }
            _ => return Err(Error::Broken("a column's kind is known")),
        };
        if [1, 2, 4].contains(&kind) {
            spend(
                &mut self.bytes,
                values.iter().map(|it: &Value| it.len()).sum(),
            )?;
        }
        Ok((values, None))
    }

    fn decimals(&mut self, count: usize, around: Around) -> Result<Vec<Value>> {
        let (scale, least, width, point) = (self.byte()?, self.byte()?, self.byte()?, self.byte()?);
        require(
            width >= 1 && least <= scale && width + scale <= 24,
            "a spelling is sound",
        )?;
        let spell = |integer: &i64| {
            let digits = format!("{:01$}", integer.unsigned_abs(), width + scale);
            let (whole, mut fraction) = digits.as_bytes().split_at(digits.len() - scale);
            while fraction.len() > least && fraction.ends_with(b"0") {
                fraction.split_off_last();
            }
            let sign = &b"-"[..usize::from(*integer < 0)];
            [
                sign,
                whole,
                &[point as u8][..fraction.len().min(1)],
                fraction,
            ]
            .concat()
            .into()
        };
        Ok(self.list(count, around)?.iter().map(spell).collect())
    }

    fn patterns(&mut self, count: usize, around: Around) -> Result<Vec<Value>> {
        let len = self.byte()?;
        let pattern = self.script.bytes(len)?;
        require(
            len > 0 && count * len <= self.bytes,
            "a pattern is within its limits",
        )?;
        let mut values = vec![pattern.to_vec(); count];
        let mut places = &Vec::from_iter((0..len).filter(|&at| pattern[at] == 0))[..];
        while !places.is_empty() {
            let group = places.split_off(..=self.byte()?);
            let (group, mut digits) = (
                group.ok_or(Error::Broken("the places are left"))?,
                Vec::new(),
            );
            let mut product = 1;
            for _ in group {
                let ranges = self.byte()?;
                let pairs = self.script.bytes(2 * ranges)?.chunks(2);
                let listed = Vec::from_iter(
                    pairs.flat_map(|it| (0..=it[1]).map(|more| it[0].wrapping_add(more))),
                );
                product *= listed.len() as i128;
                require(
                    (2..=64).contains(&listed.len()) && product <= 1 << 62,
                    "the radixes are in range",
                )?;
                digits.push(listed);
            }
            for (value, mut x) in values.iter_mut().zip(self.list(count, around)?) {
                require(
                    (0..product).contains(&x.into()),
                    "an integer fits its group",
                )?;
                for (&at, digits) in group.iter().zip(&digits).rev() {
                    value[at] = digits[(x % digits.len() as i64) as usize];
                    x /= digits.len() as i64;
                }
            }
        }
        Ok(values.into_iter().map(Value::from).collect())
    }

    /// "Keys". It makes each item from its integer, the item that predicts it, and those before it.
    fn predict(
        &mut self,
        (key, around): (usize, Around),
        integers: Vec<i64>,
        mut item: impl FnMut(i64, Option<i64>, &[i64]) -> Result<i64>,
    ) -> Result<Vec<i64>> {
        self.met.push(("key", key.min(4)));
        let picks = match key {
            0..=2 => None,
            3 => Some(around.0),
            _ => Some(
                around
                    .1
                    .get(key - 4)
                    .and_then(|it| it.1.as_deref())
                    .unwrap_or_default(),
            ),
        };
        require(
            picks.is_none_or(|it| it.len() == integers.len()),
            "a key is as long",
        )?;
        let (mut items, mut last) = (Vec::<i64>::new(), HashMap::new());
        for (i, x) in integers.into_iter().enumerate() {
            let context = match key {
                0 => None,
                1 => Some(0),
                2 => items.last().copied(),
                _ => picks.map(|picks| picks[i]),
            };
            items.push(item(
                x,
                context.and_then(|it| last.get(&it).copied()),
                &items,
            )?);
            last.extend(context.map(|it| (it, items[i])));
        }
        Ok(items)
    }

    /// "Picks".
    fn picks(&mut self, count: usize, size: usize, around: Around) -> Result<Vec<i64>> {
        let mode = self.byte()?;
        self.met.push(("mode", mode));
        require(mode <= 2, "a mode is at most 2")?;
        let key = if mode == 0 {
            0
        } else {
            varint(&mut self.script)?
        };
        let (list, mut new) = (self.list(count, around)?, 0..);
        self.predict((key, around), list, |x, predicted, before| {
            let number = match (mode, x) {
                (0, _) => Some(x),
                (_, 0) => predicted.or_else(|| new.next()),
                (_, 1) => new.next(),
                (1, _) => Some(x.wrapping_sub(2)),
                _ => (2..=before.len() as i64 + 1)
                    .contains(&x)
                    .then(|| before[before.len() + 1 - x as usize]),
            };
            number
                .filter(|it| (0..size as i64).contains(it))
                .ok_or(Error::Broken("a pick is below size"))
        })
    }

    /// "Lists".
    fn list(&mut self, count: usize, around: Around) -> Result<Vec<i64>> {
        let (flags, centre) = (self.byte()?, signed(&mut self.script)?);
        self.met.push(("flags", flags));
        require(flags < 8, "the flags are known")?;
        let step = if flags & 4 == 0 {
            1
        } else {
            signed(&mut self.script)?
        };
        let mut residuals = Vec::new();
        if flags & 2 == 0 {
            residuals = self.binned(count)?;
        } else {
            let size = varint(&mut self.script)?;
            require(size <= count / 2, "a sparse list is half zeros")?;
            for (gap, other) in self.binned(size)?.into_iter().zip(self.binned(size)?) {
                require(
                    (0..(count - residuals.len()) as i64).contains(&gap),
                    "a gap lies within count",
                )?;
                residuals.extend(std::iter::repeat_n(0, gap as usize).chain([other]));
            }
            residuals.resize(count, 0);
        }
        let integers = residuals
            .iter()
            .map(|it| centre.wrapping_add(step.wrapping_mul(*it)))
            .collect();
        if flags & 1 == 0 {
            return Ok(integers);
        }
        let (key, first) = (varint(&mut self.script)?, signed(&mut self.script)?);
        require(key != 0 && key != 2, "a list's key is not 0 or 2")?;
        self.predict((key, around), integers, |x, predicted, _| {
            Ok(x.wrapping_add(predicted.unwrap_or(first)))
        })
    }

    fn binned(&mut self, count: usize) -> Result<Vec<i64>> {
        if count == 0 {
            return Ok(Vec::new());
        }
        let code = self.byte()?;
        require(code <= 15, "the precision is at most 7")?;
        let symbols = self.source()?.split_off(..count);
        let integer = |&symbol: &u8| {
            let (mut x, bits) = bin(usize::from(symbol) * (2 - code / 8), code % 8, 64);
            for place in 0..bits {
                let byte = self
                    .raw
                    .get(self.raw_bits / 8)
                    .ok_or(Error::Broken("the raw bits are there"))?;
                x += i64::from(byte >> (self.raw_bits % 8) & 1) << place;
                self.raw_bits += 1;
            }
            Ok(x)
        };
        symbols
            .ok_or(Error::Broken("the symbols are there"))?
            .iter()
            .map(integer)
            .collect()
    }
}
