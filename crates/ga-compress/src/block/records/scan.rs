//! Finds and copies bytes many at a time.

use crate::code::differences;

/// Short text is copied in chunks of this many bytes, which may run past its end.
pub(super) const CHUNK: usize = 32;

/// Copies `len` bytes from `start` in `from` to `at` in `to`, and may overwrite up to a chunk more.
/// Gives `None` if they do not fit.
#[inline(always)]
pub(super) fn copy(from: &[u8], start: usize, len: usize, to: &mut [u8], at: usize) -> Option<()> {
    if len <= CHUNK
        && let Some(chunk) = from.get(start..start + CHUNK)
        && let Some(to) = to.get_mut(at..at + CHUNK)
    {
        to.copy_from_slice(chunk);
    } else {
        to.get_mut(at..at + len)?
            .copy_from_slice(&from[start..start + len]);
    }
    Some(())
}

/// The eight bytes from `at`, the first lowest, with zeros for any past the end.
#[inline(always)]
pub(super) fn word(text: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(ga_core::bit_io::padded_word(text, at))
}

/// A bit for each of the 64 bytes from `at` that `is_marked`, the first lowest.
#[inline(always)]
pub(super) fn marks(text: &[u8], at: usize, is_marked: impl Fn(u8) -> bool + Copy) -> u64 {
    let Some(bytes) = text.get(at..at + 64) else {
        let rest = text[at.min(text.len())..].iter();
        return rest.rfold(0, |marks, &byte| marks << 1 | u64::from(is_marked(byte)));
    };
    let (halves, _) = bytes.as_chunks();
    u64::from(chunk_marks(&halves[0], is_marked))
        | u64::from(chunk_marks(&halves[1], is_marked)) << 32
}

/// The same for one chunk.
#[inline(always)]
pub(super) fn chunk_marks(chunk: &[u8; CHUNK], is_marked: impl Fn(u8) -> bool) -> u32 {
    let mut flags = [0; CHUNK];
    for (flag, &byte) in flags.iter_mut().zip(chunk) {
        *flag = u8::from(is_marked(byte)).wrapping_neg();
    }
    differences(&flags, &[0; CHUNK])
}

/// The chunk from `at`, with zeros for any bytes past the end.
#[inline(always)]
pub(super) fn chunk(text: &[u8], at: usize) -> [u8; CHUNK] {
    #[cold]
    fn last(rest: &[u8]) -> [u8; CHUNK] {
        std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0))
    }
    text[at..]
        .first_chunk()
        .map_or_else(|| last(&text[at..]), |it| *it)
}

/// The places of the marked bytes of a text, in order.
pub(super) struct Places<'a, F> {
    text: &'a [u8],
    is_marked: F,
    /// The marks that are left among the 64 bytes from `base`.
    base: usize,
    marks: u64,
}

impl<'a, F: Fn(u8) -> bool + Copy> Places<'a, F> {
    #[inline(always)]
    pub(super) fn new(text: &'a [u8], start: usize, is_marked: F) -> Self {
        Self {
            text,
            is_marked,
            base: start,
            marks: marks(text, start, is_marked),
        }
    }

    /// The next place, or the text's length.
    #[inline(always)]
    pub(super) fn next(&mut self) -> usize {
        while self.marks == 0 {
            self.base += 64;
            if self.base >= self.text.len() {
                return self.text.len();
            }
            self.marks = marks(self.text, self.base, self.is_marked);
        }
        let place = self.base + self.marks.trailing_zeros() as usize;
        self.marks &= self.marks - 1;
        place
    }

    /// The same, from `at` on, which is after the last place.
    #[inline(always)]
    pub(super) fn next_from(&mut self, at: usize) -> usize {
        match at.saturating_sub(self.base) {
            passed @ ..64 => self.marks &= u64::MAX << passed,
            _ => (self.base, self.marks) = (at, marks(self.text, at, self.is_marked)),
        }
        self.next()
    }
}
