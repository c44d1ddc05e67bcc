//! Where the numbers lie in a run of bytes.

use std::ops::Range;

use super::number::NumberType;

/// How many of an array's last dimensions are of use in finding a cell's neighbours.
pub(super) const KEPT_DIMENSIONS: usize = 3;
/// The longest last dimension that is taken for channels.
const MAX_CHANNELS: usize = 16;

/// Says that some bytes are an array of numbers, for [`Options::with_layout`].
///
/// It is only a hint. The bytes come back exactly even if it is wrong, and decoding needs none.
///
/// ```
/// use ga_compress::Options;
/// use ga_compress::numbers::{Layout, NumberType};
///
/// let bytes: Vec<u8> = (0..60_000u32).flat_map(|n| (n * 7).to_le_bytes()).collect();
/// let layout = Layout::new(NumberType::U32).with_shape(&[200, 300]);
/// let frame = ga_compress::encode(&bytes, Options::default().with_layout(layout));
/// assert!(frame.len() < 100);
/// assert_eq!(ga_compress::decode(&frame, bytes.len())?, bytes);
/// # Ok::<(), ga_compress::DecodeError>(())
/// ```
///
/// [`Options::with_layout`]: crate::Options::with_layout
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    number: NumberType,
    is_big_endian: bool,
    /// The offset of the first number.
    start: u64,
    /// The offset after the last number, which may lie beyond the data.
    end: u64,
    /// The last dimensions above 1, the very last first, and then ones. The first is not kept.
    dimensions: [u32; KEPT_DIMENSIONS],
}

impl Layout {
    /// One row of little-endian numbers, from the first byte to the last.
    pub const fn new(number: NumberType) -> Self {
        Self {
            number,
            is_big_endian: false,
            start: 0,
            end: u64::MAX,
            dimensions: [1; KEPT_DIMENSIONS],
        }
    }

    /// Sets the shape, in row-major (C) order: `[rows, columns]`, or `[frames, channels]` for
    /// audio. The first dimension is not used, so it may be 0 if it is not known.
    #[must_use]
    pub fn with_shape(self, shape: &[usize]) -> Self {
        let mut dimensions = [1; KEPT_DIMENSIONS];
        let inner = shape.iter().skip_while(|&&len| len == 1).skip(1);
        let inner: Vec<_> = inner.filter(|&&len| len > 1).collect();
        for (kept, &&len) in dimensions.iter_mut().zip(inner.iter().rev()) {
            *kept = len.try_into().unwrap_or(u32::MAX);
        }
        Self { dimensions, ..self }
    }

    /// Sets whether each number has its highest byte first.
    #[must_use]
    pub const fn with_big_endian(self, is_big_endian: bool) -> Self {
        Self {
            is_big_endian,
            ..self
        }
    }

    /// Sets how many bytes, such as a header, come before the first number.
    #[must_use]
    pub const fn with_offset(self, start: u64) -> Self {
        Self { start, ..self }
    }

    /// The type of the numbers.
    pub const fn number_type(&self) -> NumberType {
        self.number
    }

    /// Whether each number has its highest byte first.
    pub const fn is_big_endian(&self) -> bool {
        self.is_big_endian
    }

    /// Ends the numbers `len` bytes after their start.
    pub(super) fn with_len(self, len: u64) -> Self {
        let end = self.start.saturating_add(len);
        Self { end, ..self }
    }

    /// The length of the last dimension if it is short, as for colours or loudspeakers; or 1.
    pub(crate) fn channels(&self) -> usize {
        match self.dimensions[0] as usize {
            len @ ..=MAX_CHANNELS => len,
            _ => 1,
        }
    }

    /// The lengths of the last dimensions, the very last first, without the channels.
    pub(crate) fn dimensions(&self) -> impl Iterator<Item = usize> + use<> {
        let kept = self.dimensions.into_iter();
        let kept = kept.skip(usize::from(self.channels() > 1));
        kept.take_while(|&len| len > 1).map(|len| len as usize)
    }

    /// The layout of what follows the first `len` bytes. It starts at a whole number, or if
    /// there are channels at the first of those.
    pub(crate) fn after(self, len: usize) -> Self {
        let (len, size) = (len as u64, self.number.size() as u64);
        let unit = size * self.channels() as u64;
        Self {
            start: match len.checked_sub(self.start) {
                Some(passed) => (unit - passed % unit) % unit,
                None => self.start - len,
            },
            end: self.end.saturating_sub(len),
            ..self
        }
    }

    /// The bytes among the first `len` that the array covers, whole numbers or not.
    pub(crate) fn range(&self, len: usize) -> Range<usize> {
        let end = self.end.min(len as u64);
        self.start.min(end) as usize..end as usize
    }
}
