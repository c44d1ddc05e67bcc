//! A code, held against a constraint.

use std::fmt;

use ga_core::constraint::{self, Constraint};

use super::json::{Json, object};
use super::kinds::{self, spell};
use super::quote::{excerpt, shown};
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
    /// let mut constraint = ga_core::constraint::Constraint::default();
    /// constraint.max_run = Some(5);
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
        let levels = self
            .levels
            .as_ref()
            .map_or(Vec::new(), |levels| levels.stand_ins());
        let leveled = self.levels.as_ref().map(|spelling| {
            let respell = |word: &String| {
                let letters = spelling.letters(word);
                match String::from_iter(letters.chars().map(|c| spelling.name(c))) == *word {
                    true => letters.chars().map(|c| levels[c as usize].0).collect(),
                    false => word.clone(),
                }
            };
            rules.forbid = rules.forbid.iter().map(respell).collect();
            rules.levels = levels.iter().map(|level| (level.0, level.1)).collect();
            letters = levels.iter().map(|level| level.0).collect();
            spell(machine, String::clone, respell)
        });
        // A misspelt word would never occur, and so would pass for a proof.
        if let Some(word) = rules.foreign_word(&letters) {
            return Err(ConstraintError::ForeignWord { word: word.into() });
        }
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
                let windows = breach
                    .message
                    .iter()
                    .enumerate()
                    .flat_map(|(index, window)| {
                        let known = usize::from(index > 0) * self.coder.overlap();
                        self.symbols
                            .spelling
                            .split(window)
                            .skip(known)
                            .map(|(_, name)| name)
                    });
                let message = self.symbols.spelling.join(windows);
                let words = kinds::path(machine, breach.message).map(|step| step.word.clone());
                (
                    levels.iter().fold(breach.reason, rename),
                    message,
                    words.collect(),
                )
            }),
        });
        Ok(report)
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
                let (message, words) = (
                    shown(message),
                    Vec::from_iter(words.iter().map(|w| shown(w))),
                );
                write!(
                    f,
                    "breaks {constraint}: an encoding has {reason}\n  {message}  =  {}",
                    words.join(" ")
                )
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
    /// A forbidden word has a letter that no codeword has.
    #[error(
        "the forbidden word {} is not spelt as the codewords are; mend it, or leave it out",
        excerpt(word)
    )]
    #[non_exhaustive]
    ForeignWord {
        /// The word.
        word: String,
    },
    /// The constraint does not suit the code's letters, or is too large.
    #[error(transparent)]
    Constraint(#[from] constraint::Error),
}
