//! Temporary files that are removed on failure and on an interrupt.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

/// Every unfinished file. Dropping an entry removes the file.
static UNFINISHED: Mutex<Vec<TempPath>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<TempPath>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file that is removed unless it is renamed.
pub(crate) struct Temporary(PathBuf);

impl Temporary {
    /// Creates an empty file in the directory of `destination`. A `private` one is readable
    /// by its owner alone; any other follows the umask.
    pub(crate) fn beside(destination: &Path, private: bool) -> io::Result<(File, Self)> {
        let mut options = File::options();
        options.write(true).create_new(true);
        if private {
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        #[cfg(unix)]
        signals::watch();
        // Locked first, so that a signal cannot come between creating and listing.
        let mut unfinished = unfinished();
        let (file, path) = tempfile::Builder::new()
            .prefix(".gacodes-")
            .make_in(destination.parent().unwrap_or(Path::new(".")), |path| {
                options.open(path)
            })?
            .into_parts();
        let temporary = Self(path.to_path_buf());
        unfinished.push(path);
        Ok((file, temporary))
    }

    pub(crate) fn rename(self, destination: &Path, overwrite: bool) -> io::Result<()> {
        // Ctrl-C also ends the program that feeds us, and that must not pass for whole input.
        #[cfg(unix)]
        signals::obey();
        let mut unfinished = unfinished();
        let index = unfinished.iter().position(|path| **path == *self.0);
        let path = unfinished.swap_remove(index.ok_or(io::ErrorKind::NotFound)?);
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
        unfinished().retain(|path| **path != *self.0);
    }
}

#[cfg(unix)]
mod signals {
    use std::sync::atomic::{AtomicUsize, Ordering};
    use std::sync::{Arc, LazyLock, Once};
    use std::{fs, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;
    use signal_hook::{flag, low_level};

    /// The fatal signal that has arrived, or 0.
    static CAUGHT: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

    /// From now on, a fatal signal removes the unfinished files before it ends the process.
    pub(super) fn watch() {
        static STARTED: Once = Once::new();
        STARTED.call_once(|| {
            let mut fatal = vec![SIGINT, SIGTERM];
            fatal.extend(hangup_is_fatal().then_some(SIGHUP));
            for &signal in &fatal {
                let _ = flag::register_usize(signal, Arc::clone(&CAUGHT), signal as usize);
            }
            // Once caught, a file size limit shows as an ordinary failed write.
            if let Ok(mut signals) = Signals::new(fatal.into_iter().chain([SIGXFSZ])) {
                let _ =
                    thread::Builder::new().spawn(move || signals.forever().for_each(|_| obey()));
            }
        });
    }

    /// If a fatal signal has arrived, cleans up and dies of it.
    pub(super) fn obey() {
        let signal = CAUGHT.load(Ordering::SeqCst);
        if signal != 0 {
            let mut unfinished = super::unfinished();
            unfinished.clear();
            let _ = low_level::emulate_default_handler(signal as i32);
        }
    }

    /// False under `nohup`, which a handler would undo, and where we cannot tell.
    fn hangup_is_fatal() -> bool {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        ignored
            .and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok())
            .is_some_and(|mask| mask & (1 << (SIGHUP - 1)) == 0)
    }
}
