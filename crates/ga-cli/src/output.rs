//! Standard output, or a file that appears only when it is whole.

use std::fs::{self, File, FileTimes, Metadata};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, named};
use crate::input::{Input, file_path};
use crate::interrupt::Temporary;
use crate::stdio;

/// A buffered sink whose errors name the file. Call [`Output::finish`]: a file that is
/// dropped without it leaves nothing behind.
pub(crate) struct Output {
    writer: BufWriter<File>,
    name: String,
    pending: Option<Pending>,
}

/// A file being written under a temporary name beside its destination.
struct Pending {
    temporary: Temporary,
    destination: PathBuf,
    overwrite: bool,
    source: Option<Metadata>,
}

impl Output {
    pub(crate) fn stdout() -> Result<Self, Failure> {
        Self::create(None, false)
    }

    /// Starts writing `path`; `None` and `-` mean standard output. An existing file is an
    /// error unless `overwrite` is set. Devices and pipes are written in place.
    pub(crate) fn create(path: Option<&Path>, overwrite: bool) -> Result<Self, Failure> {
        Self::start(path, overwrite, None)
    }

    /// As [`Output::create`], but refuses to write over `input`. With `inherit`, the new
    /// file takes the mode, owner and times of `input`.
    pub(crate) fn create_from(
        input: &Input,
        path: Option<&Path>,
        overwrite: bool,
        inherit: bool,
    ) -> Result<Self, Failure> {
        Self::spare(input, path)?;
        let source = input.metadata().filter(|_| inherit).cloned();
        Self::start(path, overwrite, source)
    }

    /// Fails if writing `path` would write over `input`.
    pub(crate) fn spare(input: &Input, path: Option<&Path>) -> Result<(), Failure> {
        let existing = match file_path(path) {
            Some(path) => fs::metadata(path),
            None => stdio::stdout().and_then(|file| file.metadata()),
        };
        if let (Some(source), Ok(existing)) = (input.metadata(), existing)
            && same_file(source, &existing)
        {
            let name = input.name();
            return Err(Failure::data(format!(
                "{name}: the output is the same file as the input"
            )));
        }
        Ok(())
    }

    fn start(
        path: Option<&Path>,
        overwrite: bool,
        source: Option<Metadata>,
    ) -> Result<Self, Failure> {
        let Some(path) = file_path(path) else {
            return Self::new("standard output".into(), stdio::stdout(), None);
        };
        let name = path.display().to_string();
        if is_stream(path) {
            return Self::new(name, File::options().append(true).open(path), None);
        }
        if !overwrite && path.symlink_metadata().is_ok() {
            return Err(already_exists(&name));
        }
        let (file, temporary) =
            Temporary::beside(path, source.is_some()).map_err(|error| named(&name, error))?;
        let pending = Pending {
            temporary,
            destination: path.to_owned(),
            overwrite,
            source,
        };
        Self::new(name, Ok(file), Some(pending))
    }

    fn new(
        name: String,
        file: io::Result<File>,
        pending: Option<Pending>,
    ) -> Result<Self, Failure> {
        let file = file.map_err(|error| named(&name, error))?;
        Ok(Self {
            writer: BufWriter::new(file),
            name,
            pending,
        })
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.writer.get_ref().is_terminal()
    }

    /// Whether this is a new file, rather than a stream or a device.
    pub(crate) fn is_file(&self) -> bool {
        self.pending.is_some()
    }

    /// Waits until everything written is on the disk.
    pub(crate) fn sync(&mut self) -> io::Result<()> {
        self.flush()?;
        let synced = self.writer.get_ref().sync_all();
        synced.map_err(|error| named(&self.name, error))
    }

    /// Flushes, and gives a file its real name.
    pub(crate) fn finish(mut self) -> Result<(), Failure> {
        self.flush()?;
        let Some(pending) = self.pending else {
            return Ok(());
        };
        if let Some(source) = &pending.source {
            inherit(self.writer.get_ref(), source);
        }
        drop(self.writer);
        let renamed = pending
            .temporary
            .rename(&pending.destination, pending.overwrite);
        renamed.map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => already_exists(&self.name),
            _ => named(&self.name, error).into(),
        })
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.writer.write(bytes);
        written.map_err(|error| named(&self.name, error))
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = self.writer.flush();
        flushed.map_err(|error| named(&self.name, error))
    }
}

fn already_exists(name: &str) -> Failure {
    Failure::data(format!("{name}: already exists; use -f to overwrite it"))
}

/// Whether `path` is something that a rename must not replace.
fn is_stream(path: &Path) -> bool {
    // These are links to open descriptors, whatever kind of file is behind them.
    let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
    descriptors.iter().any(|prefix| path.starts_with(prefix))
        || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

#[cfg(unix)]
fn same_file(a: &Metadata, b: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    (a.dev(), a.ino()) == (b.dev(), b.ino())
}

/// Without inode numbers, equal sizes and times stand in.
#[cfg(not(unix))]
fn same_file(a: &Metadata, b: &Metadata) -> bool {
    let identity = |file: &Metadata| (file.len(), file.created().ok(), file.modified().ok());
    identity(a) == identity(b)
}

/// Copies what the file system lets us; as with gzip, the data matters more than these.
fn inherit(file: &File, source: &Metadata) {
    if let (Ok(accessed), Ok(modified)) = (source.accessed(), source.modified()) {
        let times = FileTimes::new().set_accessed(accessed);
        let _ = file.set_times(times.set_modified(modified));
    }
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
        let _ = fchown(file, None, Some(source.gid()));
        // Set-user-ID and its kin are not passed on.
        let _ = file.set_permissions(fs::Permissions::from_mode(source.mode() & 0o777));
        let _ = fchown(file, Some(source.uid()), None);
    }
    #[cfg(not(unix))]
    let _ = file.set_permissions(source.permissions());
}
