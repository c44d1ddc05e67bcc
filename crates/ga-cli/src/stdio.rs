//! The standard streams as plain files.

use std::fs::File;
use std::io;

/// Standard input, free of the standard library's buffer.
pub(crate) fn stdin() -> io::Result<File> {
    duplicate(io::stdin()).inspect(widen_pipe)
}

/// Whether standard input is a pipe or a file, rather than a terminal or `/dev/null`.
pub(crate) fn stdin_has_data() -> bool {
    #[cfg(unix)]
    if let Ok(metadata) = duplicate(io::stdin()).and_then(|file| file.metadata()) {
        return !std::os::unix::fs::FileTypeExt::is_char_device(&metadata.file_type());
    }
    !io::IsTerminal::is_terminal(&io::stdin())
}

/// Standard output, free of the standard library's line buffer.
pub(crate) fn stdout() -> io::Result<File> {
    duplicate(io::stdout()).inspect(widen_pipe)
}

#[cfg(not(windows))]
fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
fn duplicate(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}

/// Makes a pipe hold a whole block, so that the program at its other end can work while we do.
#[cfg(target_os = "linux")]
fn widen_pipe(file: &File) {
    use rustix::pipe::{fcntl_getpipe_size, fcntl_setpipe_size};

    const SIZE: usize = 1 << 20;
    if fcntl_getpipe_size(file).is_ok_and(|size| size < SIZE) {
        // A refusal costs only speed.
        let _ = fcntl_setpipe_size(file, SIZE);
    }
}

#[cfg(not(target_os = "linux"))]
fn widen_pipe(_: &File) {}
