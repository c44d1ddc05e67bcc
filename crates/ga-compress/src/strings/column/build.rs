//! Makes columns.

use super::group::{self, GROUP_ROWS};
use super::header::{ENTRY_LEN, HEADER_LEN, Header, checksum_of};
use super::{BATCH_ROWS, Column};
use crate::strings::{Batch, Model};

impl Column {
    /// Trains a model on `strings`, and encodes them with it.
    pub fn new<S: AsRef<[u8]>>(strings: &[S]) -> Self {
        Self::with_model(Model::train(strings), strings)
    }

    /// Encodes `strings` with a model that is already trained. Columns that share a model give
    /// equal strings equal [encodings](Self::encoded).
    pub fn with_model<S: AsRef<[u8]>>(model: Model, strings: impl IntoIterator<Item = S>) -> Self {
        build(model, strings, false)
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
        build(Model::train(&lines), lines, is_unterminated)
    }
}

fn build<S: AsRef<[u8]>>(
    model: Model,
    strings: impl IntoIterator<Item = S>,
    is_unterminated: bool,
) -> Column {
    let mut bytes = [&[0; HEADER_LEN], model.as_bytes()].concat();
    let (mut plain, mut encoded) = (Batch::new(), Batch::new());
    let (mut strings, mut heads, mut rows) = (strings.into_iter().fuse().peekable(), Vec::new(), 0);
    while strings.peek().is_some() {
        plain.clear();
        plain.extend(strings.by_ref().take(BATCH_ROWS));
        model.encode_batch(&plain, &mut encoded);
        rows += encoded.len() as u64;
        for encodings in encoded.iter().collect::<Vec<_>>().chunks(GROUP_ROWS) {
            let start = bytes.len();
            heads.push(start..start + group::write(encodings, &mut bytes));
        }
    }

    let header = Header {
        is_unterminated,
        model_len: model.as_bytes().len() as u32,
        model_checksum: checksum_of(&model),
        rows,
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
