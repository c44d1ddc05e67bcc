//! Lines of a stream, one at a time.

use std::io::{BufRead, Read};
use std::iter::FusedIterator;

use super::{ReadError, Reader, TextError};

const DEFAULT_LIMIT: usize = 1 << 28;

/// An iterator over the lines of a reader, without their endings.
///
/// It holds one line at a time, gives every line that comes before an error, and ends after
/// the error.
///
/// ```
/// use ga_file::text::Lines;
///
/// let saved = b"\xEF\xBB\xBFabba\r\n\r\nba";
/// let lines: Vec<String> = Lines::new(&saved[..]).collect::<Result<_, _>>()?;
/// assert_eq!(lines, ["abba", "", "ba"]);
/// # Ok::<(), ga_file::text::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Lines<R> {
    /// `None` after an error.
    reader: Option<Reader<R>>,
    lines_given: usize,
    limit: usize,
}

impl<R: BufRead> Lines<R> {
    /// Reads lines of up to 256 MiB from `reader`.
    pub fn new(reader: R) -> Self {
        Self {
            reader: Some(Reader::new(reader)),
            lines_given: 0,
            limit: DEFAULT_LIMIT,
        }
    }

    /// Sets the length of the longest line, in bytes of UTF-8.
    #[must_use]
    pub fn with_limit(mut self, limit: usize) -> Self {
        self.limit = limit;
        self
    }
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = Result<String, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let (mut bytes, limit) = (Vec::new(), self.limit);
        // One byte more is either the line's end, or shows that it is too long.
        let mut reader = self.reader.as_mut()?.take((limit as u64).saturating_add(1));
        self.lines_given += 1;
        let error = match reader.read_until(b'\n', &mut bytes) {
            Ok(0) => return None,
            Ok(length) if bytes.pop_if(|byte| *byte == b'\n').is_some() || length <= limit => {
                return Some(Ok(String::from_utf8(bytes).expect("a reader gives UTF-8")));
            }
            Ok(_) => {
                let line = self.lines_given;
                TextError::LineTooLong { line, limit }.into()
            }
            Err(error) => error.downcast().map_or_else(ReadError::Io, ReadError::Text),
        };
        self.reader = None;
        Some(Err(error))
    }
}

impl<R: BufRead> FusedIterator for Lines<R> {}
