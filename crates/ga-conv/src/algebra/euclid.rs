//! Euclid's algorithm and what follows from it.

use std::mem;

use super::Poly;

pub(crate) fn gcd(a: &Poly, b: &Poly) -> Poly {
    let (mut a, mut b) = (a.clone(), b.clone());
    while let Some(low) = b.degree() {
        match a.degree() {
            Some(high) if high >= low => a.add_shifted(&b, high - low),
            _ => mem::swap(&mut a, &mut b),
        }
    }
    a
}

/// The gcd of `a` and `b`, and a `u` with u · a ≡ gcd (mod b).
fn gcd_with_cofactor(a: &Poly, b: &Poly) -> (Poly, Poly) {
    let mut first = (a.clone(), Poly::monomial(0));
    let mut second = (b.clone(), Poly::default());
    while let Some(low) = second.0.degree() {
        match first.0.degree() {
            Some(high) if high >= low => {
                first.0.add_shifted(&second.0, high - low);
                first.1.add_shifted(&second.1, high - low);
            }
            _ => mem::swap(&mut first, &mut second),
        }
    }
    first
}

/// Polynomials aⱼ with Σ aⱼ gⱼ = gcd(g), none of higher degree than the largest gⱼ.
pub(crate) fn bezout(generators: &[Poly]) -> Vec<Poly> {
    let mut factors = vec![Poly::default(); generators.len()];
    let nonzero = generators.iter().enumerate().filter(|(_, g)| !g.is_zero());
    let Some((pivot, modulus)) = nonzero.min_by_key(|(_, g)| g.degree()) else {
        return factors;
    };
    // Working modulo one generator keeps the degrees down; its own factor is found last.
    let mut common = modulus.clone();
    for (index, generator) in generators.iter().enumerate() {
        if generator.rem(&common).is_zero() {
            continue;
        }
        let (smaller, u) = gcd_with_cofactor(generator, &common);
        let mut multiple = &u * generator;
        multiple += &smaller;
        let v = multiple.div(&common);
        for factor in &mut factors {
            *factor = (&*factor * &v).rem(modulus);
        }
        factors[index] = u.rem(modulus);
        common = smaller;
    }
    for (factor, generator) in factors.iter().zip(generators) {
        common += &(factor * generator);
    }
    factors[pivot] = common.div(modulus);
    factors
}

/// The inverse of 1 + D^`len` modulo `modulus`, or `None` if they share a factor.
pub(crate) fn cycle_inverse(len: u64, modulus: &Poly) -> Option<Poly> {
    let mut power = Poly::monomial(0);
    for place in (0..u64::BITS - len.leading_zeros()).rev() {
        let bit = (len >> place & 1) as usize;
        power = Poly::from_exponents(power.exponents().map(|i| 2 * i + bit)).rem(modulus);
    }
    power.flip(0);
    let (common, inverse) = gcd_with_cofactor(&power, modulus);
    common.is_one().then_some(inverse)
}
