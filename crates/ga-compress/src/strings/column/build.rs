//! Makes columns.

use std::ops::Range;

use super::group::{self, GROUP_ROWS};
use super::header::{ENTRY_LEN, HEADER_LEN, Header, checksum_of};
use super::nulls::NULL;
use super::{BATCH_ROWS, Column, ColumnError};
use crate::strings::{Batch, Model};

impl Column {
    /// Trains a model on `strings`, and encodes them with it.
    pub fn new<S: AsRef<[u8]>>(strings: &[S]) -> Self {
        Self::with_model(Model::train(strings), strings)
    }

    /// Encodes `strings` with a model that is already trained. Columns that share a model give
    /// equal strings equal [encodings](Self::encoded).
    pub fn with_model<S: AsRef<[u8]>>(model: Model, strings: impl IntoIterator<Item = S>) -> Self {
        build(model, strings.into_iter().map(Some), false)
    }

    /// As [`with_model`](Self::with_model), but `None` makes a row null. Reading such a row gives
    /// [`ColumnError::Null`], except through [`decode_with_nulls`](Self::decode_with_nulls).
    pub fn with_nulls<S: AsRef<[u8]>>(
        model: Model,
        rows: impl IntoIterator<Item = Option<S>>,
    ) -> Self {
        build(model, rows.into_iter(), false)
    }

    /// A column of the given rows, in their order and with the same model. Nothing is decoded.
    ///
    /// # Errors
    ///
    /// If there is no such row.
    pub fn take(&self, rows: impl IntoIterator<Item = usize>) -> Result<Self, ColumnError> {
        let encodings = rows.into_iter().map(|row| self.encoded(row));
        let encodings: Vec<_> = encodings.collect::<Result<_, _>>()?;
        let mut builder = Builder::new(self.model.clone());
        builder.has_nulls = encodings.iter().any(|it| self.header.is_null(it));
        builder.push(&encodings);
        Ok(builder.finish(false))
    }

    /// Trains on the lines of `text` and makes each a row, so that
    /// [`write_lines`](Self::write_lines) restores `text` exactly.
    ///
    /// A line ends at byte 10, which is no part of the row, or else at the end of the text.
    ///
    /// ```
    /// use ga_compress::strings::Column;
    ///
    /// let (column, mut text) = (Column::from_lines(b"one\r\n\nthree"), Vec::new());
    /// assert_eq!(column.len(), 3);
    /// assert_eq!(column.get(0)?, b"one\r");
    /// column.write_lines(&mut text)?;
    /// assert_eq!(text, b"one\r\n\nthree");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn from_lines(text: &[u8]) -> Self {
        let mut lines: Vec<_> = text.split(|&byte| byte == b'\n').collect();
        let is_unterminated = lines.pop_if(|last| last.is_empty()).is_none();
        build(
            Model::train(&lines),
            lines.iter().map(Some),
            is_unterminated,
        )
    }
}

fn build<S: AsRef<[u8]>>(
    model: Model,
    strings: impl Iterator<Item = Option<S>>,
    is_unterminated: bool,
) -> Column {
    let (mut builder, mut strings) = (Builder::new(model), strings.fuse().peekable());
    let (mut plain, mut encoded, mut nulls) = (Batch::new(), Batch::new(), Vec::new());
    while strings.peek().is_some() {
        plain.clear();
        for string in strings.by_ref().take(BATCH_ROWS) {
            nulls.extend(string.is_none().then_some(plain.len()));
            plain.push(string.as_ref().map_or(&[][..], S::as_ref));
        }
        builder.model.encode_batch(&plain, &mut encoded);
        let mut encodings = Vec::from_iter(encoded.iter());
        builder.has_nulls |= !nulls.is_empty();
        nulls.drain(..).for_each(|at| encodings[at] = NULL);
        builder.push(&encodings);
    }
    builder.finish(is_unterminated)
}

/// A column without its header and its directory.
struct Builder {
    model: Model,
    bytes: Vec<u8>,
    heads: Vec<Range<usize>>,
    rows: u64,
    has_nulls: bool,
}

impl Builder {
    fn new(model: Model) -> Self {
        Self {
            bytes: [&[0; HEADER_LEN], model.as_bytes()].concat(),
            model,
            heads: Vec::new(),
            rows: 0,
            has_nulls: false,
        }
    }

    /// Only the last call may leave a group short.
    fn push(&mut self, encodings: &[&[u8]]) {
        self.rows += encodings.len() as u64;
        for encodings in encodings.chunks(GROUP_ROWS) {
            let start = self.bytes.len();
            self.heads
                .push(start..start + group::write(encodings, &mut self.bytes));
        }
    }

    fn finish(self, is_unterminated: bool) -> Column {
        let (model, mut bytes, heads) = (self.model, self.bytes, self.heads);
        let header = Header {
            is_unterminated,
            model_len: model.as_bytes().len() as u32,
            model_checksum: checksum_of(&model),
            has_nulls: self.has_nulls,
            rows: self.rows,
            size: (bytes.len() + ENTRY_LEN * heads.len()) as u64,
        };
        bytes[..HEADER_LEN].copy_from_slice(&header.to_bytes());
        bytes.reserve_exact(ENTRY_LEN * heads.len());
        for (head, number) in heads.into_iter().zip(0..) {
            bytes.extend((head.start as u64).to_le_bytes());
            bytes.extend(header.group_checksum(number, &bytes[head]).to_le_bytes());
        }
        bytes.shrink_to_fit();
        Column {
            bytes,
            header,
            model,
        }
    }
}
