//! The splitters: all that the encoder knows of any syntax.
//!
//! A splitter only says which stretches of text are values, and which column each belongs to. So a
//! mistake costs size, and never a byte of the data.

mod delimited;
mod forms;
mod json;
mod log;

use super::rows::Rows;
use crate::block::records::scan::Places;
use crate::block::records::wire::{Span, Syntax};
use crate::code::Cpu;
pub(super) use delimited::Fields;
pub(super) use forms::forms;

/// Cuts a text into records, one after another.
struct Cutter<'a> {
    text: &'a [u8],
    rows: Rows,
    /// Where the record starts that is being read.
    start: usize,
    /// The place of the first zero byte from there on.
    zero: usize,
}

impl Cutter<'_> {
    /// Ends the record, as [`Rows::end`] does.
    #[inline(always)]
    fn end(&mut self, end: usize, tag: u64, name: impl FnMut(Span) -> u64) {
        // A zero byte ends a value of text, so it can only be in a template.
        if self.zero < end {
            self.rows.forget();
            self.zero = first_zero(self.text, end);
        }
        self.rows
            .end(self.text, Span::new(self.start, end), tag, name);
        self.start = end;
    }

    #[inline(always)]
    fn is_done(&self) -> bool {
        self.start == self.text.len() || self.rows.is_full()
    }
}

fn first_zero(text: &[u8], start: usize) -> usize {
    Places::new(text, start, |byte| byte == 0).next()
}

/// Splits as many records from `start` on as a table holds, and gives their end.
pub(super) fn records(cpu: Cpu, text: &[u8], start: usize, syntax: Syntax) -> (Rows, usize) {
    let mut cutter = Cutter {
        text,
        rows: Rows::default(),
        start,
        zero: first_zero(text, start),
    };
    match syntax {
        Syntax::Delimited { separator } => cpu.run(
            #[inline(always)]
            || delimited::split(&mut cutter, separator),
        ),
        Syntax::Json => cpu.run(
            #[inline(always)]
            || json::split(&mut cutter),
        ),
        Syntax::Log => cpu.run(
            #[inline(always)]
            || log::split(&mut cutter),
        ),
    }
    if syntax == Syntax::Log {
        cutter.rows.join_alike(text);
    }
    (cutter.rows, cutter.start)
}
