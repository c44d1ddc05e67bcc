//! The paper's counts of keys.

use std::fmt;

use crate::BuildError;

/// Far above the memory of any key. Printing such a count takes seconds.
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
pub struct KeyCount {
    /// The length of `bytes`, which orders counts before their digits do.
    len: usize,
    /// Big-endian, with no needless zero in front.
    bytes: Vec<u8>,
}

impl KeyCount {
    /// The count, if it is below 2¹²⁸.
    pub fn to_u128(&self) -> Option<u128> {
        let join = |count: u128, &byte: &u8| Some(count.checked_mul(256)? | u128::from(byte));
        self.bytes.iter().try_fold(0, join)
    }

    /// The count in base 256, the highest digit first, for any type of large integer.
    pub fn to_be_bytes(&self) -> Vec<u8> {
        self.bytes.clone()
    }
}

impl fmt::Display for KeyCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BASE: u128 = 10u128.pow(19);
        // Horner's rule in that base, the lowest digit first.
        let mut digits = vec![0u64];
        for bytes in self.bytes.chunks(7) {
            let mut carry = bytes
                .iter()
                .fold(0, |sum, &byte| sum << 8 | u128::from(byte));
            for digit in &mut digits {
                carry += u128::from(*digit) << (8 * bytes.len());
                (*digit, carry) = ((carry % BASE) as u64, carry / BASE);
            }
            digits.extend((carry > 0).then_some(carry as u64));
        }
        let text = String::from_iter(digits.iter().rev().map(|digit| format!("{digit:019}")));
        let zeros = text[..text.len() - 1]
            .bytes()
            .take_while(|&digit| digit == b'0');
        f.pad_integral(true, "", &text[zeros.count()..])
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
    // Each count is a sum of distinct powers of 2.
    let exponents = match public {
        Public::Nothing => 2..=2 * memory,
        Public::Memory => 2 * memory..=2 * memory,
        Public::P | Public::Q => memory..=memory,
    };
    let len = exponents.end() / 8 + 1;
    let mut bytes = vec![0; len];
    for exponent in exponents.step_by(2) {
        bytes[len - 1 - exponent / 8] |= 1 << (exponent % 8);
    }
    Ok(KeyCount { len, bytes })
}
