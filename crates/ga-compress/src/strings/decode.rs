//! Decodes strings.

use std::ops::Range;

use super::batch::grown;
use super::ending::{Contents, contents};
use super::{Batch, DecodeError, Model};
use crate::adaptive::engine::{Ending, STRING_LANES, StringLanes};

/// The strings that are sorted together, so that those in flight are about equally long.
const WINDOW: usize = 8 * STRING_LANES;
/// A longer encoding is decoded alone.
const LONGEST: usize = 255;
/// What a lane may write past its string. Bits that are no codeword can use it up.
const SLACK: usize = 64;

impl Model {
    /// Decodes one string, which is at most eight times as long as its encoding.
    ///
    /// # Errors
    ///
    /// If `encoded` is seen to be damaged.
    pub fn decode(&self, encoded: &[u8]) -> Result<Vec<u8>, DecodeError> {
        let mut string = vec![0; room_for(encoded)];
        let len = self.decode_into(encoded, &mut string)?;
        string.truncate(len);
        Ok(string)
    }

    /// Decodes one string to the start of `out` without allocating, and gives its length. Any of
    /// `out` may be changed. Eight times the encoding's length is always enough.
    ///
    /// # Errors
    ///
    /// If `encoded` is seen to be damaged, or the string does not fit.
    #[inline]
    pub fn decode_into(&self, encoded: &[u8], out: &mut [u8]) -> Result<usize, DecodeError> {
        let too_long = DecodeError::LimitExceeded { limit: out.len() };
        let damaged = |what| Err(DecodeError::Damaged { index: 0, what });
        if encoded.is_empty() {
            return Ok(0);
        }
        match contents(encoded) {
            Contents::Coded { stop, limit } => match self.0.decoder.decode(encoded, stop, out) {
                Ending::Done { bits, len } if bits <= limit => Ok(len),
                Ending::Done { .. } => damaged("it ends within a codeword"),
                Ending::NoCodeword => damaged("it has bits that are no codeword"),
                Ending::NoRoom => Err(too_long),
            },
            Contents::Verbatim => {
                let string = &encoded[..encoded.len() - 1];
                out.get_mut(..string.len())
                    .ok_or(too_long)?
                    .copy_from_slice(string);
                Ok(string.len())
            }
            Contents::Nothing => damaged("it has padding but no codeword"),
        }
    }

    /// Makes `plain` the strings that `encoded` holds. It works on many at once, and is several
    /// times as fast as a call for each.
    ///
    /// # Errors
    ///
    /// For the first encoding that is seen to be damaged. `plain` then holds those before it.
    pub fn decode_batch(&self, encoded: &Batch, plain: &mut Batch) -> Result<(), DecodeError> {
        plain.clear();
        let mut window = Window::new();
        for first in (0..encoded.len()).step_by(WINDOW) {
            let strings = first..encoded.len().min(first + WINDOW);
            self.0.decoder.cpu().run(
                #[inline(always)]
                || {
                    window.decode(self, encoded, strings.clone(), &mut plain.scratch);
                    window.gather(self, encoded, strings, plain)
                },
            )?;
        }
        Ok(())
    }
}

/// Enough for the string, with some to spare so that damage is reported as such.
fn room_for(encoded: &[u8]) -> usize {
    8 * encoded.len() + 8
}

/// A string that goes into a lane.
#[derive(Clone, Copy, Default)]
struct Job {
    position: u32,
    stop: u32,
    limit: u32,
    /// Its room in the scratch space. Once it is decoded, its place there; or [`ALONE`].
    at: u32,
    end: u32,
}

/// The end of a string that is left to [`Model::decode_into`]: an odd one, or a damaged one.
const ALONE: u32 = u32::MAX;

struct Window {
    jobs: [Job; WINDOW],
    /// The jobs by length.
    order: [u16; WINDOW],
}

impl Window {
    fn new() -> Self {
        Self {
            jobs: [Job::default(); _],
            order: [0; _],
        }
    }

    /// Decodes the ordinary ones of `strings` into `scratch`.
    #[inline(always)]
    fn decode(
        &mut self,
        model: &Model,
        encoded: &Batch,
        strings: Range<usize>,
        scratch: &mut Vec<u8>,
    ) {
        let base = encoded.start(strings.start);
        let input = &encoded.bytes[base..encoded.start(strings.end)];
        let jobs = &mut self.jobs[..strings.len()];
        let (mut start, mut room) = (0, 0);
        let mut places = [0u16; LONGEST + 1];
        let class = |job: &Job| usize::from(((job.stop - job.position) / 8) as u8);
        for (job, &end) in jobs.iter_mut().zip(&encoded.ends[strings]) {
            let (string, position) = (&input[start..end - base], 8 * start);
            start = end - base;
            *job = Job {
                end: ALONE,
                ..Job::default()
            };
            if (1..=LONGEST).contains(&string.len())
                && start < 1 << 24
                && let Contents::Coded { stop, limit } = contents(string)
            {
                let end = room + (stop + SLACK).next_multiple_of(SLACK) as u32;
                let [position, stop, limit] = [0, stop, limit].map(|bit| (position + bit) as u32);
                *job = Job {
                    position,
                    stop,
                    limit,
                    at: room,
                    end,
                };
                room = end;
                places[class(job)] += 1;
            }
        }
        let scratch = grown(scratch, room as usize + SLACK);

        let mut count = 0;
        for place in &mut places {
            count += std::mem::replace(place, count);
        }
        for (job, index) in jobs.iter().zip(0..).filter(|(job, _)| job.end != ALONE) {
            let place = &mut places[class(job)];
            self.order[usize::from(*place)] = index;
            *place += 1;
        }

        for chosen in self.order[..count.into()].chunks(STRING_LANES) {
            let mut lanes = StringLanes::default();
            for (lane, &index) in chosen.iter().enumerate() {
                let job = &jobs[usize::from(index)];
                (lanes.position[lane], lanes.stop[lane]) = (job.position, job.stop);
                (lanes.at[lane], lanes.end[lane]) = (job.at, job.end);
            }
            model.0.decoder.decode_lanes(&mut lanes, input, scratch);
            for (lane, &index) in chosen.iter().enumerate() {
                let job = &mut jobs[usize::from(index)];
                let is_sound = lanes.has_ended(lane) & (lanes.position[lane] <= job.limit);
                job.end = if is_sound { lanes.at[lane] } else { ALONE };
            }
        }
    }

    /// Appends `strings` to `plain`, in order.
    #[inline(always)]
    fn gather(
        &self,
        model: &Model,
        encoded: &Batch,
        strings: Range<usize>,
        plain: &mut Batch,
    ) -> Result<(), DecodeError> {
        let mut end = plain.start(plain.len());
        let Batch {
            bytes,
            ends,
            scratch,
        } = plain;
        for (job, index) in self.jobs.iter().zip(strings) {
            if job.end == ALONE {
                let string = encoded.get(index).unwrap_or_default();
                let out = &mut grown(bytes, end + room_for(string))[end..];
                end += model
                    .decode_into(string, out)
                    .map_err(|error| match error {
                        DecodeError::Damaged { what, .. } => DecodeError::Damaged { index, what },
                        other => other,
                    })?;
            } else {
                let len = (job.end - job.at) as usize;
                let out = &mut grown(bytes, end + len + SLACK)[end..];
                let from = &scratch[job.at as usize..];
                out[..SLACK].copy_from_slice(&from[..SLACK]);
                if len > SLACK {
                    out[SLACK..len].copy_from_slice(&from[SLACK..len]);
                }
                end += len;
            }
            ends.push(end);
        }
        Ok(())
    }
}
