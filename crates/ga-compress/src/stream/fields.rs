//! The fields of a transform's payload: varints, raw bytes and coded streams.
//!
//! `docs/format.md` defines them.

use ga_core::Machine;

use super::decoder::Decoder;
use super::inspect;
use crate::code::{Damage, room};

/// The most bytes in a varint, which has 7 bits in each.
const MAX_VARINT_LEN: usize = 4;

/// Appends a number below 2^28.
pub(crate) fn put_varint(out: &mut Vec<u8>, value: usize) {
    debug_assert!(value >> (7 * MAX_VARINT_LEN) == 0);
    put_wide_varint(out, value as u64);
}

/// Appends any number: seven bits to a byte, the lowest first, with the top bit set if more follow.
pub(crate) fn put_wide_varint(out: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        out.push(value as u8 | 0x80);
        value >>= 7;
    }
    out.push(value as u8);
}

/// Reads a payload's fields in order.
pub(crate) struct Fields<'a> {
    payload: &'a [u8],
    offset: usize,
}

impl<'a> Fields<'a> {
    pub(crate) fn new(payload: &'a [u8]) -> Self {
        Self { payload, offset: 0 }
    }

    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    /// Damage at the current place.
    pub(crate) fn damage(&self, what: &'static str) -> Damage {
        let offset = self.offset;
        Damage { offset, what }
    }

    /// Fails with `what` unless `holds`.
    pub(crate) fn check(&self, holds: bool, what: &'static str) -> Result<(), Damage> {
        holds.then_some(()).ok_or(self.damage(what))
    }

    pub(crate) fn bytes(&mut self, len: usize) -> Result<&'a [u8], Damage> {
        let bytes = self.payload[self.offset..].get(..len);
        let bytes = bytes.ok_or(self.damage("a payload that is cut short"))?;
        self.offset += len;
        Ok(bytes)
    }

    pub(crate) fn byte(&mut self) -> Result<u8, Damage> {
        Ok(self.bytes(1)?[0])
    }

    pub(crate) fn varint(&mut self) -> Result<usize, Damage> {
        Ok(self.wide_varint(MAX_VARINT_LEN)? as usize)
    }

    /// Reads a varint of up to `max_len` bytes, at most ten. Bits past the 64th are dropped.
    pub(crate) fn wide_varint(&mut self, max_len: usize) -> Result<u64, Damage> {
        let mut value = 0;
        for place in 0..max_len {
            let byte = self.byte()?;
            value |= u64::from(byte & 0x7f) << (7 * place);
            if byte < 0x80 {
                return Ok(value);
            }
        }
        Err(self.damage("a number of too many bytes"))
    }

    /// Finds a coded stream of at most `max_len` bytes, which bounds the memory that it takes.
    pub(crate) fn stream(&mut self, max_len: usize) -> Result<CodedStream<'a>, Damage> {
        let len = self.varint()?;
        self.check(len <= max_len, "a stream that is too long for its block")?;
        let size = if len == 0 { 0 } else { self.varint()? };
        let offset = self.offset;
        let segments = self.bytes(size)?;
        Ok(CodedStream {
            len,
            segments,
            offset,
        })
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.offset == self.payload.len()
    }

    /// All that is left of the payload.
    pub(crate) fn rest(self) -> &'a [u8] {
        &self.payload[self.offset..]
    }
}

/// A stream that has been found in a payload, and not yet decoded.
#[derive(Clone, Copy)]
pub(crate) struct CodedStream<'a> {
    len: usize,
    segments: &'a [u8],
    offset: usize,
}

impl CodedStream<'_> {
    /// The bytes that it stands for.
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Damage in what the stream decodes to, reported at its start.
    pub(crate) fn damage(&self, what: &'static str) -> Damage {
        let offset = self.offset;
        Damage { offset, what }
    }

    /// Decodes into `scratch`, and gives the stream's bytes followed by `slack` that mean nothing.
    pub(crate) fn decode<'s>(
        &self,
        decoder: &mut Decoder,
        scratch: &'s mut Vec<u8>,
        slack: usize,
    ) -> Result<&'s mut [u8], Damage> {
        let out = room(scratch, self.len + slack);
        if self.len > 0 {
            let decoded = decoder.decode(self.segments, &mut out[..self.len]);
            decoded.map_err(|damage| self.locate(damage))?;
        }
        Ok(out)
    }

    fn locate(&self, damage: Damage) -> Damage {
        let offset = self.offset + damage.offset;
        Damage { offset, ..damage }
    }
}

/// The codes of a transform's streams, in order. If all are stored, that is one code: eight bits
/// for each byte.
pub(crate) fn machines_of(streams: &[CodedStream]) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
    let mut machines = Vec::new();
    for stream in streams.iter().filter(|stream| stream.len > 0) {
        let found = inspect::machines(stream.segments, stream.len);
        machines.extend(found.map_err(|damage| stream.locate(damage))?);
    }
    if machines.is_empty() {
        machines.push(inspect::storing_machine());
    }
    Ok(machines)
}
