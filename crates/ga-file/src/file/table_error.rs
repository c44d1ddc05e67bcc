//! What can be wrong with a table or a list, and not with TOML or JSON.

use super::quote::excerpt;

/// A fault in the layout or the cells of a table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    /// No row says what the columns are.
    #[error(
        "the table has no header; start it with symbol,codeword or symbol,length, or give a grid \
         the column λ for the start of a message"
    )]
    NoHeader,
    /// The header lacks a column that every list needs.
    #[error(
        "the table has the columns {}, but none for the {missing}; give a column that name",
        Vec::from_iter(found.iter().map(|name| excerpt(name))).join(", ")
    )]
    #[non_exhaustive]
    UnknownColumns {
        /// The first names of the header.
        found: Vec<String>,
        /// What no name stands for.
        missing: &'static str,
    },
    /// Spaces part the cells, and a row has too many or too few to tell their columns.
    #[error(
        "this row has {found} cells, which do not line up with the {expected} of the header; \
         align them, or put commas between the cells"
    )]
    #[non_exhaustive]
    Misaligned {
        /// The cells of the row.
        found: usize,
        /// The cells of the header.
        expected: usize,
    },
    /// A codeword does not have the length that is stated for it.
    #[error(
        "the codeword {} does not have its stated length of {length}",
        excerpt(cell)
    )]
    #[non_exhaustive]
    WrongLength {
        /// The codeword, as written.
        cell: String,
        /// The stated length.
        length: usize,
    },
    /// A codeword under `RD-` or `RD+` is not binary.
    #[error("{} is not made of bits, so it has no disparity", excerpt(cell))]
    #[non_exhaustive]
    NotBinary {
        /// The codeword, as written.
        cell: String,
    },
    /// Nothing follows the header.
    #[error("the table has no rows below its header")]
    NoRows,
    /// The header has `state` without `next`, or the reverse.
    #[error("a table with the column \"{present}\" needs the column \"{missing}\" too")]
    #[non_exhaustive]
    MissingColumn {
        /// The column that is there.
        present: &'static str,
        /// The column that it needs.
        missing: &'static str,
    },
    /// The header has both `context` and `state`.
    #[error("a table has contexts or states, but not both")]
    ContextAndState,
    /// Two columns have the same meaning.
    #[error("the column {} is repeated", excerpt(name))]
    #[non_exhaustive]
    RepeatedColumn {
        /// The second one's name.
        name: String,
    },
    /// A cell stands in a column without a name.
    #[error(
        "the cell {} is under no column of the header; a cell that holds {delimiter:?} needs \
         double quotes around it",
        excerpt(cell)
    )]
    #[non_exhaustive]
    ExtraCell {
        /// Its text.
        cell: String,
        /// What parts the table's cells.
        delimiter: char,
    },
    /// A row leaves a column empty that it needs.
    #[error("this row has no {column}")]
    #[non_exhaustive]
    EmptyCell {
        /// The column.
        column: &'static str,
    },
    /// The lengths of one context or state have a Kraft sum above 1.
    #[error("no prefix code has these lengths: no codeword of length {length} is left")]
    #[non_exhaustive]
    Oversubscribed {
        /// The length that is asked for once too often.
        length: usize,
    },
    /// A cell of the source is no number, or is negative.
    #[error(
        "{} is no probability or count, such as 0.25, 25%, 1/4 or 12",
        excerpt(cell)
    )]
    #[non_exhaustive]
    NotWeight {
        /// The cell.
        cell: String,
    },
    /// The source has no symbol that ever comes.
    #[error("every probability or count is 0")]
    NoWeight,
    /// A spreadsheet has taken a codeword for a number or a formula, and saved the result.
    #[error(
        "a spreadsheet has turned this codeword into {}; format the column as text, and enter it \
         again",
        excerpt(cell)
    )]
    #[non_exhaustive]
    Converted {
        /// What the cell holds now.
        cell: String,
    },
}
