//! Sorts the suffixes of a block in linear time, by induced sorting (Nong, Zhang and Chan's SA-IS).
//!
//! A suffix is of *S type* if it is smaller than the next, and otherwise of *L type*. An *LMS*
//! (leftmost S) suffix is one of S type after one of L type, and its *span*, the paper's LMS
//! substring, runs to the first symbol of the next LMS suffix. The order of the LMS suffixes
//! settles that of all. To find it, each span gets its rank as a *name*, and the text of names, at
//! most half as long, is sorted in turn.
//!
//! | step | in general | the shortcut, which gives up after a linear amount of work |
//! |---|---|---|
//! | name the spans | [`compared`] | [`hashed`] |
//! | sort the text of names | recursion | [`direct`] |
//! | place the other suffixes | [`induce`] | |

mod bit_set;
mod buckets;
mod compared;
mod direct;
mod entry;
mod hashed;
mod induce;
mod lms;
#[cfg(test)]
mod tests;

use crate::code::{Cpu, prefetch};
use buckets::Buckets;
use entry::{AHEAD, Symbol};
pub(super) use entry::{position, tagged_byte};

/// Fills `array` with an entry for each suffix of `text`, in order. Both have the same length, that
/// of a block. An entry has the suffix's [`position`], and the byte before it as its
/// [`tagged_byte`].
pub(super) fn sort(cpu: Cpu, text: &[u8], array: &mut [u32]) {
    sort_level(cpu, text, array, &Buckets::of_bytes(text), &mut Vec::new());
}

fn sort_level<S: Symbol>(
    cpu: Cpu,
    text: &[S],
    array: &mut [u32],
    buckets: &Buckets,
    scratch: &mut Vec<u32>,
) {
    cpu.run(
        #[inline(always)]
        || {
            let count = sort_lms(cpu, text, array, buckets, scratch);
            move_to_buckets(text, array, count, buckets.ends(scratch));
            induce::l_type::<S, true>(text, array, buckets.heads(scratch));
            induce::s_type::<S, true>(text, array, buckets.ends(scratch));
        },
    );
}

/// Puts the LMS suffixes in order at the start of `array`, each tagged with its first symbol, and
/// gives their number.
#[inline(always)]
fn sort_lms<S: Symbol>(
    cpu: Cpu,
    text: &[S],
    array: &mut [u32],
    buckets: &Buckets,
    scratch: &mut Vec<u32>,
) -> usize {
    let lms = lms::find(text);
    let count = lms.count();
    if count == 0 {
        return 0;
    }
    let (front, names) = array.split_at_mut(text.len() - count);
    let mut bounds = None;
    if let Some(bytes) = S::as_bytes(text) {
        bounds = hashed::name(bytes, &lms, front, names);
    }
    let name_buckets = Buckets::Marked(match bounds {
        Some(bounds) => bounds,
        None => compared::name(text, &lms, array, buckets, scratch),
    });

    let (front, names) = array.split_at_mut(text.len() - count);
    let order = &mut front[..count];
    if direct::sort(names, order, &name_buckets, scratch).is_none() {
        sort_level(cpu, names, order, &name_buckets, scratch);
    }

    let entries = names;
    lms.for_each(|number, at| entries[number] = at as u32 | text[at].tag());
    for index in 0..count {
        if let Some(&ahead) = order.get(index + AHEAD) {
            prefetch(entries, position(ahead));
        }
        order[index] = entries[position(order[index])];
    }
    count
}

/// Moves the first `count` entries to the ends of their buckets, and empties the others.
#[inline(always)]
fn move_to_buckets<S: Symbol>(text: &[S], array: &mut [u32], count: usize, ends: &mut [u32]) {
    array[count..].fill(0);
    for index in (0..count).rev() {
        let entry = std::mem::take(&mut array[index]);
        let bucket = if S::IS_BYTE {
            tagged_byte(entry).into()
        } else {
            prefetch(text, position(array[index.saturating_sub(AHEAD)]));
            text[position(entry)].index()
        };
        ends[bucket] -= 1;
        array[ends[bucket] as usize] = entry;
    }
}
