//! Stand-ins for the vector kernels, which leave nonsense in lanes. With them, the tests hold the
//! kernels' callers to their checks on every CPU.

use std::ops::RangeInclusive;

use rand::Rng;

use super::{Lane, STRING_LANES, StringLanes, decode_one};
use crate::code::engine::Stream;
use crate::code::engine::entry::Entry;

/// How a stand-in misbehaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Faults {
    pub(crate) seed: u64,
    /// Whether a wrong value may also lie in its valid range. The caller cannot see such a fault,
    /// so its result may be wrong, but it still must not panic or hang.
    pub(crate) may_be_plausible: bool,
}

impl Faults {
    /// A wrong value for a field whose right ones are in `valid`: most often, just outside it.
    fn value(self, random: &mut ga_test_support::Random, valid: RangeInclusive<usize>) -> usize {
        let distance = 1 + (random.random::<u32>() >> random.random_range(2..32)) as usize;
        match random.random_range(0..if self.may_be_plausible { 8 } else { 5 }) {
            0 => valid.start().wrapping_sub(1),
            1 => valid.start().wrapping_sub(distance),
            2 => valid.end() + 1,
            3 => valid.end() + distance,
            4 => usize::MAX,
            _ => random.random_range(valid),
        }
    }

    /// Spoils a field in most lanes.
    pub(super) fn spoil(self, lanes: &mut [Lane], streams: &[Stream], entries: &[Entry]) {
        let random = &mut ga_test_support::random(self.seed);
        for (lane, stream) in lanes.iter_mut().zip(streams) {
            let first = stream.symbols.start * (lane.end / stream.symbols.end.max(1));
            match random.random_range(0..6) {
                0 => lane.position = self.value(random, stream.bits.start..=stream.bits.end),
                1 => lane.at = self.value(random, first..=lane.end),
                2 => lane.end = self.value(random, lane.end..=lane.end),
                3 if self.may_be_plausible => {
                    lane.entry = entries[random.random_range(0..entries.len())];
                }
                3 => lane.entry = Entry::to(entries.len(), random.random_range(1..=64)),
                4 => lane.entry = Entry::to(0, random.random_range(12..=64)),
                _ => {}
            }
        }
    }

    /// Decodes the strings one by one, and spoils a field in half of the lanes.
    pub(super) fn decode_strings(
        self,
        lanes: &mut StringLanes,
        start: Entry,
        entries: &[Entry],
        input: &[u8],
        out: &mut [u8],
    ) {
        let random = &mut ga_test_support::random(self.seed + u64::from(lanes.at[0]));
        for lane in 0..STRING_LANES {
            let [first, stop, at, end] =
                [lanes.position, lanes.stop, lanes.at, lanes.end].map(|all| all[lane] as usize);
            let (input, out) = (&input[first / 8..], &mut out[at..end]);
            let ending = decode_one(start, entries, input, stop - first, out);
            let (mut position, mut place) = (first.saturating_add(ending.bits), at + ending.len);
            match random.random_range(0..4) {
                // A string's last codeword ends within a byte of its stop.
                0 => position = self.value(random, stop..=stop + 8),
                1 => place = self.value(random, at..=end),
                _ => {}
            }
            (lanes.position[lane], lanes.at[lane]) = (position as u32, place as u32);
        }
        for field in [&mut lanes.stop, &mut lanes.end] {
            random.fill(field);
        }
    }
}
