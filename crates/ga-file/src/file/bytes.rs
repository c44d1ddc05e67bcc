//! Binary files through a code whose symbols are named by bits.

use ga_core::Bits;
use ga_core::bytes::{self, ByteCoder, CodeError};

use super::quote::{clipped, excerpt};
use super::situation::within;
use super::{Code, MachineError, Situation, Witness};

/// The fewest bits in each data symbol of a code with control symbols. Shorter names, such as
/// Morse's `0` and `1`, may be bits by chance.
const BLOCK_BITS: usize = 4;

impl Code {
    /// The code, compiled for binary files, which it reads high bit first.
    ///
    /// A symbol's name is the bits that it stands for, in binary (`10`, `0010`) or in hex (`0xa`
    /// is four bits, and `0x4a` eight). In each state those must be a complete prefix code.
    ///
    /// If every such name has at least four bits, a smaller number of symbols may have other
    /// names, such as `EOS` or `K28.5`. Those are control symbols, which no file uses.
    ///
    /// ```
    /// use ga_core::bytes::Form;
    ///
    /// let coder = ga_file::Example::named("4b5b").unwrap().code().byte_coder()?;
    /// assert_eq!(coder.encode(Form::Letters, b"\x0a")?, b"1111010110\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If some file would have no encoding, or the code is not injective and has no
    /// [look-ahead](super::Report::look_ahead).
    pub fn byte_coder(&self) -> Result<ByteCoder, BytesError> {
        let (machine, _) = self.labelled()?;
        if self.coder.overlap() > 0 {
            return Err(BytesError::SlidingWindows);
        }
        let control = self.control_symbol()?;
        ByteCoder::new(machine, |symbol| self.phrase(symbol))
            .map_err(|error| self.rename(error, control))
    }

    /// The message of an error of the [`byte_coder`](Self::byte_coder), with the name of its state.
    pub fn explain_bytes(&self, error: &bytes::Error) -> String {
        let states = self.labelled().map_or(&[][..], |(_, states)| states);
        match error.state().and_then(|state| states.get(state)) {
            Some(situation) => format!("{error}, in {}", situation.as_state()),
            None => error.to_string(),
        }
    }

    /// The bits that a symbol of the [machine](Self::to_machine) stands for, unless it is a control
    /// symbol. That of a (p,q) code is a window.
    pub fn phrase(&self, window: &str) -> Option<Bits> {
        let mut bits = Bits::new();
        for (_, name) in self.symbols.spelling.split(window) {
            let hex = name.strip_prefix("0x").or(name.strip_prefix("0X"));
            let (digits, width) = hex
                .filter(|hex| !hex.is_empty())
                .map_or((name, 1), |hex| (hex, 4));
            for digit in digits.chars() {
                bits.push_value(digit.to_digit(1 << width)?.into(), width);
            }
        }
        Some(bits)
    }

    /// The first symbol whose name is not bits, if the code may have such symbols.
    fn control_symbol(&self) -> Result<Option<&str>, BytesError> {
        let widths = Vec::from_iter(
            self.symbols()
                .filter_map(|name| Some(self.phrase(name)?.len())),
        );
        let are_meant = 2 * widths.len() > self.symbols().len()
            && widths.iter().all(|&bits| bits >= BLOCK_BITS);
        match self.symbols().find(|name| self.phrase(name).is_none()) {
            Some(symbol) if !are_meant => Err(BytesError::NotBits {
                symbol: symbol.into(),
            }),
            control => Ok(control),
        }
    }

    /// The same error, with the file's names in it.
    fn rename(&self, error: CodeError<String>, control: Option<&str>) -> BytesError {
        match error {
            CodeError::Overlap { state, symbols, .. } => BytesError::Overlap {
                symbols,
                situation: self.situation(state),
            },
            CodeError::Incomplete { state, bits, .. } => BytesError::Incomplete {
                bits: bits.to_string(),
                situation: self.situation(state),
                control: control.map(String::from),
            },
            error => match self.check().witness() {
                Some(witness) => BytesError::NotInjective(Box::new(witness.clone())),
                None => BytesError::Refused {
                    reason: error.to_string(),
                },
            },
        }
    }
}

/// Why a code cannot carry binary files.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BytesError {
    /// The code has no machine.
    #[error(transparent)]
    Machine(#[from] MachineError),
    /// The windows of a (p,q) code share symbols.
    #[error("its windows overlap; files need a stride of q")]
    SlidingWindows,
    /// A symbol is not named by bits, and cannot be a control symbol.
    #[error(
        "the symbol {} stands for no bits; name each symbol by its bits, as in 10, 0010 or 0x4a",
        excerpt(symbol)
    )]
    #[non_exhaustive]
    NotBits {
        /// The first such symbol.
        symbol: String,
    },
    /// The bits of one symbol start those of another.
    #[error(
        "the bits of the symbol {} start those of {}{}",
        excerpt(&symbols[0]),
        excerpt(&symbols[1]),
        within(situation)
    )]
    #[non_exhaustive]
    Overlap {
        /// The symbols, the one with fewer bits first.
        symbols: [String; 2],
        /// The state, if the code has several.
        situation: Option<Situation>,
    },
    /// Some data has no symbol.
    #[error(
        "no symbol stands for data that starts with the bits {}{}{}",
        clipped(bits),
        within(situation),
        control.as_ref().map_or(String::new(), |name| format!("; the name {} is not bits", excerpt(name)))
    )]
    #[non_exhaustive]
    Incomplete {
        /// The start of that data.
        bits: String,
        /// The state, if the code has several.
        situation: Option<Situation>,
        /// A symbol that was left out because its name is not bits, if there is one.
        control: Option<String>,
    },
    /// Two messages share an encoding, so a file might not come back.
    #[error("the code is {0}")]
    NotInjective(Box<Witness>),
    /// The code is too large, or the check left it undecided.
    #[error("{reason}")]
    #[non_exhaustive]
    Refused {
        /// The message of the [`CodeError`].
        reason: String,
    },
}
