//! Reads a payload, table by table.

mod column;
mod list;
mod sources;
mod spell;
mod templates;

use ga_core::Machine;

use super::report::{Records, Tally};
use super::wire::{MAX_PIECES, Span, Syntax, most_bytes, most_values};
use crate::block::payload::{PayloadDecoder, PayloadError};
use crate::block::{repeats, short};
use crate::code::{Cpu, Damage, exact_room};
use crate::stream::{self, Fields};
use column::Reader;
use list::Lists;
use sources::Table;
use templates::Piece;

/// The bytes after the last value, which spelling it may overwrite.
const SLACK: usize = 512;
/// Scratch space for values of more bytes than this is not kept for the next table. Each buffer
/// would otherwise keep the greatest size that any forged table gave it.
const MOST_KEPT: usize = 32 << 20;

#[derive(Default)]
pub(crate) struct Decoder {
    pub(super) cpu: Cpu,
    nested: (repeats::Decoder, short::Decoder),
    /// A table's sources, and then the values that are spelt out.
    bytes: Vec<u8>,
    script: Vec<u8>,
    values: Values,
    lists: list::Scratch,
}

/// The values of a table's columns.
#[derive(Default)]
struct Values {
    /// Each text that a column has made.
    entries: Vec<Span>,
    /// For each value of each column, which of those it is.
    picks: Vec<u32>,
    pieces: Vec<Piece>,
}

impl Values {
    fn size(&self) -> usize {
        size_of::<Span>() * self.entries.capacity()
            + size_of::<u32>() * self.picks.capacity()
            + size_of::<Piece>() * self.pieces.capacity()
    }
}

impl Decoder {
    /// What the payload of `plain_len` bytes holds.
    pub(crate) fn report(payload: &[u8], plain_len: usize) -> Result<Records, Damage> {
        let (mut plain, mut tally) = (vec![0; plain_len], Tally::default());
        let streams = &mut stream::Decoder::default();
        Self::default().read(streams, payload, &mut plain, Some(&mut tally))?;
        Ok(tally.finish(Syntax::of(payload[0]), &plain))
    }

    fn read(
        &mut self,
        streams: &mut stream::Decoder,
        payload: &[u8],
        out: &mut [u8],
        mut tally: Option<&mut Tally>,
    ) -> Result<(), Damage> {
        let mut start = 0;
        Table::for_each(payload, out.len(), |table| {
            let out = &mut out[start..][..table.len];
            start += table.len;
            if self.values.size() + self.lists.size() > MOST_KEPT {
                (self.values, self.lists) = Default::default();
            }
            let bytes = exact_room(&mut self.bytes, most_bytes(table.len) + SLACK);
            let mut sources = table.decode_sources(streams, &mut self.nested, bytes)?;
            let made = sources.last().map_or(0, |source| source.end);
            // The script is read while values are added beside it.
            self.script.clear();
            self.script.extend_from_slice(&bytes[..table.script_len]);
            sources[0].start = table.script_len;
            if let Some(tally) = &mut tally {
                tally.charge(0, &self.script, 0);
            }
            self.values.entries.clear();
            self.values.picks.clear();
            self.values.pieces.clear();
            let reader = Reader {
                cpu: self.cpu,
                lists: Lists {
                    cpu: self.cpu,
                    script: Fields::new(&self.script),
                    sources,
                    raw: table.raw,
                    position: 0,
                    scratch: &mut self.lists,
                    tally: tally.as_deref_mut(),
                },
                bytes,
                made,
                values: &mut self.values,
                values_left: most_values(table.len),
                pieces_left: MAX_PIECES,
            };
            // An offset in a decoded source would mean nothing to a reader of the file.
            let offset = table.offset;
            reader.table(out).map_err(|it| Damage { offset, ..it })?;
            if let Some(tally) = &mut tally {
                tally.end_table(table.len, table.sources.iter().map(|it| it.payload.len()));
            }
            Ok(())
        })
    }
}

impl PayloadDecoder for Decoder {
    fn decode(
        &mut self,
        streams: &mut stream::Decoder,
        payload: &[u8],
        out: &mut [u8],
    ) -> Result<(), PayloadError> {
        Ok(self.read(streams, payload, out, None)?)
    }

    fn describe(payload: &[u8], plain_len: usize) -> Result<String, Damage> {
        Table::for_each(payload, plain_len, |_| Ok(()))?;
        Ok(format!("records, {}", Syntax::of(payload[0])))
    }

    fn machines(payload: &[u8], plain_len: usize) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
        let mut machines = Vec::new();
        Table::for_each(payload, plain_len, |table| {
            for source in &table.sources {
                machines.extend(source.machines()?);
            }
            Ok(())
        })?;
        Ok(machines)
    }
}
