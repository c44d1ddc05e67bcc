//! Writes a file with holes in place of its runs of zeros.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};

/// The unit in which common file systems allocate, in bytes. Only whole pages can be holes.
const PAGE: usize = 4096;

/// After every write, the file has its full length and content, so there is nothing to finish.
pub(super) struct SparseFile {
    file: File,
    /// Where the next byte goes, if holes are being made.
    position: Option<u64>,
}

impl SparseFile {
    pub(super) fn new(file: File) -> Self {
        let position = None;
        Self { file, position }
    }

    pub(super) fn file(&self) -> &File {
        &self.file
    }

    /// Skipping stands for zeros only at the end of a regular file, and not in append mode.
    pub(super) fn allow_holes(&mut self) {
        let metadata = self.file.metadata().ok();
        let end = metadata
            .filter(|file| file.is_file())
            .map(|file| file.len());
        let position = self.file.stream_position().ok();
        self.position = position.filter(|_| position == end && can_skip(&self.file));
    }

    fn skip(&mut self, len: usize, ends_the_write: bool) -> io::Result<()> {
        let end = self.file.seek(SeekFrom::Current(len as i64))?;
        if ends_the_write && self.file.metadata()?.len() < end {
            self.file.set_len(end)?;
        }
        Ok(())
    }
}

impl Write for SparseFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(position) = self.position.filter(|_| !bytes.is_empty()) else {
            return self.file.write(bytes);
        };
        let len = match first_run(bytes, position) {
            (len, true) => self.skip(len, len == bytes.len()).map(|()| len)?,
            (len, false) => self.file.write(&bytes[..len])?,
        };
        self.position = Some(position + len as u64);
        Ok(len)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Cuts `bytes`, which go at `position`, at the file's page boundaries. Gives the length of the
/// first run of pieces that are all zeros or all not, and which of the two it is.
fn first_run(bytes: &[u8], position: u64) -> (usize, bool) {
    let is_zeros = |piece: &[u8]| piece == &[0; PAGE][..piece.len()];
    let room = PAGE - (position % PAGE as u64) as usize;
    let (first, rest) = bytes.split_at(room.min(bytes.len()));
    let zeros = is_zeros(first);
    let alike = rest.chunks(PAGE).take_while(|page| is_zeros(page) == zeros);
    (first.len() + alike.map(<[u8]>::len).sum::<usize>(), zeros)
}

#[cfg(unix)]
fn can_skip(file: &File) -> bool {
    rustix::fs::fcntl_getfl(file).is_ok_and(|flags| !flags.contains(rustix::fs::OFlags::APPEND))
}

/// Elsewhere a file must be marked as sparse first.
#[cfg(not(unix))]
fn can_skip(_: &File) -> bool {
    false
}
