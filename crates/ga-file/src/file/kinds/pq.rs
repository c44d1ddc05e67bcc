//! `kind = "pq"`: a codeword for each window of q symbols, in a context of p.

use foldhash::HashSet;
use ga_core::Machine;
use ga_pq::{PqCode, State, Stride};

use super::table::{Columns, Table};
use super::{Coder, Labelled, Loaded, Refusal, Visitor, finite};
use crate::file::report::Verdict;
use crate::file::spelling::Spelling;
use crate::file::symbols::{Id, Symbols};
use crate::file::syntax::Fields;
use crate::file::{
    Cause, DecodeError, EncodeError, FileError, Hole, MAX_ORDER, MachineError, Situation,
};

#[derive(Debug)]
struct Windowed {
    code: PqCode<Id, String>,
    /// The stride, in symbols.
    step: usize,
    machine: Machine<Vec<Id>, String>,
    states: Vec<Situation>,
    unreachable: Vec<Situation>,
}

pub(super) fn load(fields: &Fields<'_>, spelling: &Spelling) -> Result<Loaded, FileError> {
    let p = fields.required("p")?.number(0..=MAX_ORDER)?;
    let q = fields.required("q")?.number(1..=MAX_ORDER)?;
    let (stride, step) = match fields.optional("stride") {
        None => (Stride::One, 1),
        Some(item) if item.text().is_ok_and(|text| text.eq_ignore_ascii_case("q")) => {
            (Stride::Q, q)
        }
        Some(item) => match item.number(1..=MAX_ORDER)? {
            1 => (Stride::One, 1),
            stride if stride == q => (Stride::Q, q),
            stride => return Err(item.error(Cause::BadStride { stride, q })),
        },
    };
    let contexts = fields.required("contexts")?;
    let symbols = Columns::Windows(q).symbols(&[contexts], spelling)?;
    let table = Table::read(contexts, p, &symbols)?;
    table.require_start()?;

    let refused = |error| table.refused(error);
    let mut code = PqCode::new(symbols.alphabet(), p, q, stride).map_err(refused)?;
    for (context, window, word) in table.entries() {
        code.insert(context, window, word.into()).map_err(refused)?;
    }

    let (machine, states) = code.to_labelled_machine();
    let reached: HashSet<String> = states.iter().map(|s| symbols.write(&s.context)).collect();
    let unreachable = table.contexts().filter(|&row| !reached.contains(row));
    let coder = Windowed {
        code,
        step,
        machine,
        states: states.iter().map(|s| label(s, &symbols)).collect(),
        unreachable: unreachable
            .map(|row| Situation::Context(row.into()))
            .collect(),
    };
    Ok((symbols, Box::new(coder)))
}

fn label(state: &State<Id>, symbols: &Symbols) -> Situation {
    let (context, overlap) = (symbols.write(&state.context), symbols.write(&state.overlap));
    match overlap.is_empty() {
        true => Situation::Context(context),
        false => Situation::Overlap { context, overlap },
    }
}

impl Windowed {
    fn windows(&self, message: &[Id]) -> impl Iterator<Item = Vec<Id>> {
        (message.windows(self.code.q()).step_by(self.step)).map(<[Id]>::to_vec)
    }

    /// The hole that the window at `offset` falls into.
    fn hole(&self, message: &[Id], offset: usize) -> Refusal {
        let q = self.code.q();
        let steps = finite::path(&self.machine, self.windows(&message[..offset + q - 1]));
        let state = steps.last().map_or(self.machine.start(), |step| step.next);
        Refusal::Hole {
            symbols: offset..offset + q,
            situation: self.states[state].clone(),
        }
    }
}

impl Coder for Windowed {
    fn encode(&self, message: &[Id]) -> Result<String, Refusal> {
        use ga_pq::EncodeError::{NoCodeword, Ragged, TooShort};
        self.code.encode(message).map_err(|error| match error {
            NoCodeword { offset, .. } => self.hole(message, offset),
            TooShort { length, q } => Refusal::Whole(EncodeError::TooShort { length, q }),
            Ragged { length, q } => Refusal::Whole(EncodeError::Ragged { length, q }),
            other => unreachable!("the symbols are the code's own, yet {other}"),
        })
    }

    /// One letter can stand for q symbols, so this reads the machine, where it can stop at `limit`.
    fn decode(&self, encoding: &str, limit: usize) -> Result<Vec<Id>, DecodeError> {
        let mut message = Vec::new();
        let mut append = |window: &Vec<Id>| match message.len() {
            0 => message.extend(window),
            length if length <= limit => message.extend(&window[window.len() - self.step..]),
            _ => {}
        };
        let mut decoder = self.machine.decoder();
        let pushed = decoder.push_with(&encoding.to_owned(), &mut append);
        (pushed.and_then(|()| decoder.finish_with(append)))
            .map_err(|error| finite::decode_error(error, encoding))?;
        Ok(message)
    }

    fn split(&self, message: &[Id], visit: &mut Visitor<'_>) {
        finite::path(&self.machine, self.windows(message))
            .for_each(|step| visit(step.symbol, step.word));
    }

    fn overlap(&self) -> usize {
        self.code.q() - self.step
    }

    fn check(&self, symbols: &Symbols, work_limit: u64) -> Verdict {
        let verdict = self.machine.check_within(work_limit);
        finite::verdict(
            verdict.map_messages(|path| self.code.join(&path)),
            symbols,
            work_limit,
        )
    }

    fn machine(&self, symbols: &Symbols) -> Result<Labelled, MachineError> {
        let machine = finite::spell(&self.machine, |window| symbols.write(window), String::clone);
        Ok((machine, self.states.clone()))
    }

    fn codewords(&self) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(finite::codewords(&self.machine))
    }

    fn holes<'a>(&'a self, symbols: &'a Symbols) -> Box<dyn Iterator<Item = Hole> + 'a> {
        Box::new(self.code.holes().map(|(context, window)| Hole {
            situation: Situation::Context(symbols.write(&context)),
            symbol: symbols.write(&window),
        }))
    }

    fn unreachable(&self) -> &[Situation] {
        &self.unreachable
    }
}
