//! Guessing how a capture lines up, from the syndrome of its signs.
//!
//! A *check* is a set of sent bits whose sum is the same in every encoding. Read the right way, a
//! signal keeps each check more often than not; noise, or a wrong reading, keeps half. One word
//! holds a check's sums in 64 periods of the pattern, so all readings together cost a fraction of
//! one pass through the trellis.

use std::sync::{Arc, OnceLock};

use ga_core::Bits;

use super::levels::Levels;
use crate::Code;
use crate::algebra::Poly;
use crate::engine::Forward;
use crate::kernel::{Backend, viterbi};
use crate::pattern::Pattern;
use crate::periodic::Periodic;
use crate::trellis::Trellis;

/// The most bits that a period of the pattern may send. The readings grow with its square.
pub(super) const MAX_SENT: usize = 128;
/// The periods within which checks are sought. The degrees of a basis add up to at most m.
const SPAN: usize = Code::MAX_CORRECTION_MEMORY + 2;
/// Up to so many outputs, they may come in any order and with any inversions. With more, they may
/// only be reversed, and all be inverted.
const MAX_SHUFFLED: usize = 4;
/// The most readings that are put forward at a time.
const MAX_CANDIDATES: usize = 4;
/// A check is passed over if a value in it is this many times below a typical one. At 3 dB, that
/// finds a burst as surely as 1.6 times its length would with all checks.
const WEAK: f32 = 4.0;

/// One way to read a capture.
#[derive(Clone, Copy)]
pub(super) struct Reading<'a> {
    pub(super) order: &'a Order,
    /// For each generator, whether its output is the complement of what the code sends.
    pub(super) inverted: &'a Bits,
    /// The same for what the code itself inverts.
    own: &'a Bits,
    /// Where a period of the pattern starts, modulo its length.
    pub(super) offset: u64,
}

impl Reading<'_> {
    /// For each place of a step, -1 if its value is inverted.
    pub(super) fn flips(&self) -> Vec<i8> {
        let flip = |&j: &usize| -i8::from(self.own[j] ^ self.inverted[j]);
        self.order.outputs.iter().map(flip).collect()
    }
}

/// The code with its outputs in one order.
pub(super) struct Order {
    /// The generator at each place of a step.
    pub(super) outputs: Vec<usize>,
    pub(super) code: Periodic,
    /// The places of each check's bits, from the start of a period.
    checks: Vec<Vec<usize>>,
    /// The inversions that the checks tell apart, each with a bit for each check: its sum.
    inversions: Vec<(Bits, u32)>,
    coders: OnceLock<(Arc<Trellis>, Forward)>,
}

impl Order {
    fn new(given: &Code, outputs: Vec<usize>) -> Self {
        let (n, mut code) = (outputs.len(), given.periodic());
        let rows = outputs.iter().map(|&j| code.pattern.rows()[j].clone());
        code.pattern = Arc::new(Pattern::new(rows.collect()));
        code.generators = outputs.iter().map(|&j| code.generators[j]).collect();
        let steps = 0..SPAN * code.period();
        let sent = steps.flat_map(|step| code.sent_at(step).map(move |(j, _)| (step, j)));
        let sent = Vec::from_iter(sent);
        let firsts = 0..code.pattern.sent_per_period();
        let mut checks = Vec::from_iter(firsts.filter_map(|first| check(&code, &sent, first)));
        // The lightest are the least often broken by noise.
        checks.sort_by_key(Vec::len);
        checks.truncate(u32::BITS as usize);

        let all = u64::MAX >> (64 - n);
        let others = 1..if n <= MAX_SHUFFLED { all } else { 1 };
        let mut inversions: Vec<(Bits, u32)> = Vec::new();
        for mask in [0, all].into_iter().chain(others) {
            let mask = Bits::from_value(mask, n as u32);
            let is_inverted = |j: usize| u32::from(mask[j] ^ given.inverted()[j]);
            let sum = |check: &Vec<usize>| {
                let inversions = check
                    .iter()
                    .map(|&place| is_inverted(outputs[sent[place].1]));
                inversions.sum::<u32>() % 2
            };
            let sums = checks.iter().rfold(0, |sums, check| sums << 1 | sum(check));
            if inversions.iter().all(|other| other.1 != sums) {
                inversions.push((mask, sums));
            }
        }
        Self {
            outputs,
            code,
            checks,
            inversions,
            coders: OnceLock::new(),
        }
    }

    /// The trellis and an unused encoder, both without inversions.
    pub(super) fn coders(&self) -> &(Arc<Trellis>, Forward) {
        self.coders.get_or_init(|| {
            let upright = Bits::from_value(0, self.outputs.len() as u32);
            let trellis = Trellis::new(viterbi::best(), &self.code, &upright);
            let forward = Forward::new(Backend::best(), &self.code.polys(), &upright);
            (Arc::new(trellis), forward)
        })
    }
}

/// The shortest check that starts at `first` among the `sent` steps and outputs, by elimination.
fn check(code: &Periodic, sent: &[(usize, usize)], first: usize) -> Option<Vec<usize>> {
    // The low terms of a row are the places summed, and the high ones the inputs that remain.
    let mut pivots = vec![Poly::default(); SPAN * code.period() + code.memory];
    for (place, &(step, output)) in sent.iter().enumerate().skip(first) {
        let delays = (0..=code.memory).filter(|delay| code.generators[output] >> delay & 1 == 1);
        let inputs = delays.map(|delay| sent.len() + code.memory + step - delay);
        let mut row = Poly::from_exponents(inputs.chain([place]));
        loop {
            match row.degree()?.checked_sub(sent.len()) {
                Some(input) if pivots[input].is_zero() => break pivots[input] = row,
                Some(input) => row += &pivots[input],
                None if row.get(first) => return Some(row.exponents().collect()),
                None => break,
            }
        }
    }
    None
}

/// The orders in which `n` outputs may come, the given one first.
fn orders(n: usize) -> Vec<Vec<usize>> {
    if n > MAX_SHUFFLED {
        return vec![(0..n).collect(), (0..n).rev().collect()];
    }
    let digits = |number: usize| Vec::from_iter((0..n as u32).rev().map(|i| number / n.pow(i) % n));
    let lists = (0..n.pow(n as u32)).map(digits);
    Vec::from_iter(lists.filter(|list| (0..n).all(|output| list.contains(&output))))
}

/// How often a check was summed, and how often that gave 1.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    all: i32,
    odd: i32,
}

/// Looks at a *window* of two *hops*, and moves on by one.
pub(super) struct Screen {
    pub(super) orders: Vec<Order>,
    /// What the code inverts.
    inverted: Bits,
    /// The bits that a period sends.
    sent: usize,
    /// The places that the checks read, at every offset.
    lanes: usize,
    /// The words of 64 periods in a hop.
    words: usize,
    /// The standard deviations by which a reading must keep more checks than half.
    threshold: f32,
}

impl Screen {
    pub(super) fn new(code: &Code) -> Self {
        let orders = orders(code.outputs()).into_iter();
        let orders = Vec::from_iter(orders.map(|outputs| Order::new(code, outputs)));
        let (pattern, checks) = (&orders[0].code.pattern, orders[0].checks.len().max(1));
        // A hop has at least 256 steps and 128 sums.
        let words = 4usize.div_ceil(pattern.period());
        let (sent, words) = (
            pattern.sent_per_period(),
            words.max(2usize.div_ceil(checks)),
        );
        let readings = sent * orders.iter().map(|it| it.inversions.len()).sum::<usize>();
        let places = orders.iter().flat_map(|order| order.checks.concat());
        Self {
            lanes: (sent + places.max().unwrap_or(0)).next_multiple_of(sent),
            // Noise then puts a reading forward in about one window of six.
            threshold: (2.0 * libm::logf(readings as f32)).sqrt(),
            orders,
            inverted: code.inverted().clone(),
            sent,
            words,
        }
    }

    /// The values in a hop.
    pub(super) fn hop(&self) -> u64 {
        (64 * self.words * self.sent) as u64
    }

    /// The values that a hop's checks read, or a scan for markers.
    pub(super) fn reach(&self) -> u64 {
        self.hop() + (SPAN * self.sent).max(64) as u64
    }

    /// The readings of one order at one offset.
    #[cfg(feature = "ccsds")]
    pub(super) fn readings(&self, order: usize, offset: u64) -> impl Iterator<Item = Reading<'_>> {
        let order = &self.orders[order];
        order.inversions.iter().map(move |(inverted, _)| Reading {
            order,
            inverted,
            own: &self.inverted,
            offset,
        })
    }

    /// The tally of each order, offset and check in the hop from `start`.
    pub(super) fn tallies(&self, levels: &Levels, start: u64) -> Vec<Tally> {
        let (values, sent) = (levels.get(start..start + self.reach()), self.sent);
        let least = (levels.typical / WEAK).ceil() as u8;
        let mark =
            |&value: &i8| u16::from(value < 0) | u16::from(value.unsigned_abs() < least) << 8;
        let marks = Vec::from_iter(values.iter().map(mark));
        // The signs at one place of 64 periods, and which of those values are weak.
        let gather = |word: usize, place: usize| {
            let (mut bytes, blocks) = (
                [[0; 8]; 2],
                marks[64 * word * sent..].chunks_exact(8 * sent),
            );
            for (byte, block) in blocks.take(8).enumerate() {
                let both = (0..8).rfold(0, |both, period| 2 * both + block[period * sent + place]);
                [bytes[0][byte], bytes[1][byte]] = both.to_le_bytes();
            }
            bytes.map(u64::from_le_bytes)
        };
        let checks = self.orders.iter().map(|order| sent * order.checks.len());
        let mut tallies = vec![Tally::default(); checks.sum()];
        let mut next = Vec::from_iter((0..sent).map(|place| gather(0, place)));
        // Bit k of a lane is for the value k periods after the lane's place.
        let mut lanes = vec![[0; 2]; self.lanes];
        for word in 1..=self.words {
            for (place, next) in next.iter_mut().enumerate() {
                let this = std::mem::replace(next, gather(word, place));
                let mut both = [0, 1].map(|it| u128::from(next[it]) << 64 | u128::from(this[it]));
                for period in lanes.chunks_exact_mut(sent) {
                    period[place] = both.map(|bits| bits as u64);
                    both = both.map(|bits| bits >> 1);
                }
            }
            let mut tallies = tallies.iter_mut();
            for order in &self.orders {
                for lanes in (0..sent).map(|offset| &lanes[offset..]) {
                    for (check, tally) in order.checks.iter().zip(&mut tallies) {
                        let terms = check.iter().map(|&place| lanes[place]);
                        let [sums, weak] = terms.fold([0; 2], |a, b| [a[0] ^ b[0], a[1] | b[1]]);
                        tally.all += weak.count_zeros() as i32;
                        tally.odd += (sums & !weak).count_ones() as i32;
                    }
                }
            }
        }
        tallies
    }

    /// The likeliest readings, given the tallies of two hops that start at a multiple of a period.
    pub(super) fn candidates(&self, earlier: &[Tally], later: &[Tally]) -> Vec<Reading<'_>> {
        let (mut found, mut first) = (Vec::new(), 0);
        for order in &self.orders {
            for offset in 0..self.sent as u64 {
                for (inverted, sums) in &order.inversions {
                    let (mut all, mut kept) = (0, 0);
                    for check in 0..order.checks.len() {
                        for tally in [earlier, later].iter().flat_map(|it| it.get(first + check)) {
                            let is_odd = sums >> check & 1 == 1;
                            all += tally.all;
                            kept += if is_odd {
                                tally.odd
                            } else {
                                tally.all - tally.odd
                            };
                        }
                    }
                    let deviations = (2 * kept - all) as f32 / (all as f32).sqrt();
                    if deviations > self.threshold {
                        let reading = Reading {
                            order,
                            inverted,
                            own: &self.inverted,
                            offset,
                        };
                        found.push((deviations, reading));
                    }
                }
                first += order.checks.len();
            }
        }
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        let best = found.into_iter().take(MAX_CANDIDATES);
        best.map(|(_, reading)| reading).collect()
    }
}
