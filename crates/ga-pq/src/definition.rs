//! A (p,q) code as a GA code whose adaptive function looks ahead.

use std::borrow::Cow;

use ga_core::{Alphabet, GaCode, Symbol, Word};

use crate::{PqCode, Stride};

/// The symbol that starts a window carries its codeword, and the others the empty word.
///
/// F gives the context and the window together where a window starts, and nothing elsewhere.
/// Where a window is due but the message ends too soon, it gives the fewer than q symbols that
/// are left, which have no codeword.
impl<S: Symbol, W: Word> GaCode for PqCode<S, W> {
    type Symbol = S;
    type Word = W;

    fn alphabet(&self) -> &Alphabet<S> {
        self.alphabet()
    }

    fn context<'m>(&self, position: usize, message: &'m [S]) -> Cow<'m, [S]> {
        let rest = message.get(position..).unwrap_or_default();
        let fits = rest.len() >= self.q();
        let is_due = match self.stride() {
            Stride::One => fits || position == 0,
            Stride::Q => position.is_multiple_of(self.q()),
        };
        Cow::Borrowed(match (is_due, fits) {
            (true, true) => &message[position.saturating_sub(self.p())..position + self.q()],
            (true, false) => rest,
            (false, _) => &[],
        })
    }

    fn codeword(&self, _symbol: &S, context: &[S]) -> Option<W> {
        if context.is_empty() {
            return Some(W::default());
        }
        let (context, window) = context.split_at(context.len().checked_sub(self.q())?);
        self.get(context, window).cloned()
    }
}
