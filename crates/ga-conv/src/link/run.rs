//! Following one reading from before it locks until it is lost.

use ga_core::Bits;

#[cfg(feature = "ccsds")]
use super::ccsds::{Deframer, Symbols};
use super::levels::Levels;
use super::receiver::{Event, Setup, Stretch};
use super::screen::Reading;
use super::track::{Cell, PRIMING, Track};
use crate::feedback::Multiplier;
use crate::{Tail, packed};

/// The cells that are searched at a time: more are a little faster, and keep results waiting.
const BLOCK: u64 = 256;
/// A lock ends after so many cells without a new high, so that memory is bounded.
const MAX_DOUBTFUL: u64 = 1024;

/// A cell, with the corrections before it.
#[derive(Clone, Copy, Default)]
struct Mark {
    cell: u64,
    corrected: u64,
}

/// The `level` sums the scores, but stays between 0 and the threshold. A stretch runs from where it
/// left 0 to where it was last at the top, with a margin at each end.
pub(super) struct Run {
    track: Track,
    multiplier: Multiplier,
    /// The message, from the cell `written` on.
    message: Vec<u8>,
    written: u64,
    level: i32,
    /// The evidence so far, from the cell `floor` on.
    evidence: i32,
    floor: u64,
    /// The cell by which it must lock.
    deadline: u64,
    now: Mark,
    rise: Mark,
    /// `None` until it locks.
    top: Option<Mark>,
    stretch: Stretch,
    #[cfg(feature = "ccsds")]
    pub(super) deframer: Option<Deframer>,
    #[cfg(feature = "ccsds")]
    marker: Option<Symbols>,
}

impl Run {
    /// A run that looks for its lock between two positions.
    pub(super) fn new(setup: &Setup, reading: Reading<'_>, from: u64, to: u64) -> Self {
        let lead_in = reading.order.code.pattern.sent(8 * setup.lead_in);
        let track = Track::new(reading, from - lead_in);
        Self {
            multiplier: Multiplier::new(&setup.product, Tail::None, &Bits::new()),
            message: Vec::new(),
            written: 0,
            level: 0,
            evidence: 0,
            floor: track.cell_from(from),
            deadline: track.cell_from(to) + BLOCK,
            now: Mark::default(),
            rise: Mark::default(),
            top: None,
            stretch: Stretch {
                order: reading.order.outputs.clone(),
                inverted: reading.inverted.clone(),
                is_polarity_known: setup.shows_polarity,
                ..Stretch::default()
            },
            #[cfg(feature = "ccsds")]
            deframer: setup.codec.clone().map(Deframer::new),
            #[cfg(feature = "ccsds")]
            marker: setup.marker.map(|inputs| Symbols::new(inputs, reading)),
            track,
        }
    }

    /// The position up to which the signal is known to go, once it has locked.
    pub(super) fn reached(&self) -> Option<u64> {
        self.top.map(|top| self.track.position(top.cell))
    }

    /// Decodes what there are values for, and says whether the run is over. The capture has no
    /// values from the position `end` on.
    pub(super) fn advance(
        &mut self,
        setup: &Setup,
        levels: &Levels,
        end: u64,
        events: &mut Vec<Event>,
    ) -> bool {
        while self.track.position(self.track.searched + BLOCK) <= levels.end() {
            let (start, goal) = (
                self.message.len(),
                (self.track.searched + BLOCK, setup.depth),
            );
            let scorer = (levels, &setup.weights);
            let cells = self.track.advance(scorer, goal, &mut self.message);
            self.multiplier.apply(&mut self.message[start..]);
            let is_over = cells.into_iter().any(|cell| self.add(setup, cell));
            if let Some(top) = self.top {
                let cells = (top.cell + setup.margin).min(self.now.cell);
                let steps = self.track.pattern.steps(end - self.track.origin);
                self.write((setup, levels), steps.min(8 * cells), is_over, events);
                if is_over {
                    events.push(Event::Stretch(self.report(setup, top)));
                }
            }
            if is_over {
                return true;
            }
        }
        false
    }

    /// Takes the next cell, and says whether the run is over.
    fn add(&mut self, setup: &Setup, cell: Cell) -> bool {
        self.now.cell += 1;
        self.now.corrected += u64::from(cell.corrected);
        self.level = (self.level + cell.score).clamp(0, setup.threshold);
        if let Some(top) = &mut self.top {
            if self.level == setup.threshold {
                *top = self.now;
            }
            let doubtful = self.now.cell - top.cell;
            return self.level == 0 && doubtful >= setup.margin || doubtful > MAX_DOUBTFUL;
        }
        if self.level == 0 {
            self.rise = self.now;
        }
        if self.now.cell > self.floor {
            self.evidence = (self.evidence + cell.evidence).max(0);
        }
        if self.evidence < setup.threshold {
            return self.now.cell > self.deadline;
        }
        let first = self
            .track
            .cell_from(setup.lead)
            .saturating_sub(setup.overhang);
        let start = self.rise.cell.saturating_sub(setup.lead_in);
        self.written = start.max(PRIMING).max(first);
        self.message.drain(..self.written as usize);
        self.top = Some(self.now);
        false
    }

    /// Hands on the message up to the step `end`.
    fn write(
        &mut self,
        (setup, levels): (&Setup, &Levels),
        end: u64,
        is_over: bool,
        events: &mut Vec<Event>,
    ) {
        let len = end.saturating_sub(8 * self.written) as usize;
        let bits = packed::take(self.message.drain(..len.div_ceil(8)).collect(), len);
        self.written += len.div_ceil(8) as u64;
        self.stretch.message_bits += len as u64;
        #[cfg(feature = "ccsds")]
        if let (first, Some(deframer)) = (self.first_step(), &mut self.deframer) {
            let hear = |bit, deviations| {
                let (step, memory) = (first + bit, setup.code.memory() as u64);
                let position = self.track.origin + self.track.pattern.sent(step + memory);
                let is_complement = self
                    .marker
                    .as_ref()?
                    .find(levels, step, position, deviations)?;
                // Differential decoding gives the same from the complement.
                Some(is_complement && setup.product.is_one())
            };
            return deframer.push((&bits, is_over), hear, events);
        }
        let _ = (setup, levels, is_over);
        events.extend((len > 0).then_some(Event::Bits(bits)));
    }

    /// The step at which the stretch starts.
    fn first_step(&self) -> u64 {
        8 * self.written - self.stretch.message_bits.next_multiple_of(8)
    }

    fn report(&self, setup: &Setup, top: Mark) -> Stretch {
        let (mut stretch, pattern) = (self.stretch.clone(), &self.track.pattern);
        let first = self.first_step();
        let symbol = |step| (self.track.origin + pattern.sent(step)).saturating_sub(setup.lead);
        // A frame may start a little before the capture.
        let inside = (first..).find(|&step| self.track.origin + pattern.sent(step) >= setup.lead);
        let inside = inside.unwrap_or(first);
        (stretch.start, stretch.end) = (symbol(inside), symbol(first + stretch.message_bits));
        stretch.message_bits -= (inside - first).min(stretch.message_bits);
        stretch.phase = (inside % pattern.period() as u64) as usize;
        stretch.corrected_bits = top.corrected - self.rise.corrected;
        #[cfg(feature = "ccsds")]
        if let Some(deframer) = &self.deframer {
            deframer.report(&setup.code, &mut stretch);
        }
        stretch
    }
}
