//! Writes a sorted block's payload.

use super::column;
use super::copies::{self, Lists};
use super::layout::FILTERED;
use super::sections::SectionWriter;
use crate::Level;
use crate::block::payload::deliver;
use crate::block::{Draft, Job, PayloadEncoder, call_filter};
use crate::code::{Cpu, exact_room};
use crate::stream::{self, Recipe, put_varint};

/// Scratch space: five bytes for each of a block's, and a few MiB.
#[derive(Default)]
pub(crate) struct Encoder {
    pub(super) cpu: Cpu,
    /// The block, then its text, and then that text's column.
    bytes: Vec<u8>,
    /// The table that finds copies, and then the suffix array.
    words: Vec<u32>,
    lists: Lists<Vec<u8>>,
    sections: SectionWriter,
    /// The fields that have not been delivered yet.
    fields: Vec<u8>,
}

impl PayloadEncoder for Encoder {
    fn draft<'a>(&'a mut self, _: &mut Job) -> impl Draft + use<'a> {
        |job: &mut Job, out: &mut [u8]| self.encode(job.plain, job.streams, out)
    }
}

impl Encoder {
    /// Writes the payload for `plain`, which is not empty, at the start of `out`. Gives its length,
    /// or `None` if it does not fit.
    pub(crate) fn encode(
        &mut self,
        plain: &[u8],
        streams: &mut stream::Encoder,
        out: &mut [u8],
    ) -> Option<usize> {
        self.bytes.clear();
        self.bytes.reserve_exact(plain.len());
        self.bytes.extend_from_slice(plain);
        let is_filtered = call_filter::looks_like_code(plain);
        if is_filtered {
            call_filter::apply(&mut self.bytes);
        }
        let words = exact_room(&mut self.words, plain.len());
        let text_len = self.cpu.run(
            #[inline(always)]
            || copies::remove(&mut self.bytes, words, &mut self.lists),
        );
        let text = &mut self.bytes[..text_len];
        let starts = column::transform(self.cpu, text, &mut words[..text_len]);

        let fields = &mut self.fields;
        fields.clear();
        fields.push(if is_filtered { FILTERED } else { 0 });
        put_varint(fields, text_len);
        if text_len < plain.len() {
            for list in &self.lists {
                streams.append(&Recipe::Level(Level::Default), list, fields);
            }
        }
        put_varint(fields, starts.spacing);
        for &row in &starts.rows {
            put_varint(fields, row as usize);
        }
        let (mut column, mut len) = (&*text, 0);
        while !column.is_empty() {
            column = self.sections.write(self.cpu, column, streams, fields);
            len += deliver(fields, &mut out[len..])?;
            fields.clear();
        }
        Some(len)
    }
}
