//! The bulk arithmetic, written once over [`words::WordOps`] and compiled for each instruction set.
//!
//! A stream of bits is a polynomial in D whose constant term is the high bit of its first byte.
//! Read as big-endian words, a delay is a shift to the right.
//!
//! The back ends hold all of the crate's `unsafe`, for their intrinsics. They earn it: at rate 1/2
//! those for x86-64 run several times, up to twenty times, as fast as the portable one.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(any(target_arch = "x86_64", test))]
mod pairs;
#[cfg(target_arch = "x86_64")]
mod pclmul;
mod portable;
#[cfg(test)]
mod stand_in;
mod stride;
mod taps;
#[cfg(test)]
mod tests;
pub(crate) mod viterbi;
mod words;
#[cfg(any(target_arch = "x86_64", test))]
mod x86;

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64 as arch;

#[cfg(target_arch = "x86_64")]
use ga_core::Isa;

pub(crate) use stride::Stride;
pub(crate) use taps::{Short, Taps};

/// The bytes in the widest vector. Kernels work on whole multiples of it.
pub(crate) const VECTOR: usize = 64;

/// The operations of one instruction set.
pub(crate) trait Kernels: Sync {
    /// Writes the product of `taps` and `source` to `product`, whose length is a multiple of
    /// [`VECTOR`]. `source` starts [`Taps::reach`] bytes earlier in the stream.
    fn multiply(&self, taps: &Taps, source: &[u8], product: &mut [u8]);

    /// Divides `stream` by 1 + `taps`, after its first [`Taps::reach`] bytes, which are the
    /// quotient so far. `taps` has no term up to D^[`feedback_gap`](Self::feedback_gap).
    fn feed_back(&self, taps: &Taps, stream: &mut [u8]);

    /// How many bits of a quotient are worked on at once.
    fn feedback_gap(&self) -> usize;

    /// Puts the bits of `dense` at the places of `stride`, with zeros between them. It writes n
    /// words for every word, whole or begun.
    fn spread(&self, stride: &Stride, dense: &[u8], sparse: &mut [u8]) {
        stride.spread(dense, sparse, stride::WordMask::deposit);
    }

    /// Collects the bits at the places of `stride`, from n words for every word of `dense`.
    fn gather(&self, stride: &Stride, sparse: &[u8], dense: &mut [u8]) {
        stride.gather(sparse, dense, stride::WordMask::extract);
    }

    /// Encodes at rate 1/2 in one pass, and returns the bytes of `message` done, which may be
    /// none. The first [`VECTOR`] bytes are history, and do not count.
    fn encode_pairs(&self, _code: &PairCode, _message: &[u8], _output: &mut Vec<u8>) -> usize {
        0
    }

    /// Inverts and checks at rate 1/2 in one pass, and returns the bytes of `encoding` done. It
    /// stops short of an error. The first [`VECTOR`] bytes are history, and do not count.
    fn decode_pairs(
        &self,
        _code: &PairCode,
        _inverse: Short,
        _encoding: &[u8],
        _output: &mut Vec<u8>,
    ) -> usize {
        0
    }
}

/// A rate-1/2 code whose interleaved generators fit one word.
#[derive(Clone, Copy)]
#[cfg_attr(not(any(target_arch = "x86_64", test)), expect(dead_code))]
pub(crate) struct PairCode {
    pub(crate) generator: Short,
    /// The inverted outputs, repeated over a word.
    pub(crate) flips: u64,
}

/// Kernels that this CPU can run.
#[derive(Clone, Copy)]
pub(crate) struct Backend(&'static dyn Kernels);

impl Backend {
    /// Every back end that this CPU can run and `GACODES_ISA` allows, the fastest first.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let candidates: [Option<&'static dyn Kernels>; _] = [
            #[cfg(target_arch = "x86_64")]
            avx512::Avx512::detect().filter(|_| Isa::current() >= Isa::Avx512),
            #[cfg(target_arch = "x86_64")]
            avx2::Avx2::detect().filter(|_| Isa::current() >= Isa::Avx2),
            // It is older than AVX2, so only an explicit cap rules it out.
            #[cfg(target_arch = "x86_64")]
            pclmul::Pclmul::detect().filter(|_| Isa::cap() != Ok(Some(Isa::Portable))),
            Some(&portable::Portable),
        ];
        candidates.into_iter().flatten().map(Self)
    }

    pub(crate) fn best() -> Self {
        Self::all().next().unwrap_or(Self(&portable::Portable))
    }
}

impl std::ops::Deref for Backend {
    type Target = dyn Kernels;

    fn deref(&self) -> &Self::Target {
        self.0
    }
}
