//! The tables of `coder.v`, and the two kinds of decoder.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{Display, Write};

use ga_core::bytes::{Outline, Rule};
use ga_core::{Alphabet, DEFAULT_WORK_LIMIT, Machine};

use super::logic::{Truth, bits, bits_for, exact, loose};
use super::{Control, MAX_WINDOW, fill};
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

pub(super) fn write(code: &Outline<'_>, controls: &[Control]) -> Result<String, ExportError> {
    let letters = code.letters.len();
    if letters != 2 {
        return Err(ExportError::NotBinary { letters });
    }
    let lengths = |rule: &Rule| (rule.phrase.len(), rule.word.len());
    let (p, q) = lengths(&code.rules[0]);
    if p.max(q) > MAX_WIDTH || code.rules.iter().any(|rule| lengths(rule) != (p, q)) {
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
    let controls = block.add_controls(code.letters, controls);
    let look_ahead = block.look_ahead().filter(|&words| words * q <= MAX_WINDOW);
    let look_ahead = look_ahead.ok_or(ExportError::Delay { limit: MAX_WINDOW })?;

    let Block { p, s, .. } = block;
    let row = |step: &Step| (step.state << p | step.symbol, step.next << q | step.word);
    let truth = block.steps.iter().map(row).collect();
    let encoder = loose(
        "step",
        s + q,
        &bits(&[("state", s), ("in_data", p)]),
        &truth,
    );
    let decoder = match look_ahead {
        0 => block.decoder(),
        _ => block.late_decoder(look_ahead),
    };
    let values: [(_, &dyn Display); _] = [
        ("controls", &controls),
        ("encoder", &encoder),
        ("decoder", &decoder),
        ("look_ahead", &look_ahead),
        ("start", &format!("{s}'d{start}")),
        ("p", &p),
        ("q", &q),
        ("s", &s),
        ("p-1", &(p - 1)),
        ("q-1", &(q - 1)),
        ("s-1", &(s - 1)),
    ];
    Ok(fill(include_str!("coder.v"), &values))
}

impl Block {
    /// Gives the symbols a further top bit, which marks a control symbol. Those must have codewords
    /// like the others in every state, and leave the code decodable. The result is a comment.
    fn add_controls(&mut self, letters: &[char], controls: &[Control]) -> String {
        if controls.is_empty() {
            return String::new();
        }
        let (p, data) = (self.p, self.steps.len());
        let states = BTreeSet::from_iter(self.steps.iter().map(|step| step.state));
        // Kx.y is the byte whose low five bits are x, as in 8b/10b.
        let byte = |(name, _): &Control| {
            let (x, y) = name.strip_prefix('K')?.split_once('.')?;
            let (x, y) = (x.parse::<u64>().ok()?, y.parse::<u64>().ok()?);
            (p == 8 && x < 32 && y < 8 && *name == format!("K{x}.{y}")).then_some(y << 5 | x)
        };
        let numbers = controls.iter().map(byte).collect::<Option<Vec<_>>>();
        let numbers = numbers.unwrap_or_else(|| (0..controls.len() as u64).collect());
        let mut comment = String::from("//\n// The top bit of a symbol marks a control symbol:\n");
        for ((name, steps), number) in controls.iter().zip(numbers) {
            let symbol = 1 << p | number;
            let step = |&state: &u64| {
                let &(ref text, next) = steps.get(&state)?;
                let mut bits = text.chars().map(|c| letters.binary_search(&c).ok());
                let word = bits.try_fold(0, |word, bit| Some(word << 1 | bit? as u64))?;
                let fits = text.chars().count() == self.q && number >> p == 0;
                (fits && states.contains(&next)).then_some(Step {
                    state,
                    symbol,
                    word,
                    next,
                })
            };
            let steps = states.iter().map(step).collect::<Option<Vec<_>>>();
            let value = match steps {
                Some(_) => format!("{}'h{symbol:x}", p + 1),
                None => "left out".into(),
            };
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
        for step in &self.steps {
            let (state, next) = (step.state as usize, step.next as usize);
            let (symbol, word) = (
                step.symbol.to_string(),
                format!("{:01$b}", step.word, self.q),
            );
            builder.transition(state, &symbol, word, next).ok()?;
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
            for &(state, next) in steps {
                moves.insert(kind << s | state, 1 << s | next);
            }
            fallback.insert(kind, steps.first().map_or(self.start.into(), |step| step.1));
        }
        let row = |step: &Step| (step.state << q | step.word, step.symbol);
        let symbols = self.steps.iter().map(row).collect();
        let inputs = bits(&[("state", s), ("in_data", q)]);
        let tables = [
            loose("symbol", p, &inputs, &symbols),
            exact("kind", k, &bits(&[("in_data", q)]), &kind_of),
            exact("move", 1 + s, &bits(&[("kind", k), ("state", s)]), &moves),
            exact("fallback", s, &bits(&[("kind", k)]), &fallback),
        ];
        fill(include_str!("decoder.v"), &[("tables", &tables.concat())])
    }

    /// Follows every state that the codewords allow, each with its last symbols.
    fn late_decoder(&self, look_ahead: usize) -> String {
        let Self { p, q, states, .. } = *self;
        let (kept, mut cases) = (look_ahead * p, String::new());
        for (word, steps) in self.by_word() {
            let _ = writeln!(cases, "            {q}'b{word:0q$b}: begin");
            for step in steps {
                let (state, symbol, next) = (step.state, step.symbol, step.next);
                let [from, to] = [state, next].map(|state| state as usize * kept);
                let _ = writeln!(
                    cases,
                    "                if (live[{state}]) {{reached[{next}], symbol, longer[{to}+:{kept}]}} = \
                     {{1'b1, paths[{from}+:{kept}], {p}'b{symbol:0p$b}}};"
                );
            }
            cases += "            end\n";
        }
        let values: [(_, &dyn Display); _] = [
            ("cases", &cases),
            ("states", &states),
            ("first", &self.start),
            ("paths", &(states * kept)),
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
