//! The decoding loops, one for each instruction set, and the choice among them. All of the crate's
//! `unsafe` is here.
//!
//! Each loop takes lanes some way and leaves their ends to the careful decoder. None reads outside
//! the input, or writes outside its lane's part of the output, whatever the input holds.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod bmi2;
mod portable;

use super::entry::{Entry, STEPS};
use super::strings::{Ending, StringDecoder, load};
use super::table::Tables;

/// A stream being read.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lane {
    /// The place in the input, and the stream's end, in bits.
    pub(super) position: usize,
    pub(super) stop: usize,
    /// The last entry, which leads to the next table.
    pub(super) entry: Entry,
    /// The place in the output, and the end of this stream's part.
    pub(super) at: usize,
    pub(super) end: usize,
}

pub(crate) const STRING_LANES: usize = 64;

/// Strings being read: the fields of a [`Lane`], for each. An unused lane is all zeros.
pub(crate) struct StringLanes {
    pub(crate) position: [u32; STRING_LANES],
    pub(crate) stop: [u32; STRING_LANES],
    pub(crate) at: [u32; STRING_LANES],
    pub(crate) end: [u32; STRING_LANES],
}

impl Default for StringLanes {
    fn default() -> Self {
        let zeros = [0; _];
        Self {
            position: zeros,
            stop: zeros,
            at: zeros,
            end: zeros,
        }
    }
}

impl Lane {
    /// How many rounds are sure to stay within the input and within this stream's output. A round
    /// uses 7 bytes at most, and a lookup writes 8 bytes and keeps 4 at most.
    fn safe_rounds(&self, input: &[u8]) -> usize {
        let readable = input.len().saturating_sub(self.position / 8 + 8);
        (readable / 7).min(self.end.saturating_sub(self.at + 4) / (4 * STEPS))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Set {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Bmi2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// An instruction set. Holding one proves that the CPU has it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cpu(Set);

/// How many of the sets above the portable one may be used.
#[cfg(fuzzing)]
pub static FUZZ_SETS: std::sync::atomic::AtomicU8 = std::sync::atomic::AtomicU8::new(2);

impl Default for Cpu {
    /// The best that there is.
    fn default() -> Self {
        #[cfg(fuzzing)]
        match FUZZ_SETS.load(std::sync::atomic::Ordering::Relaxed) {
            0 => return Self(Set::Portable),
            #[cfg(target_arch = "x86_64")]
            1 if bmi2::is_supported() => return Self(Set::Bmi2),
            _ => {}
        }
        #[cfg(target_arch = "x86_64")]
        if bmi2::is_supported() {
            return Self(if avx512::is_supported() {
                Set::Avx512
            } else {
                Set::Bmi2
            });
        }
        Self(Set::Portable)
    }
}

impl Cpu {
    /// Every set that the CPU has.
    #[cfg(test)]
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let sets = [Set::Portable, Set::Bmi2, Set::Avx512];
        #[cfg(not(target_arch = "x86_64"))]
        let sets = [Set::Portable];
        sets.into_iter()
            .filter(|&set| set <= Self::default().0)
            .map(Self)
    }

    /// Runs `job`. Whatever is inlined into it is also compiled for AVX2 and BMI2.
    #[inline(always)]
    pub(crate) fn run<T>(self, job: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if self.0 >= Set::Bmi2 {
            // SAFETY: the set was detected.
            return unsafe { bmi2::run(job) };
        }
        job()
    }

    /// Decodes one string.
    #[inline(always)]
    pub(super) fn decode_string(
        self,
        decoder: &StringDecoder,
        input: &[u8],
        stop: usize,
        out: &mut [u8],
    ) -> Ending {
        #[cfg(target_arch = "x86_64")]
        if self.0 == Set::Avx512 {
            // SAFETY: the set was detected.
            return unsafe { avx512::strings::decode_one(decoder, input, stop, out) };
        }
        self.run(
            #[inline(always)]
            move || decoder.decode_with(load, input, stop, out),
        )
    }

    /// Decodes strings from the entry `start`, if there is a vector loop for them.
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    #[inline(always)]
    pub(super) fn decode_strings(
        self,
        lanes: &mut StringLanes,
        start: Entry,
        tables: &Tables,
        input: &[u8],
        out: &mut [u8],
    ) -> bool {
        #[cfg(target_arch = "x86_64")]
        if self.0 == Set::Avx512 && avx512::fits(input, out) {
            let entries = tables.entries();
            let places = lanes.at.iter().zip(&lanes.end);
            let fit = places.fold(true, |fit, (&at, &end)| {
                fit & (at <= end) & (end <= out.len() as u32)
            });
            assert!(fit && start.next(u64::MAX) < entries.len());
            // SAFETY: as in `decode`.
            unsafe { avx512::strings::decode(lanes, start, entries, input, out) };
            return true;
        }
        false
    }

    /// Decodes the bulk of each lane.
    ///
    /// # Panics
    /// If a lane's output is not in `out`, or its entry does not lead into `tables`.
    pub(super) fn decode(self, lanes: &mut [Lane], tables: &Tables, input: &[u8], out: &mut [u8]) {
        let entries = tables.entries();
        let fits = |lane: &Lane| lane.at <= lane.end && lane.end <= out.len();
        assert!(
            lanes
                .iter()
                .all(|lane| fits(lane) && lane.entry.next(u64::MAX) < entries.len())
        );
        // SAFETY: the set was detected and the lanes were checked. `Tables` promises that each
        // entry that can be reached leads to a table that lies within `entries`.
        unsafe {
            #[cfg(target_arch = "x86_64")]
            if self.0 == Set::Avx512 && avx512::streams::suits(lanes, input, out) {
                return avx512::streams::decode(lanes, entries, input, out);
            } else if self.0 >= Set::Bmi2 {
                in_turns(lanes, input, |lanes, rounds| {
                    bmi2::decode(lanes, rounds, entries, input, out)
                });
            }
            self.run(
                #[inline(always)]
                || {
                    in_turns::<4>(
                        lanes,
                        input,
                        #[inline(always)]
                        |lanes, rounds| portable::decode(lanes, rounds, entries, input, out),
                    );
                    in_turns::<2>(
                        lanes,
                        input,
                        #[inline(always)]
                        |lanes, rounds| portable::decode(lanes, rounds, entries, input, out),
                    );
                    in_turns::<1>(
                        lanes,
                        input,
                        #[inline(always)]
                        |lanes, rounds| portable::decode(lanes, rounds, entries, input, out),
                    );
                },
            );
        }
    }
}

/// Has `decode` run `N` lanes at a time for a safe number of rounds, until fewer are left. A lane
/// that nears its end gives its place to the next.
#[inline(always)]
fn in_turns<const N: usize>(
    lanes: &mut [Lane],
    input: &[u8],
    mut decode: impl FnMut(&mut [Lane; N], usize),
) {
    let mut chosen = [None; N];
    let mut waiting = 0..lanes.len();
    loop {
        let mut rounds = usize::MAX;
        let mut indices = [0; N];
        for (choice, index) in chosen.iter_mut().zip(&mut indices) {
            let safe = |lane: usize| {
                Some((lane, lanes[lane].safe_rounds(input))).filter(|found| found.1 > 0)
            };
            let Some((lane, safe)) = choice.and_then(safe).or_else(|| waiting.find_map(safe))
            else {
                return;
            };
            (*choice, *index, rounds) = (Some(lane), lane, rounds.min(safe));
        }
        let mut running = indices.map(|index| lanes[index]);
        decode(&mut running, rounds);
        for (index, lane) in indices.into_iter().zip(running) {
            lanes[index] = lane;
        }
    }
}

/// Lanes as the scalar loops hold them.
#[repr(C)]
struct Cursors<const N: usize> {
    from: [*const u8; N],
    to: [*mut u8; N],
    entry: [Entry; N],
    /// A set bit follows the unread ones, so the zeros after it count the bits used since `from`.
    bits: [u64; N],
}

impl<const N: usize> Cursors<N> {
    /// Has `run` move the lanes.
    #[inline(always)]
    fn with(lanes: &mut [Lane; N], input: &[u8], out: &mut [u8], run: impl FnOnce(&mut Self)) {
        let (input, out) = (input.as_ptr(), out.as_mut_ptr());
        let mut cursors = Self {
            from: std::array::from_fn(|lane| input.wrapping_add(lanes[lane].position / 8)),
            to: std::array::from_fn(|lane| out.wrapping_add(lanes[lane].at)),
            entry: std::array::from_fn(|lane| lanes[lane].entry),
            bits: std::array::from_fn(|lane| 1 << (lanes[lane].position % 8)),
        };
        run(&mut cursors);
        for (index, lane) in lanes.iter_mut().enumerate() {
            let bytes = cursors.from[index].addr() - input.addr();
            lane.position = 8 * bytes + cursors.bits[index].trailing_zeros() as usize;
            (lane.entry, lane.at) = (cursors.entry[index], cursors.to[index].addr() - out.addr());
        }
    }
}
