//! Encodes a block of records.
//!
//! | module | job |
//! |---|---|
//! | [`sniff`](mod@sniff) | tells the syntax, or that there is none |
//! | [`split`] | finds the records and their values |
//! | [`rows`] | finds their templates, and sorts the values into columns |
//! | [`table`], [`links`] | write the templates, and choose what each column is predicted from |
//! | [`column`](mod@column) | chooses each column's kind, from its [`picks`] and its [`numbers`] |
//! | [`script`], [`bins`] | turn lists of integers into symbols and raw bits |
//! | [`sources`] | has the lower layers code the texts and the symbols |
//! | [`rival`] | tells whether other types need be tried too |

mod bins;
mod column;
mod decimal;
pub(super) mod header;
mod index;
mod links;
mod numbers;
mod pattern;
mod picks;
mod rival;
mod rows;
mod script;
mod sniff;
mod sources;
mod split;
mod table;

use super::wire::{MAX_PIECES, Syntax, most_bytes, most_values};
use crate::Level;
use crate::block::payload::deliver;
use crate::block::{Draft, Job, PayloadEncoder};
use crate::stream::put_varint;
use column::Writer;
use script::Script;
pub(crate) use sniff::sniff;
use sources::Sources;

#[derive(Default)]
pub(crate) struct Encoder {
    script: Script,
    sources: Sources,
    payload: Vec<u8>,
}

impl PayloadEncoder for Encoder {
    fn draft<'a>(&'a mut self, _: &mut Job) -> impl Draft + use<'a> {
        self
    }
}

impl Draft for &mut Encoder {
    fn encode(&mut self, job: &mut Job, out: &mut [u8]) -> Option<usize> {
        deliver(self.payload(job, job.syntax?, out.len())?, out)
    }

    /// Records take about twice as long to decode as repeats, and must save a tenth. At the best level
    /// only size counts.
    fn price(&self, job: &Job, len: usize) -> usize {
        len + if job.level == Level::Best {
            0
        } else {
            len / 10
        }
    }

    fn settles(&mut self, job: &mut Job, len: usize) -> bool {
        cfg!(fuzzing)
            || job.level != Level::Best && rival::is_beaten(&mut self.sources.repeats, job, len)
    }
}

impl Encoder {
    #[cfg(test)]
    pub(super) fn on(cpu: crate::code::Cpu) -> Self {
        let mut encoder = Self::default();
        encoder.script.cpu = cpu;
        encoder
    }

    /// Gives the payload, unless it would pass `most` bytes or a limit of the format.
    pub(super) fn payload(&mut self, job: &mut Job, syntax: Syntax, most: usize) -> Option<&[u8]> {
        let Self {
            script,
            sources,
            payload,
        } = self;
        payload.clear();
        payload.push(syntax.code());
        let (text, mut start) = (job.plain, 0);
        while start < text.len() && payload.len() <= most {
            let (rows, end) = split::records(script.cpu, text, start, syntax);
            let (table, len) = (rows.into_table(text), end - start);
            let count = table.picks.entries.len();
            script.clear();
            script.varint(count);
            let mut writer = Writer {
                text,
                script,
                spare_values: most_values(len) - count,
                spare_pieces: MAX_PIECES,
                spelt: 0,
            };
            writer
                .admit(&table)
                .then(|| writer.table(&table, None, 0))?;
            drop(table);
            let Writer { spelt, script, .. } = writer;
            let parts = script.bytes.len() + script.texts.bytes.len() + script.symbols.bytes.len();
            if spelt + parts > most_bytes(len) {
                return None;
            }
            put_varint(payload, len);
            sources.write(script, (job.level, job.streams), payload)?;
            start = end;
        }
        (payload.len() <= most).then_some(payload)
    }
}
