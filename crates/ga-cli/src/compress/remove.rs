//! `--rm`: removing an input once its output is safe.

use std::fs::{self, Metadata};
use std::mem;
use std::path::{Path, PathBuf};

use super::args::Shared;
use crate::failure::{Failure, for_each, named};
use crate::output::{Disk, Output, Unnamed, same_file};

/// With fewer inputs, each is synced alone: a sync of the disk also waits for other programs' files.
const FEWEST_TO_GATHER: usize = 32;
/// A batch ends at so many files, or bytes of plain data. That bounds the extra space on the disk.
const BATCH_FILES: usize = 512;
const BATCH_BYTES: u64 = 32 << 20;

/// An input to be removed, as it was when it was opened.
pub(super) struct Source {
    pub(super) path: PathBuf,
    pub(super) read: Metadata,
}

/// Takes each output through the same steps: its data reaches the disk, it gets its name, that
/// reaches the disk, and its input is removed. Where it can, it takes many through each at once.
pub(super) struct Remover<'a> {
    args: &'a Shared,
    gathers: bool,
    /// Where the outputs of the batch are.
    disk: Option<Disk>,
    batch: Vec<(Unnamed, Source)>,
    batch_bytes: u64,
    /// The exit status for the batches that have ended.
    status: u8,
}

impl<'a> Remover<'a> {
    pub(super) fn new(args: &'a Shared, inputs: usize) -> Self {
        Self {
            args,
            gathers: inputs >= FEWEST_TO_GATHER,
            disk: None,
            batch: Vec::new(),
            batch_bytes: 0,
            status: 0,
        }
    }

    /// Finishes `output`, which stands for `plain_len` bytes, and removes `source`: now, or when
    /// the batch ends.
    pub(super) fn add(
        &mut self,
        output: Output,
        source: Source,
        plain_len: u64,
    ) -> Result<(), Failure> {
        if self.gathers && !self.disk.as_ref().is_some_and(|disk| output.is_on(disk)) {
            self.end_batch();
            self.disk = output.disk();
        }
        if self.disk.is_none() || plain_len >= BATCH_BYTES {
            output.finish_durably()?;
            return self.remove(&source);
        }
        self.batch.extend(output.close()?.zip(Some(source)));
        self.batch_bytes += plain_len;
        if self.batch.len() >= BATCH_FILES || self.batch_bytes >= BATCH_BYTES {
            self.end_batch();
        }
        Ok(())
    }

    /// Ends the batch if `path` is one of its inputs, so that what follows finds it removed.
    pub(super) fn settle(&mut self, path: &Path) {
        if !self.batch.is_empty()
            && let Ok(file) = fs::metadata(path)
            && self.batch.iter().any(|(_, it)| same_file(&it.read, &file))
        {
            self.end_batch();
        }
    }

    pub(super) fn end_batch(&mut self) {
        let (batch, disk) = (mem::take(&mut self.batch), self.disk.take());
        self.batch_bytes = 0;
        if let Some(disk) = disk.filter(|_| !batch.is_empty())
            && let Err(failure) = self.commit(batch, &disk)
        {
            failure.report();
            self.status = self.status.max(failure.status());
        }
    }

    /// Ends the last batch, and fails if any batch did.
    pub(super) fn finish(mut self) -> Result<(), Failure> {
        self.end_batch();
        match self.status {
            0 => Ok(()),
            status => Err(Failure::Reported(status)),
        }
    }

    fn commit(&self, batch: Vec<(Unnamed, Source)>, disk: &Disk) -> Result<(), Failure> {
        let (first, more) = (batch[0].1.path.display(), batch.len() - 1);
        let kept = format!("{first} and the next {more} were kept, since the disk failed");
        disk.sync().map_err(|error| named(&kept, error))?;
        let mut sources = Vec::new();
        let renamed = for_each(batch, |(output, source)| {
            output.finish().map(|()| sources.push(source))
        });
        disk.sync().map_err(|error| named(&kept, error))?;
        for_each(&sources, |source| self.remove(source)).and(renamed)
    }

    fn remove(&self, source: &Source) -> Result<(), Failure> {
        if let Some(warning) = remove(&source.path, &source.read)? {
            let name = source.path.display();
            self.args.warn(format_args!("{name}: {warning}"));
        }
        Ok(())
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
