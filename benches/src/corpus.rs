//! Where the inputs come from.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::{Input, generate};

/// A directory with a folder for each kind of input, or seeded data in its place.
pub struct Corpus {
    directory: Option<PathBuf>,
}

impl Corpus {
    /// The corpus in `directory`, or the generated one.
    pub fn new(directory: Option<PathBuf>) -> Self {
        Self { directory }
    }

    /// The files with local structure and few long repeats, by name.
    pub fn files(&self) -> Result<Vec<Input>> {
        self.folder("files", generate::files)
    }

    /// The ordinary files, by name.
    pub fn everyday(&self) -> Result<Vec<Input>> {
        self.folder("everyday", generate::everyday)
    }

    /// The tables, JSON and logs, by name.
    pub fn records(&self) -> Result<Vec<Input>> {
        self.folder("records", generate::tabular)
    }

    /// The columns of strings, by name.
    pub fn strings(&self) -> Result<Vec<Input>> {
        self.folder("strings", generate::strings)
    }

    /// The `.npy` files, by name.
    pub fn arrays(&self) -> Result<Vec<Input>> {
        self.folder("arrays", generate::arrays)
    }

    /// The inputs in a folder of the corpus; none if it lacks that folder.
    fn folder(&self, name: &str, generated: fn() -> Vec<Input>) -> Result<Vec<Input>> {
        let Some(directory) = &self.directory else {
            return Ok(generated());
        };
        ensure!(
            directory.is_dir(),
            "{} is not a directory",
            directory.display()
        );
        let folder = directory.join(name);
        if !folder.exists() {
            eprintln!("skipped: there is no {}", folder.display());
            return Ok(Vec::new());
        }
        read(&folder)
    }
}

/// Reads the files of a directory. An empty one has no speed or ratio, and is passed over.
fn read(directory: &Path) -> Result<Vec<Input>> {
    let unreadable = |path: &Path| format!("cannot read {}", path.display());
    let mut inputs = Vec::new();
    for entry in fs::read_dir(directory).with_context(|| unreadable(directory))? {
        let entry = entry?;
        let path = entry.path();
        if path.is_file() {
            let bytes = fs::read(&path).with_context(|| unreadable(&path))?;
            inputs.push(Input::new(entry.file_name().to_string_lossy(), bytes));
        }
    }
    inputs.retain(|input| !input.bytes.is_empty());
    ensure!(!inputs.is_empty(), "{} holds no data", directory.display());
    inputs.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(inputs)
}
