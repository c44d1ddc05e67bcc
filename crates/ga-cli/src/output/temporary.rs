//! Temporary files that are removed on failure and on a fatal signal.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

#[cfg(unix)]
use super::signals;

/// Every unfinished file. Dropping an entry removes the file.
static UNFINISHED: Mutex<BTreeMap<PathBuf, TempPath>> = Mutex::new(BTreeMap::new());

fn unfinished() -> MutexGuard<'static, BTreeMap<PathBuf, TempPath>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file that is removed unless it is renamed.
pub(super) struct Temporary(PathBuf);

impl Temporary {
    /// Creates an empty, hidden file. A `private` one is readable by its owner alone; any other
    /// follows the umask.
    pub(super) fn create_in(directory: &Path, private: bool) -> io::Result<(File, Self)> {
        let mut options = File::options();
        options.write(true).create_new(true);
        if private {
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        #[cfg(unix)]
        signals::watch(die_if_signalled);
        // Locked first, so that a signal cannot come between creating and listing.
        let mut unfinished = unfinished();
        let (file, path) = tempfile::Builder::new()
            .prefix(".gacodes-")
            .make_in(directory, |path| options.open(path))?
            .into_parts();
        let temporary = Self(path.to_path_buf());
        unfinished.insert(path.to_path_buf(), path);
        Ok((file, temporary))
    }

    pub(super) fn rename(self, destination: &Path, overwrite: bool) -> io::Result<()> {
        // Ctrl-C also ends the program that feeds us, and that must not pass for whole input.
        #[cfg(unix)]
        die_if_signalled();
        let mut unfinished = unfinished();
        let path = unfinished.remove(&self.0).ok_or(io::ErrorKind::NotFound)?;
        let renamed = if overwrite {
            path.persist(destination)
        } else {
            path.persist_noclobber(destination)
        };
        renamed.map_err(|failed| failed.error)
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        unfinished().remove(&self.0);
    }
}

/// If a fatal signal has arrived, removes the unfinished files and dies of it.
#[cfg(unix)]
fn die_if_signalled() {
    if let Some(signal) = signals::caught() {
        // Held to the end, so that no other file is begun.
        let mut unfinished = unfinished();
        unfinished.clear();
        signals::die_of(signal);
    }
}
