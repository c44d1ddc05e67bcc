//! LZ78 as a generalized adaptive code.

use std::borrow::Cow;

use ga_core::{Alphabet, Bits, GaCode, Symbol};

use crate::{BuildError, Lz78};

/// An [`Lz78`] code as a [`GaCode`], built as in the proof of Theorem 4 of the paper.
///
/// The context of the *i*-th symbol of a message w, counting from 1, is the decimal digits of *i*,
/// then the *fixed symbol*, then all of w. The codeword function takes that apart again with
/// [`left`](Self::left) and [`right`](Self::right) and parses w. A symbol that ends a block gets
/// the block's codeword; any other gets the empty word.
///
/// The paper's goodpos and c_F read *i* as a position in the whole context, which would make its
/// own example encode to nothing. Here *i* is a position in w, as in that example.
///
/// The paper's alphabet holds the digits and the fixed symbol. Here it may, but need not, so any
/// alphabet will do. This form parses the message once for each symbol: it is for study, and
/// [`Lz78::encode`] gives the same bits in linear time.
///
/// ```
/// use ga_lz78::{Alphabet, GaCode, Lz78};
///
/// let code = Lz78::new(Alphabet::new(*b"0123456789abc")?)?.to_ga_form(b'a')?;
/// let context = code.context(3, b"bcc7ba");
/// assert_eq!(*context, *b"4abcc7ba");
/// assert_eq!((code.left(&context), code.right(&context)), (&b"4"[..], &b"bcc7ba"[..]));
/// assert_eq!(code.codeword(&b'7', &context), Some("100001".parse()?));
/// assert_eq!(code.encode(b"bcc7ba")?.to_string(), "101101100100001010111");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GaForm<S> {
    code: Lz78<S>,
    digits: [S; 10],
    fixed_symbol: S,
}

impl<S: Symbol> Lz78<S> {
    /// The code as a [`GaCode`] with the ASCII digits, for symbols such as `char` and `u8`.
    ///
    /// # Errors
    ///
    /// If the fixed symbol is a digit.
    pub fn to_ga_form(&self, fixed_symbol: S) -> Result<GaForm<S>, BuildError>
    where
        S: From<u8>,
    {
        self.to_ga_form_with_digits(fixed_symbol, b"0123456789".map(S::from))
    }

    /// As [`to_ga_form`](Self::to_ga_form), with the symbols that stand for the digits 0 to 9.
    ///
    /// # Errors
    ///
    /// If the digits and the fixed symbol are not eleven different symbols.
    pub fn to_ga_form_with_digits(
        &self,
        fixed_symbol: S,
        digits: [S; 10],
    ) -> Result<GaForm<S>, BuildError> {
        let form = GaForm {
            code: self.clone(),
            digits,
            fixed_symbol,
        };
        for (second, symbol) in form.digits.iter().enumerate() {
            if let Some(first) = form.digit(symbol).filter(|&first| first != second) {
                return Err(BuildError::DuplicateDigit { first, second });
            }
        }
        match form.digit(&form.fixed_symbol) {
            Some(digit) => Err(BuildError::FixedIsDigit { digit }),
            None => Ok(form),
        }
    }
}

impl<S: Symbol> GaForm<S> {
    /// The code that this is a form of.
    pub fn code(&self) -> &Lz78<S> {
        &self.code
    }

    /// The symbols that stand for 0 to 9.
    pub fn digits(&self) -> &[S; 10] {
        &self.digits
    }

    /// σ_f, which parts the position from the message in a context.
    pub fn fixed_symbol(&self) -> &S {
        &self.fixed_symbol
    }

    /// Whether `context` is one or more digits, the fixed symbol, and one or more symbols.
    pub fn fixed(&self, context: &[S]) -> bool {
        self.split(context).is_some()
    }

    /// The digits before the fixed symbol; empty unless [`fixed`](Self::fixed) holds.
    pub fn left<'c>(&self, context: &'c [S]) -> &'c [S] {
        self.split(context).unwrap_or_default().0
    }

    /// All that follows the digits and the fixed symbol; empty unless [`fixed`](Self::fixed) holds.
    pub fn right<'c>(&self, context: &'c [S]) -> &'c [S] {
        self.split(context).unwrap_or_default().1
    }

    /// Whether [`left`](Self::left) is the number, from 1, of a symbol of [`right`](Self::right).
    pub fn goodpos(&self, context: &[S]) -> bool {
        self.position(context).is_some()
    }

    fn digit(&self, symbol: &S) -> Option<usize> {
        self.digits.iter().position(|digit| digit == symbol)
    }

    fn split<'c>(&self, context: &'c [S]) -> Option<(&'c [S], &'c [S])> {
        let digits = context
            .iter()
            .position(|symbol| self.digit(symbol).is_none())?;
        let (left, right) = (&context[..digits], &context[digits + 1..]);
        let fixed = context[digits] == self.fixed_symbol && !left.is_empty() && !right.is_empty();
        fixed.then_some((left, right))
    }

    /// The value of `left`, if it is a good position.
    fn position(&self, context: &[S]) -> Option<usize> {
        let (left, right) = self.split(context)?;
        left.iter()
            .try_fold(0usize, |value, symbol| {
                value.checked_mul(10)?.checked_add(self.digit(symbol)?)
            })
            .filter(|position| (1..=right.len()).contains(position))
    }
}

impl<S: Symbol> GaCode for GaForm<S> {
    type Symbol = S;
    type Word = Bits;

    fn alphabet(&self) -> &Alphabet<S> {
        self.code.alphabet()
    }

    /// The digits of `position + 1`, the fixed symbol and the message.
    fn context<'m>(&self, position: usize, message: &'m [S]) -> Cow<'m, [S]> {
        let number = (position as u128 + 1).to_string();
        let digits = number
            .bytes()
            .map(|digit| &self.digits[usize::from(digit - b'0')]);
        digits
            .chain([&self.fixed_symbol])
            .chain(message)
            .cloned()
            .collect()
    }

    /// The codeword of the block that `symbol` ends at the context's position, or else the empty
    /// word. `None` only if `symbol`, or the message that has to be parsed, is outside the alphabet.
    fn codeword(&self, symbol: &S, context: &[S]) -> Option<Bits> {
        self.alphabet().index_of(symbol)?;
        let message = self.right(context);
        let Some(position) = self
            .position(context)
            .filter(|&at| message[at - 1] == *symbol)
        else {
            return Some(Bits::new());
        };
        let blocks = self.code.parse(message).ok()?;
        let ended = blocks.iter().find(|block| block.range().end == position);
        Some(ended.map(|block| block.codeword()).unwrap_or_default())
    }
}
