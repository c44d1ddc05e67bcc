//! The add-compare-select loop of Viterbi's algorithm: once over [`simd::Simd`] for every
//! instruction set, and once in plain Rust.
//!
//! Each 128-bit *lane* of a vector holds eight states of its own stretch of the stream, so no
//! value ever crosses lanes, and a wider vector simply runs more stretches at once.
//!
//! A path metric is 16 bits. The top 12 are its cost. The low 4 are a *tag*: at the start of a
//! *group* of four steps, each state's tag is set to the four bits that the group will shift out
//! of it. Taking a minimum carries the tag along, so there are no decisions to record. After the
//! group, a state's tag says which state its survivor came from.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
// A CPU without a vector loop uses only part of these and of `simd`.
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
mod butterflies;
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
mod groups;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
mod portable;
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
mod simd;
#[cfg(test)]
mod stand_in;
#[cfg(any(target_arch = "x86_64", test))]
mod x86;

#[cfg(target_arch = "x86_64")]
use ga_core::Isa;

#[cfg(target_arch = "x86_64")]
use super::arch;
pub(crate) use butterflies::{Butterflies, GROUP, TAG_BITS};
pub(crate) use groups::{Job, Kernel, MAX_LANES};

/// The widest kernel that this CPU can run and `GACODES_ISA` allows.
pub(crate) fn best() -> &'static dyn Kernel {
    tuned().next().unwrap_or(&portable::Portable)
}

fn tuned() -> impl Iterator<Item = &'static dyn Kernel> {
    let candidates: [Option<&'static dyn Kernel>; _] = [
        #[cfg(target_arch = "x86_64")]
        avx512::Avx512::detect().filter(|_| Isa::current() >= Isa::Avx512),
        #[cfg(target_arch = "x86_64")]
        avx2::Avx2::detect().filter(|_| Isa::current() >= Isa::Avx2),
        // Every such CPU has it, so only an explicit cap rules it out.
        #[cfg(all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ))]
        (ga_core::Isa::cap() != Ok(Some(ga_core::Isa::Portable))).then_some(&neon::Neon),
    ];
    candidates.into_iter().flatten()
}

/// Every kernel that can run here, and the source of the widest over plain arrays.
#[cfg(test)]
pub(crate) fn all() -> impl Iterator<Item = &'static dyn Kernel> {
    [&portable::Portable as &dyn Kernel]
        .into_iter()
        .chain(tuned())
        .chain(stand_in::kernel())
}
