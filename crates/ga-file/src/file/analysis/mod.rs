//! The exact figures of a code, for people and for programs.

mod figures;
mod findings;
mod json;
mod sample;
mod source;

use ga_core::DEFAULT_WORK_LIMIT;

pub use figures::Figure;
pub use findings::Analysis;
pub use sample::Sample;

use super::{Code, MachineError};

impl Code {
    /// Works out the rate, Kraft sums, runs, running sum, synchronization and error spread, over
    /// all messages. The code need not be injective. A table with probabilities or counts also gets
    /// its expected length, entropy and efficiency.
    ///
    /// ```
    /// let mfm = ga_file::Example::named("mfm").unwrap().code();
    /// let json: serde_json::Value = mfm.analyze()?.to_json().parse()?;
    /// assert_eq!(json["runs"]["0"], serde_json::json!({"min": 1, "max": 3}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`to_machine`](Self::to_machine).
    pub fn analyze(&self) -> Result<Analysis<'_>, MachineError> {
        self.analyze_within(DEFAULT_WORK_LIMIT)
    }

    /// As [`analyze`](Self::analyze), but a figure is undecided after `limit` steps.
    ///
    /// # Errors
    /// As [`to_machine`](Self::to_machine).
    pub fn analyze_within(&self, limit: u64) -> Result<Analysis<'_>, MachineError> {
        let (machine, states) = self.labelled()?;
        Ok(Analysis::new(self, machine, states, limit))
    }
}

impl Analysis<'_> {
    /// Adds the code's mean length on `sample`, beside the entropy and the best table.
    pub fn with_source(mut self, sample: &Sample<'_>) -> Self {
        self.source = Some(sample.measures());
        self
    }
}
