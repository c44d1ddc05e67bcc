//! The receiving end of a link.
//!
//! While it searches, the [`Screen`] puts readings forward, and a short [`Track`] tries each. The
//! winner starts a [`Run`] from well before that window. When the run loses its lock, the search
//! goes on from the last place that fitted.

use std::fmt;
use std::ops::Range;

use ga_core::Bits;

#[cfg(feature = "ccsds")]
use super::ccsds::{Coarse, Codec, Inputs, Symbols};
use super::levels::{self, Levels};
use super::run::Run;
use super::screen::{MAX_SENT, Reading, Screen, Tally};
use super::track::{BIT, PRIMING, Track, Weights};
use super::{Link, LinkError};
use crate::algebra::Poly;
use crate::{Code, DecodeError, Doubt, Soft};

/// The bits of evidence that make a lock, beyond the m that the choice of a start state gives.
const LOCK_BITS: i32 = 40;
/// The steps before a window in which a run looks for the start of its signal.
const LOOK_BACK: u64 = 1 << 14;
/// The cells that are added at each end of a stretch, since its ends are only estimates.
const MARGIN: u64 = 4;
/// The values that are taken at a time, so that they stay in the cache.
const PIECE: usize = 1 << 13;
/// A frame of fewer bits may slip through the screen, so its marker is sought too.
#[cfg(feature = "ccsds")]
const SHORT_FRAME: usize = 1200;

/// What a [`Receiver`] has found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The next message bits of a link without frames. All but the last of a stretch are whole bytes.
    Bits(Bits),
    /// The data of a frame that passed its checks.
    Frame(Vec<u8>),
    /// A locked stretch has ended.
    Stretch(Stretch),
}

/// A part of a capture on which the receiver was locked. It includes a margin at each end, so it may
/// overlap the next.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stretch {
    /// The index of its first value, with which a step starts.
    pub start: u64,
    /// The index after its last value.
    pub end: u64,
    /// The column of the puncturing pattern at `start`, from 0.
    pub phase: usize,
    /// The generators, from 0, in the order in which their outputs came.
    pub order: Vec<usize>,
    /// For each generator, whether its output came as the complement of what the code sends.
    pub inverted: Bits,
    /// If not, the values may as well be negated, and the message be the complement.
    pub is_polarity_known: bool,
    /// The steps from `start` to `end`.
    pub message_bits: u64,
    /// The values, apart from the margins, whose signs contradict the message.
    pub corrected_bits: u64,
    /// The frames that passed.
    pub frames: u64,
    /// The clear markers whose frames failed or were cut short.
    pub failed_frames: u64,
    /// The bytes that Reed-Solomon corrected in the frames that passed.
    pub corrected_bytes: u64,
    /// A sign that the frames have another layout, so that even those that passed may be false.
    pub doubt: Option<Doubt>,
}

/// What is worked out once for a link.
pub(super) struct Setup {
    #[cfg(feature = "ccsds")]
    pub(super) code: Code,
    pub(super) weights: Weights,
    /// The score that makes a lock.
    pub(super) threshold: i32,
    /// What turns the decoded inputs into the message: the feedback, and differential decoding.
    pub(super) product: Poly,
    pub(super) shows_polarity: bool,
    /// The cells that are searched past a cell before it is decided.
    pub(super) depth: usize,
    /// The cells that are added before a stretch, and after it.
    pub(super) lead_in: u64,
    pub(super) margin: u64,
    /// The cells by which a stretch may start before the capture.
    pub(super) overhang: u64,
    /// The position of the capture's first value, and the most that anything looks back.
    pub(super) lead: u64,
    #[cfg(feature = "ccsds")]
    pub(super) codec: Option<Codec>,
    #[cfg(feature = "ccsds")]
    pub(super) marker: Option<Inputs>,
}

/// Decodes a capture that may start anywhere, in constant memory, and with the same events however
/// it is cut. [`Link::receiver`] makes one.
///
/// It finds the alignment, the puncturing phase, the order of the outputs and their inversions, and
/// finds them again after noise or a slip. Noise gives no event, and nor does a tone, or a signal
/// that only repeats a pattern of 1, 2, 3, 4 or 6 message bits. The code's tail and registers play
/// no part.
///
/// A result comes at most about 2500 steps after its last value, or 4000 at a high rate.
#[must_use = "the last events come from `finish`"]
pub struct Receiver {
    setup: Setup,
    screen: Screen,
    levels: Levels,
    /// The values taken so far.
    len: u64,
    /// The position of the next hop, and the tallies of the one before.
    next: u64,
    tallies: Vec<Tally>,
    /// Where the last stretch ended. No evidence before it counts again.
    floor: u64,
    run: Option<Run>,
    /// The marker in each of the screen's orders, if it is sought.
    #[cfg(feature = "ccsds")]
    markers: Vec<Symbols>,
    /// What [`scan`](Self::scan) found in the last hop.
    #[cfg(feature = "ccsds")]
    heard: Vec<(usize, u64)>,
}

impl Link {
    /// A receiver at the start of a capture.
    ///
    /// # Errors
    /// The code is too large to [correct](Code::corrector), is catastrophic, has no redundancy, or
    /// sends more than 128 bits in a period of its pattern.
    pub fn receiver(&self) -> Result<Receiver, LinkError> {
        let (code, pattern) = (&self.code, self.code.framing().pattern);
        let (memory, max) = (code.memory(), Code::MAX_CORRECTION_MEMORY);
        if memory > max {
            return Err(DecodeError::TrellisTooLarge { memory, max }.into());
        }
        let sent = pattern.sent_per_period();
        let refuse = |reason| Err(LinkError::Unlockable { reason });
        if sent == pattern.period() {
            return refuse("it has no redundancy, so any bits are an encoding");
        } else if sent > MAX_SENT {
            return refuse("a period of its pattern sends more than 128 bits");
        } else if code.is_catastrophic() {
            return refuse("it is catastrophic, so its message depends on a start that is unknown");
        }
        let screen = Screen::new(code);
        let trellis = &screen.orders[0].coders().0;
        let differences = Poly::from_exponents(0..=usize::from(self.is_differential));
        let product = code.feedback_poly() * &differences;
        let is_odd = |poly: &Poly| poly.exponents().count() % 2 == 1;
        #[cfg(feature = "ccsds")]
        let codec = self.frames.as_ref().map(Codec::new);
        #[cfg(feature = "ccsds")]
        let marker = (self.frames.as_ref()).and_then(|frames| Inputs::new(frames, &product));
        #[cfg(feature = "ccsds")]
        let (lead_in, margin, overhang) =
            (codec.as_ref()).map_or((MARGIN, MARGIN, 0), |it| (it.lead_in(), it.slack(), 1));
        #[cfg(not(feature = "ccsds"))]
        let (lead_in, margin, overhang) = (MARGIN, MARGIN, 0);
        let unit = 8 * sent as u64;
        let back = pattern.sent(LOOK_BACK + 8 * (lead_in + PRIMING + 1)) + 2 * screen.hop();
        let lead = back.next_multiple_of(unit) + 2 * unit;
        let levels = Levels::new(lead, trellis.max_value);
        let setup = Setup {
            #[cfg(feature = "ccsds")]
            code: code.clone(),
            weights: Weights::new(code, levels.typical),
            threshold: (LOCK_BITS + memory as i32) * BIT,
            shows_polarity: !(is_odd(&product) && code.generators().iter().all(is_odd)),
            product,
            depth: trellis.merge_steps.div_ceil(8),
            lead_in,
            margin,
            overhang,
            lead,
            #[cfg(feature = "ccsds")]
            codec,
            #[cfg(feature = "ccsds")]
            marker,
        };
        Ok(Receiver {
            #[cfg(feature = "ccsds")]
            markers: {
                // At other rates there are too many readings.
                let is_short = |codec: &Codec| sent == 2 && codec.frame_bits() < SHORT_FRAME;
                let marker = marker.filter(|_| setup.codec.as_ref().is_some_and(is_short));
                let symbols =
                    |order| Some(Symbols::new(marker?, screen.readings(order, 0).next()?));
                (0..screen.orders.len()).filter_map(symbols).collect()
            },
            #[cfg(feature = "ccsds")]
            heard: Vec::new(),
            setup,
            screen,
            levels,
            len: 0,
            next: lead,
            tallies: Vec::new(),
            floor: lead,
            run: None,
        })
    }
}

impl Receiver {
    /// Takes the next values, and appends to `events` what is then known. For hard bits, give 1
    /// and -1 as `i8`.
    ///
    /// # Errors
    /// A value is NaN. Those before it have been taken.
    pub fn push<T: Soft>(
        &mut self,
        values: &[T],
        events: &mut Vec<Event>,
    ) -> Result<(), DecodeError> {
        for piece in values.chunks(PIECE) {
            let nan = T::first_nan(piece);
            let numbers = &piece[..nan.unwrap_or(piece.len())];
            self.levels.push(numbers);
            self.len += numbers.len() as u64;
            self.advance(events);
            if nan.is_some() {
                return Err(DecodeError::NotANumber { offset: self.len });
            }
        }
        Ok(())
    }

    /// Ends the capture, and appends the last events.
    pub fn finish(mut self, events: &mut Vec<Event>) {
        // Erasures end any lock, and decide the last bits as well as they can be.
        while self.run.is_some() || self.next < self.setup.lead + self.len {
            self.levels.push(&[0i8; levels::BLOCK]);
            self.advance(events);
        }
    }

    fn advance(&mut self, events: &mut Vec<Event>) {
        let hop = self.screen.hop();
        let pattern = &self.screen.orders[0].code.pattern;
        loop {
            let setup = &self.setup;
            if let Some(run) = &mut self.run {
                if !run.advance(setup, &self.levels, setup.lead + self.len, events) {
                    break;
                }
                if let Some(reached) = run.reached() {
                    let sent = pattern.sent_per_period() as u64;
                    (self.floor, self.next) = (reached, reached / sent * sent);
                    self.tallies.clear();
                }
                // What the frames showed of their layout holds for the next stretch.
                #[cfg(feature = "ccsds")]
                if let Some(deframer) = run.deframer.take() {
                    self.setup.codec = Some(deframer.codec);
                }
                self.run = None;
            } else if self.next + self.screen.reach() <= self.levels.end() {
                let tallies = self.screen.tallies(&self.levels, self.next);
                let window = (self.next - hop).max(self.floor)..self.next + hop;
                let readings = self.screen.candidates(&self.tallies, &tallies);
                #[cfg(feature = "ccsds")]
                let readings = {
                    // The signal follows its marker, so a reading is tried a hop later.
                    let now = self.scan();
                    let heard = std::mem::replace(&mut self.heard, now);
                    let heard = heard
                        .into_iter()
                        .flat_map(|(order, at)| self.screen.readings(order, at));
                    Vec::from_iter(readings.into_iter().chain(heard))
                };
                let from = (window.start - pattern.sent(LOOK_BACK)).max(self.floor);
                let winner = self.choose(&readings, &window);
                self.run = winner.map(|reading| Run::new(setup, reading, from, window.end));
                (self.next, self.tallies) = (window.end, tallies);
            } else {
                break;
            }
        }
        let reached = self.run.as_ref().and_then(Run::reached);
        self.levels
            .forget(reached.unwrap_or(self.next) - self.setup.lead);
    }

    /// The orders and offsets at which the next hop has a marker.
    #[cfg(feature = "ccsds")]
    fn scan(&self) -> Vec<(usize, u64)> {
        if self.markers.is_empty() {
            return Vec::new();
        }
        let end = self.next + self.screen.hop() + Coarse::AHEAD;
        let coarse = Coarse::new(self.levels.get(self.next..end), self.levels.typical);
        let found = self.markers.iter().map(|symbols| symbols.scan(&coarse));
        let offset = |(index, place): (usize, Option<usize>)| Some((index, place? as u64 % 2));
        found.enumerate().filter_map(offset).collect()
    }

    /// The reading with the most evidence in `window`, unless another has enough before that.
    fn choose<'a>(&self, readings: &[Reading<'a>], window: &Range<u64>) -> Option<Reading<'a>> {
        let mut best: Option<(Reading<'_>, i32, Range<u64>)> = None;
        for &reading in readings {
            let (evidence, span) = self.evidence(reading, window);
            let middle = |span: &Range<u64>| span.start.midpoint(span.end);
            let wins = |(_, most, other): &(_, i32, Range<u64>)| {
                let is_earlier = span.end < middle(other) && middle(&span) < other.start;
                let is_later = other.end < middle(&span) && middle(other) < span.start;
                is_earlier || evidence > *most && !is_later
            };
            if evidence >= self.setup.threshold
                && best.as_ref().is_none_or(wins)
                && !is_tone(self.levels.get(span.clone()))
            {
                best = Some((reading, evidence, span));
            }
        }
        best.map(|(reading, ..)| reading)
    }

    /// The most evidence that any span of `window` gives for `reading`, and that span.
    fn evidence(&self, reading: Reading<'_>, window: &Range<u64>) -> (i32, Range<u64>) {
        let mut track = Track::new(reading, window.start);
        let (first, end) = (track.cell_from(window.start), track.cell_from(window.end));
        let scorer = (&self.levels, &self.setup.weights);
        let cells = track.advance(scorer, (end, 0), &mut Vec::new());
        let (mut sum, mut start, mut best) = (0, first, (0, first, first));
        for (cell, next) in cells[first as usize..].iter().zip(first + 1..) {
            sum += cell.evidence;
            if sum <= 0 {
                (sum, start) = (0, next);
            } else if sum > best.0 {
                best = (sum, start, next);
            }
        }
        (best.0, track.position(best.1)..track.position(best.2))
    }
}

/// Whether a sinusoid explains more of the power of `values` than any two levels can. The signs of
/// some tones are close to a codeword, which the score alone takes for a signal.
fn is_tone(values: &[i8]) -> bool {
    let [power, first, second] = [0, 1, 2].map(|lag| {
        let products = values.iter().zip(values.iter().skip(lag));
        let sum: i64 = products.map(|(&a, &b)| i64::from(a) * i64::from(b)).sum();
        sum as f64 / (values.len() as f64 - lag as f64)
    });
    // A tone of power p gives p cos ω and p cos 2ω at those lags, and white noise adds nothing.
    let tone = ((second * second + 8.0 * first * first).sqrt() - second) / 2.0;
    let sizes: f64 = values.iter().map(|&it| f64::from(it).abs()).sum();
    tone.min(power) > (sizes / values.len() as f64).powi(2)
}

impl fmt::Debug for Receiver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Receiver");
        fields.field("values", &self.len).finish_non_exhaustive()
    }
}
