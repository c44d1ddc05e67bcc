//! The drawing and the analysis of a code's machine.

use ga_codes::file::{Code, SvgError};
use serde_json::{Value, json};

use crate::source::Fault;

/// The most figures that are shown. There is one for the runs of each letter.
const MAX_FIGURES: usize = 48;

/// What each figure means, by the start of its title.
#[rustfmt::skip]
const MEANINGS: [(&str, &str); 7] = [
    ("letters", "What the codewords are made of."),
    ("rate", "The mean, when all symbols are equally likely."),
    ("Kraft", "The sum of r^−length over the codewords, for r letters. A prefix code has at most 1."),
    ("runs", "How often the letter can repeat in a row."),
    ("running sum", "How far the signal can drift from balance."),
    ("a lost decoder", "One that starts to read at the wrong place."),
    ("one wrong letter", "How far the damage can reach."),
];

pub(crate) fn drawing(code: &Code) -> Result<Value, Fault> {
    let svg = match code.draw().map_err(Fault::new)?.to_svg() {
        Ok(svg) => svg,
        Err(SvgError::TooLarge { states, .. }) => {
            return Err(Fault::new(format!(
                "this machine of {states} states is too large to draw"
            )));
        }
        Err(error) => return Err(Fault::new(error)),
    };
    Ok(svg.into())
}

/// The report of `gacodes analyze`, cut into figures. Each is a line `title: value`, and indented
/// lines that prove it.
pub(crate) fn analysis(code: &Code) -> Result<Value, Fault> {
    let report = code.analyze().map_err(Fault::new)?.to_string();
    let mut figures: Vec<(&str, Vec<&str>)> = Vec::new();
    for line in report.lines().filter(|line| !line.is_empty()) {
        match (line.strip_prefix("  "), figures.last_mut()) {
            (Some(detail), Some((_, details))) => details.push(detail),
            _ => figures.push((line, Vec::new())),
        }
    }
    if figures.len() > MAX_FIGURES {
        figures.retain(|(line, _)| !line.starts_with("runs of"));
    }
    let figure = |(line, details): (&str, Vec<&str>)| {
        let (title, value) = (line.split_once(": ")).unwrap_or((line.trim_end_matches(':'), ""));
        let meaning = MEANINGS.iter().find(|(start, _)| title.starts_with(start));
        let meaning = meaning.map_or("", |(_, meaning)| meaning);
        json!({ "title": title, "value": value, "meaning": meaning, "details": details })
    };
    Ok(figures.into_iter().map(figure).collect())
}
