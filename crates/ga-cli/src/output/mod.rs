//! Standard output, or a file that appears only when it is whole.

mod consent;
mod descriptor;
mod disk;
mod permissions;
#[cfg(unix)]
mod signals;
mod sparse;
mod staged;
mod temporary;

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use crate::failure::{Failure, named};
use crate::input::{Input, file_path};
use crate::stdio;
pub(crate) use descriptor::descriptor_named_by;
pub(crate) use disk::{disk_of, sync_directory, sync_disk};
use permissions::Original;
use sparse::SparseFile;
pub(crate) use staged::{Staged, directory_of};

/// A buffered sink whose errors name the file. Call [`Output::finish`]: a file that is
/// dropped without it leaves nothing behind.
pub(crate) struct Output {
    writer: BufWriter<SparseFile>,
    name: String,
    kind: Kind,
}

enum Kind {
    /// The only output whose reader may leave early, as `head` does.
    Stdout,
    /// A device, a named pipe or an inherited descriptor, written in place.
    Stream,
    File(Box<Staged>),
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
        let source = Original::of_input(input).filter(|_| inherit);
        Self::start(path, overwrite, source)
    }

    /// As [`Output::create_from`], for a command that scripts expect to overwrite. Unless `force`
    /// is set, a read-only file is refused, and a person at a terminal is asked first.
    pub(crate) fn replace_from(
        input: &Input,
        path: Option<&Path>,
        force: bool,
    ) -> Result<Self, Failure> {
        Self::spare(input, path)?;
        if let Some(path) = file_path(path).filter(|_| !force)
            && descriptor_named_by(path).is_none()
        {
            consent::to_replace(path)?;
        }
        Self::start(path, true, None)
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
        source: Option<Original>,
    ) -> Result<Self, Failure> {
        let name =
            file_path(path).map_or("standard output".into(), |path| path.display().to_string());
        let opened = open(file_path(path), overwrite, source);
        let (file, kind) = opened.map_err(|error| staged::failure(&name, error))?;
        Ok(Self {
            writer: BufWriter::new(SparseFile::new(file)),
            name,
            kind,
        })
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.file().is_terminal()
    }

    /// Keeps binary data, which the message calls `what`, off a terminal unless `force` is set.
    pub(crate) fn refuse_terminal(&self, what: &str, force: bool) -> Result<(), Failure> {
        if self.is_terminal() && !force {
            return Err(Failure::usage(format!(
                "{what} is not written to a terminal; redirect it, or use -o or -f"
            )));
        }
        Ok(())
    }

    /// Whether this is a new file, rather than a stream or a device.
    pub(crate) fn is_file(&self) -> bool {
        matches!(self.kind, Kind::File(_))
    }

    /// From now on, long runs of zeros take no disk space, where the output allows it.
    pub(crate) fn make_sparse(&mut self) {
        self.writer.get_mut().allow_holes();
    }

    pub(crate) fn file(&self) -> &File {
        self.writer.get_ref().file()
    }

    /// Flushes, and gives a file its real name.
    pub(crate) fn finish(self) -> Result<(), Failure> {
        self.close()?.map_or(Ok(()), Staged::rename)
    }

    /// As [`Output::finish`], but a file keeps its temporary name until it is renamed.
    pub(crate) fn close(mut self) -> Result<Option<Staged>, Failure> {
        self.flush()?;
        let Kind::File(staged) = self.kind else {
            return Ok(None);
        };
        staged.set_permissions(self.writer.get_ref().file());
        Ok(Some(*staged))
    }

    fn name_error(&self, error: io::Error) -> io::Error {
        let error = named(&self.name, error);
        match (&self.kind, error.kind()) {
            // `Failure` takes a broken pipe for a quiet end, but here data was lost.
            (Kind::Stream, io::ErrorKind::BrokenPipe) => io::Error::other(error),
            _ => error,
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.writer.write(bytes);
        written.map_err(|error| self.name_error(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = self.writer.flush();
        flushed.map_err(|error| self.name_error(error))
    }
}

fn open(
    path: Option<&Path>,
    overwrite: bool,
    source: Option<Original>,
) -> io::Result<(File, Kind)> {
    let Some(path) = path else {
        return Ok((stdio::stdout()?, Kind::Stdout));
    };
    Ok(match descriptor_named_by(path) {
        Some(1) => (stdio::stdout()?, Kind::Stdout),
        Some(number) => (descriptor::duplicate(number)?, Kind::Stream),
        None if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) => {
            (File::options().append(true).open(path)?, Kind::Stream)
        }
        None => {
            let (file, staged) = Staged::start(path, overwrite, source)?;
            (file, Kind::File(Box::new(staged)))
        }
    })
}

#[cfg(unix)]
pub(crate) fn same_file(a: &Metadata, b: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    (a.dev(), a.ino()) == (b.dev(), b.ino())
}

/// Without inode numbers, equal sizes and times stand in.
#[cfg(not(unix))]
pub(crate) fn same_file(a: &Metadata, b: &Metadata) -> bool {
    let identity = |file: &Metadata| (file.len(), file.created().ok(), file.modified().ok());
    identity(a) == identity(b)
}
