//! Key recovery from known plaintext.

use thiserror::Error;

use super::Key;
use super::key::check_memory;
use super::sample::Sample;
use crate::{BuildError, Code};

/// With m unknown, the equations beyond those that any sample satisfies. A wrong key passes
/// them once in 2³².
const SPARE_BITS: usize = 32;
/// With m unknown, the first bound on it.
const FIRST_BOUND: usize = 512;

/// A sample does not give a key.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum RecoverError {
    /// The plaintext and the ciphertext differ in length.
    #[error("the plaintext has {plaintext} bytes and the ciphertext {ciphertext}")]
    UnequalLengths {
        /// The bytes of plaintext.
        plaintext: usize,
        /// The bytes of ciphertext.
        ciphertext: usize,
    },
    /// No key can have the memory given.
    #[error(transparent)]
    Memory(#[from] BuildError),
    /// Keys that differ on other messages reproduce the sample.
    #[error(
        "the sample does not settle the key: different keys reproduce its {bits} bits; it takes \
         about 2m + 64 bits of plaintext that do not repeat"
    )]
    Undetermined {
        /// The length of the sample.
        bits: usize,
    },
    /// With m unknown, no key fits that is short enough for the sample to settle.
    #[error(
        "the sample does not settle the key: none with a memory up to {memory} reproduces it, \
         and its {bits} bits are too few for a longer one, which takes about 2m + 64"
    )]
    TooShort {
        /// The length of the sample.
        bits: usize,
        /// The largest memory tried.
        memory: usize,
    },
    /// No key with this memory or less turns the plaintext into the ciphertext.
    #[error("no key with a memory up to {memory} turns this plaintext into this ciphertext")]
    NoKey {
        /// The largest memory tried.
        memory: usize,
    },
}

/// Finds the key from the start of a message and its ciphertext, by elimination and a pass over
/// the sample. About 2m + 64 bits of random plaintext are enough.
///
/// The key returned always reproduces the whole sample. It is *equivalent* to the one used: it
/// encrypts every message alike, but registers past the last tap of P leave no trace, so they
/// come back as zeros, or not at all if `memory` is `None`.
///
/// With `memory` given, no other behaviour of a key of that memory fits the sample. With `None`,
/// none fits with a memory up to 512 or twice the key's, as far as the sample can show: N bits
/// speak for memories up to (N − 32) / 2.
///
/// # Errors
/// The sample fits several keys or none, its halves differ in length, or `memory` is 0 or above
/// [`Code::MAX_MEMORY`].
pub fn recover_key(
    plaintext: &[u8],
    ciphertext: &[u8],
    memory: Option<usize>,
) -> Result<Key, RecoverError> {
    if plaintext.len() != ciphertext.len() {
        return Err(RecoverError::UnequalLengths {
            plaintext: plaintext.len(),
            ciphertext: ciphertext.len(),
        });
    }
    let sample = Sample::new(plaintext, ciphertext);
    let Some(memory) = memory else {
        return shortest_key(&sample);
    };
    check_memory(memory)?;
    let p = sample
        .solve(memory)?
        .ok_or(RecoverError::NoKey { memory })?;
    Ok(sample.key(&p, memory)?)
}

fn shortest_key(sample: &Sample) -> Result<Key, RecoverError> {
    let bits = sample.len();
    let most = (bits.saturating_sub(SPARE_BITS) / 2).min(Code::MAX_MEMORY);
    if most == 0 {
        return Err(RecoverError::Undetermined { bits });
    }
    let mut memory = most.min(FIRST_BOUND);
    loop {
        let found = sample.solve(memory)?;
        match found.map(|p| (p.degree().unwrap_or(0).max(1), p)) {
            Some((needed, p)) if memory == most || memory >= 2 * needed => {
                return Ok(sample.key(&p, needed)?);
            }
            None if memory == Code::MAX_MEMORY => return Err(RecoverError::NoKey { memory }),
            None if memory == most => return Err(RecoverError::TooShort { bits, memory }),
            _ => memory = most.min(2 * memory),
        }
    }
}
