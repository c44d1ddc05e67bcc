//! "Segments".

use std::iter::repeat_n;

use super::bits::Reader;
use super::model::Model;
use super::streams::{self, Stream};
use super::{Result, require};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Stored,
    Coded,
    Runs,
}

#[derive(Debug)]
pub struct Segment {
    pub kind: Kind,
    /// Its plain bytes.
    pub len: usize,
    /// None if it is stored.
    pub coding: Option<Coding>,
}

#[derive(Debug)]
pub struct Coding {
    pub model: Model,
    pub streams: Vec<Stream>,
    /// The bits of all streams, then zeros up to the end of the byte.
    pub body: Vec<u8>,
    /// What the body decodes to, as places in the alphabet.
    pub symbols: Vec<u16>,
}

/// The segments of a payload, and the `n` plain bytes that they stand for.
pub fn read_all(payload: &[u8], n: usize) -> Result<(Vec<Segment>, Vec<u8>)> {
    let mut input = Reader::new(payload);
    let (mut segments, mut out) = (Vec::new(), Vec::new());
    while out.len() < n {
        segments.push(read(&mut input, n - out.len(), &mut out)?);
    }
    require(input.is_at_end(), "the payload ends with its last segment")?;
    Ok((segments, out))
}

fn read(input: &mut Reader, remaining: usize, out: &mut Vec<u8>) -> Result<Segment> {
    let kind = [Kind::Stored, Kind::Coded, Kind::Runs][input.choice(3)?];
    let last = input.bit()? == 1;
    let len = if last { remaining } else { input.number()? };
    let fits = last || (1..remaining).contains(&len);
    require(fits, "len is at least 1 and fewer than remain")?;
    let coding = match kind {
        Kind::Stored => {
            input.padding()?;
            out.extend(input.bytes(len)?);
            None
        }
        Kind::Coded => Some(coded(input, len, out)?),
        Kind::Runs => Some(runs(input, len, out)?),
    };
    Ok(Segment { kind, len, coding })
}

fn coded(input: &mut Reader, len: usize, out: &mut Vec<u8>) -> Result<Coding> {
    let model = Model::read(input)?;
    let q = model.stride;
    let coding = body(input, model, len / q)?;
    for &symbol in &coding.symbols {
        out.extend(&coding.model.alphabet[usize::from(symbol)]);
    }
    out.extend(input.bytes(len % q)?);
    Ok(coding)
}

fn runs(input: &mut Reader, len: usize, out: &mut Vec<u8>) -> Result<Coding> {
    let count = input.number()?;
    require(count <= len, "count is at most len")?;
    let model = Model::read(input)?;
    require(model.stride == 2, "runs have a stride of 2")?;
    let coding = body(input, model, count)?;
    let end = out.len() + len;
    for &symbol in &coding.symbols {
        let run = &coding.model.alphabet[usize::from(symbol)];
        out.extend(repeat_n(run[0], usize::from(run[1]) + 1));
        require(out.len() <= end, "the runs add up to len")?;
    }
    require(out.len() == end, "the runs add up to len")?;
    Ok(coding)
}

/// Decodes the body in one pass. The streams are only checked, never relied on.
fn body(input: &mut Reader, model: Model, count: usize) -> Result<Coding> {
    let streams = streams::read(input, count, model.states.len())?;
    input.padding()?;
    let bits: usize = streams.iter().map(|stream| stream.bits).sum();
    let body = input.bytes(bits.div_ceil(8))?.to_vec();

    let mut input = Reader::new(&body);
    let (mut state, mut symbols) = (0, Vec::new());
    for stream in &streams {
        require(state == stream.state, "a stream begins in its state")?;
        let end = input.position() + stream.bits;
        for _ in 0..stream.symbols {
            let row = &model.states[state];
            let edge = row.edges[row.code.read(&mut input)?];
            symbols.push(edge.symbol as u16);
            state = edge.next;
        }
        require(input.position() == end, "a stream's symbols fill its bits")?;
    }
    input.padding()?;
    Ok(Coding {
        model,
        streams,
        body,
        symbols,
    })
}
