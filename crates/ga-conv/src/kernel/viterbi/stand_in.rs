//! The source of the 512-bit loop over plain arrays, as in [`crate::kernel::stand_in`].

#![allow(unused_unsafe, clippy::duplicate_mod, clippy::useless_transmute)]

#[path = "avx512.rs"]
mod avx512;

use super::{Kernel, butterflies, groups, simd};
use crate::kernel::stand_in::arch;

mod x86 {
    /// The real macro, asking nothing of the CPU.
    macro_rules! kernel {
        ($name:ident, $features:tt $($rest:tt)*) => {
            crate::kernel::viterbi::x86::kernel!($name, [] $($rest)*);
        };
    }
    pub(super) use kernel;
}

pub(super) fn kernel() -> Option<&'static dyn Kernel> {
    avx512::Avx512::detect()
}
