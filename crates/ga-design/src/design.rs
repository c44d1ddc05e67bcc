//! A finished code, its proof and its figures.

use std::fmt::{self, Write};

use ga_core::analysis::Analyzer;
use ga_core::{Alphabet, DEFAULT_WORK_LIMIT, Machine, Transition};

use crate::{Error, Goal};

/// For each state, its transitions: the bits, the codeword and the next state. The start is first.
pub(crate) type Table = Vec<Vec<(String, String, usize)>>;

/// If it is known: the most symbols that one wrong letter spoils, if there is a most.
pub(crate) type Spread = Option<Option<usize>>;

/// The part of `table` that its start reaches, with the states numbered in that order.
pub(crate) fn machine(table: &Table) -> Result<Machine<String, String>, Error> {
    let alphabet = Alphabet::from_symbols(table.iter().flatten().map(|step| step.0.clone()));
    let built = Machine::explore(alphabet, 0, |&state: &usize| table[state].clone());
    Ok(built.map_err(|_| Error::NotFound)?.0)
}

/// The bits that a letter carries on random data.
pub(crate) fn mean_rate(machine: &Machine<String, String>) -> Result<f64, Error> {
    let analyzer = Analyzer::new(machine);
    let mean = |length: fn(&Transition<'_, String, String>) -> usize| {
        let measure = |_, step: Transition<'_, String, String>| {
            let share = 1.0 / (1u64 << step.symbol.len()) as f64;
            (share, length(&step) as f64)
        };
        analyzer.mean(measure).ok().flatten().ok_or(Error::NotFound)
    };
    Ok(mean(|step| step.symbol.len())? / mean(|step| step.word.chars().count())?)
}

/// A code that is proved to keep its constraint, and to be decodable. It displays as a report.
#[derive(Clone, Debug)]
pub struct Design {
    goal: Goal,
    machine: Machine<String, String>,
    capacity: f64,
    rate: f64,
    /// The bits of each symbol and the letters of each codeword, if they are all alike.
    block: Option<(usize, usize)>,
    look_ahead: u64,
    spread: Spread,
}

impl Design {
    /// Proves `table` by the checks that any other code gets, which share nothing with the search.
    pub(crate) fn new(
        goal: &Goal,
        table: &Table,
        spread: Spread,
        capacity: f64,
    ) -> Result<Self, Error> {
        let machine = machine(table)?;
        let breach = goal.constraint().find_breach(&machine, DEFAULT_WORK_LIMIT);
        let (Ok(None), Ok(Some(look_ahead))) = (breach, machine.look_ahead(DEFAULT_WORK_LIMIT))
        else {
            return Err(Error::NotFound);
        };
        let lengths =
            |step: Transition<'_, String, String>| (step.symbol.len(), step.word.chars().count());
        let mut all = (0..machine.state_count()).flat_map(|s| machine.transitions(s).map(lengths));
        let block = all.next().filter(|&first| all.all(|other| other == first));
        drop(all);
        Ok(Self {
            goal: goal.clone(),
            capacity,
            rate: match block {
                Some((bits, letters)) => bits as f64 / letters as f64,
                None => mean_rate(&machine)?,
            },
            block,
            look_ahead,
            spread,
            machine,
        })
    }

    /// The code. Each symbol is named by the bits that it stands for, such as `01`.
    pub fn machine(&self) -> &Machine<String, String> {
        &self.machine
    }

    /// The bits that a letter carries; on random data, if the rate is variable.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// The rate as a share of the [capacity](Goal::capacity).
    pub fn efficiency(&self) -> f64 {
        (self.rate / self.capacity).min(1.0)
    }

    /// The code file, with the report as its first comment.
    pub fn to_toml(&self) -> String {
        let mut file = format!("# gacodes design {}\n", self.goal);
        file.extend(self.to_string().lines().map(|line| format!("# {line}\n")));
        file += "version = 1\nkind = \"machine\"\nstart = \"s0\"\n";
        if self.machine.alphabet().iter().any(|bits| bits.len() > 1) {
            file += "separator = \" \"\n";
        }
        for state in 0..self.machine.state_count() {
            let _ = writeln!(file, "\n[states.s{state}]");
            for step in self.machine.transitions(state) {
                let (symbol, word, next) = (step.symbol, step.word, step.next);
                file += &format!("{symbol} = {{ word = \"{word}\", next = \"s{next}\" }}\n");
            }
        }
        file
    }

    /// The report on one line of JSON. `bits` and `letters` are `null` if the rate is variable, and
    /// `error_spread` if it is unbounded.
    pub fn to_json(&self) -> String {
        let or_null = |value: Option<usize>| value.map_or("null".into(), |value| value.to_string());
        format!(
            "{{\"capacity\": {:?}, \"rate\": {:?}, \"efficiency\": {:?}, \"bits\": {}, \"letters\": {}, \
             \"states\": {}, \"look_ahead\": {}, \"error_spread\": {}}}",
            self.capacity,
            self.rate,
            self.efficiency(),
            or_null(self.block.map(|block| block.0)),
            or_null(self.block.map(|block| block.1)),
            self.machine.state_count(),
            self.look_ahead,
            self.spread.map_or("\"undecided\"".into(), or_null),
        )
    }
}

impl fmt::Display for Design {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbols = |count: usize| format!("{count} symbol{}", if count == 1 { "" } else { "s" });
        let Self { capacity, rate, .. } = self;
        writeln!(f, "capacity: {capacity:.6} bits a letter")?;
        let rate = match self.block {
            Some((bits, letters)) => format!("{bits}:{letters}, or {rate:.6} bits a letter"),
            None => format!("variable, and {rate:.6} bits a letter on random data"),
        };
        writeln!(f, "rate: {rate}")?;
        writeln!(f, "efficiency: {:.2}%", 100.0 * self.efficiency())?;
        writeln!(f, "states: {}", self.machine.state_count())?;
        writeln!(f, "look-ahead: {}", symbols(self.look_ahead as usize))?;
        match self.spread {
            Some(Some(most)) => write!(f, "error spread: at most {}", symbols(most)),
            Some(None) => write!(f, "error spread: unbounded"),
            None => write!(f, "error spread: undecided"),
        }
    }
}
