//! Key recovery from known plaintext.
//!
//! From bit m on, yₜ = xₜ + Σ pᵢ xₜ₋ᵢ: one linear equation in P for each bit, and Q plays no
//! part. Q then follows from the bits before.

use ga_core::Bits;
use thiserror::Error;

use super::Key;
use super::key::check_memory;
use crate::algebra::{Contradiction, Poly, System};
use crate::{BuildError, Code, packed};

/// With m unknown, the equations beyond those that any sample satisfies. A wrong key passes
/// them once in 2³².
const SPARE_BITS: usize = 32;
/// With m unknown, the first bound on it. Elimination at this size takes about a millisecond.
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

/// Finds the key from the start of a message and its ciphertext, in O(m³) bit operations and a
/// pass over the sample. About 2m + 64 bits of random plaintext are enough.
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
    let sample = Sample {
        plain: Bits::from_bytes(plaintext),
        cipher: Bits::from_bytes(ciphertext),
    };
    let Some(memory) = memory else {
        return sample.shortest_key();
    };
    check_memory(memory)?;
    let p = sample
        .solve(memory)?
        .ok_or(RecoverError::NoKey { memory })?;
    Ok(sample.key(&p, memory)?)
}

struct Sample {
    plain: Bits,
    cipher: Bits,
}

impl Sample {
    fn shortest_key(&self) -> Result<Key, RecoverError> {
        let bits = self.plain.len();
        let most = (bits.saturating_sub(SPARE_BITS) / 2).min(Code::MAX_MEMORY);
        if most == 0 {
            return Err(RecoverError::Undetermined { bits });
        }
        let mut memory = most.min(FIRST_BOUND);
        loop {
            let found = self.solve(memory)?;
            match found.map(|p| (p.degree().unwrap_or(0).max(1), p)) {
                Some((needed, p)) if memory == most || memory >= 2 * needed => {
                    return Ok(self.key(&p, needed)?);
                }
                None if memory == Code::MAX_MEMORY => return Err(RecoverError::NoKey { memory }),
                None if memory == most => return Err(RecoverError::TooShort { bits, memory }),
                _ => memory = most.min(2 * memory),
            }
        }
    }

    /// The one P of degree at most `memory` that reproduces the sample, if there is one.
    ///
    /// Only about `memory` equations go into the system. Its solutions are tried on the whole
    /// sample at the speed of encryption, and more equations are taken from where one fails.
    fn solve(&self, memory: usize) -> Result<Option<Poly>, RecoverError> {
        let bits = self.plain.len();
        if bits < memory {
            return Err(RecoverError::Undetermined { bits });
        }
        let mut system = System::new(memory);
        let mut from = memory;
        'refine: loop {
            for bit in from..bits.min(from + memory + 64) {
                if system.insert(self.equation(bit, memory)).is_err() {
                    return Ok(None);
                }
            }
            let mut fitting = Vec::new();
            for p in self.candidates(system.clone(), memory) {
                match self.first_miss(&self.key(&p, memory)?) {
                    None => fitting.push(p),
                    Some(bit) if bit < memory => {}
                    Some(bit) => {
                        from = bit;
                        continue 'refine;
                    }
                }
            }
            if fitting.len() > 1 {
                return Err(RecoverError::Undetermined { bits });
            }
            return Ok(fitting.pop());
        }
    }

    /// Solutions of `system`: two that some Q completes, or else a list that holds all such.
    ///
    /// Q reaches only the bits before the degree of P, so a lower degree has more equations.
    fn candidates(&self, mut system: System, memory: usize) -> Vec<Poly> {
        let mut found = Vec::new();
        for degree in (1..=memory).rev() {
            if system.is_settled() {
                break;
            }
            if let Ok(bound) = system.insert(Poly::from_exponents([degree, 0])) {
                found.push(system.solve(false));
                found.extend((!system.is_settled()).then(|| system.solve(true)));
                bound.into_iter().for_each(|unknown| system.undo(unknown));
            }
            if found.len() > 1 || self.lower_degree(&mut system, degree).is_err() {
                return found;
            }
        }
        found.push(system.solve(false));
        found
    }

    fn lower_degree(&self, system: &mut System, degree: usize) -> Result<(), Contradiction> {
        system.insert(Poly::monomial(degree))?;
        system.insert(self.equation(degree - 1, degree - 1))?;
        Ok(())
    }

    /// What ciphertext bit `bit` says about the first `taps` registers, for `taps` ≤ `bit`.
    fn equation(&self, bit: usize, taps: usize) -> Poly {
        let words = (0..=taps).step_by(64).map(|delay| {
            let width = (taps + 1 - delay).min(64);
            self.plain.value_at(bit + 1 - delay - width, width as u32)
        });
        let mut equation = Poly::from_words(words.collect());
        if self.cipher[bit] {
            equation.flip(0);
        }
        equation
    }

    /// The key with this P that reproduces the bits before the degree of P.
    fn key(&self, p: &Poly, memory: usize) -> Result<Key, BuildError> {
        let degree = p.degree().unwrap_or(0);
        let start = |bits: &Bits| Poly::from_exponents(bits[..degree].iter_ones());
        let mut unexplained = &start(&self.plain) * p;
        unexplained += &start(&self.cipher);
        // Register i adds P / D^i, whose highest term no later register reaches.
        let q = (1..=memory).map(|register| {
            let set = register <= degree && unexplained.get(degree - register);
            if set {
                unexplained += &p.shifted_down(register);
            }
            set
        });
        Key::new(p.to_bits(memory + 1), q.collect())
    }

    /// The first bit that `key` does not reproduce.
    fn first_miss(&self, key: &Key) -> Option<usize> {
        const CHUNK: usize = 1 << 14;
        let (mut encoder, mut encrypted) = (key.code().encoder(), Vec::new());
        let mut chunks = self.plain.as_bytes().chunks(CHUNK).enumerate();
        chunks.find_map(|(index, chunk)| {
            encrypted.clear();
            encoder.push(chunk, &mut encrypted);
            let expected = &self.cipher.as_bytes()[index * CHUNK..];
            Some(8 * index * CHUNK + packed::first_difference(&encrypted, expected)?)
        })
    }
}
