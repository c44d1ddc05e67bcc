//! The drawing and the analysis of a code's machine.

use ga_codes::file::{Code, Figure, SvgError};
use serde_json::{Value, json};

use crate::source::Fault;

/// The most figures that are shown. There is one for the runs of each letter.
const MAX_FIGURES: usize = 48;

pub(crate) fn drawing(code: &Code) -> Result<Value, Fault> {
    let svg = code.draw().map_err(Fault::new)?.to_svg();
    svg.map(Value::from).map_err(|error| match error {
        SvgError::TooLarge { states, .. } => Fault::new(format!(
            "this machine of {states} states is too large to draw"
        )),
        error => Fault::new(error),
    })
}

/// The figures of `gacodes analyze`.
pub(crate) fn analysis(code: &Code) -> Result<Value, Fault> {
    let mut figures = code.analyze().map_err(Fault::new)?.figures();
    if figures.len() > MAX_FIGURES {
        figures.retain(|figure| figure.letter.is_none());
    }
    let figure = |f: Figure| json!({ "title": f.title, "value": f.value, "meaning": f.meaning, "details": f.details });
    Ok(figures.into_iter().map(figure).collect())
}
