//! Picks a dictionary's content: the stretches of the samples that cover the most of their strings.
//!
//! This is the greedy cover of Liao, Petri, Moffat and Wirth, "Effective Construction of Relative
//! Lempel-Ziv Dictionaries" (WWW 2016).

use std::collections::VecDeque;

use crate::code::matching::word;

/// The length of the strings that are counted.
const STRING_LEN: usize = 8;
const HASH_LOG: u32 = 20;
/// This bounds the time where the samples have little that is new, and that is thinly spread.
const MOST_PASSES: usize = 8;

/// Samples, with the count of each string.
pub(super) struct Pool {
    text: Vec<u8>,
    /// For each position, its string's hash. That is 0 where no whole string starts.
    hashes: Vec<u32>,
    /// By hash, how many samples have the string.
    counts: Vec<u32>,
}

impl Pool {
    pub(super) fn new<'a>(samples: impl Iterator<Item = &'a [u8]>) -> Self {
        let (mut text, mut hashes) = (Vec::new(), Vec::new());
        let mut seen = vec![(0, 0); 1 << HASH_LOG];
        for (sample, number) in samples.zip(1u32..) {
            text.extend_from_slice(sample);
            hashes.extend(sample.windows(STRING_LEN).map(|string| {
                let hash = word(string, 0).wrapping_mul(0x9e37_79b1_85eb_ca87) >> (64 - HASH_LOG);
                let (count, latest) = &mut seen[hash as usize];
                (*count, *latest) = (*count + u32::from(*latest != number), number);
                hash as u32
            }));
            hashes.resize(text.len(), 0);
        }
        seen[0].0 = 0;
        let counts = seen.into_iter().map(|(count, _)| count).collect();
        Self {
            text,
            hashes,
            counts,
        }
    }

    /// At most `size` bytes in stretches of up to `len`. The best come last, where offsets are short.
    pub(super) fn cover(&self, size: usize, len: usize) -> Vec<u8> {
        if self.text.len() <= size {
            return self.text.clone();
        }
        let mut counts = self.counts.clone();
        let mut present = vec![0u16; 1 << HASH_LOG];
        // Each stretch is the best of one part of the samples, so that the time is that of a pass.
        let part_len = (self.text.len() / (size / len).max(1)).max(4 * len);
        let parts = self.text.len().div_ceil(part_len);
        // Steps of a large prime go round the parts in an order that follows no trend in the samples.
        let order = (0..parts as u64).map(|turn| (turn * 1_000_003 % parts as u64) as usize);
        let (mut queue, mut stretches, mut total) = (VecDeque::from_iter(order), Vec::new(), 0);
        for _ in 0..MOST_PASSES * parts {
            let Some(part) = queue.pop_front().filter(|_| total < size) else {
                break;
            };
            let hashes = &self.hashes[part * part_len..];
            let hashes = &hashes[..hashes.len().min(part_len)];
            let (mut score, mut best) = (0, (0, 0));
            for (at, &hash) in hashes.iter().enumerate() {
                let hash = hash as usize;
                score += u64::from(counts[hash]) * u64::from(present[hash] == 0);
                present[hash] += 1;
                if let Some(old) = at.checked_sub(len).map(|old| hashes[old] as usize) {
                    present[old] -= 1;
                    score -= u64::from(counts[old]) * u64::from(present[old] == 0);
                }
                best = if score > best.0 {
                    (score, at + 1)
                } else {
                    best
                };
            }
            for &hash in &hashes[hashes.len().saturating_sub(len)..] {
                present[hash as usize] = 0;
            }
            let (score, end) = best;
            let Some(start) =
                (end.saturating_sub(len)..end).find(|&at| counts[hashes[at] as usize] > 0)
            else {
                // Counts only fall, so the part has no more to give.
                continue;
            };
            hashes[start..end]
                .iter()
                .for_each(|&hash| counts[hash as usize] = 0);
            let stretch = &self.text[part * part_len..][start..end + STRING_LEN - 1];
            total += stretch.len();
            queue.push_back(part);
            stretches.push((score, stretch));
        }
        stretches.sort_by_key(|&(score, _)| score);
        let stretches = stretches.into_iter().flat_map(|(_, stretch)| stretch);
        stretches
            .skip(total.saturating_sub(size))
            .copied()
            .collect()
    }
}
