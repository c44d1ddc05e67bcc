//! Waiting until files are on the disk.

use std::fs::File;
use std::io;
use std::path::Path;

/// The device of `file`, if one [`sync_disk`] makes every file there safe, as syncing each would.
/// FUSE and network file systems need not pass that on, and before Linux 5.8 it reported no failure.
#[cfg(target_os = "linux")]
pub(crate) fn disk_of(file: &File) -> Option<u64> {
    use std::os::unix::fs::MetadataExt;

    // The magic numbers of ext4, XFS, Btrfs, F2FS, tmpfs and overlayfs.
    const LOCAL: [u32; 6] = [
        0xef53, 0x58465342, 0x9123683e, 0xf2f52010, 0x1021994, 0x794c7630,
    ];
    let is_local = LOCAL.contains(&(rustix::fs::fstatfs(file).ok()?.f_type as u32));
    let release = std::fs::read_to_string("/proc/sys/kernel/osrelease").ok()?;
    let mut numbers = release.split(['.', '-']).map(str::parse::<u32>);
    let version = (numbers.next()?.ok()?, numbers.next()?.ok()?);
    (is_local && version >= (5, 8)).then_some(file.metadata().ok()?.dev())
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn disk_of(_: &File) -> Option<u64> {
    None
}

/// Syncs the file system of `file`, and reports any write that failed since `file` was opened.
pub(crate) fn sync_disk(file: &File) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    rustix::fs::syncfs(file)?;
    file.sync_all()
}

#[cfg(unix)]
pub(crate) fn sync_directory(directory: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};

    match File::open(directory).and_then(|directory| directory.sync_all()) {
        // A directory that we may write but not read cannot be synced alone.
        Err(error) if error.kind() == PermissionDenied => rustix::fs::sync(),
        // Some file systems have no such thing to do.
        Err(error) if matches!(error.kind(), InvalidInput | Unsupported) => {}
        synced => synced?,
    }
    Ok(())
}

#[cfg(not(unix))]
pub(crate) fn sync_directory(_: &Path) -> io::Result<()> {
    Ok(())
}
