//! The two faults in the proof of Theorem 4.

use anyhow::Result;
use ga_core::{AdaptiveCode, Bits, BuildError, EncodeError, FnCode, GaCode};

use crate::verify_paper::examples::lz78::form;
use crate::verify_paper::plain;
use crate::verify_paper::printed::{LZ_ALPHABET, LZ_BITS, LZ_FIXED_SYMBOL, LZ_MESSAGE};
use crate::verify_paper::sheet::Sheet;
use crate::verify_paper::text::{Show, symbols, whether};

/// The string in which the number left(u) is a position.
#[derive(Clone, Copy)]
enum CountIn {
    /// All of u, as printed.
    Context,
    /// right(u), which is the message.
    Message,
}

pub(super) fn positions(sheet: &mut Sheet) -> Result<()> {
    let (form, message) = (form()?, symbols(LZ_MESSAGE));
    let encode = |reading| {
        let f = |at, message: &[char]| form.context(at, message).into_owned();
        let c = |&symbol: &char, u: &[char]| Some(c_f(reading, symbol, u).unwrap_or_default());
        FnCode::new(form.alphabet().clone(), f, c).encode(&message)
    };
    sheet.refute("as printed", LZ_BITS, "λ", encode(CountIn::Context));
    sheet.equal("our reading", LZ_BITS, encode(CountIn::Message));
    sheet.equal("our reading, in ga-lz78", LZ_BITS, form.encode(&message));
    Ok(())
}

/// c_F(σ, u), with `None` for λ.
fn c_f(reading: CountIn, symbol: char, u: &[char]) -> Option<String> {
    let digits = u.iter().position(|s| !s.is_ascii_digit())?;
    let left: usize = String::from_iter(&u[..digits]).parse().ok()?;
    let right = u[digits..].strip_prefix(&[LZ_FIXED_SYMBOL])?;
    // The position in right(u), from 1. Its bounds are those of goodpos.
    let position = match reading {
        CountIn::Context => left.checked_sub(digits + 1)?,
        CountIn::Message => left,
    };
    right
        .get(position.checked_sub(1)?)
        .filter(|&&s| s == symbol)?;
    let mut end = 0;
    let mut blocks = plain::lempel_ziv(&symbols(LZ_ALPHABET), right).into_iter();
    blocks.find_map(|(block, codeword)| {
        end += block.len();
        (end == position).then_some(codeword)
    })
}

pub(super) fn empty_word(sheet: &mut Sheet) -> Result<()> {
    let (form, message) = (form()?, symbols(LZ_MESSAGE));
    // Definition 2 takes codewords from Δ⁺.
    let strict = FnCode::new(
        form.alphabet().clone(),
        |at, message| form.context(at, message).into_owned(),
        |symbol, context| {
            form.codeword(symbol, context)
                .filter(|word| !word.is_empty())
        },
    );
    let computed = match strict.encode(&message) {
        Err(EncodeError::NoCodeword { offset, .. }) => {
            format!("symbol {} has no word in Δ⁺", offset + 1)
        }
        other => other.show(),
    };
    sheet.refute(
        "as printed",
        LZ_BITS,
        "symbol 3 has no word in Δ⁺",
        computed,
    );
    sheet.equal("our reading", LZ_BITS, form.encode(&message));

    let inserted = AdaptiveCode::new(form.alphabet().clone(), 1).insert(&[], 'a', Bits::new());
    let refused = inserted == Err(BuildError::EmptyCodeword { symbol: 'a' });
    sheet.equal(
        "our reading, for tables",
        "words in Δ⁺ only",
        whether(refused, "words in Δ⁺ only"),
    );
    Ok(())
}
