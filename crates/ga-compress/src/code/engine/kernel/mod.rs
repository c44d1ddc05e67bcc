//! The decoding loops, one for each instruction set, and the choice among them.
//!
//! Each loop takes lanes some way and leaves their ends to the careful decoder. None reads outside
//! the input, or writes outside its lane's part of the output, whatever the input holds. Nothing
//! that a loop leaves in a lane is trusted: it is checked before the next loop sees it.

#![allow(unsafe_code)]

#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
mod avx2;
#[cfg(test)]
mod faulty;
mod lane;
mod portable;
mod short;
mod single;

#[cfg(test)]
pub(crate) use faulty::Faults;
pub(crate) use lane::{Lane, STRING_LANES, STRING_SLACK, StringLanes};
pub(crate) use short::Ending;
pub(super) use short::decode_one;

use super::Stream;
use super::entry::Entry;
use super::table::Tables;
use crate::code::Cpu;
use crate::code::cpu::Set;

impl Cpu {
    /// Whether there is a kernel for many strings at once.
    pub(super) fn has_string_lanes(self) -> bool {
        self.set() != Set::Portable
    }

    /// Decodes strings from the entry `start`. Where no kernel can, every lane fails.
    #[inline(always)]
    pub(super) fn decode_strings(
        self,
        lanes: &mut StringLanes,
        start: Entry,
        tables: &Tables,
        input: &[u8],
        out: &mut [u8],
    ) {
        let (places, len) = (lanes.at.iter().zip(&lanes.end), out.len());
        let fit = places.fold(true, |fit, (&at, &end)| {
            fit & (at <= end) & (at as usize + STRING_SLACK <= len) & (end as usize <= len)
        });
        assert!(fit && start.leads_within(tables.entries().len()));
        match self.set() {
            #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
            // SAFETY: the set was detected, and the lanes and the entry were checked.
            Set::Avx2 if avx2::fits(input, out) => unsafe {
                avx2::strings::decode(lanes, start, tables.entries(), input, out);
            },
            #[cfg(test)]
            Set::Faulty(faults) => {
                faults.decode_strings(lanes, start, tables.entries(), input, out)
            }
            _ => {
                let _ = input;
                lanes.position.fill(u32::MAX);
            }
        }
    }

    /// Decodes the bulk of `streams`, whose symbols have `width` bytes, and leaves each one's lane
    /// somewhere within it.
    ///
    /// # Panics
    /// If a stream's output is not in `out`, or its lane does not start within it.
    pub(super) fn decode(
        self,
        lanes: &mut [Lane],
        (streams, width): (&[Stream], usize),
        tables: &Tables,
        input: &[u8],
        out: &mut [u8],
    ) {
        let entries = tables.entries();
        assert_eq!(lanes.len(), streams.len());
        for (lane, stream) in lanes.iter().zip(streams) {
            assert!(lane.is_within(stream, width, entries) && lane.end <= out.len());
        }
        // A lane that has left its stream starts again. If damage drove it out, the careful decoder
        // finds that damage, so the verdict does not depend on the kernel.
        let restart_strays = |lanes: &mut [Lane]| {
            for (lane, stream) in lanes.iter_mut().zip(streams) {
                if !lane.is_within(stream, width, entries) {
                    *lane = Lane::new(stream, width, tables);
                }
            }
        };
        #[cfg(test)]
        let restart_strays = |lanes: &mut [Lane]| {
            if let Set::Faulty(faults) = self.set() {
                faults.spoil(lanes, streams, entries);
            }
            restart_strays(lanes);
        };
        match self.set() {
            #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
            Set::Avx2 if avx2::fits(input, out) => {
                // SAFETY: the set was detected, and the lanes were checked. `Tables` promises that
                // every entry in use leads to a table within `entries`.
                unsafe { avx2::streams::decode(lanes, entries, input, out) };
                restart_strays(lanes);
            }
            #[cfg(test)]
            Set::Faulty(_) => restart_strays(lanes),
            _ => {}
        }
        self.run(
            #[inline(always)]
            // SAFETY: the lanes were checked again after any other kernel.
            || unsafe { portable::decode(lanes, entries, input, out) },
        );
        restart_strays(lanes);
    }
}
