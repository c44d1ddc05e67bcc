//! Columns: a model, the encodings of many strings, and an index to them.

mod build;
mod bulk;
mod error;
mod group;
mod header;
mod nulls;
mod reader;

use std::fmt;
use std::ops::Range;

use super::Model;
pub use error::ColumnError;
use error::verify;
use group::{GROUP_ROWS, Group};
use header::{Header, u64_at};
pub use reader::ColumnReader;

/// The rows that are coded together when a whole column is.
const BATCH_ROWS: usize = 32 * GROUP_ROWS;

/// A compressed list of byte strings, in which any row is found in constant time.
///
/// A column is kept in memory in its stored form, which has a version and checksums. The index
/// takes 1.1 bytes a row, and five or a few more for a row whose encoding has 255 bytes or more.
/// Rows count from 0. To read a few rows of a large file, use a [`ColumnReader`].
///
/// ```
/// use ga_compress::strings::Column;
///
/// let cities = ["LISBON", "OSLO", "", "LIMA"].repeat(500);
/// let stored = Column::new(&cities).into_bytes();
///
/// let column = Column::from_vec(stored)?;
/// assert_eq!(column.len(), 2000);
/// assert_eq!(column.get(1999)?, b"LIMA");
///
/// // Searching needs no decoding.
/// let wanted = column.model().encode(b"OSLO");
/// let found = (0..column.len()).filter(|&row| column.encoded(row) == Ok(&wanted[..]));
/// assert_eq!(found.count(), 500);
/// # Ok::<(), ga_compress::strings::ColumnError>(())
/// ```
#[derive(Clone)]
pub struct Column {
    /// Every group in these has passed its checks.
    bytes: Vec<u8>,
    header: Header,
    model: Model,
}

impl Column {
    /// Loads what [`as_bytes`](Self::as_bytes) gave. It verifies the index and every checksum once,
    /// without decoding, so that reading a row need not. It copies `bytes`.
    ///
    /// # Errors
    ///
    /// If `bytes` is anything else.
    pub fn from_bytes(bytes: impl AsRef<[u8]>) -> Result<Self, ColumnError> {
        Self::from_vec(bytes.as_ref().to_vec())
    }

    /// [`from_bytes`](Self::from_bytes) without the copy.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn from_vec(bytes: Vec<u8>) -> Result<Self, ColumnError> {
        let header = Header::read(&bytes, bytes.len() as u64)?;
        let model = header.load_model(part(&bytes, header.model()))?;
        for number in 0..header.groups() {
            let entry = header.entry(number, part(&bytes, header.entries(number)))?;
            let group = part(&bytes, entry.bytes.clone());
            for place in header.check_group(&entry, group)?.long_places() {
                if let Some(stored) = place.checksum {
                    let offset = entry.bytes.start + place.bytes.start;
                    verify(offset, stored, crc32fast::hash(part(group, place.bytes)))?;
                }
            }
        }
        Ok(Self {
            bytes,
            header,
            model,
        })
    }

    /// The stored form, with the model in it.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The stored form, without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// The model that the rows are encoded with.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.header.rows as usize
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Decodes one row, and no other.
    ///
    /// # Errors
    ///
    /// If there is no such row, or it is null or no encoding.
    pub fn get(&self, row: usize) -> Result<Vec<u8>, ColumnError> {
        let decoded = self
            .model
            .decode(self.header.non_null(row as u64, self.encoded(row)?)?);
        decoded.map_err(|error| ColumnError::in_rows(row as u64, error))
    }

    /// Decodes one row to the start of `out` without allocating, and gives its length. Any of `out`
    /// may be changed. Eight times the [encoding's](Self::encoded) length is always enough.
    ///
    /// # Errors
    ///
    /// As for [`get`](Self::get), or if the string does not fit.
    #[inline]
    pub fn get_into(&self, row: usize, out: &mut [u8]) -> Result<usize, ColumnError> {
        let encoded = self.header.non_null(row as u64, self.encoded(row)?)?;
        let decoded = self.model.decode_into(encoded, out);
        decoded.map_err(|error| ColumnError::in_rows(row as u64, error))
    }

    /// A row's encoding. That of a null differs from every string's.
    ///
    /// # Errors
    ///
    /// If there is no such row.
    #[inline]
    pub fn encoded(&self, row: usize) -> Result<&[u8], ColumnError> {
        let (number, index) = self.header.locate(row as u64)?;
        let (bytes, group) = self.group(number);
        Ok(part(bytes, group.place(index).bytes))
    }

    /// The bytes from a group's start on, and a view of them.
    #[inline]
    fn group(&self, number: u64) -> (&[u8], Group<'_>) {
        let start = u64_at(&self.bytes, self.header.entries(number).start as usize);
        let bytes = &self.bytes[start as usize..];
        (bytes, Group::new(bytes, self.header.rows_in(number)))
    }
}

impl fmt::Debug for Column {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "Column({} rows, {} bytes, {:?})",
            self.len(),
            self.bytes.len(),
            self.model
        )
    }
}

/// `range` is known to lie within `bytes`.
#[inline]
fn part(bytes: &[u8], range: Range<u64>) -> &[u8] {
    &bytes[range.start as usize..range.end as usize]
}
