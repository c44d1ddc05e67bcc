//! A code as a list in CSV or TSV.

use super::ConvertError;
use super::cell::{marked, plain, quoted};
use crate::file::outline::{self, Row, field};
use crate::file::syntax::{Item, Names};
use crate::file::{Code, MAX_BYTES, MAX_ORDER};

/// A list that is being written.
struct List {
    text: String,
    delimiter: char,
    /// The cells that only the first row has. Later rows have as many empty ones.
    settings: Vec<String>,
}

pub(super) fn write(code: &Code, root: Item<'_>, delimiter: u8) -> Result<String, ConvertError> {
    let names = Names::new(code.symbols(), Some(code.symbols.spelling.clone()));
    let mut settings = Vec::new();
    if let Some(separator) = code.separator().filter(|_| !names.imply_separator()) {
        settings.push(("separator", marked(separator)?));
    }
    let rows = || outline::rows(root).collect::<Vec<_>>();
    let list = match code.kind() {
        "adaptive" => {
            let order = field(root, "order").and_then(|order| order.number(0..=MAX_ORDER).ok());
            contexts(&rows(), order.unwrap_or(0), &names, settings, delimiter)?
        }
        "machine" => {
            let start = field(root, "start").and_then(|start| start.text().ok());
            let mut rows = rows();
            rows.sort_by_key(|row| Some(row.name) != start);
            let mut list = List::new(delimiter, &STATE_COLUMNS, settings)?;
            for row in rows {
                let steps = row
                    .cells
                    .iter()
                    .map(|cell| [cell.symbol, cell.word, cell.next.unwrap_or("")]);
                list.state(row.name, steps)?;
            }
            list
        }
        // A window of several symbols would read back as one symbol.
        kind @ "pq" => return Err(ConvertError::NoTable { kind }),
        kind => {
            let (machine, states) = code
                .labelled()
                .map_err(|_| ConvertError::NoTable { kind })?;
            let labels: Vec<String> = states.iter().map(|state| state.label()).collect();
            let mut list = List::new(delimiter, &STATE_COLUMNS, settings)?;
            for state in machine.reachable_states() {
                let steps = machine.transitions(state);
                let steps = steps.map(|step| [&**step.symbol, step.word, &labels[step.next]]);
                list.state(&labels[state], steps)?;
            }
            list
        }
    };
    Ok(list.finish())
}

const STATE_COLUMNS: [&str; 4] = ["state", "symbol", "codeword", "next"];

fn contexts(
    rows: &[Row<'_>],
    order: usize,
    names: &Names<'_>,
    mut settings: Vec<(&'static str, String)>,
    delimiter: u8,
) -> Result<List, ConvertError> {
    let lambda_is_start = order == 0 || names.length("λ").is_none();
    let context = |row: &Row<'_>| match row.name {
        "λ" if lambda_is_start => String::new(),
        name if names.length(name).is_none() => name.into(),
        name => names
            .spelling
            .join(names.spelling.split(name).map(|(_, name)| name)),
    };
    let longest = rows
        .iter()
        .filter_map(|row| names.length(&context(row)))
        .max();
    if longest != Some(order) {
        settings.push(("order", order.to_string()));
    }
    let has_contexts = order > 0 || rows.iter().any(|row| row.cells.is_empty());
    let skipped = usize::from(!has_contexts);
    let mut list = List::new(
        delimiter,
        &["context", "symbol", "codeword"][skipped..],
        settings,
    )?;
    for row in rows {
        let context = match &*context(row) {
            // A row of empty cells would not count.
            "" if row.cells.is_empty() => "(start)".into(),
            "" => String::new(),
            context if names.length(context).is_some() => plain(context)?,
            context => marked(context)?,
        };
        if row.cells.is_empty() {
            list.push(&[&context, "", ""])?;
        }
        for cell in &row.cells {
            list.push(&[&*context, &plain(cell.symbol)?, &plain(cell.word)?][skipped..])?;
        }
    }
    Ok(list)
}

impl List {
    fn new(
        delimiter: u8,
        columns: &[&str],
        settings: Vec<(&str, String)>,
    ) -> Result<Self, ConvertError> {
        let (names, values): (Vec<&str>, _) = settings.into_iter().unzip();
        let mut list = Self {
            text: String::new(),
            delimiter: delimiter.into(),
            settings: names.into_iter().map(String::from).collect(),
        };
        list.push(columns)?;
        list.settings = values;
        Ok(list)
    }

    fn push(&mut self, cells: &[&str]) -> Result<(), ConvertError> {
        let settings = self.settings.iter().map(String::as_str);
        for (column, cell) in cells.iter().copied().chain(settings).enumerate() {
            self.text.extend((column > 0).then_some(self.delimiter));
            self.text += &quoted(cell, self.delimiter, column == 0);
        }
        self.text.push('\n');
        self.settings.iter_mut().for_each(String::clear);
        match self.text.len() <= MAX_BYTES {
            true => Ok(()),
            false => Err(ConvertError::TooLarge { limit: MAX_BYTES }),
        }
    }

    /// Writes a state's `[symbol, codeword, next]` transitions, or its name alone if it has none.
    fn state<'a>(
        &mut self,
        name: &str,
        mut steps: impl ExactSizeIterator<Item = [&'a str; 3]>,
    ) -> Result<(), ConvertError> {
        let name = plain(name)?;
        if steps.len() == 0 {
            return self.push(&[&name, "", "", ""]);
        }
        steps.try_for_each(|[symbol, word, next]| {
            self.push(&[&name, &plain(symbol)?, &plain(word)?, &plain(next)?])
        })
    }

    fn finish(self) -> String {
        let text = self.text;
        // Without a byte-order mark, Excel reads a legacy code page.
        if text.is_ascii() {
            text
        } else {
            format!("\u{FEFF}{text}")
        }
    }
}
