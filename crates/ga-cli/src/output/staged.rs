//! A file that is written under a temporary name, and then takes the place of its destination.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::disk::sync_directory;
use super::permissions::{self, Original};
use super::temporary::Temporary;

pub(super) struct Staged {
    temporary: Temporary,
    destination: PathBuf,
    overwrite: bool,
    /// The input, if the file is to take its mode, owner and times.
    source: Option<Original>,
    /// What was at the destination at the start.
    replaced: Option<Original>,
}

impl Staged {
    pub(super) fn start(
        destination: &Path,
        overwrite: bool,
        source: Option<Original>,
    ) -> io::Result<(File, Self)> {
        if !overwrite && destination.symlink_metadata().is_ok() {
            return Err(io::ErrorKind::AlreadyExists.into());
        }
        let replaced = Original::at(destination);
        let private = source.is_some() || replaced.is_some();
        let (file, temporary) = Temporary::create_in(directory_of(destination), private)?;
        let staged = Self {
            temporary,
            destination: destination.to_owned(),
            overwrite,
            source,
            replaced,
        };
        Ok((file, staged))
    }

    /// Gives `file` its permissions and its name. With `durably`, both survive a power cut.
    pub(super) fn commit(self, file: File, durably: bool) -> io::Result<()> {
        self.set_permissions(&file);
        if !durably {
            drop(file);
            return self.rename();
        }
        file.sync_all()?;
        drop(file);
        let directory = directory_of(&self.destination).to_owned();
        self.rename()?;
        sync_directory(&directory)
    }

    pub(super) fn set_permissions(&self, file: &File) {
        // The destination may have appeared, or been made private, during the work.
        let now = Original::at(&self.destination);
        let replaced = now.as_ref().or(self.replaced.as_ref());
        permissions::apply(file, self.source.as_ref(), replaced);
    }

    pub(super) fn rename(self) -> io::Result<()> {
        self.temporary.rename(&self.destination, self.overwrite)
    }
}

pub(crate) fn directory_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|path| !path.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}
