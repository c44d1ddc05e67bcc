//! Finding the frames in the message of one stretch.

use ga_core::Bits;

use super::Codec;
use super::layout::Padding;
use super::marker::{LIKELY, SURE};
use crate::link::{Event, Stretch};
use crate::{Code, Doubt, packed};

/// After a frame, the next may start so many bits early, if whole steps were dropped.
const EARLY: usize = 8;
/// A burst may start within so many bits of a stretch's start or a frame's end: a lock outlasts
/// only that much noise.
const GAP: usize = 1024;

/// The bits at some place, compared with the marker or its complement, whichever is nearer.
#[derive(Clone, Copy)]
struct Marker {
    at: usize,
    is_inverted: bool,
    /// The bits that differ, the last one lowest.
    wrong: u64,
    errors: usize,
    /// Whether the received values show it, whatever they were decoded as.
    is_heard: bool,
}

/// Whether a frame that passes Reed-Solomon can be confirmed by the marker after it.
#[derive(Clone, Copy, PartialEq)]
enum Next {
    /// It may yet come.
    Awaited,
    /// It is there already, or never will be.
    Settled,
    /// It is what pointed to this frame, so it proves nothing.
    Known,
}

enum Verdict {
    /// The data, and the bytes corrected.
    Passed(Vec<u8>, usize),
    Failed,
    /// More bits must come first.
    Open,
}

/// Places count the bits of `bits`.
pub(in crate::link) struct Deframer {
    pub(in crate::link) codec: Codec,
    marker: u64,
    /// The bits of a marker, and of a frame with it.
    width: usize,
    len: usize,
    /// The errors allowed in a marker anywhere, and in one that adjoins a frame.
    strict: usize,
    lenient: usize,
    /// The place before which the signal began. Later, a frame's length always lies before `at`.
    opening: usize,
    bits: Bits,
    /// The bits of the stretch before those.
    dropped: u64,
    at: usize,
    /// The places that have been tried since the last frame.
    tried: usize,
    /// Where the last frame that was counted ended, and its polarity.
    counted: usize,
    is_inverted: Option<bool>,
    /// How far back the search goes if no frame is at `at`.
    rewind: usize,
    counts: Stretch,
}

impl Deframer {
    pub(in crate::link) fn new(codec: Codec) -> Self {
        let marker = Bits::from_bytes(&codec.frames.marker);
        let width = marker.len();
        // For 32 bits: 5 and 10 errors where Reed-Solomon has the last word, and 3 and 6 if not.
        let (spare, lenient) = match codec.coder {
            Some(_) => (12, width / 3),
            None => (20, width / 5),
        };
        Self {
            marker: marker.value_at(0, width as u32),
            width,
            len: codec.frame_bits(),
            strict: width.saturating_sub(spare) / 4,
            lenient,
            opening: 8 * codec.lead_in() as usize + 64,
            bits: Bits::new(),
            dropped: 0,
            at: 0,
            tried: 0,
            counted: 0,
            is_inverted: None,
            rewind: 0,
            counts: Stretch::default(),
            codec,
        }
    }

    /// Takes the next bits of the message, and appends the frames that they settle. If the values
    /// show a marker at some bit of the stretch, by so many deviations, `hear` says whether it is
    /// inverted.
    pub(in crate::link) fn push(
        &mut self,
        (bits, is_last): (&Bits, bool),
        hear: impl Fn(u64, f32) -> Option<bool>,
        events: &mut Vec<Event>,
    ) {
        let len = self.bits.len() + bits.len();
        packed::append_bytes(&mut self.bits, bits.as_bytes());
        self.bits.truncate(len);
        let next = if is_last {
            Next::Settled
        } else {
            Next::Awaited
        };
        let deviations = if self.codec.is_rigid() { LIKELY } else { SURE };
        while let Some(mut marker) = self.look(self.at) {
            if self.codec.coder.is_some()
                && marker.errors > 0
                && (self.tried < GAP || marker.errors <= self.lenient)
                && let Some(is_inverted) = hear(self.dropped + self.at as u64, deviations)
            {
                if is_inverted != marker.is_inverted {
                    (marker.wrong, marker.errors) = (!marker.wrong, self.width - marker.errors);
                }
                (marker.is_inverted, marker.is_heard) = (is_inverted, true);
            }
            let adjoins = self.at == self.counted && self.is_inverted == Some(marker.is_inverted);
            let is_first = self.at < self.opening && self.ends_well(marker, 8);
            if self.stands_out(marker) || adjoins && marker.errors <= self.lenient || is_first {
                match self.judge(marker, next) {
                    Verdict::Open => break,
                    Verdict::Passed(data, corrected) => {
                        self.catch_up(marker, events);
                        self.pass(marker, (data, corrected), events);
                        continue;
                    }
                    Verdict::Failed => self.fail(marker),
                }
            }
            self.at = self.at + 1 - std::mem::take(&mut self.rewind);
            self.tried = self.tried.saturating_add(1);
        }
        // One frame's length stays, for `catch_up`.
        let spent = self.at.saturating_sub(self.len + EARLY) / 8;
        if 16 * spent > self.bits.len() {
            let len = self.bits.len() - 8 * spent;
            self.bits = packed::take(self.bits.as_bytes()[spent..].to_vec(), len);
            self.at -= 8 * spent;
            self.dropped += 8 * spent as u64;
            self.counted = self.counted.saturating_sub(8 * spent);
        }
    }

    fn look(&self, at: usize) -> Option<Marker> {
        (at + self.width <= self.bits.len()).then(|| {
            let wrong = self.bits.value_at(at, self.width as u32) ^ self.marker;
            let errors = wrong.count_ones() as usize;
            let is_inverted = 2 * errors > self.width;
            Marker {
                at,
                is_inverted,
                wrong: if is_inverted { !wrong } else { wrong },
                errors: errors.min(self.width - errors),
                is_heard: false,
            }
        })
    }

    /// Whether `marker` ends with so many right bits. Where a burst starts, the first bits are the
    /// weak ones, so with Reed-Solomon to check the frame a good end will do.
    fn ends_well(&self, marker: Marker, bits: u32) -> bool {
        marker.wrong.trailing_zeros() >= bits && self.width >= 32 && self.codec.coder.is_some()
    }

    /// Whether chance would hardly give `marker`. Only behind such a one does a failure count.
    fn is_clear(&self, marker: Marker) -> bool {
        marker.errors <= self.width / 10
    }

    /// Whether `marker` is worth a try wherever it is.
    fn stands_out(&self, marker: Marker) -> bool {
        marker.is_heard || marker.errors <= self.strict || self.ends_well(marker, 16)
    }

    fn judge(&mut self, marker: Marker, next: Next) -> Verdict {
        let (start, end) = (marker.at + self.width, marker.at + self.len);
        if end > self.bits.len() {
            return if next == Next::Awaited {
                Verdict::Open
            } else {
                Verdict::Failed
            };
        }
        let flip = u64::from(marker.is_inverted).wrapping_neg();
        let mut block = Vec::with_capacity(self.len / 8 + 8);
        for at in (start..end).step_by(64) {
            block.extend((self.bits.value_at(at, 64) ^ flip).to_be_bytes());
        }
        block.truncate((end - start) / 8);
        let Some(errors) = self.codec.open(&mut block) else {
            return Verdict::Failed;
        };
        // An idle link sends a codeword. Only unscrambled, and behind a clear marker, is it a frame.
        let key = &self.codec.scrambler;
        let is_idle = (block.iter().zip(key)).all(|(byte, mask)| byte ^ mask == block[0] ^ key[0]);
        let may_be_data = !self.codec.frames.is_scrambled || self.codec.coder.is_none();
        if is_idle && !(may_be_data && self.is_clear(marker)) {
            return Verdict::Failed;
        }
        // The complement of a codeword is a codeword, and so is its rotation, scrambled or not. So
        // Reed-Solomon can pass a false frame: if the polarity flipped near its start, or if a false
        // marker lies a few bytes from the true one. The next marker tells, or else the errors do.
        let at_start = [marker.wrong as u8, errors[0]];
        let wrong =
            |end: Option<&[u8]>| end.map_or(0, |it| it.iter().filter(|&&it| it != 0).count());
        // A marker that stands out is at least three bytes from the true one, if it is false.
        let [first, last] = if self.stands_out(marker) {
            [2, 3]
        } else {
            [1, 1]
        };
        let may_be_rotated = marker.errors > 0 && wrong(errors.chunks(3).next()) >= first
            || !self.is_clear(marker) && wrong(errors.rchunks(3).next()) >= last;
        // Chance hardly gives a marker that is heard, so only a rival casts doubt on it.
        let rivals =
            (1..=self.codec.slack() as usize).filter_map(|it| self.look(marker.at + 8 * it));
        let may_be_rotated =
            may_be_rotated && (!marker.is_heard || { rivals }.any(|it| self.stands_out(it)));
        let is_cyclic = self.codec.coder.is_some() && !self.codec.is_rigid();
        if is_cyclic && (may_be_rotated || at_start != [0, 0]) {
            let is_sound = match self.look(end).filter(|_| next != Next::Known) {
                None if next == Next::Awaited => return Verdict::Open,
                Some(it) if it.errors <= self.strict => it.is_inverted == marker.is_inverted,
                _ => !may_be_rotated && !at_start.contains(&0xff),
            };
            if !is_sound {
                return Verdict::Failed;
            }
        }
        if let Some(verdict) = self.check_length(&block, &errors, end, next) {
            return verdict;
        }
        if self.codec.always_starts_wrong(errors[0]) {
            self.counts.doubt.get_or_insert(Doubt::Marker);
        }
        block.truncate(self.codec.frames.bytes);
        Verdict::Passed(block, wrong(Some(&errors)))
    }

    /// The verdict on a corrected block that ends at `end`, if it may be a shorter frame and more.
    fn check_length(
        &mut self,
        block: &[u8],
        errors: &[u8],
        end: usize,
        next: Next,
    ) -> Option<Verdict> {
        let is_checked = self.codec.coder.is_some();
        let spare = match is_checked {
            true => self.codec.spare_bytes(block),
            false => block.len(),
        };
        if spare == 0 {
            return None;
        }
        match self.look(end) {
            None if next == Next::Awaited && is_checked => return Some(Verdict::Open),
            Some(it) if self.is_clear(it) => return None,
            _ => {}
        }
        // Unchecked data has many more places, so there it takes an exact marker.
        let is_marker =
            |it: Marker| self.width >= 32 && self.is_clear(it) && (is_checked || it.errors == 0);
        let (bytes, depth) = (self.codec.frames.bytes, self.codec.frames.interleave);
        let mut cuts = (depth..=spare.min(bytes - 1))
            .rev()
            .filter(|cut| cut % depth == 0);
        let cut = cuts.find(|cut| self.look(end - 8 * cut).is_some_and(is_marker));
        let padding = match (cut, is_checked) {
            (Some(_), true) => Padding::Certain,
            (Some(_), false) => Padding::Suspect,
            (None, true) => self.codec.padding(spare, errors),
            (None, false) => Padding::Chance,
        };
        if padding != Padding::Chance {
            let bytes = bytes.saturating_sub(cut.unwrap_or(spare));
            self.counts.doubt.get_or_insert(Doubt::FrameBytes { bytes });
        }
        (padding == Padding::Certain).then_some(Verdict::Failed)
    }

    /// Tries the frame just before that of `next`, whose own marker was too damaged to be found.
    fn catch_up(&mut self, next: Marker, events: &mut Vec<Event>) {
        let at = next.at.checked_sub(self.len);
        let Some(marker) = at
            .filter(|&at| at >= self.counted)
            .and_then(|at| self.look(at))
        else {
            return;
        };
        // Between two frames of one polarity, a frame that just fits needs little of its marker.
        let is_between = at == Some(self.counted) && self.is_inverted == Some(next.is_inverted);
        let (most, known) = match is_between {
            true => (self.width, Next::Settled),
            false => (self.lenient, Next::Known),
        };
        if marker.errors <= most
            && marker.is_inverted == next.is_inverted
            && let Verdict::Passed(data, corrected) = self.judge(marker, known)
        {
            self.pass(marker, (data, corrected), events);
        }
    }

    fn pass(&mut self, marker: Marker, frame: (Vec<u8>, usize), events: &mut Vec<Event>) {
        // A sample of the frames will do.
        let is_sampled = self.counts.frames < 8 || self.counts.frames.is_multiple_of(16);
        if is_sampled && self.codec.fits_other_scrambler(&frame.0) {
            let is_scrambled = !self.codec.frames.is_scrambled;
            self.counts
                .doubt
                .get_or_insert(Doubt::Scrambler { is_scrambled });
        }
        events.push(Event::Frame(frame.0));
        self.counts.frames += 1;
        self.counts.corrected_bytes += frame.1 as u64;
        (self.at, self.rewind, self.tried) = (marker.at + self.len, EARLY + 1, 0);
        (self.counted, self.is_inverted) = (self.at, Some(marker.is_inverted));
    }

    fn fail(&mut self, marker: Marker) {
        if self.is_clear(marker) && marker.at + EARLY >= self.counted {
            self.counts.failed_frames += 1;
            (self.counted, self.is_inverted) = (marker.at + self.len, Some(marker.is_inverted));
        }
    }

    pub(in crate::link) fn report(&self, code: &Code, stretch: &mut Stretch) {
        stretch.frames = self.counts.frames;
        stretch.failed_frames = self.counts.failed_frames;
        stretch.corrected_bytes = self.counts.corrected_bytes;
        stretch.doubt = self.counts.doubt;
        stretch.is_polarity_known |= self.is_inverted.is_some();
        if self.is_inverted == Some(true) {
            // The complement of a message inverts each output that has an odd number of taps.
            let outputs = stretch.inverted.iter().by_vals().zip(code.taps());
            let invert = |(bit, taps): (bool, &Bits)| bit ^ (taps.count_ones() % 2 == 1);
            stretch.inverted = outputs.map(invert).collect();
        }
    }
}
