//! Polynomials and linear systems over GF(2), for set-up and analysis. Bulk data goes through
//! the kernels instead.

mod euclid;
mod poly;
mod system;

pub(crate) use euclid::{bezout, cycle_inverse, gcd};
pub(crate) use poly::Poly;
pub(crate) use system::{Contradiction, System};
