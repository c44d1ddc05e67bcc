//! The paper's counts of keys.

use std::fmt;

use num_bigint::BigUint;

use crate::BuildError;

/// Far above the memory of any key, and still quick to print.
const MAX_MEMORY: usize = 1 << 20;

/// What is known of a key: the rows of the paper's table in section 6.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Public {
    /// Nothing, so every memory up to m is tried: (4^(m+1) − 4) / 3 keys.
    Nothing,
    /// The memory: 4^m keys.
    Memory,
    /// P, which shows the memory: 2^m keys.
    P,
    /// Q, which shows the memory: 2^m keys.
    Q,
}

/// An exact count of any size, which prints in decimal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct KeyCount(BigUint);

impl KeyCount {
    /// The count, if it is below 2¹²⁸.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }

    /// The count in base 256, the highest digit first, for any type of large integer.
    pub fn to_be_bytes(&self) -> Vec<u8> {
        self.0.to_bytes_be()
    }
}

impl fmt::Display for KeyCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The keys that an exhaustive search tries at worst.
///
/// The paper gives this as the cost of an attack. It is not: see
/// [`recover_key`](super::recover_key).
///
/// ```
/// use ga_conv::cipher::{Public, key_count};
///
/// assert_eq!(key_count(3, Public::Nothing)?.to_u128(), Some(84));
/// assert_eq!(key_count(100, Public::P)?.to_string(), "1267650600228229401496703205376");
/// # Ok::<(), ga_conv::BuildError>(())
/// ```
///
/// # Errors
/// `memory` is above 2²⁰.
pub fn key_count(memory: usize, public: Public) -> Result<KeyCount, BuildError> {
    BuildError::check_memory(memory, MAX_MEMORY)?;
    let one = BigUint::from(1u8);
    Ok(KeyCount(match public {
        Public::Nothing => ((one << (2 * memory + 2)) - 4u8) / 3u8,
        Public::Memory => one << (2 * memory),
        Public::P | Public::Q => one << memory,
    }))
}
