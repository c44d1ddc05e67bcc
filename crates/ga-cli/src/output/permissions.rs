//! Who may use a new file: nobody who could not use its source, or the file that it replaces.

use std::fs::{self, File, FileTimes, Metadata};
use std::path::Path;

use crate::input::Input;

/// A regular file whose permissions bound those of an output.
pub(super) struct Original {
    metadata: Metadata,
    /// Its access control list, as the system stores it.
    #[cfg_attr(not(unix), expect(dead_code))]
    acl: Option<Vec<u8>>,
}

impl Original {
    pub(super) fn of_input(input: &Input) -> Option<Self> {
        let metadata = input.metadata()?.clone();
        let acl = acl::of_file(input.file());
        Some(Self { metadata, acl })
    }

    /// The file at `path`, or behind the link there.
    pub(super) fn at(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok().filter(Metadata::is_file)?;
        let acl = acl::at(path);
        Some(Self { metadata, acl })
    }
}

/// Gives `file` the times of `source`, and only such permissions as both originals have.
///
/// Failures are passed over, as in gzip: the data matters more, and the file starts out private.
pub(super) fn apply(file: &File, source: Option<&Original>, replaced: Option<&Original>) {
    if let Some(Original { metadata, .. }) = source
        && let (Ok(accessed), Ok(modified)) = (metadata.accessed(), metadata.modified())
    {
        let times = FileTimes::new().set_accessed(accessed);
        let _ = file.set_times(times.set_modified(modified));
    }
    set_access(file, source, replaced);
}

#[cfg(unix)]
fn set_access(file: &File, source: Option<&Original>, replaced: Option<&Original>) {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

    let Some(first) = source.or(replaced) else {
        return;
    };
    // With one original, the two are the same.
    let second = replaced.unwrap_or(first);
    let (a, b) = (&first.metadata, &second.metadata);

    // Set-user-ID and its kin are not passed on.
    let mut mode = a.mode() & b.mode() & 0o777;
    if source.is_none() {
        mode &= 0o666 & !umask();
    }
    let same_people = (a.gid(), &first.acl) == (b.gid(), &second.acl)
        && (fchown(file, None, Some(a.gid())).is_ok()
            || file.metadata().is_ok_and(|new| new.gid() == a.gid()))
        && match &first.acl {
            Some(list) => acl::set(file, list),
            // The directory may have lent the new file a list that the old one did not have.
            None => replaced.is_none() || acl::remove(file),
        };
    if !same_people {
        // As in xz: anyone may have moved into or out of the group, so it and the others each
        // get only what both had.
        let shared = mode & (mode >> 3) & 0o7;
        mode = (mode & 0o700) | (shared << 3) | shared;
    }
    let _ = file.set_permissions(fs::Permissions::from_mode(mode));
    if a.uid() == b.uid() {
        let _ = fchown(file, Some(a.uid()), None);
    }
}

#[cfg(not(unix))]
fn set_access(file: &File, source: Option<&Original>, _: Option<&Original>) {
    if let Some(source) = source {
        let _ = file.set_permissions(source.metadata.permissions());
    }
}

/// The mask can be read only by setting it. No other thread creates files meanwhile.
#[cfg(unix)]
fn umask() -> u32 {
    let mask = rustix::process::umask(rustix::fs::Mode::all());
    rustix::process::umask(mask);
    mask.bits() as _
}

/// With a POSIX access control list, a mode's group bits cap the list's entries. Copied without
/// the list, they would open the file to its whole group.
#[cfg(target_os = "linux")]
mod acl {
    use std::fs::File;
    use std::path::Path;

    use rustix::fs::{XattrFlags, fgetxattr, fremovexattr, fsetxattr, getxattr};

    const NAME: &str = "system.posix_acl_access";
    /// Linux's limit on an attribute, in bytes.
    const MAX_LEN: usize = 1 << 16;

    fn read(get: impl Fn(&mut [u8]) -> rustix::io::Result<usize>) -> Option<Vec<u8>> {
        let mut list = vec![0; MAX_LEN];
        let len = get(&mut list).ok()?;
        Some(list[..len].to_vec())
    }

    pub(super) fn of_file(file: &File) -> Option<Vec<u8>> {
        read(|buffer| fgetxattr(file, NAME, buffer))
    }

    pub(super) fn at(path: &Path) -> Option<Vec<u8>> {
        read(|buffer| getxattr(path, NAME, buffer))
    }

    pub(super) fn set(file: &File, list: &[u8]) -> bool {
        fsetxattr(file, NAME, list, XattrFlags::empty()).is_ok()
    }

    pub(super) fn remove(file: &File) -> bool {
        of_file(file).is_none() || fremovexattr(file, NAME).is_ok()
    }
}

#[cfg(not(target_os = "linux"))]
#[cfg_attr(not(unix), expect(dead_code))]
mod acl {
    use std::fs::File;
    use std::path::Path;

    pub(super) fn of_file(_: &File) -> Option<Vec<u8>> {
        None
    }

    pub(super) fn at(_: &Path) -> Option<Vec<u8>> {
        None
    }

    pub(super) fn set(_: &File, _: &[u8]) -> bool {
        false
    }

    pub(super) fn remove(_: &File) -> bool {
        true
    }
}
