//! Text as people save it.
//!
//! [`decode`] reads a whole file and [`Lines`] reads a stream. Both follow the same rules:
//!
//! - A byte-order mark selects UTF-8, UTF-16 or UTF-32 and is dropped.
//! - Without a mark, text is UTF-16 if every other one of its first four bytes is zero,
//!   and UTF-8 otherwise.
//! - A legacy code page cannot be told from the others, so it is refused, with the place of
//!   the first byte that shows it.
//! - A line ends with LF, CRLF or CR, and the last line needs no ending.

mod decoder;
mod lines;
#[cfg(test)]
mod tests;

use std::{fmt, io};

pub use lines::Lines;

/// Decodes a whole file, and ends its lines with `\n`.
///
/// ```
/// let utf16 = b"\xFF\xFEa\0\r\0\n\0b\0";
/// assert_eq!(ga_codes::text::decode(utf16)?, "a\nb");
///
/// let latin1 = ga_codes::text::decode(b"tea\ncaf\xE9\n").unwrap_err();
/// assert!(latin1.to_string().starts_with("line 2, column 4: byte 0xE9 is not UTF-8"));
/// # Ok::<(), ga_codes::text::TextError>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<String, TextError> {
    let mut decoder = decoder::Decoder::new();
    let mut text = String::new();
    decoder.push(bytes, &mut text)?;
    decoder.finish(&mut text)?;
    Ok(text)
}

/// A place in a text, as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Place {
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
}

impl Place {
    const START: Self = Self::new(1, 1);

    /// The place at this line and column, both from 1.
    pub const fn new(line: usize, column: usize) -> Self {
        Self { line, column }
    }

    /// The place of the byte at `offset` in `text`, or the end if there is no such byte.
    ///
    /// ```
    /// use ga_codes::text::Place;
    /// assert_eq!(Place::of("a\nλx", 4), Place::new(2, 2));
    /// ```
    pub fn of(text: &str, offset: usize) -> Self {
        let end = (0..=offset.min(text.len()))
            .rfind(|&end| text.is_char_boundary(end))
            .unwrap_or(0);
        Self::START.after(&text[..end])
    }

    /// The place reached by reading `text` from here.
    fn after(self, text: &str) -> Self {
        match text.rsplit_once('\n') {
            Some((above, last)) => Self {
                line: self.line + 1 + above.bytes().filter(|&byte| byte == b'\n').count(),
                column: 1 + last.chars().count(),
            },
            None => Self {
                column: self.column + text.chars().count(),
                ..self
            },
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// Bytes that cannot be read as text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TextError {
    /// The text is in no Unicode encoding.
    #[error(
        "{place}: byte 0x{byte:02X} is not UTF-8; if the text is in a legacy code page such as \
         Windows-1252, save it as UTF-8"
    )]
    NotUtf8 {
        /// Where the byte stands.
        place: Place,
        /// The first byte that belongs to no character.
        byte: u8,
    },
    /// The text starts as UTF-16 or UTF-32, but holds a broken or cut character.
    #[error("{place}: the text starts as UTF-{bits} but is not valid UTF-{bits} here")]
    BrokenCharacter {
        /// Where the character would stand.
        place: Place,
        /// 16 or 32.
        bits: u8,
    },
    /// A line is longer than [`Lines`] was told to hold.
    #[error("line {line} is longer than the limit of {limit} bytes")]
    LineTooLong {
        /// The line, from 1.
        line: usize,
        /// The limit, in bytes of UTF-8.
        limit: usize,
    },
}

/// Why [`Lines`] could not give the next line.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The reader failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// What it gave is not text.
    #[error(transparent)]
    Text(#[from] TextError),
}
