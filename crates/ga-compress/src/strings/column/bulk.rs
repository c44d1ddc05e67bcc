//! Decodes many rows of a column at once.

use std::io::{self, Write};
use std::ops::Range;

use super::group::{GROUP_ROWS, Group};
use super::{BATCH_ROWS, Column, ColumnError, part};
use crate::strings::Batch;
use crate::strings::batch::grown;

impl Column {
    /// Makes `plain` the strings of `rows`. This is several times as fast as a call for each.
    ///
    /// # Errors
    ///
    /// If `rows` reaches past the end, which leaves `plain` empty. Or for the first row that is null
    /// or no encoding; `plain` then holds those before it.
    pub fn decode_rows(&self, rows: Range<usize>, plain: &mut Batch) -> Result<(), ColumnError> {
        self.decode_through(rows, &mut Batch::new(), plain)
    }

    /// The strings in order, decoded in batches and copied out. It ends after an error.
    /// [`decode_rows`](Self::decode_rows) spares the vector for each.
    pub fn iter(&self) -> impl Iterator<Item = Result<Vec<u8>, ColumnError>> {
        let (mut encoded, mut plain) = (Batch::new(), Batch::new());
        let (mut batches, mut taken, mut verdict) = (self.batches(), 0, Some(Ok(())));
        std::iter::from_fn(move || {
            loop {
                if let Some(string) = plain.get(taken) {
                    taken += 1;
                    return Some(Ok(string.to_vec()));
                }
                if let Err(error) = verdict.take()? {
                    return Some(Err(error));
                }
                verdict = Some(self.decode_through(batches.next()?, &mut encoded, &mut plain));
                taken = 0;
            }
        })
    }

    /// Writes every row and a newline after it. The last gets none if it had none in
    /// [`from_lines`](Self::from_lines). The writes are large, so `out` needs no buffer.
    ///
    /// # Errors
    ///
    /// Those of `out`, or one that holds a [`ColumnError`] for a row that is no encoding.
    pub fn write_lines(&self, mut out: impl Write) -> io::Result<()> {
        let (mut encoded, mut plain, mut text) = (Batch::new(), Batch::new(), Vec::new());
        for rows in self.batches() {
            let is_unterminated = self.header.is_unterminated && rows.end == self.len();
            self.decode_through(rows, &mut encoded, &mut plain)?;
            text.clear();
            for line in plain.iter() {
                text.extend_from_slice(line);
                text.push(b'\n');
            }
            out.write_all(&text[..text.len() - usize::from(is_unterminated)])?;
        }
        Ok(())
    }

    fn batches(&self) -> impl Iterator<Item = Range<usize>> {
        let firsts = (0..self.len()).step_by(BATCH_ROWS);
        firsts.map(|first| first..self.len().min(first + BATCH_ROWS))
    }

    fn decode_through(
        &self,
        rows: Range<usize>,
        encoded: &mut Batch,
        plain: &mut Batch,
    ) -> Result<(), ColumnError> {
        plain.clear();
        self.gather(rows.clone(), encoded)?;
        self.model.decode_batch(encoded, plain).map_err(|error| {
            let row = (rows.start + plain.len()) as u64;
            let null = self
                .header
                .non_null(row, encoded.get(plain.len()).unwrap_or(&[]))
                .err();
            null.unwrap_or(ColumnError::in_rows(rows.start as u64, error))
        })
    }

    /// Makes `encoded` the encodings of `rows`.
    pub(super) fn gather(
        &self,
        rows: Range<usize>,
        encoded: &mut Batch,
    ) -> Result<(), ColumnError> {
        encoded.clear();
        if rows.end > self.len() {
            let (row, rows) = (rows.start.max(self.len()) as u64, self.header.rows);
            return Err(ColumnError::RowOutOfRange { row, rows });
        }
        let mut row = rows.start;
        while row < rows.end {
            let (number, index) = self.header.locate(row as u64)?;
            let indices = index..GROUP_ROWS.min(index + (rows.end - row));
            row += indices.len();
            let (bytes, group) = self.group(number);
            append(bytes, group, indices, encoded);
        }
        Ok(())
    }
}

/// Appends some of the encodings of the group that `bytes` starts with.
fn append(bytes: &[u8], group: Group, indices: Range<usize>, encoded: &mut Batch) {
    if let Some((lengths, encodings)) = group.short_run(indices.clone()) {
        let mut end = encoded.as_bytes().len();
        grown(&mut encoded.bytes, end + encodings.len())[end..][..encodings.len()]
            .copy_from_slice(encodings);
        encoded.ends.extend(lengths.iter().map(|&len| {
            end += usize::from(len);
            end
        }));
    } else {
        let places = group.places().take(indices.end).skip(indices.start);
        encoded.extend(places.map(|place| part(bytes, place.bytes)));
    }
}
