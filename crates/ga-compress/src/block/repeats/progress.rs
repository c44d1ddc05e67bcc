//! How far the sequences of a block have been carried out.

use std::hint::select_unpredictable as select;

use super::symbols::{FIRST_OFFSETS, RECENT};

#[derive(Clone, Copy)]
pub(super) struct Progress {
    /// The sequences, the literals and the extra bits that are used up, and the bytes written.
    pub(super) sequences: usize,
    pub(super) literals: usize,
    pub(super) bits: usize,
    pub(super) at: usize,
    pub(super) recent: [usize; RECENT],
}

/// What is left to do of a sequence that has been read: the length of its literals, and that of its
/// match. Its offset is the most recent one.
pub(super) type Lengths = (usize, usize);

impl Progress {
    pub(super) const START: Self = Self {
        sequences: 0,
        literals: 0,
        bits: 0,
        at: 0,
        recent: FIRST_OFFSETS,
    };
}

/// The recent offsets after a sequence whose offset has this value. The first is the sequence's.
#[inline(always)]
pub(super) fn move_to_front(recent: [usize; RECENT], value: usize) -> [usize; RECENT] {
    let [first, second, third] = recent;
    let older = select(value == 2, third, value.wrapping_sub(RECENT - 1));
    let (is_first, is_near) = (value == 0, value < 2);
    [
        select(is_first, first, select(is_near, second, older)),
        select(is_first, second, first),
        select(is_near, third, second),
    ]
}
