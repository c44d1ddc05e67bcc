//! A column of probabilities or counts: the source, and the optimal code for it.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use foldhash::HashMap;
use ga_huffman::{Alphabet, PrefixCode};

use super::columns::{self, Column, Columns};
use super::extras::is_summary;
use super::header::Sheet;
use super::lines::{self, Given};
use super::names::Names;
use super::records::Cell;
use super::rows::{Fault, Row};
use crate::file::quote::excerpt;
use crate::file::{Cause, TableError, notation};

/// How far probabilities that were rounded may sum from 1.
const ROUNDING: f64 = 0.0201;

/// How often each symbol comes.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    /// The weight of each symbol, in each context or state.
    pub(crate) rows: HashMap<String, HashMap<String, f64>>,
    /// Whether there are several rows and each holds shares, so that none says how often it is used.
    pub(crate) is_conditional: bool,
}

/// Takes off the last rows of a table without codewords, where they hold such as `Total,1.0`.
pub(super) fn drop_totals(sheet: &mut Sheet) {
    while let Some(label) = sheet.body.last().and_then(|row| row.filled().next())
        && is_summary(label)
    {
        let note = format!(
            "the row {} is left out, as a figure about the others",
            excerpt(label.text())
        );
        sheet.notes.push((label.at, note));
        sheet.body.pop();
    }
}

/// The table's source, if it has a column for one. Beside codewords, a fault in it is only a note.
pub(super) fn read(
    sheet: &Sheet,
    rows: &[Row<'_>],
    notes: &mut Vec<(usize, String)>,
) -> Result<Option<Source>, Fault> {
    let columns = Columns::of(&sheet.header);
    let entries = || rows.iter().flat_map(|row| &row.entries);
    let name = columns.get(Column::Weight);
    let Some(name) = name.filter(|_| entries().any(|entry| entry.weight.is_some())) else {
        return Ok(None);
    };
    let is_probability = name.text().to_lowercase().starts_with('p');
    let cells = Vec::from_iter(entries().filter_map(|entry| entry.weight));
    let mark = thousands_mark(&cells, name).filter(|_| !is_probability);
    if let Some((mark, cell)) = mark {
        let shown = excerpt(cell.text());
        let note = format!("the \"{mark}\" in {shown} is read as parting thousands");
        notes.push((cell.at, note));
    }
    let weights = match weights(rows, name, mark.map(|mark| mark.0)) {
        Ok(weights) => weights,
        Err((at, error)) if columns.is_source() => return Err((at, Cause::Table(error))),
        Err((at, error)) => {
            let name = excerpt(name.text());
            notes.push((at, format!("{error}, so the column {name} is no source")));
            return Ok(None);
        }
    };

    let is_one = |sum: f64| (sum - 1.0).abs().min((sum / 100.0 - 1.0).abs()) <= ROUNDING;
    let values = || weights.iter().map(|row| row.1.iter().map(|w| w.1));
    let sums = Vec::from_iter(values().map(Iterator::sum).filter(|&sum: &f64| sum > 0.0));
    // Whole numbers are counts, even if they happen to sum to 1 or to 100.
    let has_fractions = values().flatten().any(|weight| weight.fract() > 0.0);
    let is_conditional = sums.len() > 1
        && match is_probability {
            true => sums.iter().all(|&sum| is_one(sum)) || !is_one(sums.iter().sum()),
            false => has_fractions && sums.iter().all(|sum| (sum - 1.0).abs() < 0.1),
        };
    if is_probability
        && !is_one(sums.iter().sum())
        && let Some(sum) = sums.iter().find(|&&sum| !is_one(sum))
    {
        let note =
            format!("probabilities sum to {sum:.4} and not to 1, so they are taken as weights");
        notes.push((name.at, note));
    }
    notes.extend(unread_codewords(sheet, &columns));
    let by_symbol = |(name, row): WeightedRow| (name, row.into_iter().collect());
    Ok(Some(Source {
        rows: weights.into_iter().map(by_symbol).collect(),
        is_conditional,
    }))
}

/// A context or state, and the weights of its symbols in the table's order.
type WeightedRow = (String, Vec<(String, f64)>);

/// The numbers in the column `name`, in which `mark` parts thousands.
fn weights(
    rows: &[Row<'_>],
    name: &Cell,
    mark: Option<char>,
) -> Result<Vec<WeightedRow>, lines::Fault> {
    let weight = |entry: &&Given<'_>| {
        let cell = entry.weight.map_or("", Cell::text);
        let at = entry.weight.unwrap_or(entry.symbol).at;
        let fault = || (at, TableError::NotWeight { cell: cell.into() });
        Ok((entry.name().into(), number(cell, mark).ok_or_else(fault)?))
    };
    let mut weights = Vec::<WeightedRow>::new();
    for row in rows.iter().filter(|row| !row.entries.is_empty()) {
        let read: Result<_, lines::Fault> = row.entries.iter().map(weight).collect();
        weights.push((row.name.clone(), read?));
    }
    match weights.iter().flat_map(|row| &row.1).any(|w| w.1 > 0.0) {
        true => Ok(weights),
        false => Err((name.at, TableError::NoWeight)),
    }
}

/// A warning for a column whose name says nothing, and whose cells could be codewords.
fn unread_codewords(sheet: &Sheet, columns: &Columns<'_>) -> Option<(usize, String)> {
    use Column::{Context, Next, Order, Separator, State, Symbol, Weight};
    let read =
        [Symbol, Weight, Context, State, Next, Order, Separator].map(|c| Some(columns.get(c)?.at));
    let name = sheet
        .header
        .filled()
        .filter(|_| columns.is_source())
        .find(|name| {
            !read.contains(&Some(name.at))
                && !columns::is_remark(name.text())
                && sheet.texts(name.column).all(notation::is_plainly_codeword)
        })?;
    let message = format!(
        "the codewords are made from the source; if the column {} holds them, call it \"codeword\"",
        excerpt(name.text())
    );
    Some((name.at, message))
}

/// The mark that parts thousands, and a cell that has it. Where each cell has one mark before three
/// digits, either reading gives the same shares.
fn thousands_mark<'a>(cells: &[&'a Cell], name: &Cell) -> Option<(char, &'a Cell)> {
    let is_count = name.text().to_lowercase().contains("count");
    [',', '.'].into_iter().find_map(|mark| {
        let is_grouped = |cell: &&&Cell| {
            let whole = cell
                .text()
                .split(if mark == ',' { '.' } else { ',' })
                .next();
            let mut groups = whole.unwrap_or("").split(mark);
            let first = groups.next().unwrap_or("");
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && groups.all(|group| group.len() == 3)
        };
        let marks = |cell: &Cell| cell.text().matches(mark).count();
        let mut marked = cells.iter().filter(|cell| marks(cell) > 0);
        let first = *marked.clone().next()?;
        let is_sure = marked.clone().any(|cell| marks(cell) > 1);
        let is_likely = (mark == ',' || is_count) && cells.iter().any(|cell| marks(cell) == 0);
        (marked.all(|cell| is_grouped(&cell)) && (is_sure || is_likely)).then_some((mark, first))
    })
}

/// A number such as `0.25`, `0,25`, `25%`, `1/4`, `2.5e-1` or `1 234`, unless it is negative.
fn number(text: &str, thousands: Option<char>) -> Option<f64> {
    let is_gap = |c: char| c.is_whitespace() || "_'’".contains(c) || Some(c) == thousands;
    let plain = |text: &str| f64::from_str(&text.replace(is_gap, "").replace(',', ".")).ok();
    let value = match (text.strip_suffix('%'), text.split_once(['/', '⁄'])) {
        (Some(percent), _) => plain(percent)? / 100.0,
        // `1 1/2` is not 11/2.
        (_, Some((top, bottom))) if !top.trim().contains(' ') => plain(top)? / plain(bottom)?,
        _ => plain(text)?,
    };
    (0.0..1e100).contains(&value).then_some(value)
}

/// The canonical Huffman code. A weight of 0 gets no codeword.
pub(super) fn optimal_codewords(weights: &[f64]) -> Vec<Option<String>> {
    // A power of two keeps whole numbers exact, and so their ties.
    let largest = weights.iter().copied().fold(1e-200, f64::max);
    let scale = f64::from_bits((2 * 1023 + 61 - (largest.to_bits() >> 52)) << 52);
    let counts = Vec::from_iter(weights.iter().map(|weight| (weight * scale).ceil() as u64));
    let code = PrefixCode::from_counts(Alphabet::from_symbols(0..counts.len()), &counts, u8::MAX);
    let code = code.expect("255 bits suffice for any counts");
    Vec::from_iter((0..counts.len()).map(|index| code.codeword(&index).map(ToString::to_string)))
}

/// The shorter contexts that a message starts with and that `rows` lack, each with the symbols that
/// lead on to a row. A table of a Markov source seldom lists them.
pub(super) fn starts<'a>(
    rows: &'a [Row<'_>],
    names: &Names<'_>,
) -> BTreeMap<String, BTreeSet<&'a str>> {
    let mut starts = BTreeMap::<_, BTreeSet<_>>::new();
    let is_short = |row: &&Row<'_>| matches!(names.length(&row.name), Some(..=16));
    for row in rows.iter().filter(is_short) {
        let symbols = Vec::from_iter(names.spelling.split(&row.name).map(|(_, name)| name));
        for (length, &next) in symbols.iter().enumerate() {
            let context = names.spelling.join(symbols[..length].iter().copied());
            starts.entry(context).or_default().insert(next);
        }
    }
    for row in rows {
        starts.remove(&row.name);
    }
    starts
}
