//! A code, held against a constraint.

use std::fmt;

use ga_core::Machine;
use ga_core::constraint::{self, Constraint};

use super::json::{Json, object};
use super::kinds::{self, spell};
use super::quote::shown;
use super::{Code, MachineError, Report};

/// What [`Code::check_against`] found of the constraint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Keeping {
    constraint: String,
    /// `None` if it is undecided.
    pub(super) is_kept: Option<bool>,
    /// What is wrong, the message, and its codewords.
    breach: Option<(String, String, Vec<String>)>,
}

impl Code {
    /// As [`check_within`](Self::check_within), and also proves that every encoding keeps
    /// `constraint`, or shows a shortest message that does not.
    ///
    /// ```
    /// let constraint = ga_core::constraint::Constraint::default().with_max_run(5);
    /// let code = ga_file::Example::named("8b10b").unwrap().code();
    /// let report = code.check_against(&constraint, ga_core::DEFAULT_WORK_LIMIT)?;
    /// assert_eq!(report.keeps_constraint(), Some(true));
    /// # Ok::<(), ga_file::ConstraintError>(())
    /// ```
    ///
    /// # Errors
    /// If the code has no machine, or the constraint does not suit its letters.
    pub fn check_against(
        &self,
        constraint: &Constraint,
        limit: u64,
    ) -> Result<Report, ConstraintError> {
        let (machine, _) = self.labelled()?;
        let (mut rules, mut letters) = (constraint.clone(), self.letters().to_vec());
        // Signed levels count as one letter each, as in the analysis.
        let levels = Vec::from_iter(self.levels.iter().flat_map(|levels| levels.stand_ins()));
        let leveled = self.levels.as_ref().map(|spelling| {
            let respell = |word: &String| {
                let letters = spelling.letters(word);
                match String::from_iter(letters.chars().map(|c| spelling.name(c))) == *word {
                    true => letters.chars().map(|c| levels[c as usize].0).collect(),
                    false => word.clone(),
                }
            };
            let values = Vec::from_iter(levels.iter().map(|level| (level.0, level.1)));
            rules = constraint.clone().for_levels(&values, &respell);
            letters = levels.iter().map(|level| level.0).collect();
            spell(machine, String::clone, respell)
        });
        // A code of a low rate may use only some letters of its alphabet.
        let holds_all = |all: &&str| letters.iter().all(|&letter| all.contains(letter));
        let whole = ["ACGT", "acgt", "ACGU", "+0-"].into_iter().find(holds_all);
        rules.check_spelling(&whole.map_or(letters, |all| all.chars().collect()))?;
        let found = match rules.find_breach(leveled.as_ref().unwrap_or(machine), limit) {
            Err(constraint::Error::Undecided(_)) => None,
            found => Some(found?),
        };
        let mut report = self.check_within(limit);
        report.keeping = Some(Keeping {
            constraint: constraint.to_string(),
            is_kept: found.as_ref().map(Option::is_none),
            breach: found.flatten().map(|breach| {
                let rename =
                    |text: String, level: &(char, i8, &str)| text.replace(level.0, level.2);
                let (names, words) = self
                    .spell_path(machine, &breach.message)
                    .unzip::<_, _, Vec<_>, _>();
                let message = self.symbols.spelling.join(names.concat());
                (levels.iter().fold(breach.reason, rename), message, words)
            }),
        });
        Ok(report)
    }

    /// For each window of a path through `machine`: the names that it adds, and its codeword.
    pub(super) fn spell_path<'a>(
        &'a self,
        machine: &'a Machine<String, String>,
        path: &[String],
    ) -> impl Iterator<Item = (Vec<&'a str>, String)> + use<'a> {
        let steps = kinds::path(machine, path.to_vec()).enumerate();
        steps.map(|(index, step)| {
            let known = usize::from(index > 0) * self.coder.overlap();
            let names = self.symbols.spelling.split(step.symbol).skip(known);
            (names.map(|(_, name)| name).collect(), step.word.clone())
        })
    }
}

impl Keeping {
    pub(super) fn to_json(&self) -> Json {
        let breach = self.breach.as_ref();
        object! {
            "kept" => self.is_kept,
            "reason" => breach.map(|breach| &*breach.0),
            "message" => breach.map(|breach| &*breach.1),
            "encoding" => breach.map(|breach| breach.2.concat()),
        }
    }
}

impl fmt::Display for Keeping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let constraint = &self.constraint;
        match (&self.breach, self.is_kept) {
            (Some((reason, message, words)), _) => {
                let words = Vec::from_iter(words.iter().map(|word| shown(word))).join(" ");
                writeln!(f, "breaks {constraint}: an encoding has {reason}")?;
                write!(f, "  {}  =  {words}", shown(message))
            }
            (None, Some(_)) => write!(f, "every encoding keeps {constraint}"),
            (None, None) => write!(
                f,
                "undecided whether it keeps {constraint}: the check reached its limit"
            ),
        }
    }
}

/// Why a code cannot be held against a constraint.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConstraintError {
    /// The code has no machine.
    #[error(transparent)]
    Machine(#[from] MachineError),
    /// The constraint does not suit the code's letters, or is too large.
    #[error(transparent)]
    Constraint(#[from] constraint::Error),
}
