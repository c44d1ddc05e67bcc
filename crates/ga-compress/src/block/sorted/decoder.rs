//! Reads a sorted block's payload.

use ga_core::Machine;

use super::column::Links;
use super::layout::{Head, Section};
use super::ranking::Ranking;
use super::{copies, tokens};
use crate::block::call_filter;
use crate::block::payload::{PayloadDecoder, PayloadError};
use crate::code::bits::FieldReader;
use crate::code::{Cpu, Damage, exact_room};
use crate::stream::{self, CodedStream, Fields, machines_of};

const UNEVEN_RUNS: &str = "runs that do not add up to the sorted text";

/// Scratch space: four bytes for each of a block's, and a few MiB.
#[derive(Default)]
pub(crate) struct Decoder {
    pub(super) cpu: Cpu,
    links: Vec<u32>,
    tokens: Vec<u8>,
    lists: copies::Lists<Vec<u8>>,
}

impl PayloadDecoder for Decoder {
    fn decode(
        &mut self,
        streams: &mut stream::Decoder,
        payload: &[u8],
        out: &mut [u8],
    ) -> Result<(), PayloadError> {
        let fields = &mut Fields::new(payload);
        let head = Head::read(fields, out.len())?;
        let mut links = Links::new(exact_room(&mut self.links, head.text_len));
        while let Some(section) = Section::read(fields, links.missing())? {
            let tokens = section.tokens.decode(streams, &mut self.tokens, 0)?;
            let read = self.cpu.run(
                #[inline(always)]
                || read_runs(tokens, section.raw_bits, &mut links),
            );
            read.map_err(|what| section.tokens.damage(what))?;
        }
        fields.check(links.missing() == 0, UNEVEN_RUNS)?;

        let text_start = out.len() - head.text_len;
        let are_true = self.cpu.run(
            #[inline(always)]
            || links.invert(&head.starts, &mut out[text_start..]),
        );
        are_true.then_some(()).ok_or(head.bad_starts)?;
        if let Some(coded) = head.copies {
            let mut lists = [&[][..]; 3];
            for ((list, coded), scratch) in lists.iter_mut().zip(coded).zip(&mut self.lists) {
                *list = coded.decode(streams, scratch, 0)?;
            }
            copies::restore(out, head.text_len, lists).map_err(|what| coded[0].damage(what))?;
        }
        if head.is_filtered {
            call_filter::undo(out);
        }
        Ok(())
    }

    fn describe(payload: &[u8], plain_len: usize) -> Result<String, Damage> {
        let (head, sections) = outline(payload, plain_len)?;
        let runs: usize = sections.iter().map(CodedStream::len).sum();
        let mut words = format!("{runs} runs");
        if sections.len() > 1 {
            words += &format!(" in {} sections", sections.len());
        }
        if head.copies.is_some() {
            words += &format!(", {} bytes copied", plain_len - head.text_len);
        }
        if head.is_filtered {
            words += ", call filter";
        }
        Ok(words)
    }

    /// Those of the tokens come first.
    fn machines(payload: &[u8], plain_len: usize) -> Result<Vec<Machine<Vec<u8>>>, Damage> {
        let (head, mut streams) = outline(payload, plain_len)?;
        streams.extend(head.copies.iter().flatten());
        machines_of(&streams)
    }
}

/// The head, and each section's tokens.
fn outline(payload: &[u8], plain_len: usize) -> Result<(Head<'_>, Vec<CodedStream<'_>>), Damage> {
    let fields = &mut Fields::new(payload);
    let head = Head::read(fields, plain_len)?;
    let (mut sections, mut most_runs) = (Vec::new(), head.text_len);
    while let Some(section) = Section::read(fields, most_runs)? {
        most_runs -= section.tokens.len();
        sections.push(section.tokens);
    }
    fields.check(!sections.is_empty(), UNEVEN_RUNS)?;
    Ok((head, sections))
}

/// Appends a section's runs to the column. An error says which rule is broken.
#[inline(always)]
fn read_runs(tokens: &[u8], raw_bits: &[u8], links: &mut Links) -> Result<(), &'static str> {
    let (mut ranking, mut raw) = (Ranking::new(), FieldReader::new(raw_bits, 0));
    for &token in tokens {
        let (rank, len) = tokens::read(token, &mut raw).ok_or("an unknown token")?;
        let byte = ranking.byte_at(rank).ok_or("a rank that no byte has")?;
        links.push(byte, len).ok_or(UNEVEN_RUNS)?;
    }
    let is_used_up = raw.finish().is_ok_and(|len| len == raw_bits.len());
    is_used_up
        .then_some(())
        .ok_or("raw bits that do not match their tokens")
}
