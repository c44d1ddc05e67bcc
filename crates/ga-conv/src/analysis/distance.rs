//! The free distance, by a shortest-path search of the state diagram.

use crate::algebra::Poly;
use crate::{Code, DistanceError};

impl Code {
    /// The largest memory for [`free_distance`](Self::free_distance). Registers before the first
    /// tap and after the last do not count.
    pub const MAX_DISTANCE_MEMORY: usize = 20;

    /// The least weight of a path that leaves the zero state and returns to it. That is the least
    /// Hamming distance between the zero-tailed encodings of two messages of one length.
    ///
    /// In a catastrophic code, a path that never returns may weigh less.
    ///
    /// ```
    /// assert_eq!(ga_conv::Standard::Ccsds.code().free_distance(), Ok(10));
    /// ```
    ///
    /// # Errors
    /// The memory is above [`MAX_DISTANCE_MEMORY`](Self::MAX_DISTANCE_MEMORY).
    pub fn free_distance(&self) -> Result<usize, DistanceError> {
        let first = self.taps().iter().filter_map(|taps| taps.first_one()).min();
        let last = self.generators().iter().filter_map(Poly::degree).max();
        let (Some(first), Some(last)) = (first, last) else {
            return Ok(0);
        };
        let (memory, max) = (last - first, Self::MAX_DISTANCE_MEMORY);
        if memory > max {
            return Err(DistanceError { memory, max });
        }
        let masks = self.taps().iter();
        let masks = masks.map(|taps| taps.value_at(first, memory as u32 + 1) as u32);
        Ok(lightest_detour(&masks.collect::<Vec<_>>(), memory))
    }
}

/// Dijkstra's algorithm, with a bucket for each weight. In a mask, the input is bit `memory`.
fn lightest_detour(masks: &[u32], memory: usize) -> usize {
    let weight = |cells: u32| -> usize {
        let outputs = masks.iter().map(|mask| (mask & cells).count_ones() & 1);
        outputs.sum::<u32>() as usize
    };
    let one = 1 << memory;
    // A lone 1 gives each generator once, so only lighter paths matter.
    let impulse = masks.iter().map(|mask| mask.count_ones() as usize).sum();
    let mut buckets = vec![Vec::new(); impulse + 1];
    let mut reached = vec![false; 1 << memory];
    buckets[weight(one)].push(one >> 1);
    for distance in 0..impulse {
        while let Some(state) = buckets[distance].pop() {
            if state == 0 {
                return distance;
            }
            if !std::mem::replace(&mut reached[state as usize], true) {
                for cells in [state, state | one] {
                    if let Some(bucket) = buckets.get_mut(distance + weight(cells)) {
                        bucket.push(cells >> 1);
                    }
                }
            }
        }
    }
    impulse
}
