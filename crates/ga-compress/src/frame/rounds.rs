//! What each codec and level tries: a list of rounds, each with its candidate block types.

use super::contest::Contest;
use super::kinds::BlockKind::{
    self, Adaptive, Dictionary, Huffman, Lz78, Numbers, Records, Repeats, Short, Sorted,
};
use crate::block::records;
use crate::block::short::{self, Promise};
use crate::options::Level::{self, Best, Default, Fast};
use crate::options::{Codec, Options};

/// Types that are compared by their estimates, and coded if they may win.
pub(super) struct Round {
    pub(super) kinds: &'static [BlockKind],
    pub(super) level: Level,
    /// Judges from the earlier rounds whether this one is worth its time.
    pub(super) gate: fn(&mut Contest) -> Gate,
}

pub(super) enum Gate {
    Run,
    Skip,
    /// Skip the later rounds too.
    Stop,
}

const fn round(kinds: &'static [BlockKind], level: Level, gate: fn(&mut Contest) -> Gate) -> Round {
    Round { kinds, level, gate }
}

const FAST: &[Round] = &[
    round(&[BlockKind::Arrays], Fast, if_members),
    round(&[Numbers], Fast, if_array),
    round(&[Dictionary], Fast, if_dictionary),
    round(&[Short], Fast, if_short),
    round(&[Adaptive], Fast, if_contexts_may_win),
    round(&[Adaptive, Repeats], Fast, unless_small),
];
const DEFAULT: &[Round] = &[
    round(&[BlockKind::Arrays], Default, if_members),
    round(&[Numbers], Default, if_array),
    round(&[Dictionary], Default, if_dictionary),
    round(&[Records], Default, if_records_unless_message),
    round(&[Short], Default, if_short),
    round(&[Adaptive], Default, if_contexts_may_win),
    round(&[Adaptive, Repeats], Default, unless_small),
];
/// The default level's round is quick, the result is then never larger than that level's, and its
/// size tells which of the slow rounds stand a chance.
const BEST: &[Round] = &[
    round(&[BlockKind::Arrays], Best, if_members),
    round(&[Numbers], Best, if_array),
    round(&[Dictionary], Default, if_dictionary),
    round(&[Records], Best, if_records),
    round(&[Short], Default, if_short),
    round(&[Adaptive, Repeats], Default, always),
    round(&[Sorted], Best, unless_hopeless),
    round(&[Repeats], Best, if_repeats_are_close),
    round(&[Adaptive], Best, if_contexts_are_close),
];

impl Options {
    pub(super) fn rounds(self) -> &'static [Round] {
        match (self.codec, self.level) {
            (Codec::Auto, Fast) => FAST,
            (Codec::Auto, Default) => DEFAULT,
            (Codec::Auto, Best) => BEST,
            (Codec::Adaptive, Fast) => const { &[round(&[Adaptive], Fast, always)] },
            (Codec::Adaptive, Default) => const { &[round(&[Adaptive], Default, always)] },
            (Codec::Adaptive, Best) => const { &[round(&[Adaptive], Best, always)] },
            (Codec::Huffman, _) => const { &[round(&[Huffman], Default, always)] },
            (Codec::Lz78, _) => const { &[round(&[Lz78], Default, always)] },
        }
    }
}

/// A block seems incompressible if the default level leaves this much of it, in hundredths.
const INCOMPRESSIBLE: usize = 98;
/// The bytes of such a block on which deep contexts get a chance.
const SAMPLE_LEN: usize = 128 << 10;
/// A deeper search for repeats is tried if the default level is within this share of the smallest
/// payload, in hundredths. It seldom gains more.
const REPEATS_REACH: usize = 111;
/// The same for deeper contexts, and the default level's context codes.
const ADAPTIVE_REACH: usize = 120;

/// Sorting a table, JSON or a log is not tried if its records take at most this share of what the
/// default level's other types do, in hundredths. It has not been seen to beat them there.
const SORTING_REACH: usize = 55;

fn run_if(is_worthwhile: bool) -> Gate {
    if is_worthwhile { Gate::Run } else { Gate::Skip }
}

/// At the best level, such a block gets every round.
fn is_small(contest: &Contest) -> bool {
    contest.job.plain.len() <= short::MAX_LEN
}

fn always(_: &mut Contest) -> Gate {
    Gate::Run
}

fn if_members(contest: &mut Contest) -> Gate {
    run_if(!contest.job.members.is_empty())
}

fn if_array(contest: &mut Contest) -> Gate {
    run_if(contest.job.layout.is_some())
}

fn if_records(contest: &mut Contest) -> Gate {
    let job = &mut contest.job;
    job.syntax = job
        .layout
        .map_or_else(|| records::sniff(job.plain), |_| None);
    run_if(job.syntax.is_some())
}

/// In a few dozen KB, columns seldom beat a dictionary that suits, and take several times as long.
fn if_records_unless_message(contest: &mut Contest) -> Gate {
    match contest.job.findings.is_like_samples && contest.job.plain.len() < 32 << 10 {
        true => Gate::Skip,
        false => if_records(contest),
    }
}

fn if_dictionary(contest: &mut Contest) -> Gate {
    run_if(is_small(contest) && contest.job.dictionary.is_some())
}

/// A dictionary block can have all that a short one can, but is parsed as a message. So it stands in
/// for one, unless it has met data that is unlike its samples.
fn if_short(contest: &mut Contest) -> Gate {
    run_if(is_small(contest) && !contest.job.findings.is_like_samples)
}

fn unless_small(contest: &mut Contest) -> Gate {
    run_if(!is_small(contest))
}

fn if_contexts_may_win(contest: &mut Contest) -> Gate {
    run_if(match contest.job.findings.contexts {
        Promise::None => false,
        Promise::Some => contest.job.estimate().len < contest.smallest.len,
        Promise::Much => true,
    })
}

fn unless_hopeless(contest: &mut Contest) -> Gate {
    let (plain, smallest) = (contest.job.plain, contest.smallest);
    if smallest.kind == Records && 100 * smallest.len <= SORTING_REACH * contest.baseline.len {
        return Gate::Stop;
    }
    if is_small(contest) || 100 * contest.baseline.len < INCOMPRESSIBLE * plain.len() {
        return Gate::Run;
    }
    let sample = &plain[plain.len() / 2..][..SAMPLE_LEN];
    let room = &mut vec![0; SAMPLE_LEN - SAMPLE_LEN / 128];
    let shrunk = contest.job.streams.encode(Best, sample, room);
    shrunk.map_or(Gate::Stop, |_| Gate::Run)
}

fn if_repeats_are_close(contest: &mut Contest) -> Gate {
    let has_repeats = contest.baseline.kind == Repeats || contest.smallest.kind == Sorted;
    let is_close = 100 * contest.baseline.len <= REPEATS_REACH * contest.smallest.len;
    run_if(is_small(contest) || has_repeats && is_close)
}

fn if_contexts_are_close(contest: &mut Contest) -> Gate {
    let len = match contest.baseline.kind {
        _ if is_small(contest) => 0,
        Repeats => contest.job.estimate().len,
        _ => contest.baseline.len,
    };
    run_if(100 * len <= ADAPTIVE_REACH * contest.smallest.len)
}
