//! Many strings in one buffer.

use std::fmt;

/// A list of byte strings, plain or encoded, stored end to end.
///
/// A batch keeps its memory when it is cleared or refilled, so reusing one avoids allocation.
///
/// ```
/// use ga_compress::strings::{Batch, Model};
///
/// let plain: Batch = ["red", "green", "", "blue"].into_iter().collect();
/// let model = Model::train(&["red", "green", "blue"]);
/// let (mut encoded, mut decoded) = (Batch::new(), Batch::new());
/// model.encode_batch(&plain, &mut encoded);
/// model.decode_batch(&encoded, &mut decoded)?;
/// assert_eq!(decoded.get(1), Some(&b"green"[..]));
/// assert_eq!(decoded, plain);
/// # Ok::<(), ga_compress::strings::DecodeError>(())
/// ```
#[derive(Clone, Default)]
pub struct Batch {
    /// The strings, and then bytes that mean nothing.
    pub(super) bytes: Vec<u8>,
    pub(super) ends: Vec<usize>,
    /// Scratch space for the calls that fill the batch.
    pub(super) scratch: Vec<u8>,
}

impl Batch {
    /// An empty batch.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of strings.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no strings.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Removes every string.
    pub fn clear(&mut self) {
        self.ends.clear();
    }

    /// Adds a string at the end.
    pub fn push(&mut self, string: impl AsRef<[u8]>) {
        let (string, start) = (string.as_ref(), self.start(self.len()));
        grown(&mut self.bytes, start + string.len())[start..][..string.len()]
            .copy_from_slice(string);
        self.ends.push(start + string.len());
    }

    /// The string at `index`, if there is one.
    pub fn get(&self, index: usize) -> Option<&[u8]> {
        let end = *self.ends.get(index)?;
        Some(&self.bytes[self.start(index)..end])
    }

    /// The strings in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> + Clone {
        let mut start = 0;
        self.ends
            .iter()
            .map(move |&end| &self.bytes[std::mem::replace(&mut start, end)..end])
    }

    /// The strings, end to end.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.start(self.len())]
    }

    /// Where each string ends in [`as_bytes`](Self::as_bytes).
    pub fn ends(&self) -> &[usize] {
        &self.ends
    }

    /// Where string `index` starts, or would.
    #[inline(always)]
    pub(super) fn start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.ends[before])
    }
}

/// Makes `bytes` at least `len` long, keeping what it holds.
#[inline(always)]
pub(super) fn grown(bytes: &mut Vec<u8>, len: usize) -> &mut [u8] {
    if bytes.len() < len {
        bytes.resize(len, 0);
    }
    bytes
}

impl PartialEq for Batch {
    fn eq(&self, other: &Self) -> bool {
        self.ends == other.ends && self.as_bytes() == other.as_bytes()
    }
}

impl Eq for Batch {}

impl fmt::Debug for Batch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_list()
            .entries(self.iter().map(|string| string.escape_ascii().to_string()))
            .finish()
    }
}

impl<S: AsRef<[u8]>> Extend<S> for Batch {
    fn extend<I: IntoIterator<Item = S>>(&mut self, strings: I) {
        strings.into_iter().for_each(|string| self.push(string));
    }
}

impl<S: AsRef<[u8]>> FromIterator<S> for Batch {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut batch = Self::new();
        batch.extend(strings);
        batch
    }
}
