//! Decoding a code with look-ahead.
//!
//! Going forwards, the decoder only tracks the set of places where a reading can be. No two
//! readings meet, so each place has one way back, and once the flush's length has been read, all
//! ways back agree. Tables take either pass a byte at a time. They are filled as sets are met, so
//! their size does not limit the code.

use std::ops::Range;

use foldhash::HashMap;

use super::coder::ByteCoder;
use super::general::Numbered;
use crate::bit_io::{BitWriter, value_at};
use crate::tries::Tries;

/// The most bytes of letters between two passes back.
const BATCH: usize = 4096;
/// The entries of either table at which both are emptied.
const MAX_ENTRIES: usize = 1 << 20;
const UNKNOWN: u32 = u32::MAX;

/// How far one reading has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Place {
    node: u32,
    /// The state in which its codeword began, and the bits of that codeword that have been read.
    state: u32,
    depth: u32,
}

impl Place {
    fn root(state: u32) -> Self {
        let (node, depth) = (state, 0);
        Self { node, state, depth }
    }
}

/// Where a place was a byte earlier, and the phrases that it has completed since.
#[derive(Clone, Copy, Debug)]
struct Back {
    from: u32,
    produced: u32,
    output: u64,
}

/// All readings of some letters.
struct Readings {
    /// Each one's place, the index of the place that it began at, and its last link.
    live: Vec<(Place, u32, Option<usize>)>,
    /// A rule, the offset at which its codeword ends, and the link before.
    links: Vec<(u32, usize, Option<usize>)>,
    /// The offset of a letter that fits no reading. The readings then stop before it.
    misfit: Option<usize>,
}

impl Readings {
    /// The rules of the reading with this index, each with its end.
    fn rules(&self, index: usize) -> Vec<(u32, usize)> {
        let links = std::iter::successors(self.live[index].2, |&link| self.links[link].2);
        let mut rules = Vec::from_iter(links.map(|link| (self.links[link].0, self.links[link].1)));
        rules.reverse();
        rules
    }
}

#[derive(Clone, Debug)]
pub(super) struct LookAhead<'a> {
    coder: &'a ByteCoder,
    tries: &'a Tries,
    /// Whether the phrases of any byte fit an entry, and a batch is sure to hold a codeword.
    pub(super) has_tables: bool,
    sets: Vec<Vec<Place>>,
    numbers: HashMap<Vec<Place>, u32>,
    /// For each set and byte: the next set's row, and where its ways back start.
    forward: Vec<[u32; 2]>,
    backs: Vec<Back>,
}

impl<'a> LookAhead<'a> {
    pub(super) fn new(coder: &'a ByteCoder, code: &'a Numbered, wants_tables: bool) -> Self {
        let mut outputs =
            (coder.rules.iter()).map(|r| 8usize.div_ceil(r.word.len()) * r.phrase.len());
        let fits = outputs.all(|bits| bits <= BitWriter::MAX_WIDTH as usize);
        Self {
            coder,
            tries: code.tries(),
            has_tables: wants_tables && fits && coder.letters.width <= 8 && coder.flush <= BATCH,
            sets: Vec::new(),
            numbers: HashMap::default(),
            forward: Vec::new(),
            backs: Vec::new(),
        }
    }

    /// The plain path: the rules from `state` that `bits` settle, each with the offset of its end.
    /// Also gives the offset of a letter that does not fit.
    pub(super) fn settle(
        &self,
        state: u32,
        input: &[u8],
        bits: Range<usize>,
    ) -> (Vec<(u32, usize)>, Option<usize>) {
        let readings = self.follow(&[Place::root(state)], input, bits.clone());
        let (mut rules, end) = (readings.rules(0), readings.misfit.unwrap_or(bits.end));
        rules.retain(|&(_, ends)| ends + self.coder.flush <= end);
        (rules, readings.misfit)
    }

    fn follow(&self, places: &[Place], input: &[u8], bits: Range<usize>) -> Readings {
        let (tries, width) = (self.tries, self.coder.letters.width);
        let mut live = Vec::from_iter((0..).zip(places).map(|(from, &place)| (place, from, None)));
        let (mut links, mut next, mut misfit) = (Vec::new(), Vec::new(), None);
        for offset in bits.step_by(width) {
            let letter = value_at(input, offset, width);
            for (place, from, last) in live.iter().copied() {
                let Some(node) = tries.child(place.node, letter) else {
                    continue;
                };
                for edge in tries.ending(node) {
                    next.push((Place::root(edge.next), from, Some(links.len())));
                    links.push((edge.symbol, offset + width, last));
                }
                if !tries.passing(node).is_empty() {
                    let (state, depth) = (place.state, place.depth + width as u32);
                    next.push((Place { node, state, depth }, from, last));
                }
            }
            if next.is_empty() {
                misfit = Some(offset);
                break;
            }
            std::mem::swap(&mut live, &mut next);
            next.clear();
        }
        Readings {
            live,
            links,
            misfit,
        }
    }

    /// Decodes by the tables, from `state` to a codeword near the end of `bits`, which the flush's
    /// length and two bytes must follow. Gives where it stops. An error says so too: a letter that
    /// does not fit is left to the plain path.
    pub(super) fn read(
        &mut self,
        state: &mut u32,
        input: &[u8],
        mut bits: Range<usize>,
        file: &mut BitWriter,
        output: &mut Vec<u8>,
    ) -> Result<usize, usize> {
        let (beyond, mut trail) = (self.coder.flush.div_ceil(8), Vec::new());
        let mut stage = vec![0; 8 * (bits.len() / 8).min(BATCH) + 8];
        while bits.len() >= self.coder.longest + 8 {
            if self.forward.len().max(self.backs.len()) > MAX_ENTRIES {
                *self = Self {
                    sets: Vec::new(),
                    numbers: HashMap::default(),
                    forward: Vec::new(),
                    backs: Vec::new(),
                    ..*self
                };
            }
            let steps = (bits.len() / 8).min(BATCH);
            let (held, shift) = (&input[bits.start / 8..][..=steps + beyond], bits.start % 8);
            let byte = |(&high, &low)| u32::from(u16::from_be_bytes([high, low]) << shift >> 8);
            trail.clear();
            trail.extend(held.iter().zip(&held[1..]).map(byte));
            let first = self.row(vec![Place::root(*state)]);
            let last = self
                .go_forward(first, &mut trail[..steps])
                .ok_or(bits.start)?;
            self.go_forward(last, &mut trail[steps..])
                .ok_or(bits.start)?;
            let mut from = 0;
            for slot in trail.iter_mut().rev() {
                *slot += from;
                from = self.backs[*slot as usize].from;
            }
            let (mut writer, mut length) = (*file, 0);
            for &slot in &trail[..steps] {
                let (back, room) = (
                    &self.backs[slot as usize],
                    stage[length..].first_chunk_mut(),
                );
                length += writer.store(back.output, back.produced, room.expect("there is slack"));
            }
            output.extend_from_slice(&stage[..length]);
            *file = writer;
            let from = self.backs[trail[steps] as usize].from;
            let place = self.sets[last as usize >> 8][from as usize];
            *state = place.state;
            bits.start += 8 * steps - place.depth as usize;
        }
        Ok(bits.start)
    }

    /// Replaces each byte by where its ways back start, and gives the last row.
    fn go_forward(&mut self, mut row: u32, trail: &mut [u32]) -> Option<u32> {
        for slot in trail {
            let index = (row + *slot) as usize;
            if self.forward[index][0] == UNKNOWN {
                self.forward[index] = self.entry(row, *slot as u8)?;
            }
            [row, *slot] = self.forward[index];
        }
        Some(row)
    }

    /// Where the entries of `set` start.
    fn row(&mut self, set: Vec<Place>) -> u32 {
        *self.numbers.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            self.forward.extend([[UNKNOWN; 2]; 256]);
            self.forward.len() as u32 - 256
        })
    }

    #[cold]
    fn entry(&mut self, row: u32, byte: u8) -> Option<[u32; 2]> {
        let mut readings = self.follow(&self.sets[row as usize >> 8], &[byte], 0..8);
        readings.misfit.is_none().then_some(())?;
        readings.live.sort_by_key(|reading| reading.0.node);
        let first = self.backs.len() as u32;
        for (index, &(_, from, _)) in readings.live.iter().enumerate() {
            let (mut produced, mut output) = (0, 0);
            for (rule, _) in readings.rules(index) {
                let phrase = &self.coder.rules[rule as usize].phrase;
                produced += phrase.len() as u32;
                output = output << phrase.len() | phrase.value_at(0, phrase.len() as u32);
            }
            self.backs.push(Back {
                from,
                produced,
                output,
            });
        }
        let set = readings.live.iter().map(|reading| reading.0).collect();
        Some([self.row(set), first])
    }
}
