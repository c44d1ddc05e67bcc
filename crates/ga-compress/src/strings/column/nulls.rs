//! Rows that hold no string.

use std::ops::Range;

use super::header::Header;
use super::{Column, ColumnError};
use crate::strings::Batch;

/// What stands for a null in version 2. It is no string's encoding under any model.
pub(super) const NULL: &[u8] = &[0xfe];

impl Header {
    #[inline]
    pub(super) fn is_null(&self, encoded: &[u8]) -> bool {
        self.has_nulls && encoded == NULL
    }

    /// Passes on the encoding of `row`, unless it is a null.
    #[inline]
    pub(super) fn non_null<'a>(
        &self,
        row: u64,
        encoded: &'a [u8],
    ) -> Result<&'a [u8], ColumnError> {
        (!self.is_null(encoded))
            .then_some(encoded)
            .ok_or(ColumnError::Null { row })
    }
}

impl Column {
    /// As [`decode_rows`](Self::decode_rows), but a null gives an empty string. Returns the places
    /// of those in `plain`.
    ///
    /// # Errors
    ///
    /// If `rows` reaches past the end, or a row is damaged.
    pub fn decode_with_nulls(
        &self,
        rows: Range<usize>,
        plain: &mut Batch,
    ) -> Result<Vec<usize>, ColumnError> {
        let (mut encoded, mut nulls) = (Batch::new(), Vec::new());
        self.gather(rows.clone(), &mut encoded)?;
        if self.header.has_nulls {
            nulls.extend((0..encoded.len()).filter(|&at| encoded.get(at) == Some(NULL)));
            encoded = Batch::from_iter(encoded.iter().map(|it| if it == NULL { &[] } else { it }));
        }
        let decoded = self.model.decode_batch(&encoded, plain);
        decoded.map_err(|error| ColumnError::in_rows(rows.start as u64, error))?;
        Ok(nulls)
    }
}
