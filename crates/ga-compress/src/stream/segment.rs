//! The layout of a segment: a stretch of a block that is stored, or coded with one model.

use std::ops::Range;

use crate::code::Damage;
use crate::code::bits::{FieldReader, FieldWriter};
use crate::code::engine::{GRANULE, MAX_STREAMS, Stream};
use crate::code::model::{Model, ModelReader, ModelWriter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Stored,
    Coded,
    /// Coded, and the symbols are runs.
    Runs,
}

const KINDS: [Kind; 3] = [Kind::Stored, Kind::Coded, Kind::Runs];

/// Writes the start of a segment of `len` bytes.
pub(crate) fn write_start(out: &mut FieldWriter, kind: Kind, len: usize, is_last: bool) {
    out.clear();
    out.choice(kind as usize, KINDS.len());
    out.flag(is_last);
    if !is_last {
        out.number(len);
    }
}

/// Writes what follows the start of a coded segment.
pub(crate) fn write_model(
    out: &mut FieldWriter,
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
pub(crate) fn write_streams(out: &mut FieldWriter, model: &Model, streams: &[Stream]) {
    let (last, others) = streams.split_last().expect("a segment has a stream");
    out.number(last.bits.end);
    out.choice(others.len(), MAX_STREAMS);
    if !others.is_empty() {
        write_list(
            out,
            others.iter().map(|stream| stream.symbols.len() / GRANULE),
        );
        write_list(out, others.iter().map(|stream| stream.bits.len()));
    }
    for stream in &streams[1..] {
        out.choice(stream.start, model.states.len());
    }
}

/// Writes numbers that lie close together: the least, how far they spread, and each one's excess.
fn write_list(out: &mut FieldWriter, numbers: impl Iterator<Item = usize> + Clone) {
    let least = numbers.clone().min().unwrap_or(0);
    let spread = numbers.clone().max().unwrap_or(0) - least;
    out.number(least);
    out.number(spread);
    numbers.for_each(|number| out.choice(number - least, spread + 1));
}

/// Reads such a list as the lengths of consecutive `ranges`, in multiples of `unit`. The last range
/// is not in the list, and ends at `total`.
fn read_list<'a>(
    input: &mut FieldReader,
    ranges: impl ExactSizeIterator<Item = &'a mut Range<usize>>,
    unit: usize,
    total: usize,
) -> Result<(), Damage> {
    let listed = ranges.len() - 1;
    let (least, spread) = if listed > 0 {
        (input.number(), input.number())
    } else {
        (0, 0)
    };
    let mut start = 0;
    for (index, range) in ranges.enumerate() {
        let len = match index < listed {
            true => (least + input.choice(spread + 1)).saturating_mul(unit),
            false => total - start,
        };
        input.check(
            len <= total - start,
            "streams that are longer than their segment",
        )?;
        *range = start..start + len;
        start += len;
    }
    Ok(())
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
    pub(super) reader: ModelReader,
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
        let mut input = FieldReader::new(payload, *offset);
        let (kind, is_last) = (KINDS[input.choice(KINDS.len())], input.flag());
        let len = if is_last { left } else { input.number() };
        input.check(
            len > 0 && (is_last || len < left),
            "a segment whose length is out of range",
        )?;

        let (mut symbols, mut raw_len) = (0, len);
        let mut bits = 0;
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
            bits = input.number();
            // Each symbol takes a bit, which bounds the memory that runs are decoded into.
            input.check(symbols <= bits, "fewer bits than symbols")?;
            self.read_streams(&mut input, symbols, bits)?;
        }

        let body = input.finish()?;
        let raw = body + bits.div_ceil(8);
        *offset = raw + raw_len;
        let Some(raw_bytes) = payload.get(raw..*offset) else {
            return Err(Damage {
                offset: payload.len(),
                what: "a segment that is cut short",
            });
        };
        if bits % 8 > 0 && payload[raw - 1] << (bits % 8) != 0 {
            return Err(Damage {
                offset: raw - 1,
                what: "padding that is not zero",
            });
        }
        for stream in &mut self.streams {
            stream.bits = 8 * body + stream.bits.start..8 * body + stream.bits.end;
        }
        Ok(Segment {
            kind,
            len,
            model: &self.model,
            streams: &self.streams,
            symbols,
            raw: raw_bytes,
        })
    }

    fn read_streams(
        &mut self,
        input: &mut FieldReader,
        symbols: usize,
        bits: usize,
    ) -> Result<(), Damage> {
        self.streams
            .resize(input.choice(MAX_STREAMS) + 1, Stream::default());
        read_list(
            input,
            self.streams.iter_mut().map(|stream| &mut stream.symbols),
            GRANULE,
            symbols,
        )?;
        read_list(
            input,
            self.streams.iter_mut().map(|stream| &mut stream.bits),
            1,
            bits,
        )?;
        for stream in &mut self.streams[1..] {
            stream.start = input.choice(self.model.states.len());
        }
        Ok(())
    }
}
