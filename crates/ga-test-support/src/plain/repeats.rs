//! `docs/format-repeats.md`, in its order.

use super::bits::Reader;
use super::{Error, Result, call_filter, require, transform};

/// "Extra bits".
pub(super) struct ExtraBits<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) position: usize,
}

impl ExtraBits<'_> {
    pub(super) fn extra(&mut self, w: usize) -> Result<usize> {
        let mut value = 0;
        for place in 0..w {
            let byte = self.bytes.get(self.position / 8);
            let byte = byte.ok_or(Error::Broken("the extra bits are there"))?;
            value += usize::from(byte >> (self.position % 8) & 1) << place;
            self.position += 1;
        }
        Ok(value)
    }

    /// Zeros to the end of the byte. Gives the bytes that have been read.
    pub(super) fn padding(&mut self) -> Result<usize> {
        while !self.position.is_multiple_of(8) {
            require(self.extra(1)? == 0, "padding is zeros")?;
        }
        Ok(self.position / 8)
    }

    fn length(&mut self, code: usize) -> Result<usize> {
        if code < 64 {
            return Ok(code);
        }
        Ok((1 << (code - 58)) + self.extra(code - 58)?)
    }
}

/// The code of a symbol that must be one of the `count` from `first` on.
fn code(symbol: u8, first: usize, count: usize) -> Result<usize> {
    let is_placed = (first..first + count).contains(&symbol.into());
    require(is_placed, "each symbol is of its place's kind")?;
    Ok(usize::from(symbol) - first)
}

pub fn decode(payload: &[u8], n: usize) -> Result<Vec<u8>> {
    let mut input = Reader::new(payload);
    let flags = input.bits(8)?;
    require(flags <= 1, "the flags are 0 or 1")?;
    let literals = transform::stream(&mut input, n)?;
    let symbols = transform::stream(&mut input, n)?;
    require(symbols.len() % 3 == 0, "sequences are whole")?;
    let bytes = &payload[input.position() / 8..];
    let bits = ExtraBits { bytes, position: 0 };
    expand(&[], (literals, symbols, bits), n, flags == 1)
}

/// "Decoding", of `n` bytes that follow `content`.
pub(super) fn expand(
    content: &[u8],
    (literals, symbols, mut bits): (Vec<u8>, Vec<u8>, ExtraBits),
    n: usize,
    is_filtered: bool,
) -> Result<Vec<u8>> {
    let (mut literals, n) = (literals.into_iter(), content.len() + n);
    let (mut out, mut recent) = (content.to_vec(), vec![1, 2, 4]);
    for sequence in symbols.chunks(3) {
        let literal_len = bits.length(code(sequence[0], 0, 81)?)?;
        let offset = match code(sequence[1], 162, 91)? {
            c @ 0..3 => recent.remove(c),
            c => {
                let w = (c - 3) / 4;
                recent.pop();
                ((4 + (c - 3) % 4) << w) + bits.extra(w)? - 3
            }
        };
        recent.insert(0, offset);
        let match_len = bits.length(code(sequence[2], 81, 81)?)? + 3;

        require(literal_len <= literals.len(), "the literals are there")?;
        out.extend(literals.by_ref().take(literal_len));
        require(offset <= out.len(), "a match starts in the block")?;
        require(out.len() + match_len <= n, "a match ends in the block")?;
        for _ in 0..match_len {
            out.push(out[out.len() - offset]);
        }
    }
    out.extend(literals);
    require(out.len() == n, "the lengths add up")?;
    let is_at_end = bits.padding()? == bits.bytes.len();
    require(is_at_end, "the payload ends with the extra bits")?;
    out.drain(..content.len());
    if is_filtered {
        call_filter::undo(&mut out);
    }
    Ok(out)
}
