//! Records blocks, as in `docs/format-records.md`: tables, JSON and logs, coded column by column.
//!
//! A *record* is a *template*, which is fixed text with holes, and a value for each hole. Each hole
//! belongs to a *column*. Only [`encode`] knows any syntax, and [`decode`] makes no choice.

mod decode;
mod encode;
mod report;
mod scan;
#[cfg(test)]
mod tests;
mod wire;

pub(crate) use decode::Decoder;
pub(crate) use encode::{Encoder, sniff};
pub use report::{Column, Records};
pub use wire::Syntax;
