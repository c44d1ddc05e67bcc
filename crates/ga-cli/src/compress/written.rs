//! The outputs of this run, so that not even `-f` lets one replace another.

use std::collections::HashMap;
use std::fs;
use std::path::{self, Path, PathBuf};

use crate::failure::Failure;
use crate::output::same_file;

/// Each input and its output, under the output's path in lower case: some file systems ignore case.
#[derive(Default)]
pub(super) struct Written(HashMap<String, Vec<(PathBuf, PathBuf)>>);

fn key(output: &Path) -> String {
    let path = path::absolute(output).unwrap_or_else(|_| output.into());
    path.to_string_lossy().to_lowercase()
}

impl Written {
    pub(super) fn add(&mut self, input: &Path, output: &Path) {
        let alike = self.0.entry(key(output)).or_default();
        alike.push((input.into(), output.into()));
    }

    /// Whether an earlier output may be the file `output`.
    pub(super) fn may_have(&self, output: &Path) -> bool {
        self.0.contains_key(&key(output))
    }

    /// Fails if `output` is the finished output of another input.
    pub(super) fn spare(&self, input: &Path, output: &Path) -> Result<(), Failure> {
        let is_same = |a: &Path, b: &Path| match (fs::metadata(a), fs::metadata(b)) {
            (Ok(a), Ok(b)) => same_file(&a, &b),
            _ => false,
        };
        let mut alike = self.0.get(&key(output)).into_iter().flatten();
        match alike.find(|(source, made)| is_same(made, output) && !is_same(source, input)) {
            Some((source, _)) => Err(Failure::data(format!(
                "{}: skipped, since {} is already the output of {}",
                input.display(),
                output.display(),
                source.display()
            ))),
            None => Ok(()),
        }
    }
}
