//! Shares a table's parts out among its sources, and codes those.
//!
//! A learned code takes some microseconds and some dozens of bytes however short its stream is, so
//! short lists share one with lists like them.

use std::cmp::Reverse;

use super::script::{Part, Parts, Script};
use crate::Level;
use crate::block::records::wire::{Coding, MAX_SCRIPT_LEN};
use crate::block::{repeats, short, sorted};
use crate::code::learn::Tuning;
use crate::code::learn::cost::{BIT, Cost, x_log_x};
use crate::stream::plan::{Effort, FIRST_ORDER, QUICK, ShapeSearch, effort};
use crate::stream::{self, Recipe, put_varint};

/// So many bytes of text, or symbols of a list, get a source of their own.
const LONE_TEXT: usize = 16 << 10;
const LONE_LIST: usize = 4 << 10;
/// But no part does that has less than this fraction of its kind, so that a byte can number them.
const LEAST_SHARE: usize = 100;
/// A shorter text is coded as a short block, which is then both smaller and quicker.
const SHORT_TEXT: usize = 64 << 10;
const MOST_POOLS: usize = 24;
/// What a pool must save: its stored model, and the time to learn it and to read it.
const POOL_PRICE: Cost = 500 * BIT;

/// What sorting a source must save in bytes, beyond 3%.
const SORTING_PRICE: usize = 100;

/// The counts of the symbols in a source that several lists share.
struct Pool {
    counts: [u32; 256],
    total: u32,
}

impl Pool {
    /// What the entropy grows by with `total` more symbols, which have these `counts`.
    fn growth(&self, counts: &[(u8, u32)], total: u32) -> Cost {
        let grown = |old: u32, more: u32| x_log_x(old + more) - x_log_x(old);
        let weights = counts
            .iter()
            .map(|&(symbol, more)| grown(self.counts[usize::from(symbol)], more));
        grown(self.total, total) - weights.sum::<Cost>()
    }
}

/// The source of each part of one kind, or `None` for a short one. They are numbered from `count`,
/// which is raised to cover them.
fn lone_sources(parts: &Parts, least: usize, count: &mut usize) -> Vec<Option<usize>> {
    let least = least.max(parts.bytes.len() / LEAST_SHARE + 1);
    let source =
        |part: &Part| (part.range.len() >= least).then(|| std::mem::replace(count, *count + 1));
    parts.list.iter().map(source).collect()
}

/// Gives each list that has no source the pool that it adds least to, the longest first.
fn pool(lists: &Parts, sources: &mut [Option<usize>], count: &mut usize) {
    let mut short: Vec<_> = (0..sources.len())
        .filter(|&at| sources[at].is_none())
        .collect();
    short.sort_by_key(|&at| Reverse(lists.list[at].range.len()));
    let empty = || Pool {
        counts: [0; 256],
        total: 0,
    };
    let (mut pools, mut counts, mut seen) = (vec![empty()], Vec::new(), [0; 256]);
    for at in short {
        let symbols = &lists.bytes[lists.list[at].range.clone()];
        symbols
            .iter()
            .for_each(|&symbol| seen[usize::from(symbol)] += 1);
        let last = symbols.iter().copied().max().unwrap_or(0);
        counts.clear();
        counts.extend(
            (0..=last)
                .map(|it| (it, std::mem::take(&mut seen[usize::from(it)])))
                .filter(|it| it.1 > 0),
        );
        let total = symbols.len() as u32;
        let cost =
            |pool: &Pool| pool.growth(&counts, total) + Cost::from(pool.total == 0) * POOL_PRICE;
        let best = (0..pools.len())
            .min_by_key(|&it| cost(&pools[it]))
            .expect("there is a pool");
        if pools[best].total == 0 && pools.len() < MOST_POOLS {
            pools.push(empty());
        }
        pools[best].total += total;
        for &(symbol, more) in &counts {
            pools[best].counts[usize::from(symbol)] += more;
        }
        sources[at] = Some(*count + best);
    }
    *count += pools.iter().filter(|pool| pool.total > 0).count();
}

/// How `len` symbols are learned at the default level. Predictions leave little for contexts to
/// find: longer ones saved 0.2%.
fn for_symbols(len: usize) -> Effort {
    let search = ShapeSearch {
        longest_period: 0,
        most_windows: 0,
        ..QUICK
    };
    let order = usize::from(len >= LONE_LIST);
    effort(
        search,
        Tuning {
            order,
            clusters: 4,
            ..FIRST_ORDER
        },
    )
}

/// Appends a source in the coding that suits its kind; at the best level, in the smallest.
fn append(
    (repeats, short): (&mut repeats::Encoder, &mut short::Encoder),
    (level, streams): (Level, &mut stream::Encoder),
    (bytes, is_text): (&[u8], bool),
    payload: &mut Vec<u8>,
) {
    let start = payload.len();
    let is_short = bytes.len() < if is_text { SHORT_TEXT } else { LONE_LIST };
    if !is_text && (!is_short || level == Level::Best) {
        let effort = &for_symbols(bytes.len());
        payload.push(Coding::Adaptive as u8);
        streams.append(
            &Recipe::Fixed {
                effort,
                part_len: 1 << 20,
                has_cuts: false,
            },
            bytes,
            payload,
        );
    }
    let mut offer = |coding: Coding, coded: &[u8]| {
        let mut head = vec![coding as u8];
        put_varint(&mut head, bytes.len());
        put_varint(&mut head, coded.len());
        // A sort is several times as slow to undo as the others.
        let price = if coding == Coding::Sorted {
            SORTING_PRICE + coded.len() / 32
        } else {
            0
        };
        if payload.len() == start || start + head.len() + coded.len() + price < payload.len() {
            payload.truncate(start);
            payload.append(&mut head);
            payload.extend_from_slice(coded);
        }
    };
    if is_short {
        let coded = if is_text {
            short.payload(Level::Default, bytes, None).0
        } else {
            short.unmatched(bytes)
        };
        offer(Coding::Short, coded);
    }
    if is_text && (!is_short || level == Level::Best) {
        offer(
            Coding::Repeats,
            repeats.nested(Level::Default, bytes, streams),
        );
    }
    if level == Level::Best {
        offer(Coding::Repeats, repeats.nested(level, bytes, streams));
        let out = &mut vec![0; bytes.len()];
        if bytes.len() <= Coding::Sorted.most_len()
            && let Some(len) = sorted::Encoder::default().encode(bytes, streams, out)
        {
            offer(Coding::Sorted, &out[..len]);
        }
        if !is_text && let Some(len) = streams.encode(level, bytes, out) {
            offer(Coding::Adaptive, &out[..len]);
        }
    }
}

#[derive(Default)]
pub(super) struct Sources {
    pub(super) repeats: repeats::Encoder,
    short: short::Encoder,
    joined: Vec<u8>,
}

impl Sources {
    /// Appends all of a table but its length, unless that passes a limit of the format.
    pub(super) fn write(
        &mut self,
        script: &mut Script,
        (level, streams): (Level, &mut stream::Encoder),
        payload: &mut Vec<u8>,
    ) -> Option<()> {
        if script.bytes.len() > MAX_SCRIPT_LEN {
            return None;
        }
        let mut count = 1;
        let texts = lone_sources(&script.texts, LONE_TEXT, &mut count);
        let text_count = count;
        let mut lists = lone_sources(&script.symbols, LONE_LIST, &mut count);
        pool(&script.symbols, &mut lists, &mut count);
        let mut members = vec![Vec::new(); count];
        for (parts, sources) in [(&script.texts, texts), (&script.symbols, lists)] {
            for (part, source) in parts.list.iter().zip(sources) {
                let source = source.unwrap_or(0);
                script.bytes[part.mention] = source as u8;
                members[source].push(&parts.bytes[part.range.clone()]);
            }
        }
        members[0].insert(0, &script.bytes);

        put_varint(payload, script.bytes.len());
        payload.push((count - 1) as u8);
        for (source, members) in members.into_iter().enumerate() {
            let bytes = if let [only] = members[..] {
                only
            } else {
                self.joined.clear();
                members
                    .iter()
                    .for_each(|part| self.joined.extend_from_slice(part));
                &self.joined
            };
            if bytes.len() > Coding::Repeats.most_len() {
                return None;
            }
            append(
                (&mut self.repeats, &mut self.short),
                (level, streams),
                (bytes, source < text_count),
                payload,
            );
        }
        put_varint(payload, script.raw.len());
        payload.extend_from_slice(&script.raw);
        Some(())
    }
}
