//! Signs that a spreadsheet has taken codewords for numbers or formulas.

use super::lines::Given;
use super::records::Cell;
use crate::file::notation::is_binary;
use crate::file::quote::excerpt;

/// What spreadsheets show for a formula that fails, as `-.-.` or `+0-` does.
const FORMULA_ERRORS: [&str; 6] = ["#NAME?", "#ERROR!", "#VALUE!", "#REF!", "#DIV/0!", "Err:"];

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cell's text is lost: `1.11E+11`, `101.00` or `#NAME?`.
pub(super) fn is_converted(cell: &Cell) -> bool {
    let text = cell.text();
    let is_number = text.split_once(['E', 'e']).map_or_else(
        || {
            (text.split_once(['.', ','])).is_some_and(|(whole, zeros)| {
                is_digits(whole) && is_digits(zeros) && zeros.bytes().all(|digit| digit == b'0')
            })
        },
        |(mantissa, exponent)| {
            is_digits(&mantissa.replacen(['.', ','], "", 1))
                && exponent.strip_prefix('+').is_some_and(is_digits)
        },
    );
    let is_error = FORMULA_ERRORS.iter().any(|error| text.starts_with(error));
    cell.literal().is_none() && (is_number || is_error)
}

/// Whether a spreadsheet would have saved `cell` so, had it taken it for a number.
fn could_be_number(cell: &Cell) -> bool {
    let text = cell.text();
    cell.literal().is_none() && is_digits(text) && (text == "0" || !text.starts_with('0'))
}

/// The offset of a codeword that seems to have lost its leading zeros, and why it seems so.
pub(super) fn dropped_zeros(rows: &[&[&Given<'_>]]) -> Option<(usize, String)> {
    // A spreadsheet that kept one number as text has probably kept them all.
    let mut entries = rows.iter().copied().flatten();
    if !entries.all(|entry| could_be_number(entry.value) && entry.word == entry.value.text()) {
        return None;
    }
    let [short, long] = rows.iter().find_map(|row| clash(row))?;
    let (at, short, long) = (short.at, excerpt(short.text()), excerpt(long.text()));
    let clash = match short == long {
        true => format!("{short} is there twice"),
        false => format!("{short} is the start of {long}"),
    };
    let message = format!(
        "no codeword has a leading zero, and {clash}; if a spreadsheet has dropped leading zeros, \
         format the column as text, and enter the codewords again"
    );
    Some((at, message))
}

/// The offset of a symbol that a spreadsheet seems to have taken for a number, and a warning.
pub(super) fn changed_symbol(entries: &[&Given<'_>]) -> Option<(usize, String)> {
    let symbols = || entries.iter().map(|entry| entry.symbol);
    // Such are 0, 1, 10 and 11, where 00, 01, 10 and 11 were typed.
    let unpadded = || {
        let are_bits = symbols().all(|cell| could_be_number(cell) && is_binary(cell.text()));
        let has_ten = symbols().any(|cell| cell.text() == "10");
        symbols().find(|cell| are_bits && has_ten && cell.text() == "1")
    };
    let cell = symbols()
        .find(|cell| is_converted(cell))
        .or_else(unpadded)?;
    let message = format!(
        "the symbol {} is taken as written; if a spreadsheet has made a number of it, format the \
         column as text, and enter the symbols again",
        excerpt(cell.text())
    );
    Some((cell.at, message))
}

/// The offset of a symbol that shows as one character and is stored as several, and a warning, if
/// only such symbols make the table need a separator.
pub(super) fn split_character(entries: &[&Given<'_>]) -> Option<(usize, String)> {
    // Combining marks, Hangul's vowels and finals, joiners, variation selectors and skin tones.
    let is_attached = |c: char| {
        matches!(u32::from(c), 0x300..=0x36F | 0x1160..=0x11FF | 0x1AB0..=0x1AFF | 0x1DC0..=0x1DFF)
            || matches!(u32::from(c), 0x200B..=0x200F | 0x20D0..=0x20FF | 0x3099..=0x309A)
            || matches!(u32::from(c), 0xFE00..=0xFE0F | 0x1F3FB..=0x1F3FF)
    };
    let mut long = entries.iter().filter(|it| it.name().chars().count() > 1);
    let first = long.clone().next()?;
    let message = format!(
        "the symbol {} is stored as {} characters, so a message needs a separator between all \
         symbols; to avoid that, save it as one character (NFC)",
        excerpt(first.name()),
        first.name().chars().count()
    );
    let look_single = long.all(|entry| entry.name().chars().skip(1).all(is_attached));
    look_single.then_some((first.symbol.at, message))
}

/// Two codewords of one row, of which the first starts the second.
fn clash<'a>(row: &[&Given<'a>]) -> Option<[&'a Cell; 2]> {
    let mut words: Vec<&Cell> = row.iter().map(|entry| entry.value).collect();
    words.sort_by_cached_key(|cell| cell.text());
    let mut pairs = words.windows(2).map(|pair| [pair[0], pair[1]]);
    pairs.find(|[short, long]| long.text().starts_with(short.text()))
}
