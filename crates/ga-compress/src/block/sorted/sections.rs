//! Writes the column's runs as sections, each with a code of its own.

use super::ranking::{MOST_RUNS, Ranker};
use super::tokens;
use crate::code::bits::FieldWriter;
use crate::code::learn::Tuning;
use crate::code::learn::cost::{BIT, Cost, Summary};
use crate::code::{Cpu, differences};
use crate::stream::plan::{DEEP, Effort, QUICK, ShapeSearch, effort};
use crate::stream::{self, Recipe, put_varint};

/// The runs from one place where a section may end to the next.
const CHUNK: usize = 8 << 10;
/// The bytes that are searched for ends of runs at once.
const STEP: usize = 32;
/// What a new section must save on its first chunk, by plain counts, for each run. Contexts catch
/// much of what those show.
const LEAST_GAIN: Cost = BIT / 2;

/// Tokens have no period, and are too many for strides.
static TOKENS: Effort = effort(
    ShapeSearch {
        longest_period: 0,
        most_windows: 0,
        ..QUICK
    },
    Tuning {
        order: 2,
        clusters: 8,
        least_count: 8,
        ..DEEP
    },
);

/// Scratch space.
#[derive(Default)]
pub(super) struct SectionWriter {
    /// Where the runs of a chunk end.
    ends: Vec<u32>,
    tokens: Vec<u8>,
    raw: FieldWriter,
}

impl SectionWriter {
    /// Appends one section for the start of `column`, and gives the rest of the column.
    pub(super) fn write<'a>(
        &mut self,
        cpu: Cpu,
        column: &'a [u8],
        streams: &mut stream::Encoder,
        payload: &mut Vec<u8>,
    ) -> &'a [u8] {
        let len = cpu.run(
            #[inline(always)]
            || self.tokenize(column),
        );
        let recipe = Recipe::Fixed {
            effort: &TOKENS,
            part_len: MOST_RUNS,
            has_cuts: false,
        };
        streams.append(&recipe, &self.tokens, payload);
        let raw = self.raw.finish();
        put_varint(payload, raw.len());
        payload.extend_from_slice(raw);
        &column[len..]
    }

    /// Takes chunks of runs for as long as they are alike, and says how many bytes they cover.
    #[inline(always)]
    fn tokenize(&mut self, column: &[u8]) -> usize {
        self.tokens.clear();
        self.raw.clear();
        let (mut ranker, mut counts, mut start) = (Ranker::new(), [0; 256], 0);
        let mut runs = [(0, 0); CHUNK + STEP];
        while start < column.len() && self.tokens.len() + runs.len() <= MOST_RUNS {
            let ends = find_ends(&column[start..], &mut self.ends);
            let (mut from, runs) = (0, &mut runs[..ends.len()]);
            for (run, &end) in runs.iter_mut().zip(ends) {
                *run = (ranker.rank_of(column[start + from as usize]), end - from);
                from = end;
            }
            let mut own = [0; 256];
            for &(rank, len) in &*runs {
                own[usize::from(tokens::token_of(rank, len as usize))] += 1;
            }
            if runs.len() >= CHUNK && differ(&counts, &own) {
                break;
            }
            let write = |&(rank, len): &(u8, u32)| tokens::write(rank, len as usize, &mut self.raw);
            self.tokens.extend(runs.iter().map(write));
            counts = std::array::from_fn(|token| counts[token] + own[token]);
            start += from as usize;
        }
        start
    }
}

/// Whether a chunk with the token counts `own` is better off without those `before` it.
fn differ(before: &[u32; 256], own: &[u32; 256]) -> bool {
    let joined = Summary::of(before.iter().zip(own).map(|(a, b)| a + b));
    let (before, own) = (Summary::of(*before), Summary::of(*own));
    joined.entropy() - before.entropy() - own.entropy() > LEAST_GAIN * Cost::from(own.total)
}

/// Where the first runs of `bytes` end: `CHUNK` or up to `STEP` more, unless there are fewer.
#[inline(always)]
fn find_ends<'a>(bytes: &[u8], scratch: &'a mut Vec<u32>) -> &'a [u32] {
    scratch.resize(CHUNK + STEP, 0);
    let (mut count, mut at) = (0, 0);
    while count < CHUNK {
        let (Some(these), Some(next)) = (bytes[at..].first_chunk(), bytes[at + 1..].first_chunk())
        else {
            for end in (at + 1..=bytes.len()).filter(|&end| bytes.get(end) != Some(&bytes[end - 1]))
            {
                scratch[count] = end as u32;
                count += 1;
            }
            break;
        };
        let mut changes = differences(these, next);
        while changes != 0 {
            scratch[count] = at as u32 + changes.trailing_zeros() + 1;
            changes &= changes - 1;
            count += 1;
        }
        at += STEP;
    }
    &scratch[..count]
}
