//! Cells that a spreadsheet keeps as they are.

use super::ConvertError;
use crate::file::notation::unmark;

/// Spreadsheets read `Mar1` and `May 5` as dates.
const MONTHS: [&str; 12] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];

/// `text` as a cell, marked as text if a spreadsheet might make anything else of it.
pub(super) fn plain(text: &str) -> Result<String, ConvertError> {
    let lower = text.to_lowercase();
    let is_date = MONTHS.iter().any(|month| lower.starts_with(month))
        && text.contains(|c: char| c.is_ascii_digit());
    // Numbers, formulas and amounts of money all start with something other than a letter.
    let needs_mark = !text.starts_with(char::is_alphabetic)
        || text.ends_with(char::is_whitespace)
        || text.contains('\r')
        || text.starts_with("Err:")
        || is_date
        || ["true", "false"].contains(&&*lower);
    if needs_mark {
        marked(text)
    } else {
        Ok(text.into())
    }
}

/// `text` as a cell that starts with an apostrophe.
pub(super) fn marked(text: &str) -> Result<String, ConvertError> {
    if text.is_empty() || text.contains('\r') {
        return Err(ConvertError::Unwritable { text: text.into() });
    }
    // A reader trims white space, and drops a closing apostrophe.
    let needs_closing = text.ends_with(|c: char| c == '\'' || c.is_whitespace());
    Ok(format!("'{text}{}", if needs_closing { "'" } else { "" }))
}

/// `cell` as a field of CSV. It stays text in a spreadsheet that takes another character for the
/// delimiter, such as a semicolon, and so cuts the line elsewhere.
pub(super) fn quoted(cell: &str, delimiter: char, starts_line: bool) -> String {
    let cuts = |c: char| c != delimiter && ",;\t\n".contains(c);
    let is_formula = |part: &str| {
        part.trim_start_matches([' ', '"'])
            .starts_with(['=', '+', '-', '@'])
    };
    let hides_formula = cell.split(cuts).skip(1).any(is_formula);
    // That spreadsheet heeds only the quotes at the start of a line.
    if hides_formula && !starts_line {
        let json = serde_json::Value::from(unmark(cell).unwrap_or(cell)).to_string();
        let escaped = json.replace(',', "\\u002C").replace(';', "\\u003B");
        return quoted(&format!("\\{escaped}"), delimiter, false);
    }
    match hides_formula || cell.contains([delimiter, ';', '"', '\n']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell.into(),
    }
}
