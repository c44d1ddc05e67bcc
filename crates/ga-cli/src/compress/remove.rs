//! `--rm`: removing an input once its output is safe.

use std::fs::{self, File, Metadata};
use std::path::{Path, PathBuf};

use super::args::Shared;
use crate::failure::{Failure, for_each, named};
use crate::output::{Output, Staged, disk_of, same_file, sync_directory, sync_disk};

/// With fewer inputs, each is synced alone: a sync of the disk also waits for other programs' files.
const FEWEST_TO_GATHER: usize = 32;
/// A batch ends at so many files, or bytes of plain data. That bounds the extra space on the disk.
const BATCH_FILES: usize = 512;
const BATCH_BYTES: u64 = 32 << 20;

/// An input's path, and what the file was when it was opened.
type Source = (PathBuf, Metadata);

/// Takes each output through the same steps: its data reaches the disk, it gets its name, that
/// reaches the disk, and its input is removed. Where it can, it takes many through each at once.
pub(super) struct Remover<'a> {
    args: &'a Shared,
    gathers: bool,
    /// Outputs on one disk that wait for their names, and their inputs.
    batch: Vec<(Staged, Source)>,
    batch_bytes: u64,
    /// The first output of the batch, which alone is still open, and its disk.
    first: Option<(File, Option<u64>)>,
    /// How the batches that have ended went. A failure here has been reported.
    outcome: Result<(), Failure>,
}

impl<'a> Remover<'a> {
    pub(super) fn new(args: &'a Shared, inputs: usize) -> Self {
        Self {
            args,
            gathers: inputs >= FEWEST_TO_GATHER,
            batch: Vec::new(),
            batch_bytes: 0,
            first: None,
            outcome: Ok(()),
        }
    }

    /// Finishes `output`, which stands for `len` plain bytes, and removes `source`: now, or when
    /// the batch ends.
    pub(super) fn add(&mut self, output: Output, source: Source, len: u64) -> Result<(), Failure> {
        let file = output.file().try_clone()?;
        let disk = self.gathers.then(|| disk_of(&file)).flatten();
        let staged = output.close()?;
        if self.first.as_ref().is_some_and(|first| first.1 != disk) {
            self.end_batch();
        }
        self.first.get_or_insert((file, disk));
        self.batch.extend(staged.zip(Some(source)));
        self.batch_bytes += len;
        if disk.is_none() || self.batch.len() >= BATCH_FILES || self.batch_bytes >= BATCH_BYTES {
            self.end_batch();
        }
        Ok(())
    }

    /// Ends the batch if `path` is one of its inputs, so that what follows finds it removed.
    pub(super) fn settle(&mut self, path: &Path) {
        if !self.batch.is_empty()
            && let Ok(file) = fs::metadata(path)
            && self.batch.iter().any(|(_, it)| same_file(&it.1, &file))
        {
            self.end_batch();
        }
    }

    pub(super) fn end_batch(&mut self) {
        self.batch_bytes = 0;
        if let Err(failure) = for_each(self.first.take(), |(first, _)| self.commit(&first)) {
            self.outcome = Err(failure);
        }
    }

    /// Ends the last batch, and fails if any batch did.
    pub(super) fn finish(mut self) -> Result<(), Failure> {
        self.end_batch();
        self.outcome
    }

    fn commit(&mut self, first: &File) -> Result<(), Failure> {
        let batch = std::mem::take(&mut self.batch);
        let Some(((output, (path, _)), others)) = batch.split_first() else {
            return Ok(());
        };
        let (directory, is_alone) = (output.directory().to_owned(), others.is_empty());
        let kept = format!("{} and {} more were kept", path.display(), others.len());
        let sync = |alone: &dyn Fn() -> std::io::Result<()>| {
            let synced = if is_alone { alone() } else { sync_disk(first) };
            synced.map_err(|error| named(format!("a sync failed, so {kept}"), error))
        };
        sync(&|| first.sync_all())?;
        let mut sources = Vec::new();
        let renamed = for_each(batch, |(output, source)| {
            output.rename().map(|()| sources.push(source))
        });
        sync(&|| sync_directory(&directory))?;
        let removed = for_each(sources, |(path, read)| {
            if let Some(warning) = remove(&path, &read)? {
                let name = path.display();
                self.args.warn(format_args!("{name}: {warning}"));
            }
            Ok(())
        });
        renamed.and(removed)
    }
}

/// Removes the file at `path`, which was `read` when it was opened, unless it has changed since:
/// the output would then lack some of it. Gives a warning if the data lives on under another name.
fn remove(path: &Path, read: &Metadata) -> Result<Option<&'static str>, Failure> {
    let name = path.display();
    let now = fs::metadata(path).map_err(|error| named(&name, error))?;
    let state = |file: &Metadata| (file.len(), file.modified().ok());
    if !same_file(read, &now) || state(read) != state(&now) {
        return Err(Failure::data(format!(
            "{name}: changed while it was being read, so it was not removed"
        )));
    }
    let warning = if path.is_symlink() {
        Some("the symbolic link was removed, but not the file that it pointed to")
    } else {
        has_other_names(&now).then_some("removed, but the file has other hard links, which remain")
    };
    fs::remove_file(path).map_err(|error| named(&name, error))?;
    Ok(warning)
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_has_changed_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let log = folder.path().join("log");
        let [before, after] = ["one\n", "one\ntwo\n"].map(|text| {
            fs::write(&log, text).unwrap();
            fs::metadata(&log).unwrap()
        });
        assert_eq!(remove(&log, &before).unwrap_err().status(), 1);
        assert!(log.exists());
        assert_eq!(remove(&log, &after).unwrap(), None);
        assert!(!log.exists());
    }
}
