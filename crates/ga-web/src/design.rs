//! A typed constraint, the code that is designed for it, and the files to download.

use ga_codes::DEFAULT_WORK_LIMIT;
use ga_codes::design::{Export, Goal, Language};
use ga_codes::file::{Code, Format};
use serde_json::{Value, json};

use crate::source::{Fault, Source};

const OPTIONS: [&str; 7] = [
    "rll", "max-run", "forbid", "balance", "letters", "rate", "variable",
];

/// Reads the options of `gacodes design`, whose dashes may be left out.
fn goal(text: &str) -> Result<Goal, Fault> {
    let text = text.trim().trim_start_matches("gacodes design");
    let mut options = Vec::<(&str, String)>::new();
    for word in text.split(|c: char| c.is_whitespace() || c == '=') {
        let name = word.trim_start_matches(['-', '–', '—']).to_lowercase();
        let known = OPTIONS.into_iter().find(|&option| option == name);
        let is_repeated = |option| option != "forbid" && options.iter().any(|o| o.0 == option);
        match (
            known.filter(|&option| !is_repeated(option)),
            options.last_mut(),
        ) {
            (Some(option), _) => options.push((option, String::new())),
            _ if word.is_empty() => {}
            (None, Some((option, value)))
                if known.is_none()
                    && *option != "variable"
                    && !(word.starts_with("--") && name.contains(char::is_alphabetic)) =>
            {
                *value = format!("{value} {}", word.trim_matches(['"', '\'']));
            }
            _ => {
                return Err(Fault::new(format!(
                    "{word:?} is no option here, or is repeated"
                )));
            }
        }
    }
    let mut goal = Goal::default();
    for (option, value) in &options {
        let set = match *option {
            "variable" => goal.set("rate", option),
            _ => goal.set(option, value.trim()),
        };
        set.map_err(Fault::new)?;
    }
    match options.is_empty() {
        true => Err(Fault::new("type a constraint first, such as --max-run 3")),
        false => Ok(goal),
    }
}

pub(crate) fn design(options: &str) -> Result<Value, Fault> {
    let design = goal(options)?.design().map_err(Fault::new)?;
    Ok(json!({ "report": design.to_string(), "code": design.to_toml() }))
}

pub(crate) fn prove(code: &Code, options: &str) -> Result<Value, Fault> {
    let report = code.check_against(goal(options)?.constraint(), DEFAULT_WORK_LIMIT);
    Ok(json!({ "report": report.map_err(Fault::new)?.to_string() }))
}

/// The text of the file whose name ends in `extension`.
pub(crate) fn download(source: &Source, extension: &str) -> Result<Value, Fault> {
    let code = &source.code;
    let language = match extension {
        "c" => Language::C,
        "v" => Language::Verilog,
        // Converting would drop the comment that holds its report.
        _ if source.text.starts_with("# gacodes design") => return Ok(source.text.clone().into()),
        _ => return Ok(code.convert(Format::Toml).map_err(Fault::new)?.into()),
    };
    let coder = code.byte_coder().map_err(Fault::new)?;
    let machine = code.to_machine().map_err(Fault::new)?;
    let is_control = |symbol: &str| code.phrase(symbol).is_none();
    let export = Export::new(language, "code").with_controls(&machine, is_control);
    Ok(export.write(&coder).map_err(Fault::new)?.into())
}
