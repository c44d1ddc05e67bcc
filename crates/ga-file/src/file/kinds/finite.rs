//! What all kinds with a machine have in common.

use std::slice;

use foldhash::HashSet;
use ga_core::{Alphabet, Machine, Symbol, Transition, Word};

use super::{Coder, Labelled, Refusal, Visitor};
use crate::file::report::Verdict;
use crate::file::symbols::{Id, Symbols};
use crate::file::{DecodeError, Hole, MachineError, Situation, Witness};

/// A machine of reachable states, with the file's names for them.
#[derive(Debug)]
pub(super) struct Finite {
    machine: Machine<Id, String>,
    states: Vec<Situation>,
    unreachable: Vec<Situation>,
}

impl Finite {
    /// `rows` are the situations that the file has a row for.
    pub(super) fn new(
        machine: Machine<Id, String>,
        states: Vec<Situation>,
        rows: impl IntoIterator<Item = Situation>,
    ) -> Self {
        let reached: HashSet<&Situation> = states.iter().collect();
        let rows = rows.into_iter();
        let unreachable = rows.filter(|row| !reached.contains(row)).collect();
        Self {
            machine,
            states,
            unreachable,
        }
    }
}

impl Coder for Finite {
    fn encode(&self, message: &[Id]) -> Result<String, Refusal> {
        let (mut encoder, mut encoding) = (self.machine.encoder(), String::new());
        for (at, symbol) in message.chunks(1).enumerate() {
            if encoder.push(symbol, &mut encoding).is_err() {
                let (symbols, situation) = (at..at + 1, self.states[encoder.state()].clone());
                return Err(Refusal::Hole { symbols, situation });
            }
        }
        Ok(encoding)
    }

    /// No codeword is empty, so the message is no longer than `encoding`.
    fn decode(&self, encoding: &str, _: usize) -> Result<Vec<Id>, DecodeError> {
        let message = self.machine.decode(&encoding.to_owned());
        message.map_err(|error| decode_error(error, encoding))
    }

    fn split(&self, message: &[Id], visit: &mut Visitor<'_>) {
        let steps = path(&self.machine, message.iter().copied());
        steps.for_each(|step| visit(slice::from_ref(step.symbol), step.word));
    }

    fn check(&self, symbols: &Symbols, work_limit: u64) -> Verdict {
        verdict(self.machine.check_within(work_limit), symbols, work_limit)
    }

    fn machine(&self, symbols: &Symbols) -> Result<Labelled, MachineError> {
        let name = |id: &Id| symbols.write(slice::from_ref(id));
        let machine = spell(&self.machine, name, String::clone);
        Ok((machine, self.states.clone()))
    }

    fn codewords(&self) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(codewords(&self.machine))
    }

    fn holes<'a>(&'a self, symbols: &'a Symbols) -> Box<dyn Iterator<Item = Hole> + 'a> {
        Box::new(self.machine.holes().map(|(state, &symbol)| Hole {
            situation: self.states[state].clone(),
            symbol: symbols.write(&[symbol]),
        }))
    }

    fn unreachable(&self) -> &[Situation] {
        &self.unreachable
    }
}

/// The transitions that `message` takes from the start, up to its first hole.
pub(crate) fn path<S: Symbol>(
    machine: &Machine<S, String>,
    message: impl IntoIterator<Item = S>,
) -> impl Iterator<Item = Transition<'_, S, String>> {
    message.into_iter().scan(machine.start(), |state, symbol| {
        (machine.transition(*state, &symbol)).inspect(|step| *state = step.next)
    })
}

pub(super) fn codewords<S: Symbol>(machine: &Machine<S, String>) -> impl Iterator<Item = &str> {
    let steps = (0..machine.state_count()).flat_map(|state| machine.transitions(state));
    steps.map(|step| step.word.as_str())
}

pub(super) fn decode_error(error: ga_core::DecodeError, encoding: &str) -> DecodeError {
    use ga_core::DecodeError::{Ambiguous, Truncated, UnexpectedLetter};
    match error {
        UnexpectedLetter { offset } => DecodeError::unexpected(encoding, offset),
        Truncated { offset } => DecodeError::Truncated { offset },
        Ambiguous { offset } => DecodeError::Ambiguous { offset },
        other => DecodeError::refused(other),
    }
}

pub(super) fn verdict(
    verdict: ga_core::Verdict<Id, String>,
    symbols: &Symbols,
    limit: u64,
) -> Verdict {
    match verdict {
        ga_core::Verdict::Injective(delay) => Verdict::Injective(delay),
        ga_core::Verdict::NotInjective(witness) => Verdict::NotInjective(Witness {
            messages: witness.messages().map(|message| symbols.write(message)),
            codewords: witness.codewords().map(<[String]>::to_vec),
            encoding: witness.encoding().clone(),
        }),
        _ => Verdict::Undecided { limit },
    }
}

/// The same machine, with its symbols and codewords as text.
pub(crate) fn spell<S: Symbol, W: Word>(
    machine: &Machine<S, W>,
    name: impl Fn(&S) -> String,
    letters: impl Fn(&W) -> String,
) -> Machine<String, String> {
    let copy = || {
        let alphabet = Alphabet::new(machine.alphabet().iter().map(&name))?;
        let mut builder = Machine::builder(alphabet, machine.state_count());
        for state in 0..machine.state_count() {
            for step in machine.transitions(state) {
                builder.transition(state, &name(step.symbol), letters(step.word), step.next)?;
            }
        }
        builder.build(machine.start())
    };
    copy().expect("a valid machine stays valid under distinct names")
}
