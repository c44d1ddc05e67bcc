//! Decodes a few hundred strings of a batch at once.
//!
//! They are sorted by length, so that the lanes in flight end together. Each is decoded to a place
//! of its own in scratch space, since where it belongs is known only once all before it are.

use std::ops::Range;

use super::batch::grown;
use super::decode::room_for;
use super::ending::{Contents, contents};
use super::{Batch, DecodeError, Model};
use crate::code::engine::{STRING_LANES, STRING_SLACK, StringLanes};
use crate::code::model::MAX_WIDTH;

/// The strings that are sorted and decoded together.
const WINDOW: usize = 16 * STRING_LANES;
/// A longer encoding is decoded alone.
const LONGEST: usize = 1023;
/// Strings are sorted by their length in bytes, up to this.
const CLASSES: usize = 128;
/// Places in the scratch space are multiples of this, and so much is copied at a time.
const LINE: usize = 64;

/// Fewer strings than this leave a quarter of the lanes idle, and are quicker one by one.
const LEAST_BATCH: usize = STRING_LANES * 3 / 4;

impl Model {
    /// Makes `plain` the strings that `encoded` holds. It works on many at once, and with AVX2
    /// is about twice as fast as a call for each.
    ///
    /// # Errors
    ///
    /// For the first encoding that is seen to be damaged. `plain` then holds those before it.
    pub fn decode_batch(&self, encoded: &Batch, plain: &mut Batch) -> Result<(), DecodeError> {
        plain.clear();
        if encoded.len() < LEAST_BATCH || !self.0.decoder.has_lanes() {
            return (0..encoded.len())
                .try_for_each(|index| append_alone(self, encoded, index, plain));
        }
        let mut window = Window::new();
        for first in (0..encoded.len()).step_by(WINDOW) {
            let strings = first..encoded.len().min(first + WINDOW);
            self.0.decoder.cpu().run(
                #[inline(always)]
                || window.append(self, encoded, strings, plain),
            )?;
        }
        Ok(())
    }
}

/// Where a string lies, in bits of the input. One that has to be decoded alone gets an empty lane,
/// and a `limit` of 0, which no lane can meet.
#[derive(Clone, Copy, Default)]
struct Job {
    position: u32,
    stop: u32,
    /// The first position that its last codeword must not end at.
    limit: u32,
    /// Its place in the scratch space.
    at: u32,
    /// Its class, and then its lane.
    rank: u16,
}

struct Window {
    jobs: [Job; WINDOW],
    lanes: [StringLanes; WINDOW / STRING_LANES],
}

impl Window {
    fn new() -> Self {
        Self {
            jobs: [Job::default(); _],
            lanes: Default::default(),
        }
    }

    /// Appends `strings`, at most [`WINDOW`] of them, to `plain`.
    #[inline(always)]
    fn append(
        &mut self,
        model: &Model,
        encoded: &Batch,
        strings: Range<usize>,
        plain: &mut Batch,
    ) -> Result<(), DecodeError> {
        let base = encoded.start(strings.start);
        let input = &encoded.bytes[base..encoded.start(strings.end)];
        let jobs = &mut self.jobs[..strings.len()];
        let room = sort(
            jobs,
            &mut self.lanes,
            input,
            base,
            &encoded.ends[strings.clone()],
        );

        let scratch = grown(&mut plain.scratch, room + 2 * LINE);
        let aligned = scratch.as_ptr().addr().wrapping_neg() % LINE;
        for lanes in &mut self.lanes[..strings.len().div_ceil(STRING_LANES)] {
            model
                .0
                .decoder
                .decode_lanes(lanes, input, &mut scratch[aligned..]);
        }

        let mut done = 0;
        while done < jobs.len() {
            let (end, filled) = (plain.start(plain.len()), plain.len());
            plain.ends.resize(filled + jobs.len() - done, 0);
            let out = grown(&mut plain.bytes, end + room + LINE);
            let count = gather(
                &jobs[done..],
                &self.lanes,
                &plain.scratch[aligned..],
                out,
                end,
                &mut plain.ends[filled..],
            );
            plain.ends.truncate(filled + count);
            done += count;
            if done < jobs.len() {
                append_alone(model, encoded, strings.start + done, plain)?;
                done += 1;
            }
        }
        Ok(())
    }
}

/// Fills `jobs` and `lanes` from the strings that end at `ends`, less `base`, in `input`. Gives the
/// scratch space that they take.
#[inline(always)]
fn sort(
    jobs: &mut [Job],
    lanes: &mut [StringLanes; WINDOW / STRING_LANES],
    input: &[u8],
    base: usize,
    ends: &[usize],
) -> usize {
    // The first line is for unused lanes.
    let (mut start, mut room) = (0, LINE as u32);
    let mut ranks = [0u16; CLASSES];
    let is_small = input.len() < 1 << 24;
    for (job, &end) in jobs.iter_mut().zip(ends) {
        let (string, first) = (&input[start..end - base], start);
        start = end - base;
        // An empty string needs no decoding, and so is within any limit.
        *job = Job {
            limit: string.is_empty().into(),
            at: room,
            ..Job::default()
        };
        if (1..=LONGEST).contains(&string.len())
            && is_small
            && let Contents::Coded { stop, limit } = contents(string)
        {
            let (position, rank) = (8 * first as u32, string.len().min(CLASSES - 1) as u16);
            *job = Job {
                position,
                stop: position + stop as u32,
                limit: position + limit as u32 + 1,
                at: room,
                rank,
            };
        }
        room += room_of(job);
        ranks[usize::from(job.rank) % CLASSES] += 1;
    }
    let mut before = 0;
    for rank in &mut ranks {
        before += std::mem::replace(rank, before);
    }
    lanes[(jobs.len() - 1) / STRING_LANES] = StringLanes::default();
    for job in jobs {
        let next = &mut ranks[usize::from(job.rank) % CLASSES];
        (job.rank, *next) = (*next, *next + 1);
        let (lanes, lane) = (
            &mut lanes[usize::from(job.rank) % WINDOW / STRING_LANES],
            usize::from(job.rank) % STRING_LANES,
        );
        (lanes.position[lane], lanes.stop[lane]) = (job.position, job.stop);
        (lanes.at[lane], lanes.end[lane]) = (job.at, job.at + room_of(job));
    }
    room as usize
}

/// A byte for each bit, a last entry and the slack, in whole lines.
#[inline(always)]
fn room_of(job: &Job) -> u32 {
    ((job.stop - job.position + (MAX_WIDTH + STRING_SLACK) as u32) | (LINE as u32 - 1)) + 1
}

/// Copies strings to `out` from `end` on, up to the first that was not decoded, and counts them.
#[inline(always)]
fn gather(
    jobs: &[Job],
    lanes: &[StringLanes; WINDOW / STRING_LANES],
    scratch: &[u8],
    out: &mut [u8],
    mut end: usize,
    ends: &mut [usize],
) -> usize {
    for (count, (job, slot)) in jobs.iter().zip(ends).enumerate() {
        let (lanes, lane) = (
            &lanes[usize::from(job.rank) % WINDOW / STRING_LANES],
            usize::from(job.rank) % STRING_LANES,
        );
        // A kernel may leave anything in a lane, so only the job's own bounds are trusted.
        let len = lanes.at[lane].wrapping_sub(job.at);
        if !(job.stop..job.limit).contains(&lanes.position[lane]) || len >= room_of(job) {
            return count;
        }
        let (mut from, mut to) = (job.at as usize, end);
        end += len as usize;
        loop {
            out[to..to + LINE].copy_from_slice(&scratch[from..from + LINE]);
            (from, to) = (from + LINE, to + LINE);
            if to >= end {
                break;
            }
        }
        *slot = end;
    }
    jobs.len()
}

/// Appends string `index` by the way for single strings, which takes any and tells all damage.
fn append_alone(
    model: &Model,
    encoded: &Batch,
    index: usize,
    plain: &mut Batch,
) -> Result<(), DecodeError> {
    let (string, end) = (
        encoded.get(index).unwrap_or_default(),
        plain.start(plain.len()),
    );
    let out = &mut grown(&mut plain.bytes, end + room_for(string))[end..];
    let len = model
        .decode_into(string, out)
        .map_err(|error| match error {
            DecodeError::Damaged { what, .. } => DecodeError::Damaged { index, what },
            other => other,
        })?;
    plain.ends.push(end + len);
    Ok(())
}
