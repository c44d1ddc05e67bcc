//! A block to code, with the estimate that its candidate types share.

use std::ops::Range;

use super::dictionary::Dictionary;
use super::records::Syntax;
use super::short::Findings;
use crate::Level;
use crate::array::{Layout, Member};
use crate::code::learn::cost::{BIT, Summary};
use crate::stream::{self, Estimate};

/// A block of at most this many bytes is its own sample, so a trial would cost as much as coding
/// it.
const TINY_BLOCK: usize = 8 << 10;
/// A block of this many bytes or more has samples large enough to be trusted.
const WELL_SAMPLED_BLOCK: usize = 4 << 20;

// Each range holds the estimates for repeats, in hundredths of that for context codes, at which
// either type may turn out the smaller. On 161 slices of ordinary files, of 4 KB to 1 MB, they gave the
// sizes of coding both types, in 0.45 to 0.6 of the time. `BREAK_EVEN` alone was up to 1.1% larger.

/// Below 100, since repeats gives up some size for quicker decoding, which its estimate leaves out.
const BREAK_EVEN: Range<u64> = 93..93;
/// For an estimate from a sample of a few KiB.
const SAMPLED: Range<u64> = 80..104;
/// Where matches shift the literals out of their records, so the two estimates are not alike.
const STRUCTURED: Range<u64> = 70..104;
/// For an estimate from the entropy of single bytes, which sees neither contexts nor stored models.
const ROUGH: Range<u64> = 50..120;

pub(crate) struct Job<'a> {
    /// Not empty.
    pub(crate) plain: &'a [u8],
    pub(crate) members: &'a [Member],
    pub(crate) layout: Option<Layout>,
    pub(crate) dictionary: Option<&'a Dictionary>,
    /// What the block reads as, if it has been found to be records.
    pub(crate) syntax: Option<Syntax>,
    /// What the latest short or dictionary block has shown.
    pub(crate) findings: Findings,
    /// How hard the present trial tries.
    pub(crate) level: Level,
    pub(crate) streams: &'a mut stream::Encoder,
    /// The estimate for the block, and whether it is a rough one.
    estimate: Option<(bool, Estimate)>,
}

impl<'a> Job<'a> {
    pub(crate) fn new(
        plain: &'a [u8],
        layout: Option<Layout>,
        level: Level,
        streams: &'a mut stream::Encoder,
    ) -> Self {
        Self {
            plain,
            members: &[],
            layout,
            dictionary: None,
            syntax: None,
            findings: Findings::default(),
            level,
            streams,
            estimate: None,
        }
    }

    fn is_rough(&self) -> bool {
        self.plain.len() <= TINY_BLOCK && self.level != Level::Best
    }

    /// What context codes alone would make of `bytes`, which come from the block. All estimates
    /// for one block are made in one way, so that its bias cancels.
    pub(crate) fn estimate_of(&mut self, bytes: &[u8]) -> Estimate {
        if !self.is_rough() {
            return self.streams.estimate(self.level, bytes);
        }
        Estimate {
            len: (Summary::of_bytes(bytes).entropy() / BIT / 8) as usize,
            has_structure: false,
        }
    }

    /// The same for the whole block, made once.
    pub(crate) fn estimate(&mut self) -> Estimate {
        let is_rough = self.is_rough();
        let known = self.estimate.filter(|&(was, _)| was == is_rough);
        let estimate = known.map_or_else(|| self.estimate_of(self.plain), |(_, it)| it);
        self.estimate = Some((is_rough, estimate));
        estimate
    }

    /// That estimate with its margins, as a [`Draft`](super::Draft) gives it.
    pub(crate) fn plausible_sizes(&mut self) -> Range<u64> {
        let Estimate { len, has_structure } = self.estimate();
        let shares = match (self.level, self.plain.len()) {
            (Level::Fast, ..=TINY_BLOCK | WELL_SAMPLED_BLOCK..) => BREAK_EVEN,
            (_, ..=TINY_BLOCK) => ROUGH,
            _ if has_structure => STRUCTURED,
            (_, WELL_SAMPLED_BLOCK..) => BREAK_EVEN,
            _ => SAMPLED,
        };
        let len = len.max(1) as u64;
        shares.start * len..shares.end * len
    }
}
