//! Finds a payload's tables, and decodes their sources.

use std::ops::Range;

use ga_core::Machine;

use crate::block::payload::{PayloadDecoder, PayloadError};
use crate::block::records::wire::{Coding, MAX_SCRIPT_LEN, most_bytes};
use crate::block::{adaptive, repeats, short, sorted};
use crate::code::Damage;
use crate::stream::{self, Fields};

/// Bytes that are coded as the payload of another type of block.
pub(super) struct Source<'a> {
    coding: Coding,
    len: usize,
    offset: usize,
    pub(super) payload: &'a [u8],
}

impl Source<'_> {
    fn locate(&self, damage: Damage) -> Damage {
        let offset = self.offset + damage.offset;
        Damage { offset, ..damage }
    }

    pub(super) fn machines(&self) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
        let machines = match self.coding {
            Coding::Adaptive => adaptive::Decoder::machines,
            Coding::Repeats => repeats::Decoder::machines,
            Coding::Sorted => sorted::Decoder::machines,
            Coding::Short => short::Decoder::machines,
        };
        machines(self.payload, self.len).map_err(|damage| self.locate(damage))
    }
}

/// A table that has been found, and not yet decoded.
pub(super) struct Table<'a> {
    pub(super) offset: usize,
    /// Its plain bytes.
    pub(super) len: usize,
    pub(super) script_len: usize,
    pub(super) sources: Vec<Source<'a>>,
    pub(super) raw: &'a [u8],
}

impl<'a> Table<'a> {
    /// Calls `visit` with each table of a payload that holds `left` plain bytes.
    pub(super) fn for_each(
        payload: &'a [u8],
        mut left: usize,
        mut visit: impl FnMut(Self) -> Result<(), Damage>,
    ) -> Result<(), Damage> {
        let mut fields = Fields::new(payload);
        fields.byte()?;
        while left > 0 {
            let table = Self::read(&mut fields, left)?;
            left -= table.len;
            visit(table)?;
        }
        fields.check(fields.is_at_end(), "bytes after the last table")
    }

    fn read(fields: &mut Fields<'a>, left: usize) -> Result<Self, Damage> {
        let (offset, len) = (fields.offset(), fields.varint()?);
        let fits = (1..=left).contains(&len);
        fields.check(fits, "a table whose length is out of range")?;
        let (script_len, count) = (fields.varint()?, fields.byte()?);
        let (mut sources, mut room) = (Vec::new(), most_bytes(len));
        for _ in 0..=count {
            let coding = Coding::of(fields.byte()?);
            let coding = coding.ok_or(fields.damage("a kind of source that is not known"))?;
            let (len, size) = (fields.varint()?, fields.varint()?);
            let fits = (1..=room.min(coding.most_len())).contains(&len) && size > 0;
            fields.check(fits, "a source whose length is out of range")?;
            room -= len;
            let (offset, payload) = (fields.offset(), fields.bytes(size)?);
            sources.push(Source {
                coding,
                len,
                offset,
                payload,
            });
        }
        let fits = script_len <= sources[0].len.min(MAX_SCRIPT_LEN);
        fields.check(fits, "a script that is too long")?;
        let size = fields.varint()?;
        Ok(Self {
            offset,
            len,
            script_len,
            sources,
            raw: fields.bytes(size)?,
        })
    }

    /// Decodes the sources to the start of `bytes`, and gives the place of each.
    pub(super) fn decode_sources(
        &self,
        streams: &mut stream::Decoder,
        (repeats, short): &mut (repeats::Decoder, short::Decoder),
        bytes: &mut [u8],
    ) -> Result<Vec<Range<usize>>, Damage> {
        let mut end = 0;
        let ranges = self.sources.iter().map(|source| {
            let range = end..end + source.len;
            let (payload, out) = (source.payload, &mut bytes[range.clone()]);
            end = range.end;
            let decoded = match source.coding {
                Coding::Adaptive => adaptive::Decoder.decode(streams, payload, out),
                Coding::Repeats => repeats.decode(streams, payload, out),
                Coding::Short => short.decode(streams, payload, out),
                Coding::Sorted => sorted::Decoder::default().decode(streams, payload, out),
            };
            decoded.map(|()| range).map_err(|error| match error {
                PayloadError::Damaged(damage) => source.locate(damage),
                _ => unreachable!("these types have no errors of their own"),
            })
        });
        ranges.collect()
    }
}
