//! `kind = "convolutional"`: a shift register that starts at zero and has no tail.

use ga_conv::{BuildError, Code};
use ga_core::{Bits, Delay};

use super::{Coder, Labelled, Loaded, Refusal, Visitor, binary, finite};
use crate::file::report::Verdict;
use crate::file::spelling::Spelling;
use crate::file::symbols::{Id, Symbols};
use crate::file::syntax::{Fields, Item};
use crate::file::{Cause, DecodeError, FileError, MachineError, Situation, Witness};

pub(super) fn load(fields: &Fields<'_>, spelling: &Spelling) -> Result<Loaded, FileError> {
    let list = fields.required("taps")?;
    let items: Vec<Item<'_>> = list.list()?.collect();
    let taps: Vec<&str> = items
        .iter()
        .map(|item| item.text())
        .collect::<Result<_, _>>()?;
    let mut code = Code::from_taps(&taps).map_err(|error| {
        let index = match &error {
            BuildError::EmptyGenerator { index } | BuildError::UnequalTaps { index, .. } => {
                Some(*index)
            }
            BuildError::NotBinary { generator, .. } => taps.iter().position(|t| t == generator),
            _ => None,
        };
        let item = index.map_or(list, |index| items[index]);
        item.error(Cause::refused(error))
    })?;
    if let Some(item) = fields.optional("feedback") {
        let recursive = code.with_feedback(item.text()?);
        code = recursive.map_err(|error| item.error(Cause::refused(error)))?;
    }
    Ok((Symbols::new(spelling, ["0", "1"])?, Box::new(code)))
}

fn bits(ids: &[Id]) -> Bits {
    ids.iter().map(|&id| id == 1).collect()
}

fn ids(bits: &Bits) -> Vec<Id> {
    bits.iter().by_vals().map(Id::from).collect()
}

impl Coder for Code {
    fn encode(&self, message: &[Id]) -> Result<String, Refusal> {
        Ok(self.encode_bits(&bits(message)).to_string())
    }

    fn split(&self, message: &[Id], visit: &mut Visitor<'_>) {
        let encoding = self.encode_bits(&bits(message)).to_string();
        for (symbol, at) in message.chunks(1).zip((0..).step_by(self.outputs())) {
            visit(symbol, &encoding[at..at + self.outputs()]);
        }
    }

    fn decode(&self, encoding: &str, _: usize) -> Result<Vec<Id>, DecodeError> {
        let explain = |error| match error {
            ga_conv::DecodeError::NotCodeword { offset } => {
                DecodeError::unexpected(encoding, offset as usize)
            }
            ga_conv::DecodeError::Length { bits, unit, .. } => DecodeError::Truncated {
                offset: bits as usize / unit * unit,
            },
            other => DecodeError::refused(other),
        };
        let message = binary::decode(encoding, |bits| self.decode_bits(bits).map_err(explain))?;
        Ok(ids(&message))
    }

    /// By Theorem 5 the code is a prefix code if it taps the current input, and otherwise
    /// collides on its first bit. So any memory is decided at once.
    fn check(&self, symbols: &Symbols, _: u64) -> Verdict {
        let report = Code::check(self);
        let Some(witness) = report.witness() else {
            return Verdict::Injective(Delay::Bounded(0));
        };
        let encoding = witness.encoding().to_string();
        Verdict::NotInjective(Witness {
            messages: witness.messages().map(|bits| symbols.write(&ids(bits))),
            codewords: [vec![encoding.clone()], vec![encoding.clone()]],
            encoding,
        })
    }

    fn machine(&self, symbols: &Symbols) -> Result<Labelled, MachineError> {
        let (memory, max) = (self.memory(), Code::MAX_MACHINE_MEMORY);
        let too_many = MachineError::TooManyStates { memory, max };
        let machine = self.to_machine().map_err(|_| too_many)?;
        let registers = |state| Bits::from_value(state, memory as u32).to_string();
        let states = (0..1 << memory).map(registers).map(Situation::State);
        let name = |&bit: &bool| symbols.write(&[bit.into()]);
        let machine = finite::spell(&machine, name, Bits::to_string);
        Ok((machine, states.collect()))
    }
}
