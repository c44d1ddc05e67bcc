//! Eventually periodic time-varying codes.

use std::borrow::Cow;

use ga_core::{
    AdaptiveCode, Alphabet, Bits, DecodeError, Decoder, EncodeError, Encoder, GaCode, Machine,
    Symbol, Verdict, Word,
};

use crate::tables::{joint_alphabet, last};
use crate::{BuildError, State};

/// An eventually periodic code: a list of tables, the *phases*, each used for one symbol in turn.
///
/// After the last phase comes the one at index `repeat_from`, so the phases before that are used
/// only once. All have one order, and the context runs on from phase to phase. The alphabet is
/// that of all phases together; a symbol that a phase lacks cannot come at its positions.
///
/// The [crate's page](crate) has an example.
#[derive(Clone, Debug)]
pub struct Schedule<S, W = Bits> {
    phases: Vec<AdaptiveCode<S, W>>,
    repeat_from: usize,
    machine: Machine<S, W>,
    labels: Vec<State<S>>,
}

impl<S: Symbol, W: Word> Schedule<S, W> {
    /// The schedule that goes through `phases`, and then repeats those from `repeat_from` on.
    ///
    /// # Errors
    /// If there is no phase `repeat_from`, the orders differ, or the phases together pass
    /// [`Machine::MAX_SIZE`].
    pub fn new(phases: Vec<AdaptiveCode<S, W>>, repeat_from: usize) -> Result<Self, BuildError> {
        let order = phases.first().ok_or(BuildError::NoTables)?.order();
        if repeat_from >= phases.len() {
            let phases = phases.len();
            return Err(BuildError::RepeatFrom {
                repeat_from,
                phases,
            });
        }
        if let Some(phase) = phases.iter().position(|table| table.order() != order) {
            return Err(BuildError::OrderMismatch {
                phase,
                expected: order,
                found: phases[phase].order(),
            });
        }
        let follow = |state: &State<S>| {
            let next = Some(state.phase + 1).filter(|&next| next < phases.len());
            let next = next.unwrap_or(repeat_from);
            let row = phases[state.phase].row(&state.context);
            row.map(|(symbol, word)| {
                (
                    symbol.clone(),
                    word.clone(),
                    state.after(symbol, next, order),
                )
            })
            .collect::<Vec<_>>()
        };
        // Each table is valid, so only their joint size can be at fault.
        let limit = Machine::MAX_SIZE as u64;
        let (machine, labels) =
            Machine::explore(joint_alphabet(phases.iter()), State::START, follow)
                .map_err(|_| BuildError::TooLarge { limit })?;
        Ok(Self {
            phases,
            repeat_from,
            machine,
            labels,
        })
    }

    /// The symbols that messages may use.
    pub fn alphabet(&self) -> &Alphabet<S> {
        self.machine.alphabet()
    }

    /// The most symbols that a context holds.
    pub fn order(&self) -> usize {
        self.phases[0].order()
    }

    /// The tables, in order.
    pub fn phases(&self) -> &[AdaptiveCode<S, W>] {
        &self.phases
    }

    /// The index of the phase that follows the last.
    pub fn repeat_from(&self) -> usize {
        self.repeat_from
    }

    /// The index of the phase that codes the symbol at `position`.
    pub fn phase_at(&self, position: usize) -> usize {
        match position.checked_sub(self.repeat_from) {
            Some(past) => self.repeat_from + past % (self.phases.len() - self.repeat_from),
            None => position,
        }
    }

    /// Encodes `message`.
    ///
    /// # Errors
    /// The first symbol that is outside the alphabet or has no codeword.
    pub fn encode(&self, message: &[S]) -> Result<W, EncodeError<S>> {
        self.machine.encode(message)
    }

    /// The message whose encoding is `input`.
    ///
    /// # Errors
    /// As [`Machine::decode`].
    pub fn decode(&self, input: &W) -> Result<Vec<S>, DecodeError> {
        self.machine.decode(input)
    }

    /// An encoder for a message that comes in pieces.
    pub fn encoder(&self) -> Encoder<'_, S, W> {
        self.machine.encoder()
    }

    /// A decoder for an encoding that comes in pieces.
    pub fn decoder(&self) -> Decoder<'_, S, W> {
        self.machine.decoder()
    }

    /// Decides whether the code is injective; see [`Machine::check`].
    pub fn check(&self) -> Verdict<S, W> {
        self.machine.check()
    }

    /// As [`check`](Self::check), but gives up after `limit` steps.
    pub fn check_within(&self, limit: u64) -> Verdict<S, W> {
        self.machine.check_within(limit)
    }

    /// The same code as a machine, with a state for each phase and context that can be reached.
    pub fn to_machine(&self) -> Machine<S, W> {
        self.machine.clone()
    }

    /// The machine, and what each of its states stands for.
    pub fn to_labelled_machine(&self) -> (Machine<S, W>, Vec<State<S>>) {
        (self.to_machine(), self.labels.clone())
    }
}

impl<S: Symbol, W: Word> PartialEq for Schedule<S, W> {
    fn eq(&self, other: &Self) -> bool {
        self.repeat_from == other.repeat_from && self.phases == other.phases
    }
}

impl<S: Symbol, W: Word> Eq for Schedule<S, W> {}

/// F gives everything before the symbol, whose length is the position.
impl<S: Symbol, W: Word> GaCode for Schedule<S, W> {
    type Symbol = S;
    type Word = W;

    fn alphabet(&self) -> &Alphabet<S> {
        self.machine.alphabet()
    }

    fn context<'m>(&self, position: usize, message: &'m [S]) -> Cow<'m, [S]> {
        self.machine.context(position, message)
    }

    fn codeword(&self, symbol: &S, before: &[S]) -> Option<W> {
        self.phases[self.phase_at(before.len())].codeword(symbol, last(before, self.order()))
    }
}
