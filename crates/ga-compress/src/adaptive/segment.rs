//! The layout of a segment: a stretch of a block that is stored, or coded with one model.

use super::Damage;
use super::bits::{BitReader, BitWriter, width_of};
use super::engine::{MAX_STREAMS, Stream};
use super::model::{Model, ModelReader, ModelWriter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Stored,
    Coded,
    /// Coded, and the symbols are runs.
    Runs,
}

const KINDS: [Kind; 3] = [Kind::Stored, Kind::Coded, Kind::Runs];

/// Writes the start of a segment of `len` bytes.
pub(crate) fn write_start(out: &mut BitWriter, kind: Kind, len: usize, is_last: bool) {
    out.clear();
    out.choice(kind as usize, KINDS.len());
    out.flag(is_last);
    if !is_last {
        out.number(len);
    }
}

/// Writes what follows the start of a coded segment.
pub(crate) fn write_model(
    out: &mut BitWriter,
    writer: &mut ModelWriter,
    kind: Kind,
    symbols: usize,
    model: &Model,
) {
    if kind == Kind::Runs {
        out.number(symbols);
    }
    writer.write(model, out);
}

/// Writes what follows the model.
pub(crate) fn write_streams(out: &mut BitWriter, model: &Model, streams: &[Stream]) {
    out.choice(streams.len() - 1, MAX_STREAMS);
    let sizes = streams.iter().map(|stream| stream.bytes.len());
    let (least, most) = (sizes.clone().min().unwrap_or(0), sizes.max().unwrap_or(0));
    out.number(least);
    for stream in &streams[1..] {
        out.choice(stream.start, model.states.len());
    }
    let width = width_of(most - least);
    out.bits(width as usize, 5);
    for stream in streams {
        out.bits(stream.bytes.len() - least, width);
    }
}

/// A segment, found in a payload.
pub(crate) struct Segment<'a> {
    pub(crate) kind: Kind,
    /// Its plain length.
    pub(crate) len: usize,
    /// The model and its streams, unless the segment is stored.
    pub(crate) model: &'a Model,
    pub(crate) streams: &'a [Stream],
    pub(crate) symbols: usize,
    /// The plain bytes after the last symbol: all of them if the segment is stored.
    pub(crate) raw: &'a [u8],
}

#[derive(Default)]
pub(crate) struct SegmentReader {
    reader: ModelReader,
    model: Model,
    streams: Vec<Stream>,
}

impl SegmentReader {
    /// Calls `visit` with each segment of a payload that holds `left` plain bytes.
    pub(crate) fn for_each(
        &mut self,
        payload: &[u8],
        mut left: usize,
        mut visit: impl FnMut(Segment) -> Result<(), Damage>,
    ) -> Result<(), Damage> {
        let mut offset = 0;
        loop {
            let segment = self.read(payload, &mut offset, left)?;
            left -= segment.len;
            visit(segment)?;
            match (left, offset == payload.len()) {
                (0, true) => return Ok(()),
                (0, false) => {
                    return Err(Damage {
                        offset,
                        what: "bytes after the last segment",
                    });
                }
                _ => {}
            }
        }
    }

    fn read<'a>(
        &'a mut self,
        payload: &'a [u8],
        offset: &mut usize,
        left: usize,
    ) -> Result<Segment<'a>, Damage> {
        let mut input = BitReader::new(payload, *offset);
        let (kind, is_last) = (KINDS[input.choice(KINDS.len())], input.flag());
        let len = if is_last { left } else { input.number() };
        input.check(
            len > 0 && (is_last || len < left),
            "a segment whose length is out of range",
        )?;

        let (mut symbols, mut raw_len) = (0, len);
        self.streams.clear();
        if kind != Kind::Stored {
            if kind == Kind::Runs {
                symbols = input.number();
            }
            self.reader.read(&mut input, &mut self.model)?;
            if kind == Kind::Runs {
                raw_len = 0;
                input.check(
                    symbols <= len && self.model.width == 2,
                    "runs that cannot fit the segment",
                )?;
            } else {
                (symbols, raw_len) = (len / self.model.width, len % self.model.width);
            }
            self.read_streams(&mut input, payload.len())?;
        }

        *offset = input.finish()?;
        let cut = Damage {
            offset: payload.len(),
            what: "a segment that is cut short",
        };
        let mut take = |len: usize| {
            let bytes = *offset..offset.saturating_add(len);
            *offset = bytes.end;
            if bytes.end <= payload.len() {
                Ok(bytes)
            } else {
                Err(cut)
            }
        };
        for stream in &mut self.streams {
            stream.bytes = take(stream.bytes.len())?;
        }
        let raw = &payload[take(raw_len)?];
        // Each symbol takes a bit, which bounds the memory that runs are decoded into.
        if symbols / 8 > payload.len() {
            return Err(cut);
        }
        Ok(Segment {
            kind,
            len,
            model: &self.model,
            streams: &self.streams,
            symbols,
            raw,
        })
    }

    /// Reads the streams' first states and sizes.
    fn read_streams(&mut self, input: &mut BitReader, limit: usize) -> Result<(), Damage> {
        self.streams
            .resize(input.choice(MAX_STREAMS) + 1, Stream::default());
        let least = input.number();
        for stream in &mut self.streams[1..] {
            stream.start = input.choice(self.model.states.len());
        }
        let width = input.bits(5) as u32;
        for stream in &mut self.streams {
            stream.bytes = 0..least + input.bits(width);
            input.check(
                stream.bytes.end <= limit,
                "a stream that is longer than its block",
            )?;
        }
        Ok(())
    }
}
