//! The bit fields of a segment's header, high bit first.

use ga_core::bit_io;

use super::Damage;

/// The width of the field that gives a number's width.
const WIDTH_BITS: u32 = 5;

/// The bits that `value` needs: none for 0.
pub(crate) fn width_of(value: usize) -> u32 {
    usize::BITS - value.leading_zeros()
}

/// For a choice among `count` things: the short width, and how many choices get it.
fn choice_split(count: usize) -> (u32, usize) {
    let width = count.ilog2();
    (width, (1 << width) - (count - (1 << width)))
}

#[derive(Default)]
pub(crate) struct FieldWriter {
    bytes: Vec<u8>,
    writer: bit_io::BitWriter,
}

impl FieldWriter {
    pub(crate) fn clear(&mut self) {
        self.bytes.clear();
        self.writer = Default::default();
    }

    pub(crate) fn bit_len(&self) -> usize {
        self.bytes.len() * 8 + self.writer.pending() as usize
    }

    /// Writes `value`, which fits in `width` bits, at most 32.
    #[inline(always)]
    pub(crate) fn bits(&mut self, value: usize, width: u32) {
        self.writer.put(value as u64, width, &mut self.bytes);
    }

    pub(crate) fn flag(&mut self, flag: bool) {
        self.bits(flag.into(), 1);
    }

    /// Writes a number below 2^31 after its width.
    pub(crate) fn number(&mut self, value: usize) {
        self.bits(width_of(value) as usize, WIDTH_BITS);
        self.bits(value, width_of(value));
    }

    /// Writes one of `count` choices in truncated binary.
    pub(crate) fn choice(&mut self, value: usize, count: usize) {
        let (value, width) = choice_code(value, count);
        self.bits(value, width);
    }

    /// Has `write` go on from a bit position in bytes that reach `room` further, and give the
    /// position where it stops.
    pub(crate) fn write_with(
        &mut self,
        room: usize,
        write: impl FnOnce(&mut [u8], usize) -> usize,
    ) {
        let position = self.bit_len();
        let len = self.finish().len();
        self.bytes.resize(len + room, 0);
        let end = write(&mut self.bytes, position);
        let last = usize::from(self.bytes[end / 8]) >> (8 - end % 8);
        self.bytes.truncate(end / 8);
        self.bits(last, end as u32 % 8);
    }

    /// Pads with zeros to a whole byte, and gives all that was written.
    pub(crate) fn finish(&mut self) -> &[u8] {
        self.writer.pad(&mut self.bytes);
        &self.bytes
    }
}

/// The truncated binary codeword of `value` among `count` choices, and its width.
pub(crate) fn choice_code(value: usize, count: usize) -> (usize, u32) {
    match choice_split(count) {
        (width, short) if value < short => (value, width),
        (width, short) => (value + short, width + 1),
    }
}

/// Reads zeros past the end, so that only [`check`](Self::check) has to test for it.
#[derive(Clone, Copy)]
pub(crate) struct FieldReader<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> FieldReader<'a> {
    /// Starts at byte `offset`.
    pub(crate) fn new(bytes: &'a [u8], offset: usize) -> Self {
        let position = offset * 8;
        Self { bytes, position }
    }

    #[inline(always)]
    pub(crate) fn peek(&self) -> u64 {
        bit_io::peek(self.bytes, self.position as u64)
    }

    #[inline(always)]
    pub(crate) fn skip(&mut self, width: u32) {
        self.position += width as usize;
    }

    /// Reads `width` bits, at most 32.
    #[inline(always)]
    pub(crate) fn bits(&mut self, width: u32) -> usize {
        let value = self.peek() >> 1 >> (63 - width);
        self.skip(width);
        value as usize
    }

    pub(crate) fn flag(&mut self) -> bool {
        self.bits(1) == 1
    }

    pub(crate) fn number(&mut self) -> usize {
        let width = self.bits(WIDTH_BITS);
        self.bits(width as u32)
    }

    /// Reads one of `count` choices, where `count` is not 0.
    #[inline]
    pub(crate) fn choice(&mut self, count: usize) -> usize {
        let (width, short) = choice_split(count);
        let long = (self.peek() >> (63 - width)) as usize;
        let is_long = long >> 1 >= short;
        self.skip(width + u32::from(is_long));
        if is_long { long - short } else { long >> 1 }
    }

    /// Damage at the current place.
    #[cold]
    pub(crate) fn damage(&self, what: &'static str) -> Damage {
        let offset = (self.position / 8).min(self.bytes.len());
        Damage { offset, what }
    }

    /// Fails with `what` unless `holds`, and in any case if the reader has passed the end.
    #[inline(always)]
    pub(crate) fn check(&self, holds: bool, what: &'static str) -> Result<(), Damage> {
        if self.position > self.bytes.len() * 8 {
            Err(self.damage("a header that is cut short"))
        } else if holds {
            Ok(())
        } else {
            Err(self.damage(what))
        }
    }

    /// Reads the zeros that fill the byte, and gives the next byte's offset.
    pub(crate) fn finish(mut self) -> Result<usize, Damage> {
        let padding = self.bits((self.position.wrapping_neg() % 8) as u32);
        self.check(padding == 0, "padding that is not zero")?;
        Ok(self.position / 8)
    }
}
