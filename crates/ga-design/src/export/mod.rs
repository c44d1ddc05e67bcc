//! A code as source text in another language.

mod c;
mod logic;
mod verilog;

use std::collections::BTreeMap;
use std::fmt::Display;

use ga_core::Machine;
use ga_core::bytes::ByteCoder;

use crate::ExportError;

/// The most letters that a decoder may have to hold.
const MAX_WINDOW: usize = 4096;

/// What a code can be written in. It displays and parses as `c` or `verilog`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// One file of C99 that needs no library, for any code that carries files with bounded delay.
    C,
    /// An encoder and a decoder in Verilog-2005, for a binary code of fixed rate.
    Verilog,
}

ga_core::names! { Language, "language"; C = "c", Verilog = "verilog" }

/// How to write a code. The [crate's page](crate) has an example, and each file that is written
/// starts with a description of its interface.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Export {
    language: Language,
    name: String,
    has_main: bool,
    controls: Vec<Control>,
}

/// A control symbol's name, and its codeword and next state in each state that has it.
type Control = (String, BTreeMap<u64, (String, u64)>);

impl Export {
    /// Every identifier starts with `name`.
    pub fn new(language: Language, name: &str) -> Self {
        Self {
            language,
            name: name.into(),
            has_main: false,
            controls: Vec::new(),
        }
    }

    /// Whether the C is also a program, which filters standard input. By default it is not.
    #[must_use]
    pub fn with_main(mut self, has_main: bool) -> Self {
        self.has_main = has_main;
        self
    }

    /// Gives Verilog the symbols that stand for no bits, such as `K28.5`, which a coder leaves out.
    /// `machine` is the one that the coder was compiled from.
    #[must_use]
    pub fn with_controls(
        mut self,
        machine: &Machine<String, String>,
        is_control: impl Fn(&str) -> bool,
    ) -> Self {
        let names = machine.alphabet().iter().filter(|name| is_control(name));
        let mut controls = BTreeMap::from_iter(names.clone().map(|name| (name, BTreeMap::new())));
        for state in 0..machine.state_count() {
            for step in machine.transitions(state) {
                if let Some(steps) = controls.get_mut(step.symbol) {
                    steps.insert(state as u64, (step.word.clone(), step.next as u64));
                }
            }
        }
        self.controls = Vec::from_iter(names.map(|name| (name.clone(), controls[name].clone())));
        self
    }

    /// The source text for the code that `coder` runs.
    ///
    /// # Errors
    /// If the code does not suit the language, or the name is no identifier.
    pub fn write(&self, coder: &ByteCoder) -> Result<String, ExportError> {
        let name = &self.name;
        if !name.starts_with(|c: char| c.is_ascii_alphabetic())
            || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            || name.len() > 64
        {
            return Err(ExportError::Name { name: name.clone() });
        }
        let text = match self.language {
            Language::C => c::write(&coder.outline(), self.has_main),
            Language::Verilog if self.has_main => Err(ExportError::NoMain),
            Language::Verilog => verilog::write(&coder.outline(), &self.controls),
        };
        Ok(text?.replace("NAME_", &format!("{name}_")))
    }
}

/// `template` with each `@key@` replaced by its value.
fn fill(template: &str, values: &[(&str, &dyn Display)]) -> String {
    let mut text = template.to_owned();
    for (key, value) in values {
        text = text.replace(&format!("@{key}@"), &value.to_string());
    }
    text
}

/// `items` with commas between them, on lines that start with `indent`.
fn wrapped(items: impl Iterator<Item = String>, indent: &str) -> String {
    let items = Vec::from_iter(items);
    let longest = items.iter().map(String::len).max().unwrap_or(0);
    let lines = items.chunks((90 / (longest + 2)).max(1));
    Vec::from_iter(lines.map(|line| format!("{indent}{}", line.join(", ")))).join(",\n")
}
