//! Streams of whole bytes through the kernels. One message byte gives n code bytes.
//!
//! The n outputs are treated as one stream. With G(D) = Σ D^j gⱼ(Dⁿ), the encoding of X is
//! X(Dⁿ) · G(D): one multiplication, whatever n is.

mod backward;
mod divider;
mod forward;
mod window;

pub(crate) use backward::{Backward, Mismatch};
pub(crate) use divider::Divider;
pub(crate) use forward::Forward;

use crate::algebra::Poly;

/// About how many code bytes go through the stages at a time, so that they stay in the L1 cache.
const BLOCK: usize = 8192;

/// Σ D^j polys\[j\](Dⁿ), where n is their number.
fn interleave<'a>(polys: impl ExactSizeIterator<Item = &'a Poly>) -> Poly {
    let n = polys.len();
    let terms = polys.enumerate();
    Poly::from_exponents(terms.flat_map(|(j, poly)| poly.exponents().map(move |i| i * n + j)))
}
