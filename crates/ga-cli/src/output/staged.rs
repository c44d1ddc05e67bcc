//! A file that is written under a temporary name, and then takes the place of its destination.

use std::fmt::Display;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::permissions::{self, Original};
use super::temporary::Temporary;
use crate::failure::{Failure, named};

/// If it is dropped before it is renamed, it leaves nothing behind.
pub(crate) struct Staged {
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

    pub(super) fn set_permissions(&self, file: &File) {
        // The destination may have appeared, or been made private, during the work.
        let now = Original::at(&self.destination);
        let replaced = now.as_ref().or(self.replaced.as_ref());
        permissions::apply(file, self.source.as_ref(), replaced);
    }

    pub(crate) fn directory(&self) -> &Path {
        directory_of(&self.destination)
    }

    /// Gives the file its real name.
    pub(crate) fn rename(self) -> Result<(), Failure> {
        let renamed = self.temporary.rename(&self.destination, self.overwrite);
        renamed.map_err(|error| failure(self.destination.display(), error))
    }
}

pub(super) fn failure(name: impl Display, error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::AlreadyExists => {
            Failure::data(format!("{name}: already exists; use -f to overwrite it"))
        }
        _ => named(name, error).into(),
    }
}

pub(crate) fn directory_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|path| !path.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}
