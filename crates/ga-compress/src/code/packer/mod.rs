//! Writes codewords end to end, high bit first.

#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
mod avx2;

use super::Cpu;
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
use super::cpu::Set;
use Codewords::{Entries, Keys};

/// The longest codeword. Four of them and a partial byte fit in 64 bits.
pub(crate) const MAX_LEN: u8 = 14;
/// The packer notes where each run of this many codewords ends: a *granule*.
pub(crate) const GRANULE: usize = 32;
/// The bytes past the last codeword that may be overwritten, or must exist.
pub(crate) const SLACK: usize = 160;

/// A codeword of 1 to [`MAX_LEN`] bits above its length, which is how the packer takes it.
#[inline(always)]
pub(crate) const fn entry(code: u16, len: u8) -> u32 {
    (code as u32) << 8 | len as u32
}

/// The codeword in an [`entry`].
pub(crate) const fn code_of(entry: u32) -> usize {
    (entry >> 8) as usize
}

/// The bytes that the packer needs to write `count` codewords.
pub(crate) fn room_for(count: usize) -> usize {
    count.div_ceil(8) * usize::from(MAX_LEN) + SLACK
}

/// Codewords, as their [entries](entry) or as keys to a table of those.
#[derive(Clone, Copy)]
pub(crate) enum Codewords<'a> {
    Entries(&'a [u32]),
    Keys(&'a [u16], &'a [u32; 1 << 16]),
}

/// A place in the output.
pub(crate) struct Packer<'a> {
    cpu: Cpu,
    bytes: &'a mut [u8],
    /// All bits before it are written, and zeros fill their last byte.
    pub(crate) position: usize,
}

impl<'a> Packer<'a> {
    /// Starts at bit `position` of `bytes`, and keeps the bits before it.
    pub(crate) fn new(cpu: Cpu, bytes: &'a mut [u8], position: usize) -> Self {
        Self {
            cpu,
            bytes,
            position,
        }
    }

    /// Writes `codewords`. `ends` gets the position after each granule, of which the last may be
    /// short.
    pub(crate) fn pack(&mut self, codewords: Codewords, ends: &mut [u32]) {
        let done = match self.cpu.set() {
            #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
            Set::Avx2 => avx2::pack_batches(self, codewords, ends),
            _ => 0,
        };
        let (bytes, ends) = (&mut *self.bytes, &mut ends[done / GRANULE..]);
        self.position = match codewords {
            Keys(keys, table) => {
                let entry = |key| table[usize::from(key)];
                pack_portably(&keys[done..], entry, bytes, self.position, ends)
            }
            Entries(all) => pack_portably(&all[done..], |entry| entry, bytes, self.position, ends),
        };
    }
}

#[inline(always)]
fn pack_portably<T: Copy>(
    items: &[T],
    entry: impl Fn(T) -> u32,
    bytes: &mut [u8],
    mut position: usize,
    ends: &mut [u32],
) -> usize {
    let mut pending = u64::from(bytes[position / 8]) >> (8 - position % 8);
    for (granule, end) in items.chunks(GRANULE).zip(ends) {
        // Four codewords and a partial byte fit in a word.
        let mut put = |entries: &[u32]| {
            let at = position / 8;
            for &entry in entries {
                pending = pending.wrapping_shl(entry) | u64::from(entry >> 8);
            }
            position += entries.iter().sum::<u32>() as usize % 256;
            let word = pending.wrapping_shl((8 * at).wrapping_sub(position) as u32);
            bytes[at..at + 8].copy_from_slice(&word.to_be_bytes());
        };
        let (fours, rest) = granule.as_chunks::<4>();
        fours.iter().for_each(|four| put(&four.map(&entry)));
        rest.iter().for_each(|&item| put(&[entry(item)]));
        *end = position as u32;
    }
    position
}

#[cfg(test)]
mod tests {
    use ga_core::Bits;
    use rand::Rng;

    use super::*;

    #[test]
    fn every_cpu_joins_codewords_as_appending_them_does() {
        let mut random = ga_test_support::random(3);
        for lens in [1..=1, 1..=3, 1..=MAX_LEN, MAX_LEN..=MAX_LEN] {
            for count in (1..300).step_by(7) {
                let (mut entries, mut expected, mut ends) = (vec![], Bits::default(), vec![]);
                for _ in 0..count {
                    let len = random.random_range(lens.clone());
                    let code = random.random_range(0..1 << len);
                    entries.push(entry(code, len));
                    expected.append(&Bits::from_value(code.into(), len.into()));
                    ends.push(expected.len() as u32);
                }
                // The second call starts within a byte.
                let (front, back) = entries.split_at(count % 5);
                let granules = ends[front.len()..].chunks(GRANULE);
                let ends: Vec<_> = granules.map(|ends| ends[ends.len() - 1]).collect();
                for cpu in Cpu::all() {
                    let (mut bytes, mut found) = (vec![0xff; room_for(count)], vec![0; ends.len()]);
                    let mut packer = Packer::new(cpu, &mut bytes, 0);
                    packer.pack(Entries(front), &mut [0]);
                    if count % 2 == 0 {
                        packer.pack(Entries(back), &mut found);
                    } else {
                        let keys: Vec<u16> = (0..back.len() as u16).map(|key| !key).collect();
                        let mut table = vec![0; 1 << 16];
                        table[..back.len()].copy_from_slice(back);
                        table.reverse();
                        packer.pack(Keys(&keys, table.first_chunk().unwrap()), &mut found);
                    }
                    let end = packer.position;
                    let written = Bits::from_bytes(&bytes[..end.div_ceil(8)]);
                    assert!(written[..end] == expected[..], "{cpu:?} {count}");
                    assert!(end.is_multiple_of(8) || bytes[end / 8] << (end % 8) == 0);
                    assert_eq!(found, ends);
                }
            }
        }
    }
}
