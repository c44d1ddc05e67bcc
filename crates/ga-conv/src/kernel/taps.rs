//! A polynomial laid out for multiplying streams by it.

use super::VECTOR;
use crate::algebra::Poly;

/// The terms D^(64k + 1) to D^(64k + 64) of a polynomial, from the high bit down.
///
/// Starting at D¹ makes the high half of a word's 128-bit product line up with that word, and
/// the low half with the next. The constant term is kept apart.
#[derive(Clone, Copy)]
pub(super) struct Limb {
    /// 8k: how many bytes back the word to multiply lies.
    pub(super) delay: usize,
    pub(super) bits: u64,
}

/// A polynomial of any degree.
#[derive(Clone)]
pub(crate) struct Taps {
    /// All ones if the constant term is 1.
    pub(super) constant: u64,
    /// The limbs that are not zero, by rising delay.
    pub(super) limbs: Vec<Limb>,
}

/// A polynomial of degree at most 64.
#[derive(Clone, Copy)]
pub(crate) struct Short {
    pub(super) constant: u64,
    pub(super) limb: u64,
}

impl Taps {
    pub(crate) fn new(poly: &Poly) -> Self {
        let mut limbs: Vec<Limb> = Vec::new();
        for place in poly.exponents().filter_map(|i| i.checked_sub(1)) {
            let (delay, bits) = (place / 64 * 8, 1 << (63 - place % 64));
            match limbs.last_mut() {
                Some(limb) if limb.delay == delay => limb.bits |= bits,
                _ => limbs.push(Limb { delay, bits }),
            }
        }
        let constant = u64::from(poly.get(0)).wrapping_neg();
        Self { constant, limbs }
    }

    /// The bytes of history that the kernels read.
    pub(crate) fn reach(&self) -> usize {
        self.longest_delay().next_multiple_of(VECTOR) + VECTOR
    }

    pub(crate) fn short(&self) -> Option<Short> {
        (self.longest_delay() == 0).then(|| Short {
            constant: self.constant,
            limb: self.limbs.first().map_or(0, |limb| limb.bits),
        })
    }

    fn longest_delay(&self) -> usize {
        self.limbs.last().map_or(0, |limb| limb.delay)
    }
}
