//! Reads single rows of a column that stays in its file.

use std::fmt;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;

use super::error::verify;
use super::group::MAX_HEAD;
use super::header::{HEADER_LEN, Header};
use super::{ColumnError, part};
use crate::strings::Model;

/// Fetches rows from a stored [`Column`](super::Column) without loading it.
///
/// Opening reads the header and the model. A row then costs its own bytes and at most 32 KiB more,
/// whatever the column's size. What is read is verified each time, so damage gives an error for the
/// rows that it touches, and the others can still be read.
///
/// A fault in the column is an [`io::Error`] that holds a [`ColumnError`].
///
/// ```
/// use std::io::Cursor;
/// use ga_compress::strings::{Column, ColumnError, ColumnReader};
///
/// let file = Cursor::new(Column::new(&["red", "green", "blue"]).into_bytes());
/// let mut reader = ColumnReader::new(file)?;
/// assert_eq!(reader.get(2)?, b"blue");
/// let error: ColumnError = reader.get(3).unwrap_err().downcast()?;
/// assert_eq!(error, ColumnError::RowOutOfRange { row: 3, rows: 3 });
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct ColumnReader<R> {
    source: Source<R>,
    header: Header,
    model: Model,
}

impl<R: Read + Seek> ColumnReader<R> {
    /// Opens the column that runs from the current position of `inner` to its end.
    ///
    /// # Errors
    ///
    /// Those of `inner`; or if the header or the model is damaged, or the size is wrong.
    pub fn new(mut inner: R) -> io::Result<Self> {
        let base = inner.stream_position()?;
        let len = inner.seek(SeekFrom::End(0))?.saturating_sub(base);
        let mut source = Source {
            inner,
            base,
            buffer: Vec::new(),
        };
        let header = Header::read(source.fetch(0..len.min(HEADER_LEN as u64))?, len)?;
        let model = header.load_model(source.fetch(header.model())?)?;
        Ok(Self {
            source,
            header,
            model,
        })
    }

    /// Reads and decodes one row, counted from 0.
    ///
    /// # Errors
    ///
    /// Those of the inner reader; or if there is no such row, or it is null or damaged.
    pub fn get(&mut self, row: u64) -> io::Result<Vec<u8>> {
        let Self {
            source,
            header,
            model,
        } = self;
        let (number, index) = header.locate(row)?;
        let entry = header.entry(number, source.fetch(header.entries(number))?)?;
        let Range { start, end } = entry.bytes;
        let head = source.fetch(start..end.min(start.saturating_add(MAX_HEAD as u64)))?;
        let place = header.check_group(&entry, head)?.place(index);
        let encoded = match place.checksum {
            None => part(head, place.bytes),
            Some(stored) => {
                let offset = start + place.bytes.start;
                let encoded = source.fetch(offset..start + place.bytes.end)?;
                verify(offset, stored, crc32fast::hash(encoded))?;
                encoded
            }
        };
        Ok(model
            .decode(header.non_null(row, encoded)?)
            .map_err(|error| ColumnError::in_rows(row, error))?)
    }
}

impl<R> ColumnReader<R> {
    /// The number of rows.
    pub fn len(&self) -> u64 {
        self.header.rows
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The model that the rows are encoded with.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Gives back the inner reader, at no particular position.
    pub fn into_inner(self) -> R {
        self.source.inner
    }
}

impl<R> fmt::Debug for ColumnReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "ColumnReader({} rows, {:?})", self.len(), self.model)
    }
}

struct Source<R> {
    inner: R,
    /// Where the column starts.
    base: u64,
    buffer: Vec<u8>,
}

impl<R: Read + Seek> Source<R> {
    fn fetch(&mut self, range: Range<u64>) -> io::Result<&[u8]> {
        let len = range.end - range.start;
        self.inner.seek(SeekFrom::Start(self.base + range.start))?;
        self.buffer.clear();
        // Beyond this, the buffer grows only as bytes arrive.
        self.buffer.reserve(len.min(MAX_HEAD as u64) as usize);
        let read = self
            .inner
            .by_ref()
            .take(len)
            .read_to_end(&mut self.buffer)? as u64;
        if read < len {
            // The file has shrunk since it was opened.
            return Err(ColumnError::Truncated {
                len: range.start + read,
                needed: range.end,
            }
            .into());
        }
        Ok(&self.buffer)
    }
}
