//! What the frame asks of every block type that competes for a block.

use std::ops::Range;

use super::job::Job;

/// The writing side of a block type. A value is scratch space, kept from block to block.
pub(crate) trait PayloadEncoder: Default {
    /// Does the work that an estimate and a payload have in common.
    fn draft<'a>(&'a mut self, job: &mut Job) -> impl Draft + use<'a, Self>;
}

/// A block that one type has looked at, and that may yet be coded in another.
pub(crate) trait Draft {
    /// The sizes that the payload may plausibly have, in hundredths of a byte. It is coded unless
    /// a rival's lie wholly below these.
    fn estimate(&self, _job: &mut Job) -> Range<u64> {
        0..u64::MAX
    }

    /// Writes the payload and gives its length, or `None` if it does not fit in `out`.
    fn encode(&mut self, job: &mut Job, out: &mut [u8]) -> Option<usize>;

    /// What another type's payload must be smaller than to replace one of `len` bytes. That is more
    /// than `len` if this type is slow to decode.
    fn price(&self, _job: &Job, len: usize) -> usize {
        len
    }

    /// Whether a payload of `len` bytes is so small that no other type need be tried.
    fn settles(&mut self, _job: &mut Job, _len: usize) -> bool {
        false
    }
}

/// A type that has no estimate needs only a way to encode.
impl<F: FnMut(&mut Job, &mut [u8]) -> Option<usize>> Draft for F {
    fn encode(&mut self, job: &mut Job, out: &mut [u8]) -> Option<usize> {
        self(job, out)
    }
}
