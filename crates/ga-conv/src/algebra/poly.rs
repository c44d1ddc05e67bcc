//! Polynomials in the delay operator D.

use std::ops::{AddAssign, Mul};

use ga_core::Bits;

/// A polynomial over GF(2). Bit `i % 64` of word `i / 64` is the coefficient of D^i, and the
/// last word is never zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Poly(Vec<u64>);

impl Poly {
    fn from_words(words: Vec<u64>) -> Self {
        let mut poly = Self(words);
        poly.trim();
        poly
    }

    /// The sum of D^i over `exponents`.
    pub(crate) fn from_exponents(exponents: impl IntoIterator<Item = usize>) -> Self {
        let mut poly = Self::default();
        exponents.into_iter().for_each(|i| poly.flip(i));
        poly
    }

    /// The polynomial with these coefficients, lowest first.
    pub(crate) fn from_bits(bits: &Bits) -> Self {
        Self::from_exponents(bits.iter_ones())
    }

    pub(crate) fn monomial(exponent: usize) -> Self {
        Self::from_exponents([exponent])
    }

    /// The first `len` coefficients.
    pub(crate) fn to_bits(&self, len: usize) -> Bits {
        (0..len).map(|i| self.get(i)).collect()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0 == [1]
    }

    pub(crate) fn degree(&self) -> Option<usize> {
        let top = self.0.last()?;
        Some((self.0.len() - 1) * 64 + top.ilog2() as usize)
    }

    pub(crate) fn get(&self, exponent: usize) -> bool {
        let word = self.0.get(exponent / 64).unwrap_or(&0);
        word >> (exponent % 64) & 1 == 1
    }

    pub(crate) fn flip(&mut self, exponent: usize) {
        self.grow(exponent / 64 + 1);
        self.0[exponent / 64] ^= 1 << (exponent % 64);
        self.trim();
    }

    /// The exponents of the terms, rising.
    pub(crate) fn exponents(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let mut rest = word;
            (0..word.count_ones()).map(move |_| {
                let bit = rest.trailing_zeros() as usize;
                rest &= rest - 1;
                index * 64 + bit
            })
        })
    }

    /// The parity of the terms that both have.
    pub(crate) fn dot(&self, other: &Self) -> bool {
        let shared = self.0.iter().zip(&other.0);
        shared.fold(0, |sum, (a, b)| sum ^ a & b).count_ones() % 2 == 1
    }

    /// Adds `other` · D^`shift`.
    pub(crate) fn add_shifted(&mut self, other: &Self, shift: usize) {
        let (words, bits) = (shift / 64, shift % 64);
        self.grow(words + other.0.len() + 1);
        for (sum, word) in self.0[words..].iter_mut().zip(&other.0) {
            *sum ^= word << bits;
        }
        if bits > 0 {
            for (sum, word) in self.0[words + 1..].iter_mut().zip(&other.0) {
                *sum ^= word >> (64 - bits);
            }
        }
        self.trim();
    }

    /// Divides by D^`shift`, dropping the lower terms.
    pub(crate) fn shifted_down(&self, shift: usize) -> Self {
        let words = self.0.get(shift / 64..).unwrap_or_default();
        let shifted = words.iter().enumerate().map(|(index, &word)| {
            let above = u128::from(*words.get(index + 1).unwrap_or(&0));
            ((above << 64 | u128::from(word)) >> (shift % 64)) as u64
        });
        Self::from_words(shifted.collect())
    }

    /// The quotient and the remainder. Dividing by zero leaves everything as the remainder.
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (mut quotient, mut rest) = (Self::default(), self.clone());
        while let (Some(high), Some(low)) = (rest.degree(), divisor.degree())
            && high >= low
        {
            quotient.flip(high - low);
            rest.add_shifted(divisor, high - low);
        }
        (quotient, rest)
    }

    pub(crate) fn div(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    pub(crate) fn rem(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// The first `len` terms of the power series 1 / `self`, whose constant term must be 1.
    pub(crate) fn series_inverse(&self, len: usize) -> Self {
        let (mut inverse, mut rest) = (Self::default(), Self::monomial(0));
        for exponent in 0..len {
            if rest.get(exponent) {
                inverse.flip(exponent);
                rest.add_shifted(self, exponent);
            }
        }
        inverse
    }

    fn grow(&mut self, words: usize) {
        if self.0.len() < words {
            self.0.resize(words, 0);
        }
    }

    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }
}

impl AddAssign<&Poly> for Poly {
    #[expect(clippy::suspicious_op_assign_impl, reason = "addition is xor")]
    fn add_assign(&mut self, other: &Poly) {
        self.grow(other.0.len());
        for (sum, word) in self.0.iter_mut().zip(&other.0) {
            *sum ^= word;
        }
        self.trim();
    }
}

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: &Poly) -> Poly {
        let mut product = Poly::default();
        for exponent in self.exponents() {
            product.add_shifted(other, exponent);
        }
        product
    }
}
