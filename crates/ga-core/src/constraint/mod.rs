//! What a channel allows, and the proof that a code keeps to it.
//!
//! ```
//! use ga_core::constraint::Constraint;
//! use ga_core::{AdaptiveCode, DEFAULT_WORK_LIMIT};
//!
//! // MFM, the code of floppy disks.
//! let rows: [(&str, &[&str]); 3] = [("", &["10", "01"]), ("0", &["10", "01"]), ("1", &["00", "01"])];
//! let mfm = AdaptiveCode::<char>::from_rows("01", 1, &rows)?.to_machine();
//!
//! let mut constraint = Constraint::default().with_rll(1, Some(3));
//! assert_eq!(constraint.find_breach(&mfm, DEFAULT_WORK_LIMIT)?, None);
//!
//! constraint.set("max-run", "2")?;
//! let breach = constraint.find_breach(&mfm, DEFAULT_WORK_LIMIT)?.unwrap();
//! assert_eq!(breach.message, ['1', '0', '1']);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod automaton;
mod proof;

use std::fmt;

pub use proof::Breach;

use crate::work::Undecided;

/// Rules for strings of letters, all of which hold at once. The default has none.
///
/// It displays as the options of the `gacodes` command.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Constraint {
    rll: Option<(u32, Option<u32>)>,
    max_run: Option<u32>,
    forbid: Vec<String>,
    balance: Option<u32>,
    /// What each letter adds to the running sum, if not the usual.
    levels: Vec<(char, i8)>,
}

impl Constraint {
    /// At least `least` zeros between two other letters, and at most `most` in a row.
    #[must_use]
    pub fn with_rll(mut self, least: u32, most: Option<u32>) -> Self {
        self.rll = Some((least, most));
        self
    }

    /// No letter more than `most` times in a row.
    #[must_use]
    pub fn with_max_run(mut self, most: u32) -> Self {
        self.max_run = Some(most);
        self
    }

    /// `word` stands nowhere. Letter case counts only where a code has both.
    #[must_use]
    pub fn with_forbidden(mut self, word: &str) -> Self {
        self.forbid.push(word.into());
        self
    }

    /// The [running sum](crate::analysis::Analyzer::running_sum) stays within `most` of 0.
    #[must_use]
    pub fn with_balance(mut self, most: u32) -> Self {
        self.balance = Some(most);
        self
    }

    /// The same rules for letters that stand in for signed levels, for the crate that reads those.
    #[doc(hidden)]
    #[must_use]
    pub fn for_levels(mut self, levels: &[(char, i8)], spell: &dyn Fn(&String) -> String) -> Self {
        (self.levels, self.forbid) = (levels.into(), self.forbid.iter().map(spell).collect());
        self
    }

    /// Sets a rule from text: `rll` to `2,7` or `1,inf`, `max-run` or `balance` to a number, or
    /// adds words such as `101,0000` to `forbid`.
    ///
    /// # Errors
    /// If there is no such option, or the value does not suit it.
    pub fn set(&mut self, option: &str, value: &str) -> Result<(), Error> {
        let parts = value.split(|c: char| ",;".contains(c) || c.is_whitespace());
        let parts = Vec::from_iter(parts.filter(|part| !part.is_empty()));
        let bad = |expected| Error::Value {
            option: option.into(),
            value: value.into(),
            expected,
        };
        let number = |text: &str| text.trim_matches(['(', ')', '±']).parse::<u32>().ok();
        match option {
            "rll" => {
                let bad = || bad("D,K with D at most K, such as 2,7 or 1,inf");
                let [least, most] = parts[..] else {
                    return Err(bad());
                };
                let least = number(least).ok_or_else(bad)?;
                let most = match &*most.trim_end_matches(')').to_lowercase() {
                    "inf" | "infinity" | "∞" => None,
                    most => Some(number(most).filter(|&k| k >= least).ok_or_else(bad)?),
                };
                self.rll = Some((least, most));
            }
            "max-run" => {
                let most = number(value.trim()).filter(|&most| most > 0);
                self.max_run = Some(most.ok_or_else(|| bad("a whole number from 1"))?);
            }
            "balance" => {
                self.balance = Some(number(value.trim()).ok_or_else(|| bad("a whole number"))?);
            }
            "forbid" if parts.is_empty() => return Err(bad("words, such as 101,0000")),
            "forbid" => self.forbid.extend(parts.into_iter().map(String::from)),
            _ => {
                let option = option.into();
                return Err(Error::UnknownOption { option });
            }
        }
        Ok(())
    }
}

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let most = |most: Option<u32>| most.map_or("inf".into(), |most| most.to_string());
        let options = [
            self.rll.map(|(d, k)| format!("--rll {d},{}", most(k))),
            self.max_run.map(|most| format!("--max-run {most}")),
            (!self.forbid.is_empty()).then(|| format!("--forbid {}", self.forbid.join(","))),
            self.balance.map(|most| format!("--balance {most}")),
        ];
        f.write_str(&Vec::from_iter(options.into_iter().flatten()).join(" "))
    }
}

/// A constraint cannot be read, or cannot be applied to some letters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No rule has this name.
    #[error("unknown option {option:?}: a constraint has rll, max-run, forbid and balance")]
    #[non_exhaustive]
    UnknownOption {
        /// The name.
        option: String,
    },
    /// A value does not suit its option.
    #[error("--{option} takes {expected}, and not {value:?}")]
    #[non_exhaustive]
    Value {
        /// The option.
        option: String,
        /// The value.
        value: String,
        /// What it takes.
        expected: &'static str,
    },
    /// A forbidden word is not made of the letters.
    #[error(
        "the forbidden word {word:?} is not spelt with the code's letters; mend it, or to design for other letters, see --letters"
    )]
    #[non_exhaustive]
    ForeignWord {
        /// The word.
        word: String,
    },
    /// `rll` counts zeros, and the letters are of a kind that has none.
    #[error("--rll counts zeros, and 0 is not among the letters; for others, use --max-run")]
    NoZero,
    /// A letter has no level.
    #[error("--balance needs letters that have a running sum: 01, +0- or ACGT")]
    NoSum,
    /// The automaton would be too large.
    #[error("the constraint is too large: it takes more than {limit} states")]
    #[non_exhaustive]
    TooLarge {
        /// The limit.
        limit: usize,
    },
    /// The proof reached its work limit.
    #[error(transparent)]
    Undecided(#[from] Undecided),
}
