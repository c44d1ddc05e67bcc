//! The comparisons made for one part of the paper, and the trace of its steps.

use anyhow::Result;
use ga_core::{GaCode, Search};

use super::text::Show;

/// An example, a table, a theorem or an erratum.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) section: u8,
    pub(super) title: &'static str,
    /// The name of the snapshot of its trace, if it has one.
    pub(super) snapshot: Option<&'static str>,
    run: Run,
}

type Run = fn(&mut Sheet) -> Result<()>;

impl Part {
    pub(super) const fn traced(
        section: u8,
        title: &'static str,
        snapshot: &'static str,
        run: Run,
    ) -> Self {
        Self {
            snapshot: Some(snapshot),
            ..Self::untraced(section, title, run)
        }
    }

    pub(super) const fn untraced(section: u8, title: &'static str, run: Run) -> Self {
        Self {
            section,
            title,
            snapshot: None,
            run,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// The computed value is the printed one.
    Equal,
    /// A claim about infinitely many cases held on those that were tried.
    Tested,
    /// The text as printed fails, in just the way that the erratum says.
    Refuted,
    Mismatch,
    /// The trace is not that of the snapshot.
    Stale,
}

impl Outcome {
    pub(super) fn passed(self) -> bool {
        !matches!(self, Self::Mismatch | Self::Stale)
    }
}

/// One line of the report.
pub(super) struct Item {
    pub(super) name: String,
    pub(super) printed: String,
    pub(super) computed: String,
    pub(super) outcome: Outcome,
}

pub(super) struct Sheet {
    pub(super) part: Part,
    pub(super) items: Vec<Item>,
    pub(super) trace: String,
}

impl Sheet {
    /// Runs `part`. An error that stops it is a mismatch, so the other parts still run.
    pub(super) fn work_out(part: Part) -> Self {
        let mut sheet = Self {
            part,
            items: Vec::new(),
            trace: String::new(),
        };
        if let Err(error) = (part.run)(&mut sheet) {
            let computed = format!("error: {error:#}");
            sheet.record("the remaining items", "-", computed, Outcome::Mismatch);
        }
        sheet
    }

    pub(super) fn passed(&self) -> bool {
        self.items.iter().all(|item| item.outcome.passed())
    }

    /// Adds a line to the trace.
    pub(super) fn step(&mut self, line: impl AsRef<str>) {
        self.trace += line.as_ref();
        self.trace.push('\n');
    }

    /// `computed` must be what the paper prints.
    pub(super) fn equal(&mut self, name: &str, printed: &str, computed: impl Show) {
        let computed = computed.show();
        let holds = computed == printed;
        self.judge(name, printed, computed, holds, Outcome::Equal);
    }

    /// A literal reading must miss what the paper prints, and give `wrong` instead.
    pub(super) fn refute(&mut self, name: &str, printed: &str, wrong: &str, computed: impl Show) {
        let mut computed = computed.show();
        let holds = computed != printed && computed == wrong;
        if !holds {
            computed += &format!("; the erratum predicts: {wrong}");
        }
        self.judge(name, printed, computed, holds, Outcome::Refuted);
    }

    /// `claim` must have survived a test, which says what it covered or why it failed.
    pub(super) fn test(&mut self, name: &str, claim: &str, covered: Result<String>) {
        self.judge(
            name,
            claim,
            covered.show(),
            covered.is_ok(),
            Outcome::Tested,
        );
    }

    /// Tests injectivity where it cannot be decided: on the messages of up to `length` symbols.
    pub(super) fn search(&mut self, code: &impl GaCode<Symbol = char, Word: Show>, length: usize) {
        let found = code.search(length);
        let holds = found == Search::NoCollisionUpTo { length };
        self.judge(
            "bounded search",
            "injective",
            found.show(),
            holds,
            Outcome::Tested,
        );
    }

    fn judge(&mut self, name: &str, printed: &str, computed: String, holds: bool, good: Outcome) {
        let outcome = if holds { good } else { Outcome::Mismatch };
        self.record(name, printed, computed, outcome);
    }

    pub(super) fn record(&mut self, name: &str, printed: &str, computed: String, outcome: Outcome) {
        self.items.push(Item {
            name: name.into(),
            printed: printed.into(),
            computed,
            outcome,
        });
    }
}
