//! The source of the wide kernels, compiled again over plain arrays so that any CPU can test it.
//!
//! Those files take their intrinsics and their macro from `super`, which here is this module.

#![allow(unused_unsafe, clippy::duplicate_mod, clippy::useless_transmute)]

pub(super) mod arch;
#[path = "../avx2.rs"]
mod avx2;
#[path = "../avx512.rs"]
mod avx512;

use super::{Kernels, PairCode, Short, Stride, Taps, pairs, words};

mod x86 {
    pub(super) use crate::kernel::x86::{SWAP_BYTES, SWAP_HALF_WORDS, operations};

    /// The real macro, asking nothing of the CPU.
    macro_rules! kernels {
        ($name:ident, $features:tt $($rest:tt)*) => {
            crate::kernel::x86::kernels!($name, [] $($rest)*);
        };
        (@ $($inner:tt)*) => {
            crate::kernel::x86::kernels!(@ $($inner)*);
        };
    }
    pub(super) use kernels;
}

pub(super) fn kernels() -> impl Iterator<Item = &'static dyn Kernels> {
    [avx512::Avx512::detect(), avx2::Avx2::detect()]
        .into_iter()
        .flatten()
}
