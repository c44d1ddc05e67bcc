//! The traces on disk, as insta snapshots.
//!
//! insta's assertions obey `CI` and the `INSTA_*` variables, which can make them pass or write
//! unasked. So the task only has insta parse the files, and decides for itself.

use std::io::ErrorKind;
use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result, anyhow};

use super::sheet::{Outcome, Sheet};

/// What insta writes for the assertion in `tests.rs`, so that either can update a file.
const HEADER: &str = "---\nsource: xtask/src/verify_paper/tests.rs\n---\n";

pub(super) struct Snapshots {
    pub(super) directory: PathBuf,
}

impl Snapshots {
    pub(super) fn of_checkout() -> Self {
        // Cargo's value at run time stays right if the checkout has moved since the build.
        let package = env::var_os("CARGO_MANIFEST_DIR");
        let package = PathBuf::from(package.unwrap_or(env!("CARGO_MANIFEST_DIR").into()));
        Self {
            directory: package.join("src/verify_paper/snapshots"),
        }
    }

    /// Adds an item to `sheet` that says whether its trace is the stored one.
    pub(super) fn compare(&self, sheet: &mut Sheet) {
        let Some(name) = sheet.part.snapshot else {
            return;
        };
        let (computed, outcome) = match self.difference(name, &sheet.trace) {
            None => (format!("as in {name}.snap"), Outcome::Equal),
            Some(difference) => (format!("{name}.snap: {difference}"), Outcome::Stale),
        };
        sheet.record("trace", "-", computed, outcome);
    }

    /// Writes the traces that differ, removes the strays, and says what it did.
    pub(super) fn bless(&self, sheets: &[Sheet]) -> Result<Vec<String>> {
        let mut notes = Vec::new();
        for Sheet { part, trace, .. } in sheets {
            let differs = |name: &&str| self.difference(name, trace).is_some();
            if let Some(path) = part.snapshot.filter(differs).map(|name| self.path(name)) {
                fs::create_dir_all(&self.directory)
                    .and_then(|()| fs::write(&path, format!("{HEADER}{}\n", trace.trim_end())))
                    .with_context(|| format!("cannot write {}", path.display()))?;
                notes.push(format!("Wrote {}", path.display()));
            }
        }
        for path in self.strays(sheets)? {
            fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
            notes.push(format!("Removed {}", path.display()));
        }
        if notes.is_empty() {
            notes.push("The snapshots were up to date.".into());
        }
        Ok(notes)
    }

    /// The snapshots that none of `sheets` names.
    pub(super) fn strays(&self, sheets: &[Sheet]) -> Result<Vec<PathBuf>> {
        let listing = fs::read_dir(&self.directory)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = match listing {
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            other => other.with_context(|| format!("cannot list {}", self.directory.display()))?,
        };
        let names = || sheets.iter().filter_map(|sheet| sheet.part.snapshot);
        paths.retain(|path| {
            path.extension() == Some("snap".as_ref())
                && names().all(|name| self.path(name) != *path)
        });
        paths.sort();
        Ok(paths)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.directory.join(format!("{name}.snap"))
    }

    fn read(&self, name: &str) -> Result<String> {
        let snapshot = insta::Snapshot::from_file(&self.path(name)).map_err(|e| anyhow!("{e}"))?;
        Ok(snapshot.as_text().context("it is not text")?.to_string())
    }

    /// The first difference between the snapshot and `trace`.
    fn difference(&self, name: &str, trace: &str) -> Option<String> {
        let stored = match self.read(name) {
            Ok(stored) => stored,
            Err(error) => return Some(format!("cannot be read: {error}")),
        };
        let (mut old, mut new) = (stored.lines(), trace.trim_end().lines());
        let quote = |line: Option<&str>| line.map_or("nothing".into(), |line| format!("`{line}`"));
        std::iter::repeat_with(|| (old.next(), new.next()))
            .take_while(|&pair| pair != (None, None))
            .find(|(old, new)| old != new)
            .map(|(old, new)| format!("stored {}, computed {}", quote(old), quote(new)))
    }
}
