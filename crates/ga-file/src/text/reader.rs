//! A stream of text in any encoding, as UTF-8.

use std::io::{self, BufRead, ErrorKind, Read};

use super::TextError;
use super::decoder::Decoder;

/// The most bytes decoded at once, since a slice offers its whole length as one buffer.
const STEP: usize = 1 << 16;

/// Gives a reader's text as UTF-8 with `\n` line ends, however long its lines are.
///
/// Bytes that are not text give an error of the kind [`InvalidData`](ErrorKind::InvalidData),
/// which holds a [`TextError`]. The text before them is given first.
///
/// ```
/// let utf16 = ga_file::text::Reader::new(&b"\xFF\xFEa\0\r\0\n\0"[..]);
/// assert_eq!(std::io::read_to_string(utf16)?, "a\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    source: R,
    /// `None` after the end or an error.
    decoder: Option<Decoder>,
    /// Kept until the text before it has been read.
    error: Option<TextError>,
    text: String,
    /// The bytes of `text` that have been given out.
    given: usize,
}

impl<R: BufRead> Reader<R> {
    /// A reader of the text in `source`.
    pub fn new(source: R) -> Self {
        Self {
            source,
            decoder: Some(Decoder::new()),
            error: None,
            text: String::new(),
            given: 0,
        }
    }
}

impl<R: BufRead> BufRead for Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.given == self.text.len() {
            let Some(decoder) = &mut self.decoder else {
                let invalid = |error| Err(io::Error::new(ErrorKind::InvalidData, error));
                return self.error.take().map_or(Ok(&[]), invalid);
            };
            let bytes = self.source.fill_buf()?;
            let length = bytes.len().min(STEP);
            self.text.clear();
            self.given = 0;
            self.error = match length {
                0 => decoder.finish(&mut self.text).err(),
                _ => decoder.push(&bytes[..length], &mut self.text).err(),
            };
            self.source.consume(length);
            if length == 0 || self.error.is_some() {
                self.decoder = None;
            }
        }
        Ok(&self.text.as_bytes()[self.given..])
    }

    fn consume(&mut self, length: usize) {
        self.given = self.text.len().min(self.given.saturating_add(length));
    }
}

impl<R: BufRead> Read for Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}
