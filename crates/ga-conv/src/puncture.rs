//! Giving a code a puncturing pattern.

use std::sync::Arc;

use ga_core::Bits;

use crate::framing::Framing;
use crate::pattern::Pattern;
use crate::periodic::Periodic;
use crate::{BuildError, Code};

impl Code {
    /// The most steps in a puncturing pattern.
    pub const MAX_PUNCTURE_PERIOD: usize = 64;
    /// The largest memory that a punctured code may have.
    pub const MAX_PUNCTURE_MEMORY: usize = 32;

    /// Punctures the code: it sends only some of its outputs, which raises its rate.
    ///
    /// There is a row of 0 and 1 for each generator, with a column for each step; 1 sends the
    /// bit. The pattern starts with the first step and repeats to the end of the tail. It
    /// replaces any earlier pattern, and one of all ones is no puncturing.
    ///
    /// MATLAB's vector is read too: the columns one after another, as `111001` for the rows `110`
    /// and `101`. So are its brackets, spaces and semicolons, as in `[1 1 0; 1 0 1]`.
    ///
    /// ```
    /// use ga_conv::Code;
    ///
    /// let code = Code::from_octal(["133", "171"])?.with_puncture(["110", "101"])?;
    /// assert_eq!(code.rate(), (3, 4));
    /// assert_eq!(code.free_distance(), Ok(5));
    /// assert_eq!(code.encode(&[0x6c, 0x19, 0x89]), [0x2b, 0x08, 0xa1, 0xf0]);
    /// # Ok::<(), ga_conv::BuildError>(())
    /// ```
    ///
    /// # Errors
    /// Neither n rows nor a vector of whole columns, rows of different lengths, a step that sends nothing, or more than
    /// [`MAX_PUNCTURE_PERIOD`](Self::MAX_PUNCTURE_PERIOD) or
    /// [`MAX_PUNCTURE_MEMORY`](Self::MAX_PUNCTURE_MEMORY).
    pub fn with_puncture(
        self,
        rows: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, BuildError> {
        let mut parsed = Vec::new();
        for text in rows {
            for row in text.as_ref().split(';') {
                parsed.push(parse_row(row)?);
            }
        }
        let rows = unfold_vector(parsed, self.outputs());
        check_shape(&rows, self.outputs())?;
        let pattern = Some(Pattern::new(rows)).filter(|pattern| !pattern.is_full());
        let (memory, max) = (self.memory(), Self::MAX_PUNCTURE_MEMORY);
        if pattern.is_some() && memory > max {
            return Err(BuildError::PunctureMemory { memory, max });
        }
        self.with_pattern(pattern)
    }

    /// The rows of the puncturing pattern, if there is one.
    pub fn puncture(&self) -> Option<&[Bits]> {
        self.pattern().map(|pattern| pattern.rows())
    }

    /// So many message bits give so many sent bits, apart from a tail. It is in lowest terms.
    pub fn rate(&self) -> (usize, usize) {
        let (steps, sent) = match self.pattern() {
            Some(pattern) => (pattern.period(), pattern.sent_per_period()),
            None => (1, self.outputs()),
        };
        let divides = |&d: &usize| steps.is_multiple_of(d) && sent.is_multiple_of(d);
        let common = (1..=steps).rfind(divides).unwrap_or(1);
        (steps / common, sent / common)
    }

    pub(crate) fn framing(&self) -> Framing {
        let full = || Arc::new(Pattern::full(self.outputs()));
        Framing {
            pattern: self.pattern().cloned().unwrap_or_else(full),
            tail_steps: self.tail_steps() as u64,
        }
    }

    /// The code's equations. Its memory must be at most `MAX_PUNCTURE_MEMORY`.
    pub(crate) fn periodic(&self) -> Periodic {
        let word = |taps: &Bits| taps.value_at(0, 64).reverse_bits();
        Periodic {
            memory: self.memory(),
            generators: self.taps().iter().map(word).collect(),
            pattern: self.framing().pattern,
        }
    }

    /// Its equations, if it is punctured.
    pub(crate) fn punctured(&self) -> Option<Periodic> {
        self.pattern().map(|_| self.periodic())
    }

    /// The initial registers as a state of [`Periodic`].
    pub(crate) fn start_state(&self) -> u64 {
        self.registers().value_at(0, 64).reverse_bits()
    }
}

fn parse_row(text: &str) -> Result<Bits, BuildError> {
    text.replace([' ', '[', ']'], "")
        .parse::<Bits>()
        .map_err(|error| BuildError::PunctureDigit {
            row: text.to_owned(),
            digit: error.found,
        })
}

/// The rows of a vector, if `rows` are one: a single row, or single digits.
fn unfold_vector(rows: Vec<Bits>, outputs: usize) -> Vec<Bits> {
    let vector = Vec::from_iter(rows.iter().flat_map(|row| row.iter().by_vals()));
    let is_vector = rows.len() == 1 || rows.iter().all(|row| row.len() == 1);
    if !is_vector || vector.is_empty() || !vector.len().is_multiple_of(outputs) {
        return rows;
    }
    let row = |output: usize| vector[output..].iter().copied().step_by(outputs).collect();
    (0..outputs).map(row).collect()
}

fn check_shape(rows: &[Bits], outputs: usize) -> Result<(), BuildError> {
    if rows.len() != outputs {
        let rows = rows.len();
        return Err(BuildError::PunctureRows { rows, outputs });
    }
    let (period, max) = (rows[0].len(), Code::MAX_PUNCTURE_PERIOD);
    if let Some(index) = rows.iter().position(|row| row.len() != period) {
        return Err(BuildError::UnequalPunctureRows {
            index,
            len: rows[index].len(),
            expected: period,
        });
    }
    if !(1..=max).contains(&period) {
        return Err(BuildError::PuncturePeriod { period, max });
    }
    match (0..period).find(|&step| rows.iter().all(|row| !row[step])) {
        Some(index) => Err(BuildError::EmptyPunctureColumn { index }),
        None => Ok(()),
    }
}
