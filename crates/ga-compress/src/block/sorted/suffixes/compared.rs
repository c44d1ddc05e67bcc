//! Names the spans of any text, by sorting them all with one round of induction.

use super::bit_set::BitSet;
use super::buckets::Buckets;
use super::entry::{AHEAD, Symbol};
use super::induce;
use crate::code::prefetch;

/// Writes the name of each LMS suffix's span to the end of `array`, and gives the bounds of the
/// names' buckets.
#[inline(always)]
pub(super) fn name<S: Symbol>(
    text: &[S],
    lms: &BitSet,
    array: &mut [u32],
    buckets: &Buckets,
    scratch: &mut Vec<u32>,
) -> BitSet {
    array.fill(0);
    let ends = buckets.ends(scratch);
    lms.for_each(|_, at| {
        let end = &mut ends[text[at].index()];
        *end -= 1;
        array[*end as usize] = at as u32;
    });
    induce::l_type::<S, false>(text, array, buckets.heads(scratch));
    induce::s_type::<S, false>(text, array, buckets.ends(scratch));

    // No two LMS suffixes are neighbours, so each has a slot at half its position. It holds the
    // span's length, and then its name. The last span is like no other, which a length of 0
    // ensures.
    let (slots, sorted) = array.split_at_mut(text.len() - lms.count());
    let mut last = 0;
    lms.for_each(|_, at| {
        slots[last / 2] = (at - last + 1) as u32;
        last = at;
    });
    slots[last / 2] = 0;

    let mut bounds = BitSet::new(sorted.len() + 1);
    let (mut names, mut previous) = (0, &text[..1]);
    for (index, &at) in sorted.iter().enumerate() {
        if let Some(&ahead) = sorted.get(index + AHEAD) {
            prefetch(text, ahead as usize);
            prefetch(slots, ahead as usize / 2);
        }
        let slot = &mut slots[at as usize / 2];
        let span = &text[at as usize..][..*slot as usize];
        let is_new = span.len() != previous.len() || span.iter().zip(previous).any(|(a, b)| a != b);
        bounds.insert_if(index, is_new);
        names += u32::from(is_new);
        (*slot, previous) = (names - 1, span);
    }
    bounds.insert_if(sorted.len(), true);
    lms.for_each(|number, at| sorted[number] = slots[at / 2]);
    bounds
}
