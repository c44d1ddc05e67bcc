//! The table that the task prints.

use std::fmt;
use std::path::PathBuf;

use super::sheet::{Outcome, Sheet};

pub(super) struct Report {
    pub(super) sheets: Vec<Sheet>,
    /// Snapshots that belong to no part.
    pub(super) strays: Vec<PathBuf>,
    /// What blessing did.
    pub(super) notes: Vec<String>,
}

impl Report {
    pub(super) fn passed(&self) -> bool {
        self.strays.is_empty() && self.sheets.iter().all(Sheet::passed)
    }

    fn count(&self, outcome: Outcome) -> usize {
        let items = self.sheets.iter().flat_map(|sheet| &sheet.items);
        items.filter(|item| item.outcome == outcome).count()
    }

    fn summary(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wrong = self.count(Outcome::Mismatch);
        let stale = self.count(Outcome::Stale) + self.strays.len();
        if wrong == 0 && stale > 0 {
            writeln!(
                f,
                "If the traces were meant to change, run `cargo xtask verify-paper --bless`."
            )?;
        }
        writeln!(
            f,
            "{}: {} equal, {} tested, {} refuted as printed; {wrong} mismatched, {stale} stale",
            if self.passed() { "PASSED" } else { "FAILED" },
            self.count(Outcome::Equal),
            self.count(Outcome::Tested),
            self.count(Outcome::Refuted),
        )
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        row(f, ["§", "item", "printed", "computed", "verdict"])?;
        for Sheet { part, items, .. } in &self.sheets {
            writeln!(f, "\n{}", part.title)?;
            let section = format!("§{}", part.section);
            for item in items {
                let verdict = verdict(item.outcome);
                row(
                    f,
                    [&section, &item.name, &item.printed, &item.computed, verdict],
                )?;
            }
        }
        writeln!(f)?;
        for stray in &self.strays {
            writeln!(f, "STALE: {} belongs to no example", stray.display())?;
        }
        for note in &self.notes {
            writeln!(f, "{note}")?;
        }
        self.summary(f)
    }
}

fn row(f: &mut fmt::Formatter<'_>, cells: [&str; 5]) -> fmt::Result {
    let [section, name, printed, computed, verdict] = cells;
    writeln!(
        f,
        "{section:2}  {name:24}  {printed:34}  {computed:34}  {verdict}"
    )
}

fn verdict(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Equal => "ok",
        Outcome::Tested => "ok (a test, not a proof)",
        Outcome::Refuted => "ok (erratum confirmed)",
        Outcome::Mismatch => "MISMATCH",
        Outcome::Stale => "STALE",
    }
}
