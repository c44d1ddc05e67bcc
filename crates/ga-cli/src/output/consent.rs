//! Whether a file may be replaced by a command that was not given `-f`.

use std::fs::{self, Metadata};
use std::io::{self, BufRead, BufReader, IsTerminal, Write};
use std::path::Path;

use crate::failure::Failure;
use crate::stdio;

/// Fails if `path` is a read-only file, or if a person who is asked does not say yes.
pub(super) fn to_replace(path: &Path) -> Result<(), Failure> {
    let Some(metadata) = fs::metadata(path).ok().filter(Metadata::is_file) else {
        return Ok(());
    };
    let refuse = |reason| {
        let name = path.display();
        Err(Failure::data(format!(
            "{name}: {reason}; use -f to overwrite it"
        )))
    };
    // The mode counts for root too, whom the system would let through.
    let is_read_only = metadata.permissions().readonly();
    #[cfg(unix)]
    let is_read_only = is_read_only
        || rustix::fs::access(path, rustix::fs::Access::WRITE_OK) == Err(rustix::io::Errno::ACCESS);
    if is_read_only {
        return refuse("is read-only");
    }
    if person_is_there() && !agrees(path)? {
        return refuse("not overwritten");
    }
    Ok(())
}

fn agrees(path: &Path) -> io::Result<bool> {
    let name = path.display();
    write!(
        io::stderr(),
        "gacodes: {name} already exists; overwrite it? [y/N] "
    )?;
    // A byte at a time, since the command's input may follow the answer.
    let mut answer = Vec::new();
    BufReader::with_capacity(1, stdio::stdin()?).read_until(b'\n', &mut answer)?;
    let answer = answer.trim_ascii().to_ascii_lowercase();
    Ok(answer == b"y" || answer == b"yes")
}

fn person_is_there() -> bool {
    // A job in the background would be stopped for reading the terminal.
    #[cfg(unix)]
    if rustix::termios::tcgetpgrp(io::stdin()).is_ok_and(|it| it != rustix::process::getpgrp()) {
        return false;
    }
    io::stdin().is_terminal() && io::stderr().is_terminal()
}
