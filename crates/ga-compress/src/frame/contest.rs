//! The loop that picks a block's type: it runs a level's rounds, and keeps the smallest payload.

use super::block_options::Hints;
use super::kinds::{BlockKind, Encoders};
use super::rounds::Gate;
use crate::block::{Draft, Job};
use crate::code::exact_room;
use crate::options::Level;
use crate::{Dictionary, stream};

/// In a block of more bytes than this, a round first frees the scratch space of the other types.
/// Together they would take over 128 MiB.
const LARGE_BLOCK: usize = 1 << 20;

/// A payload's type and size.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) kind: BlockKind,
    pub(super) len: usize,
}

/// What the rounds so far have found.
pub(super) struct Contest<'a> {
    pub(super) job: Job<'a>,
    /// The payload to beat. Until one is coded it is a stored block, less the gain that is asked.
    pub(super) smallest: Entry,
    /// The smallest payload of the rounds below the level that was asked for.
    pub(super) baseline: Entry,
}

/// Scratch space for contests.
#[derive(Default)]
pub(super) struct Judge {
    pub(super) dictionary: Option<Dictionary>,
    streams: Option<stream::Encoder>,
    encoders: Encoders,
    /// A payload that has to beat an earlier one.
    rival: Vec<u8>,
}

impl Judge {
    /// Writes the smallest payload for `plain` that fits in `out`, if any does.
    pub(super) fn pick(&mut self, hints: Hints, plain: &[u8], out: &mut [u8]) -> Option<Entry> {
        let Hints {
            options,
            members,
            follows_full_block,
        } = hints;
        let streams = self.streams.get_or_insert_default();
        let kind = BlockKind::Stored;
        let mut contest = Contest {
            job: Job::new(plain, options.layout, options.level, streams),
            smallest: Entry {
                kind,
                len: out.len() + 1,
            },
            baseline: Entry {
                kind,
                len: plain.len(),
            },
        };
        contest.job.dictionary = self.dictionary.as_ref().filter(|_| !follows_full_block);
        let (rounds, mut to_beat) = (options.rounds(), contest.smallest.len);
        // The best level needs the sizes of the losers too, since they steer its later rounds.
        let is_thorough = options.level == Level::Best && rounds.len() > 1;
        contest.job.members = &members;
        'rounds: for round in rounds {
            match (round.gate)(&mut contest) {
                Gate::Run => contest.job.level = round.level,
                Gate::Skip => continue,
                Gate::Stop => break,
            }
            let Contest {
                job,
                smallest,
                baseline,
            } = &mut contest;
            if plain.len() > LARGE_BLOCK {
                self.encoders.free_all_but(round.kinds);
                if is_thorough {
                    *job.streams = stream::Encoder::default();
                }
            }
            for (kind, mut draft) in contenders(self.encoders.drafts(round.kinds, job), job) {
                let is_in_place = smallest.kind == BlockKind::Stored && !is_thorough;
                let room = match (is_in_place, is_thorough) {
                    (true, _) => &mut *out,
                    (_, true) => exact_room(&mut self.rival, plain.len()),
                    _ => exact_room(&mut self.rival, to_beat - 1),
                };
                let Some(len) = draft.encode(job, room) else {
                    continue;
                };
                if round.level != options.level && len < baseline.len {
                    *baseline = Entry { kind, len };
                }
                if len < to_beat {
                    (*smallest, to_beat) =
                        (Entry { kind, len }, draft.price(job, len).min(to_beat));
                    if !is_in_place {
                        out[..len].copy_from_slice(&self.rival[..len]);
                    }
                    if draft.settles(job, len) {
                        break 'rounds;
                    }
                }
            }
        }
        Some(contest.smallest).filter(|smallest| smallest.kind != BlockKind::Stored)
    }
}

pub(super) type Drafts<'a> = Vec<(BlockKind, Box<dyn Draft + 'a>)>;

/// Drops the drafts that a rival's estimate rules out. One that has no rival needs no estimate.
fn contenders<'a>(mut drafts: Drafts<'a>, job: &mut Job) -> Drafts<'a> {
    if drafts.len() > 1 {
        let sizes: Vec<_> = drafts.iter().map(|(_, it)| it.estimate(job)).collect();
        let mut verdicts = sizes.iter().enumerate().map(|(index, own)| {
            let mut rivals = sizes.iter().enumerate().filter(|&(at, _)| at != index);
            rivals.all(|(_, rival)| own.start < rival.end)
        });
        drafts.retain(|_| verdicts.next() == Some(true));
    }
    drafts
}
