//! Keys, encryption and decryption.

use ga_core::Bits;
use rand_core::RngCore;

use crate::{BuildError, Code, packed};

/// A key (m, P, Q) of the paper's cipher, **which protects nothing**; see the [module](super).
///
/// P has m + 1 taps and starts with 1. Q is the m initial registers. A ciphertext bit is the
/// plaintext bit plus the registers that P taps.
///
/// ```
/// use ga_conv::cipher::Key;
///
/// // The paper's example.
/// let key = Key::new("101".parse()?, "01".parse()?)?;
/// assert_eq!(key.code().encode_bits(&"001".parse()?).to_string(), "101");
/// assert_eq!(key.code().decode_bits(&"101".parse()?)?.to_string(), "001");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key(Code);

impl Key {
    /// The key with generator `p` and initial registers `q`.
    ///
    /// # Errors
    /// `p` starts with 0, `q` is not one bit shorter, or m is 0 or above [`Code::MAX_MEMORY`].
    pub fn new(p: Bits, q: Bits) -> Result<Self, BuildError> {
        check_memory(p.len().saturating_sub(1))?;
        if !p[0] {
            return Err(BuildError::KeyIgnoresInput);
        }
        Code::from_tuples([p])?.with_registers(q).map(Self)
    }

    /// One of the 4^m keys of this memory, each as likely as any other. `rng` is a generator of
    /// `rand` 0.9; for any other source, use [`generate_with`](Self::generate_with).
    ///
    /// # Errors
    /// `memory` is 0 or above [`Code::MAX_MEMORY`].
    pub fn generate<R: RngCore + ?Sized>(memory: usize, rng: &mut R) -> Result<Self, BuildError> {
        Self::generate_with(memory, |bytes| rng.fill_bytes(bytes))
    }

    /// As [`generate`](Self::generate), from a function that fills its argument with random bytes.
    ///
    /// # Errors
    /// As `generate`.
    pub fn generate_with(
        memory: usize,
        mut fill: impl FnMut(&mut [u8]),
    ) -> Result<Self, BuildError> {
        check_memory(memory)?;
        let mut random = || {
            let mut bytes = vec![0; memory.div_ceil(8)];
            fill(&mut bytes);
            packed::take(bytes, memory)
        };
        let mut p = Bits::from_value(1, 1);
        p.append(&random());
        Self::new(p, random())
    }

    /// m, the number of registers.
    pub fn memory(&self) -> usize {
        self.0.memory()
    }

    /// The generator, the tap on the current input first.
    pub fn p(&self) -> &Bits {
        &self.0.taps()[0]
    }

    /// The initial registers, the most recent input first.
    pub fn q(&self) -> &Bits {
        self.0.registers()
    }

    /// The key as a code. Its [`encoder`](Code::encoder) and [`decoder`](Code::decoder) encrypt
    /// and decrypt streams, and the decoder accepts any bytes.
    pub fn code(&self) -> &Code {
        &self.0
    }

    /// The ciphertext, which is as long as `plaintext`.
    pub fn encrypt(&self, plaintext: &[u8]) -> Vec<u8> {
        self.0.encode(plaintext)
    }

    /// The plaintext: each ciphertext bit plus the tapped registers.
    ///
    /// This follows the paper's prose. Its pseudo-code gives 1 where both are 1, and so fails on
    /// its own example.
    pub fn decrypt(&self, ciphertext: &[u8]) -> Vec<u8> {
        let plaintext = self.0.decode(ciphertext);
        plaintext.expect("at rate 1 with P starting with 1, every string is a codeword")
    }
}

pub(super) fn check_memory(memory: usize) -> Result<(), BuildError> {
    if memory == 0 {
        return Err(BuildError::KeyWithoutMemory);
    }
    BuildError::check_memory(memory, Code::MAX_MEMORY)
}
