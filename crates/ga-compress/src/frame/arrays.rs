//! Blocks of arrays, as in `docs/format-numbers.md`: each field of each array is coded as a block
//! of its own would be, and so are the bytes around them. Since it nests the other types, this one
//! is in the frame layer.

use std::ops::Range;

use ga_core::Machine;

use super::block_options::Hints;
use super::encoder::BlockEncoder;
use super::header::HEADER_LEN;
use super::kinds::{BlockKind, Decoders};
use crate::array::Layout;
use crate::block::numbers::may_lose_as_arrays;
use crate::block::{Draft, Job, PayloadDecoder, PayloadEncoder, PayloadError, deliver};
use crate::code::{Damage, room};
use crate::stream::{self, Fields, machines_of, put_varint};
use crate::{Level, Options};

/// The most fields in all the arrays of a block, which bounds the memory for their list.
const MAX_FIELDS: usize = 1 << 15;
/// Below so many bytes for each part, their codes may cost more than the split saves.
const SMALL_PART: usize = 4 << 10;

/// Copies the first `size` bytes of each source.
fn copy<'a>(size: usize, pairs: impl Iterator<Item = (&'a mut [u8], &'a [u8])>) {
    // A constant size spares a call for each record.
    match size {
        4 => pairs.for_each(|(to, from)| to[..4].copy_from_slice(&from[..4])),
        8 => pairs.for_each(|(to, from)| to[..8].copy_from_slice(&from[..8])),
        _ => pairs.for_each(|(to, from)| to[..size].copy_from_slice(&from[..size])),
    }
}

/// Scratch space for encoding.
#[derive(Default)]
pub(crate) struct Encoder {
    inner: Box<BlockEncoder>,
    coded: Vec<u8>,
    payload: Vec<u8>,
}

impl Encoder {
    fn put_part(&mut self, level: Level, layout: Option<Layout>, plain: &[u8]) {
        let hints = Hints {
            options: Options {
                layout,
                ..level.into()
            },
            members: Vec::new(),
            follows_full_block: false,
        };
        let out = room(&mut self.coded, HEADER_LEN + plain.len());
        let header = self.inner.encode(hints, plain, out).header;
        self.payload.push(header.kind as u8);
        put_varint(&mut self.payload, header.payload_len);
        self.payload
            .extend(&out[HEADER_LEN..][..header.payload_len]);
    }
}

impl PayloadEncoder for Encoder {
    fn draft<'a>(&'a mut self, _: &mut Job) -> impl Draft + use<'a> {
        self
    }
}

impl Draft for &mut Encoder {
    fn encode(&mut self, job: &mut Job, out: &mut [u8]) -> Option<usize> {
        let (mut rest, mut column, mut end) = (Vec::new(), Vec::new(), 0);
        self.payload.clear();
        put_varint(&mut self.payload, job.members.len());
        for member in job.members {
            let (mut array, stride) = (&job.plain[member.range.clone()], member.stride());
            let rows = array.len() / stride;
            rest.extend_from_slice(&job.plain[end..member.range.start]);
            for number in [member.range.start - end, rows, member.fields.len()] {
                put_varint(&mut self.payload, number);
            }
            end = member.range.end;
            for field in member.fields.iter() {
                put_varint(&mut self.payload, field.size);
                if field.size == stride {
                    self.put_part(job.level, field.layout, array);
                    break;
                }
                let column = room(&mut column, rows * field.size);
                copy(
                    field.size,
                    column.chunks_mut(field.size).zip(array.chunks(stride)),
                );
                self.put_part(job.level, field.layout, column);
                array = &array[field.size..];
            }
        }
        rest.extend_from_slice(&job.plain[end..]);
        if !rest.is_empty() {
            self.put_part(job.level, None, &rest);
        }
        deliver(&self.payload, out)
    }

    fn settles(&mut self, job: &mut Job, len: usize) -> bool {
        let parts: usize = job.members.iter().map(|it| it.fields.len()).sum();
        job.level != Level::Best
            && job.plain.len() >= SMALL_PART * parts
            && !may_lose_as_arrays(job.plain, len)
    }
}

/// A nested payload, which starts at `offset` of the block's and stands for `len` bytes.
struct Part<'a> {
    kind: BlockKind,
    payload: &'a [u8],
    offset: usize,
    len: usize,
}

impl<'a> Part<'a> {
    fn parse(fields: &mut Fields<'a>, len: usize) -> Result<Self, Damage> {
        let kind = Some(fields.byte()?).filter(|kind| matches!(kind, 1..=3 | 6..=10));
        let kind = kind.and_then(|kind| BlockKind::of(kind, 0).ok());
        let kind = kind.ok_or(fields.damage("a type that no part may have"))?;
        let size = fields.varint()?;
        let suits = kind.payload_lens(len).contains(&size);
        fields.check(suits, "a size that does not suit its part")?;
        Ok(Self {
            kind,
            offset: fields.offset(),
            payload: fields.bytes(size)?,
            len,
        })
    }

    fn locate(&self, damage: Damage) -> Damage {
        let offset = self.offset + damage.offset;
        Damage { offset, ..damage }
    }

    fn decode(&self, decoders: &mut Decoders, out: &mut [u8]) -> Result<(), PayloadError> {
        match decoders.decode(self.kind, self.payload, out) {
            Err(PayloadError::Damaged(damage)) => Err(self.locate(damage).into()),
            decoded => decoded,
        }
    }
}

struct Array<'a> {
    range: Range<usize>,
    rows: usize,
    fields: Vec<Part<'a>>,
}

/// The arrays, and the part with the other bytes if there are any.
fn parse(payload: &[u8], plain_len: usize) -> Result<(Vec<Array<'_>>, Option<Part<'_>>), Damage> {
    let count = |fields: &mut Fields, most: usize| {
        let count = fields.varint()?;
        let verdict = fields.check((1..=most).contains(&count), "a count that is out of range");
        verdict.map(|()| count)
    };
    let (fields, mut arrays) = (&mut Fields::new(payload), Vec::new());
    let (mut end, mut rest_len, mut allowed) = (0, plain_len, MAX_FIELDS);
    for _ in 0..count(fields, MAX_FIELDS)? {
        end += fields.varint()?;
        let (start, mut parts) = (end, Vec::new());
        let rows = count(fields, plain_len.saturating_sub(end))?;
        for _ in 0..count(fields, allowed)? {
            let len = rows * count(fields, (plain_len - end) / rows)?;
            parts.push(Part::parse(fields, len)?);
            (end, rest_len, allowed) = (end + len, rest_len - len, allowed - 1);
        }
        arrays.push(Array {
            range: start..end,
            rows,
            fields: parts,
        });
    }
    let rest = (rest_len > 0).then(|| Part::parse(fields, rest_len));
    let rest = rest.transpose()?;
    fields.check(fields.is_at_end(), "bytes after the last part")?;
    Ok((arrays, rest))
}

/// Scratch space for decoding.
#[derive(Default)]
pub(crate) struct Decoder {
    inner: Box<Decoders>,
    column: Vec<u8>,
}

impl PayloadDecoder for Decoder {
    fn decode(
        &mut self,
        _: &mut stream::Decoder,
        payload: &[u8],
        out: &mut [u8],
    ) -> Result<(), PayloadError> {
        let (arrays, rest) = parse(payload, out.len())?;
        if let Some(rest) = rest {
            rest.decode(&mut self.inner, &mut out[..rest.len])?;
            // From the last gap to the second, each moves up to its place.
            let (mut left, mut end) = (rest.len, out.len());
            for Array { range, .. } in arrays.iter().rev() {
                let len = end - range.end;
                out.copy_within(left - len..left, range.end);
                (left, end) = (left - len, range.start);
            }
        }
        for Array {
            range,
            rows,
            fields,
        } in arrays
        {
            let (stride, mut array) = (range.len() / rows, &mut out[range]);
            if let [part] = &fields[..] {
                part.decode(&mut self.inner, array)?;
                continue;
            }
            for part in fields {
                let (size, column) = (part.len / rows, room(&mut self.column, part.len));
                part.decode(&mut self.inner, column)?;
                copy(size, array.chunks_mut(stride).zip(column.chunks(size)));
                array = &mut array[size..];
            }
        }
        Ok(())
    }

    fn describe(payload: &[u8], plain_len: usize) -> Result<String, Damage> {
        let (arrays, _) = parse(payload, plain_len)?;
        let fields: usize = arrays.iter().map(|array| array.fields.len()).sum();
        Ok(format!("arrays, {} in {fields} fields", arrays.len()))
    }

    fn machines(payload: &[u8], plain_len: usize) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
        let ((arrays, rest), mut machines) = (parse(payload, plain_len)?, Vec::new());
        for part in arrays.into_iter().flat_map(|it| it.fields).chain(rest) {
            let found = part.kind.machines(part.payload, part.len);
            machines.extend(found.map_err(|damage| part.locate(damage))?);
        }
        match machines.is_empty() {
            true => machines_of(&[]),
            false => Ok(machines),
        }
    }
}
