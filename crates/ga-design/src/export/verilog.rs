//! The tables of `coder.v`, and the two kinds of decoder.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use ga_core::bytes::Outline;
use ga_core::{Alphabet, Bits, DEFAULT_WORK_LIMIT, Machine};

use super::logic::{Truth, bits, bits_for, exact, loose};
use super::{MAX_WINDOW, fill};
use crate::ExportError;

/// The most bits of a symbol or a codeword. With a state, either fits in 64.
const MAX_WIDTH: usize = 40;

#[derive(Clone, Copy)]
struct Step {
    state: u64,
    symbol: u64,
    word: u64,
    next: u64,
}

/// A binary code of fixed rate.
struct Block {
    steps: Vec<Step>,
    /// The bits of a symbol, of a codeword and of a state.
    p: usize,
    q: usize,
    s: usize,
    states: usize,
    start: u32,
}

pub(super) fn write(
    code: &Outline<'_>,
    machine: &Machine<String, String>,
    phrase: &dyn Fn(&str) -> Option<Bits>,
) -> Result<String, ExportError> {
    if code.letters.len() != 2 {
        return Err(ExportError::NotBinary {
            letters: code.letters.len(),
        });
    }
    let (p, q) = (code.rules[0].phrase.len(), code.rules[0].word.len());
    if p.max(q) > MAX_WIDTH
        || code
            .rules
            .iter()
            .any(|r| (r.phrase.len(), r.word.len()) != (p, q))
    {
        return Err(ExportError::NotFixed);
    }
    let steps = code.rules.iter().map(|rule| Step {
        state: rule.state.into(),
        symbol: rule.phrase.value_at(0, p as u32),
        word: rule.word.value_at(0, q as u32),
        next: rule.next.into(),
    });
    let (states, start) = (code.padding.len(), code.start);
    let mut block = Block {
        steps: steps.collect(),
        p,
        q,
        s: bits_for(states),
        states,
        start,
    };
    let controls = block.add_controls(code, machine, phrase);
    let look_ahead = block.look_ahead().filter(|&words| words * q <= MAX_WINDOW);
    let look_ahead = look_ahead.ok_or(ExportError::Delay { limit: MAX_WINDOW })?;

    let Block { p, s, .. } = block;
    let outputs = block
        .steps
        .iter()
        .map(|t| (t.state << p | t.symbol, t.next << q | t.word));
    let values = [
        ("controls", controls),
        (
            "encoder",
            loose(
                "step",
                s + q,
                &bits(&[("state", s), ("in_data", p)]),
                &outputs.collect(),
            ),
        ),
        (
            "decoder",
            if look_ahead == 0 {
                block.decoder()
            } else {
                block.late_decoder(look_ahead)
            },
        ),
        ("look_ahead", look_ahead.to_string()),
        ("start", format!("{s}'d{start}")),
        ("p", p.to_string()),
        ("q", q.to_string()),
        ("s", s.to_string()),
        ("p-1", (p - 1).to_string()),
        ("q-1", (q - 1).to_string()),
        ("s-1", (s - 1).to_string()),
    ];
    Ok(fill(include_str!("coder.v"), &values))
}

impl Block {
    /// Gives the symbols a further top bit, which marks a control symbol. Those must have codewords
    /// like the others in every state, and leave the code decodable. The result is a comment.
    fn add_controls(
        &mut self,
        code: &Outline<'_>,
        machine: &Machine<String, String>,
        phrase: &dyn Fn(&str) -> Option<Bits>,
    ) -> String {
        let names = Vec::from_iter(
            machine
                .alphabet()
                .iter()
                .filter(|name| phrase(name).is_none()),
        );
        if names.is_empty() {
            return String::new();
        }
        let (p, data) = (self.p, self.steps.len());
        let states = BTreeSet::from_iter(self.steps.iter().map(|step| step.state));
        // Kx.y is the byte whose low five bits are x, as in 8b/10b.
        let byte = |name: &&String| {
            let (x, y) = name.strip_prefix('K')?.split_once('.')?;
            let (x, y) = (x.parse::<u64>().ok()?, y.parse::<u64>().ok()?);
            (p == 8 && x < 32 && y < 8 && **name == format!("K{x}.{y}")).then_some(y << 5 | x)
        };
        let numbers = names.iter().map(byte).collect::<Option<Vec<_>>>();
        let numbers = numbers.unwrap_or_else(|| (0..names.len() as u64).collect());
        let mut comment = String::from("//\n// The top bit of a symbol marks a control symbol:\n");
        for (name, number) in names.iter().zip(numbers) {
            let symbol = 1 << p | number;
            let step = |&state: &u64| {
                let step = machine.transition(state as usize, name)?;
                let mut bits = step
                    .word
                    .chars()
                    .map(|c| code.letters.binary_search(&c).ok());
                let word = bits.try_fold(0, |word, bit| Some(word << 1 | bit? as u64))?;
                let next = step.next as u64;
                let fits = step.word.chars().count() == self.q && number >> p == 0;
                (fits && states.contains(&next)).then_some(Step {
                    state,
                    symbol,
                    word,
                    next,
                })
            };
            let steps = states.iter().map(step).collect::<Option<Vec<_>>>();
            let value = steps
                .as_ref()
                .map_or("left out".into(), |_| format!("{}'h{symbol:x}", p + 1));
            let _ = writeln!(comment, "//   {value}: \"{}\"", inert(name));
            self.steps.extend(steps.into_iter().flatten());
        }
        if self.steps.len() == data || self.look_ahead().is_none() {
            self.steps.truncate(data);
            return "//\n// The control symbols are left out, since they do not fit in with the others.\n".into();
        }
        self.p += 1;
        comment
    }

    /// The codewords that must follow one to settle it.
    fn look_ahead(&self) -> Option<usize> {
        let alphabet =
            Alphabet::from_symbols(self.steps.iter().map(|step| step.symbol.to_string()));
        let mut builder = Machine::builder(alphabet, self.states);
        for Step {
            state,
            symbol,
            word,
            next,
        } in &self.steps
        {
            let word = format!("{word:0q$b}", q = self.q);
            builder
                .transition(*state as usize, &symbol.to_string(), word, *next as usize)
                .ok()?;
        }
        let machine = builder.build(self.start as usize).ok()?;
        Some(machine.look_ahead(DEFAULT_WORK_LIMIT).ok()?? as usize)
    }

    fn by_word(&self) -> BTreeMap<u64, Vec<Step>> {
        let mut words = BTreeMap::<_, Vec<_>>::new();
        self.steps
            .iter()
            .for_each(|&step| words.entry(step.word).or_default().push(step));
        words
    }

    /// Codewords are of one *kind* if they lead from the same states to the same states. A codeword
    /// that comes in the wrong state is an error, and is then followed from a state that has it.
    fn decoder(&self) -> String {
        let Self { p, q, s, .. } = *self;
        let mut kinds = BTreeMap::from([(Vec::new(), 0)]);
        let mut kind_of = Truth::new();
        for (word, steps) in self.by_word() {
            let fresh = kinds.len() as u64;
            let moves = Vec::from_iter(steps.iter().map(|step| (step.state, step.next)));
            kind_of.insert(word, *kinds.entry(moves).or_insert(fresh));
        }
        let k = bits_for(kinds.len());
        let (mut moves, mut fallback) = (Truth::new(), Truth::new());
        for (steps, &kind) in &kinds {
            moves.extend(
                steps
                    .iter()
                    .map(|&(state, next)| (kind << s | state, 1 << s | next)),
            );
            fallback.insert(kind, steps.first().map_or(self.start.into(), |step| step.1));
        }
        let symbols = self
            .steps
            .iter()
            .map(|step| (step.state << q | step.word, step.symbol));
        let tables = [
            loose(
                "symbol",
                p,
                &bits(&[("state", s), ("in_data", q)]),
                &symbols.collect(),
            ),
            exact("kind", k, &bits(&[("in_data", q)]), &kind_of),
            exact("move", 1 + s, &bits(&[("kind", k), ("state", s)]), &moves),
            exact("fallback", s, &bits(&[("kind", k)]), &fallback),
        ];
        fill(include_str!("decoder.v"), &[("tables", tables.concat())])
    }

    /// Follows every state that the codewords allow, each with its last symbols.
    fn late_decoder(&self, look_ahead: usize) -> String {
        let Self { p, q, states, .. } = *self;
        let (kept, mut cases) = (look_ahead * p, String::new());
        for (word, steps) in self.by_word() {
            let _ = writeln!(cases, "            {q}'b{word:0q$b}: begin");
            for Step {
                state,
                symbol,
                next,
                ..
            } in steps
            {
                let [from, to] = [state, next].map(|state| state as usize * kept);
                let _ = writeln!(
                    cases,
                    "                if (live[{state}]) {{reached[{next}], symbol, longer[{to}+:{kept}]}} = \
                     {{1'b1, paths[{from}+:{kept}], {p}'b{symbol:0p$b}}};"
                );
            }
            cases += "            end\n";
        }
        let values = [
            ("cases", cases),
            ("states", states.to_string()),
            ("first", self.start.to_string()),
            ("paths", (states * kept).to_string()),
        ];
        fill(include_str!("late_decoder.v"), &values)
    }
}

/// `name` with nothing left that could end a comment or mean something in it.
fn inert(name: &str) -> String {
    let safe = |c: char| match c.is_ascii_alphanumeric() || " .+-".contains(c) {
        true => c.to_string(),
        false => format!("<U+{:04X}>", u32::from(c)),
    };
    name.chars().map(safe).collect()
}
