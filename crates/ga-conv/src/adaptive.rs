//! Theorem 5: a convolutional code as an adaptive code of order m.

use std::borrow::Cow;

use ga_core::{Alphabet, Bits, GaCode, Machine};

use crate::{BuildError, Code, Tail};

/// A convolutional code as an adaptive code of order m, as in the proof of Theorem 5.
///
/// The context of a bit is the m bits before it, or all of them if there are fewer. The initial
/// registers stand in for those that are missing. This is the definition, one bit at a time;
/// [`Code::encode_bits`] gives the same result much faster.
///
/// ```
/// use ga_conv::{Code, GaCode};
///
/// let form = Code::from_taps(["011", "101"])?.to_ga_form()?;
/// assert_eq!(form.encode(&[false, true, false, true])?.to_string(), "00011010");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GaForm {
    code: Code,
    alphabet: Alphabet<bool>,
}

impl GaForm {
    /// The code that this is a form of.
    pub fn code(&self) -> &Code {
        &self.code
    }
}

impl GaCode for GaForm {
    type Symbol = bool;
    type Word = Bits;

    fn alphabet(&self) -> &Alphabet<bool> {
        &self.alphabet
    }

    fn context<'m>(&self, position: usize, message: &'m [bool]) -> Cow<'m, [bool]> {
        let start = position.saturating_sub(self.code.memory());
        Cow::Borrowed(message.get(start..position).unwrap_or_default())
    }

    fn codeword(&self, &input: &bool, context: &[bool]) -> Option<Bits> {
        let initial = self.code.registers().iter().by_vals();
        let registers = context.iter().rev().copied().chain(initial);
        (context.len() <= self.code.memory()).then(|| self.code.step(input, registers))
    }
}

impl Code {
    /// The largest memory for [`to_machine`](Self::to_machine).
    pub const MAX_MACHINE_MEMORY: usize = 16;

    /// The code as an adaptive code of order m, for any m.
    ///
    /// # Errors
    /// The code has a tail or feedback, or is punctured.
    pub fn to_ga_form(&self) -> Result<GaForm, BuildError> {
        self.require_adaptive()?;
        if self.is_recursive() {
            return Err(BuildError::Recursive);
        }
        Ok(GaForm {
            code: self.clone(),
            alphabet: binary(),
        })
    }

    /// The trellis as a machine of 2^m states. A state's number is its registers, with the most
    /// recent input as the high bit.
    ///
    /// # Errors
    /// The code has a tail or is punctured, or its memory is above
    /// [`MAX_MACHINE_MEMORY`](Self::MAX_MACHINE_MEMORY).
    pub fn to_machine(&self) -> Result<Machine<bool>, BuildError> {
        self.require_adaptive()?;
        let memory = self.memory();
        BuildError::check_memory(memory, Self::MAX_MACHINE_MEMORY)?;
        let mut builder = Machine::builder(binary(), 1 << memory);
        for state in 0..1usize << memory {
            let taps = self.feedback_poly().exponents().skip(1);
            let fed_back = taps.fold(0, |sum, delay| sum ^ state >> (memory - delay) & 1) == 1;
            for input in [false, true] {
                let registers = (0..memory).rev().map(|place| state >> place & 1 == 1);
                let next = (usize::from(input ^ fed_back) << memory | state) >> 1;
                builder
                    .transition(state, &input, self.step(input ^ fed_back, registers), next)
                    .expect("each state and input comes once, with n > 0 bits");
            }
        }
        let start = self.registers().value_at(0, memory as u32) as usize;
        Ok(builder.build(start).expect("the start is a state"))
    }

    /// The shift register's outputs for one input.
    fn step(&self, input: bool, registers: impl Iterator<Item = bool>) -> Bits {
        let cells: Bits = [input].into_iter().chain(registers).collect();
        let outputs = self.taps().iter().zip(self.inverted().iter().by_vals());
        outputs
            .map(|(taps, inverted)| taps.iter_ones().fold(inverted, |sum, i| sum ^ cells[i]))
            .collect()
    }

    fn require_adaptive(&self) -> Result<(), BuildError> {
        match self.tail() {
            Tail::None if self.puncture().is_some() => Err(BuildError::Punctured),
            Tail::None => Ok(()),
            tail => Err(BuildError::HasTail { tail }),
        }
    }
}

fn binary() -> Alphabet<bool> {
    Alphabet::from_symbols([false, true])
}
