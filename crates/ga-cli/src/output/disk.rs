//! Waiting until files are on the disk.

use std::fs::File;
use std::io;
use std::path::Path;

/// A file system on which one call makes every file safe, as syncing each of them would.
pub(crate) struct Disk {
    /// A file on it. A sync reports the failed writes since this was opened.
    #[cfg_attr(not(target_os = "linux"), expect(dead_code))]
    anchor: File,
    device: u64,
}

#[cfg(target_os = "linux")]
impl Disk {
    /// The file system of `file`, if it is such a one. FUSE and network file systems need not pass
    /// the call on, and before Linux 5.8 it reported no failure.
    pub(super) fn of(file: &File) -> Option<Self> {
        // The magic numbers of ext4, XFS, Btrfs, F2FS, tmpfs and overlayfs.
        const LOCAL: [u32; 6] = [
            0xef53,
            0x5846_5342,
            0x9123_683e,
            0xf2f5_2010,
            0x0102_1994,
            0x794c_7630,
        ];
        let kind = rustix::fs::fstatfs(file).ok()?.f_type as u32;
        let release = std::fs::read_to_string("/proc/sys/kernel/osrelease").ok()?;
        let mut numbers = release.split(['.', '-']).map(str::parse::<u32>);
        let version = (numbers.next()?.ok()?, numbers.next()?.ok()?);
        let (anchor, device) = (file.try_clone().ok()?, device(file)?);
        (LOCAL.contains(&kind) && version >= (5, 8)).then_some(Self { anchor, device })
    }

    pub(crate) fn sync(&self) -> io::Result<()> {
        Ok(rustix::fs::syncfs(&self.anchor)?)
    }
}

#[cfg(not(target_os = "linux"))]
impl Disk {
    pub(super) fn of(_: &File) -> Option<Self> {
        None
    }

    pub(crate) fn sync(&self) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

impl Disk {
    pub(super) fn has(&self, file: &File) -> bool {
        device(file) == Some(self.device)
    }
}

#[cfg(unix)]
fn device(file: &File) -> Option<u64> {
    Some(std::os::unix::fs::MetadataExt::dev(&file.metadata().ok()?))
}

#[cfg(not(unix))]
fn device(_: &File) -> Option<u64> {
    None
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
