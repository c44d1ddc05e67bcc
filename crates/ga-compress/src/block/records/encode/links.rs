//! Finds which column each column is best predicted from, and an order to write them in.

use std::cmp::Reverse;

use super::bins::{choice_cost, spread, width};
use super::column::{Column, text_cost};
use super::index::are_equal;
use super::picks::{Key, NOWHERE, Picks};
use crate::block::records::wire::BY_COLUMN;
use crate::code::learn::cost::{BIT, Cost, x_log_x};

/// A column is compared with at most so many on each side that are as long.
const REACH: usize = 20;
/// And with so many of the first, which often identify what a record is about.
const LEADING: usize = 2;
/// Shorter columns gain too little.
const LEAST_LEN: usize = 32;
/// What a link must save: it takes a byte or two, and its key must be a dictionary.
const LEAST_GAIN: Cost = 96 * BIT;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Link {
    None,
    /// A value tends to be the same as that column's.
    Copy(usize),
    /// A value tends to be the same as, or near to, the last one in a record of the same template.
    Template,
    /// Or the last one in a record where that column had the same value.
    Key(usize),
}

impl Link {
    fn parent(self) -> Option<usize> {
        match self {
            Self::Copy(parent) | Self::Key(parent) => Some(parent),
            _ => None,
        }
    }
}

/// Rough costs of a sample of one column.
struct Probe<'a, F> {
    picks: Option<&'a Picks>,
    integer: Option<F>,
    places: &'a [u32],
    /// How many are their entry's first, and what naming an entry takes.
    new: usize,
    naming: Cost,
    /// What the first of an entry takes.
    entry: Cost,
}

impl<F: Fn(usize) -> Option<i64> + Copy> Probe<'_, F> {
    #[inline(always)]
    fn differences(&self, key: Key, count: usize) -> Option<Cost> {
        let (integer, mut bits, mut changes) = (self.integer?, 0, 0);
        for at in self.places.iter().map(|&at| at as usize) {
            let source = Some(key.source(at)).filter(|&source| source < count);
            let pair = integer(at).zip(integer(source.unwrap_or(0)));
            let difference = pair.map_or(1 << 8, |(a, b)| a.wrapping_sub(b));
            (bits, changes) = (
                bits + width(difference),
                changes + usize::from(difference != 0),
            );
        }
        Some((bits + 2 * changes as Cost) * BIT + choice_cost(changes, self.places.len()))
    }

    fn with_hits(&self, hits: usize) -> Cost {
        let old = self.places.len() - self.new;
        choice_cost(hits, old) + (old - hits) as Cost * self.naming + self.new as Cost * self.entry
    }

    #[inline(always)]
    fn cost(&self, key: Key, count: usize) -> Cost {
        let hits = self.picks.map_or(0, |picks| picks.hits(key, self.places));
        self.with_hits(hits)
            .min(self.differences(key, count).unwrap_or(Cost::MAX))
    }
}

/// About the entropy of the picks at `places`: the logarithm of the distance back to an equal value
/// is on average 0.83 bits less.
fn naming_cost(picks: &Picks, places: &[u32]) -> (usize, Cost) {
    let (mut old, mut sum) = (0, 0);
    for &at in places
        .iter()
        .filter(|&&at| picks.before[at as usize] != NOWHERE)
    {
        old += 1;
        sum += width((at - picks.before[at as usize]).into());
    }
    let most = x_log_x(picks.size() as u32) / picks.size() as Cost;
    (
        places.len() - old,
        most.min(sum * BIT / old.max(1) as Cost + BIT / 3),
    )
}

/// Adds to `gains` what each link would save the column `child`.
#[inline(always)]
fn weigh(
    text: &[u8],
    columns: &[Column],
    templates: &Picks,
    child: usize,
    peers: &[usize],
    gains: &mut Vec<(Reverse<Cost>, usize, Link)>,
) {
    let column = &columns[child];
    let count = column.values.len();
    let places = &Vec::from_iter(spread((count / 32).clamp(48, 512), count))[..];
    let (new, naming) = column
        .picks()
        .map_or((places.len(), 0), |it| naming_cost(it, places));
    let entry = text_cost(column.values[count / 2].len as usize);
    let (picks, integer) = (column.picks(), column.integers());
    let probe = Probe {
        picks,
        integer,
        places,
        new,
        naming,
        entry,
    };
    let mut own = probe.with_hits(0).min(probe.cost(Key::PREVIOUS, count));
    if let Some(picks) = picks {
        own = own.min(probe.with_hits(picks.hits(picks.successor(), places)));
    }
    let mut offer = |cost: Cost, link| {
        // The best of many links seems to save a little by chance.
        let gain = (own - own / 16 - cost) * count as Cost / places.len() as Cost;
        gains.extend((gain > LEAST_GAIN).then_some((Reverse(gain), child, link)));
    };
    if own * count as Cost <= LEAST_GAIN * places.len() as Cost {
        return;
    }
    let keyed = |key: &Picks| {
        let is_useful =
            (picks.is_some() || integer.is_some()) && (2..=count / 2).contains(&key.size());
        (is_useful && key.entries.len() == count)
            .then(|| probe.cost(Key::new(BY_COLUMN, &key.before), count))
    };
    if let Some(cost) = keyed(templates) {
        offer(cost, Link::Template);
    }
    for &peer in peers.iter().filter(|&&peer| peer != child) {
        if let Some(cost) = columns[peer].picks().and_then(keyed) {
            offer(cost, Link::Key(peer));
        }
        let is_same = |at: &&u32| {
            are_equal(
                text,
                column.values[**at as usize],
                columns[peer].values[**at as usize],
            )
        };
        if places
            .iter()
            .step_by(places.len() / 6)
            .any(|at| is_same(&at))
        {
            let others = places.len() - places.iter().filter(is_same).count();
            // The values that differ are less alike than the whole column.
            let each = (own / places.len() as Cost + BIT).max(naming);
            offer(
                choice_cost(others, places.len()) + others as Cost * each,
                Link::Copy(peer),
            );
        }
    }
}

/// Gives each column's link, and an order in which each comes after the one that it is linked to.
#[inline(always)]
pub(super) fn choose(
    text: &[u8],
    columns: &[Column],
    templates: &Picks,
) -> (Vec<Link>, Vec<usize>) {
    let len = |&column: &usize| columns[column].values.len();
    let mut by_len: Vec<_> = (0..columns.len())
        .filter(|it| len(it) >= LEAST_LEN)
        .collect();
    by_len.sort_by_key(len);
    let mut gains = Vec::new();
    for peers in by_len.chunk_by(|a, b| len(a) == len(b)) {
        // The time that a column may take grows with its length.
        let reach = (len(&peers[0]) / 256).clamp(3, REACH);
        for (at, &child) in peers.iter().enumerate() {
            let near = at.saturating_sub(reach)..peers.len().min(at + reach + 1);
            let near = &[&peers[..near.start.min(LEADING)], &peers[near]].concat();
            weigh(text, columns, templates, child, near, &mut gains);
        }
    }
    gains.sort_unstable();

    let (mut links, mut is_key) = (vec![Link::None; columns.len()], vec![false; columns.len()]);
    for (_, child, link) in gains {
        let suits = match link {
            Link::Copy(_) => !is_key[child],
            Link::Key(key) => !matches!(links[key], Link::Copy(_)),
            _ => true,
        };
        if suits && links[child] == Link::None && !ancestors(&links, link).any(|it| it == child) {
            links[child] = link;
            if let Link::Key(key) = link {
                is_key[key] = true;
            }
        }
    }
    let (mut order, mut is_placed) = (Vec::new(), vec![false; columns.len()]);
    for column in 0..columns.len() {
        let start = order.len();
        let line = [column].into_iter().chain(ancestors(&links, links[column]));
        order.extend(line.take_while(|&it| !std::mem::replace(&mut is_placed[it], true)));
        order[start..].reverse();
    }
    (links, order)
}

fn ancestors(links: &[Link], link: Link) -> impl Iterator<Item = usize> {
    std::iter::successors(link.parent(), |&column| links[column].parent())
}
