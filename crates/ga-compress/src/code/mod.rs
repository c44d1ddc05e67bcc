//! The code layer: a model, the learner that makes one, and the engine that runs one.
//!
//! It knows nothing of levels, frames or columns.

pub(crate) mod bits;
pub(crate) mod book;
mod cpu;
mod damage;
pub(crate) mod engine;
pub(crate) mod keys;
pub(crate) mod learn;
pub(crate) mod low_bits;
pub(crate) mod matching;
pub(crate) mod model;
mod packer;
mod scratch;
mod simd;
pub(crate) mod text;

pub(crate) use cpu::Cpu;
#[cfg(fuzzing)]
pub use cpu::FUZZ_PORTABLE;
pub(crate) use damage::Damage;
pub(crate) use scratch::{exact_room, room};
pub(crate) use simd::{differences, pack_flags, prefetch};
