//! What a code is designed for.

use std::fmt;

use ga_core::constraint::Constraint;

use crate::channel::{self, Channel};
use crate::{Design, Error, fixed, variable};

/// How bits become letters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rate {
    /// The best fixed rate that is found in a table of at most 2,048 transitions.
    #[default]
    Best,
    /// So many bits always become so many letters. [`Rate::fixed`] makes one.
    #[non_exhaustive]
    Fixed {
        /// The bits of a symbol.
        bits: u32,
        /// The letters of a codeword.
        letters: u32,
    },
    /// Phrases and codewords of different lengths, within 1% of the capacity on random data.
    Variable,
}

impl Rate {
    /// The rate at which `bits` bits always become `letters` letters.
    pub fn fixed(bits: u32, letters: u32) -> Self {
        Self::Fixed { bits, letters }
    }
}

/// A constraint, the letters to keep it with, and a rate. The [crate's page](crate) has an example.
///
/// It displays as the options of `gacodes design`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Goal {
    constraint: Constraint,
    letters: String,
    rate: Rate,
}

impl Default for Goal {
    fn default() -> Self {
        Self::new(Constraint::default())
    }
}

impl Goal {
    /// A code with the letters `01` that keeps `constraint`, at the [best](Rate::Best) rate.
    pub fn new(constraint: Constraint) -> Self {
        Self {
            constraint,
            letters: "01".into(),
            rate: Rate::Best,
        }
    }

    /// With these letters in the codewords. Commas and spaces may part them.
    #[must_use]
    pub fn with_letters(mut self, letters: &str) -> Self {
        self.letters = letters.into();
        self
    }

    /// At this rate.
    #[must_use]
    pub fn with_rate(mut self, rate: Rate) -> Self {
        self.rate = rate;
        self
    }

    /// What every encoding keeps.
    pub fn constraint(&self) -> &Constraint {
        &self.constraint
    }

    /// Sets an option from text: `letters`, `rate` to such as `2:3` or to `variable`, or one that
    /// [`Constraint::set`] takes.
    ///
    /// # Errors
    /// If there is no such option, or the value does not suit it.
    pub fn set(&mut self, option: &str, value: &str) -> Result<(), Error> {
        match option {
            "letters" => self.letters = value.into(),
            "rate" if value == "variable" => self.rate = Rate::Variable,
            "rate" => {
                let (bits, letters) = value.split_once([':', '/']).ok_or(Error::Rate)?;
                let number = |text: &str| text.trim().parse().map_err(|_| Error::Rate);
                self.rate = Rate::fixed(number(bits)?, number(letters)?);
            }
            _ => self.constraint.set(option, value)?,
        }
        Ok(())
    }

    /// The most bits a letter that any code can carry within the constraint, to about ten digits.
    ///
    /// # Errors
    /// If the constraint does not suit the letters, is empty, or is too large.
    pub fn capacity(&self) -> Result<f64, Error> {
        channel::capacity(&self.constraint, &self.alphabet()?)
    }

    /// Builds a code, and proves that it keeps the constraint and can be decoded.
    ///
    /// # Errors
    /// As [`capacity`](Self::capacity), or if the rate is above it, or no code is found.
    pub fn design(&self) -> Result<Design, Error> {
        let channel = Channel::new(&self.constraint, self.alphabet()?)?;
        let (table, spread) = match self.rate {
            Rate::Best => fixed::best(&channel)?,
            Rate::Fixed { bits, letters } => fixed::design(&channel, bits, letters)?,
            Rate::Variable => variable::design(&channel)?,
        };
        Design::new(self, &table, spread, channel.capacity)
    }

    /// The letters, ascending.
    fn alphabet(&self) -> Result<Vec<char>, Error> {
        let mut letters = Vec::from_iter(self.letters.chars().filter(|&c| c != ',' && c != ' '));
        letters.sort_unstable();
        let is_odd = |c: &char| c.is_control() || c.is_whitespace() || "\"'\\\u{feff}".contains(*c);
        if !(2..=64).contains(&letters.len())
            || letters.iter().any(is_odd)
            || !letters.is_sorted_by(|a, b| a < b)
        {
            return Err(Error::Letters);
        }
        self.constraint.check_spelling(&letters)?;
        Ok(letters)
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters = (self.letters != "01").then(|| format!("--letters {}", self.letters));
        let rate = match self.rate {
            Rate::Best => String::new(),
            Rate::Fixed { bits, letters } => format!("--rate {bits}:{letters}"),
            Rate::Variable => "--variable".into(),
        };
        let mut parts = Vec::from_iter(letters);
        parts.extend([self.constraint.to_string(), rate]);
        parts.retain(|part| !part.is_empty());
        f.write_str(&parts.join(" "))
    }
}
