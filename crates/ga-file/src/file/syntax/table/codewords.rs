//! The letters that a table's cells stand for, held against the lengths beside them.

use super::columns::{self, Column, Columns, Fit};
use super::damage::{self, is_digits};
use super::header::Sheet;
use super::lines::{Fault, Given, Lines};
use super::records::Cell;
use crate::file::TableError;
use crate::file::notation::{self, Written, is_binary};
use crate::file::quote::excerpt;
use crate::file::syntax::tree::count;

/// Beside lengths, the cells tell better than the names which column has the codewords, if any:
/// `Country code` is a note, and `Bits` may not be. Gives the column if its name alone would
/// have left this a table of lengths.
pub(super) fn find_column<'a>(sheet: &'a Sheet, columns: &mut Columns<'a>) -> Option<&'a Cell> {
    let cells = |name: &Cell| sheet.texts(name.column);
    let is_bits = |text: &str| {
        text.is_empty() || notation::is_plainly_codeword(text) || text.starts_with("0x")
    };
    let lengths = columns.get(Column::Length)?;
    let holds_codewords = |name: &'a Cell| {
        columns::radix(name.text()).is_some()
            || columns::says_code(name.text())
                && (cells(name).all(is_bits) && cells(name).any(|it| !it.is_empty())
                    || share_fitting(sheet, name, lengths) == 1.0)
    };
    if !columns.has(Column::Length, Fit::Phrase) || columns.has(Column::Codeword, Fit::Synonym) {
        return None;
    } else if columns.get(Column::Codeword).is_some_and(holds_codewords) {
        return columns
            .get(Column::Codeword)
            .filter(|_| columns.has(Column::Length, Fit::Synonym));
    }
    let named = columns.get(Column::Codeword).map(|name| name.column);
    columns.forget_phrases(Column::Codeword);
    let is_free = |name: &&Cell| {
        Some(name.column) == named
            || Column::named(name.text()).is_none_or(|(_, fit)| fit == Fit::Guess)
    };
    let has_lengths = |name: &&'a Cell| {
        let fits =
            |(word, length): (&String, &str)| count(length) == Some(word.chars().count() as u64);
        let written = Vec::from_iter(cells(name).map(Written::new));
        cells(name).all(notation::is_plainly_codeword)
            && notation::read(&written, None).is_ok_and(|words| {
                words.iter().zip(cells(lengths)).all(fits)
                    && words.iter().any(|word| word.len() > 1)
            })
    };
    let symbols = columns.get(Column::Symbol).map(|name| name.column);
    let others = sheet
        .header
        .filled()
        .filter(|name| Some(name.column) != symbols);
    let name = others.filter(is_free).find(has_lengths)?;
    columns.adopt(name);
    Some(name)
}

/// The share of the cells of the column `name` that have as many letters as `lengths` says. It is 0
/// if they may as well be single marks or plain numbers.
fn share_fitting(sheet: &Sheet, name: &Cell, lengths: &Cell) -> f64 {
    let words = sheet.texts(name.column).map(notation::unwrap);
    let rows = words.zip(sheet.texts(lengths.column).map(count));
    let used = Vec::from_iter(rows.filter(|&(_, length)| length != Some(0)));
    let fits = |&&(word, length): &&(&str, _)| length == Some(word.chars().count() as u64);
    let is_telling = |&(word, _): &(&str, _)| {
        word.chars().count() > 1 && (word.starts_with('0') || !is_digits(word))
    };
    match used.iter().any(is_telling) {
        true => used.iter().filter(fits).count() as f64 / used.len() as f64,
        false => 0.0,
    }
}

/// A column that was passed over for `taken`, though its name or its cells suggest the codewords.
pub(super) fn rival<'a>(sheet: &'a Sheet, columns: &Columns<'a>, taken: &Cell) -> Option<&'a Cell> {
    if columns.has(Column::Codeword, Fit::Standard) {
        return None;
    }
    let is_bits = |name: &Cell| {
        let words = || sheet.texts(name.column).map(notation::unwrap);
        words().all(is_binary) && words().any(|word| word.len() > 1)
    };
    columns.rival().or_else(|| {
        let is_doubtful = !is_bits(taken) && columns::radix(taken.text()).is_none();
        let mut others = sheet.header.filled().filter(|name| !columns.uses(name));
        others.find(|name| (is_doubtful || columns::says_code(name.text())) && is_bits(name))
    })
}

/// In a table of lengths: the offset of a column that may hold the codewords, and a warning.
pub(super) fn unread_numbers(sheet: &Sheet) -> Option<(usize, String)> {
    let columns = Columns::of(&sheet.header);
    let (symbols, lengths) = (columns.get(Column::Symbol)?, columns.get(Column::Length)?);
    let cells = |name: &Cell| sheet.texts(name.column);
    let fits = |(value, length): (&str, &str)| {
        let width = count(value).map(|value| u64::from(64 - value.leading_zeros()));
        notation::is_plainly_codeword(value)
            || width.zip(count(length)).is_some_and(|(a, b)| a <= b)
    };
    let may_be_codewords = |name: &&Cell| match Column::named(name.text()) {
        _ if name.column == lengths.column => {
            cells(name).any(|it| it.len() > 1 && it.starts_with('0'))
        }
        Some((_, Fit::Standard | Fit::Synonym)) => false,
        _ if columns::radix(name.text()).is_some()
            || cells(name).any(|it| it.starts_with("0x")) =>
        {
            true
        }
        _ => {
            !columns::is_remark(name.text())
                && (cells(name).zip(cells(lengths)).all(fits)
                    || share_fitting(sheet, name, lengths) > 0.5)
                && cells(name).ne(cells(lengths))
        }
    };
    let mut names = sheet
        .header
        .filled()
        .filter(|name| name.column != symbols.column);
    let name = names.find(may_be_codewords)?;
    let message = format!(
        "the codewords are made from the lengths; if the column {} holds them, call it \
         \"code (hex)\" or \"code (decimal)\", or for bits \"codeword\"",
        excerpt(name.text())
    );
    Some((name.at, message))
}

/// Gives each entry its codeword. The result is the notes, each with its offset.
pub(super) fn read(table: &mut Lines<'_>) -> Result<Vec<(usize, String)>, Fault> {
    let cells = Vec::from_iter(table.entries().map(|entry| entry.value));
    if let Some(cell) = cells.iter().find(|cell| damage::is_converted(cell)) {
        let (at, cell) = (cell.at, cell.text().into());
        return Err((at, TableError::Converted { cell }));
    }
    let written = Vec::from_iter(table.entries().map(Given::written));
    let placed = |(index, error): (usize, TableError)| (cells[index].at, error);
    let lacks_length = |word: &Written<'_>| word.length.is_none() && word.text.starts_with("0x");
    if let Some(index) = written.iter().position(lacks_length)
        && written.iter().any(|word| word.length.is_some())
    {
        return Err(placed((index, TableError::EmptyCell { column: "length" })));
    }
    let words = notation::read(&written, table.radix).map_err(placed)?;
    let mut notes = Vec::from_iter(notation::note(&written, &words));

    let stated = (0..words.len()).filter_map(|index| Some((index, written[index].length?)));
    let (right, wrong): (Vec<_>, Vec<_>) =
        stated.partition(|&(index, length)| words[index].chars().count() == length);
    if let Some(&(index, length)) = wrong.first() {
        let cell = written[index].text.to_owned();
        // The length of Morse may be its time, and that of DNA its bits.
        let counts_letters = right.len() >= wrong.len() || words.iter().all(|word| is_digits(word));
        if table.checks_lengths && counts_letters {
            return Err(placed((index, TableError::WrongLength { cell, length })));
        }
        let cell = excerpt(&cell);
        let note =
            format!("the codeword {cell} is taken as written, though {length} stands beside it");
        notes.push((index, note));
    }
    let placed = |(index, note): (usize, String)| (cells[index].at, note);
    let mut notes = Vec::from_iter(notes.into_iter().map(placed));
    if table.radix.is_some() && wrong.len() + right.len() < words.len() {
        let note =
            "numbers need their lengths to be read as bits, so each digit counts as a letter";
        notes.push((cells[0].at, note.into()));
    }

    let entries = table.lines.iter_mut().flat_map(|line| &mut line.entry);
    for (entry, word) in entries.zip(words) {
        entry.word = word;
    }
    notes.extend(follow_disparity(table)?);
    Ok(notes)
}

/// In a table with the columns RD- and RD+, works out each next state as 8b/10b does.
fn follow_disparity(table: &mut Lines<'_>) -> Result<Option<(usize, String)>, Fault> {
    let Some([minus, plus]) = table.disparities else {
        return Ok(None);
    };
    for line in &mut table.lines {
        let Some(entry) = &mut line.entry else {
            continue;
        };
        if !is_binary(&entry.word) {
            let cell = entry.value.text().into();
            return Err((entry.value.at, TableError::NotBinary { cell }));
        }
        entry.next = match (2 * entry.word.matches('1').count()).cmp(&entry.word.len()) {
            std::cmp::Ordering::Less => Some(minus),
            std::cmp::Ordering::Equal => line.owner,
            std::cmp::Ordering::Greater => Some(plus),
        };
    }
    let [first, second] = [minus, plus].map(|cell| excerpt(cell.text()));
    let note = format!(
        "the columns are read as states: a message starts in {first}, a codeword with more ones \
         than zeros leads to {second}, and one with fewer leads back"
    );
    Ok(Some((minus.at, note)))
}
