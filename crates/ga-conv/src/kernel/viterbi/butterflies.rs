//! A trellis laid out for the vector loop.

use std::array;

/// The steps between two records of the survivors.
pub(crate) const GROUP: usize = 4;
/// The low bits of a path metric that hold its tag: one for each step of a group.
pub(crate) const TAG_BITS: u32 = GROUP as u32;

/// With S states, butterfly j leads from the states j and j + S/2 to 2j and 2j + 1.
///
/// A branch costs the sum of the received values of the outputs that it sets to 1.
pub(crate) struct Butterflies {
    /// The outputs, two by two: n/2, rounded up.
    pub(super) pairs: usize,
    /// Whether every generator taps both ends. Then each butterfly has only two labels, and one
    /// is the complement of the other.
    pub(super) is_symmetric: bool,
    /// By eight butterflies, branch and pair of outputs: a byte for each output, which is one unit
    /// of cost where the branch sets it. A symmetric trellis has only the first branch.
    pub(super) weights: Vec<[i16; 8]>,
    /// The same for the portable loop, by output, branch and butterfly: all ones where it is set.
    pub(super) masks: Vec<i16>,
    /// For each state, its four oldest bits.
    pub(super) tags: Vec<[i16; 8]>,
}

impl Butterflies {
    /// `labels[2 * state + input]` has output j in bit j. There are at least 16 states.
    pub(crate) fn new(labels: &[u64], outputs: usize) -> Self {
        let (states, pairs) = (labels.len() / 2, outputs.div_ceil(2));
        let every_output = u64::MAX >> (64 - outputs);
        let is_symmetric = [1, states].map(|cell| labels[cell] ^ labels[0]) == [every_output; 2];
        let branches = [0, 1, states, states + 1];
        let branches = &branches[..if is_symmetric { 1 } else { 4 }];
        let mut weights = Vec::new();
        for first in (0..states / 2).step_by(8) {
            for branch in branches {
                weights.extend((0..pairs).map(|pair| {
                    array::from_fn(|word| {
                        let bits = labels[2 * (first + word) + branch] >> (2 * pair);
                        ((bits & 1 | (bits & 2) << 7) << TAG_BITS) as i16
                    })
                }));
            }
        }
        let mut masks = Vec::new();
        for output in 0..2 * pairs {
            for branch in branches {
                let labels = (0..states / 2).map(|j| labels[2 * j + branch]);
                masks.extend(labels.map(|label| -((label >> output & 1) as i16)));
            }
        }
        let tags = |first| array::from_fn(|word| (((first + word) << TAG_BITS) / states) as i16);
        Self {
            pairs,
            is_symmetric,
            weights,
            masks,
            tags: (0..states).step_by(8).map(tags).collect(),
        }
    }
}
