//! A code as source text in another language.

mod c;
mod logic;
mod verilog;

use ga_core::bytes::ByteCoder;
use ga_core::{Bits, Machine};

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
#[non_exhaustive]
pub struct Export {
    /// The language.
    pub language: Language,
    /// What every identifier starts with.
    pub name: String,
    /// Whether the C is also a program, which filters standard input.
    pub main: bool,
}

impl Export {
    /// Without a main program.
    pub fn new(language: Language, name: &str) -> Self {
        let (name, main) = (name.into(), false);
        Self {
            language,
            name,
            main,
        }
    }

    /// The source text for `machine`, whose symbols stand for the bits that `phrase` gives, as for
    /// a [`ByteCoder`].
    ///
    /// # Errors
    /// If the code cannot carry files, or does not suit the language, or the name is no identifier.
    pub fn write(
        &self,
        machine: &Machine<String, String>,
        phrase: &dyn Fn(&str) -> Option<Bits>,
    ) -> Result<String, ExportError> {
        let name = &self.name;
        if !name.starts_with(|c: char| c.is_ascii_alphabetic())
            || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            || name.len() > 64
        {
            return Err(ExportError::Name { name: name.clone() });
        }
        let coder = ByteCoder::new(machine, |symbol| phrase(symbol))?;
        let text = match self.language {
            Language::C => c::write(&coder.outline(), self.main),
            Language::Verilog if self.main => Err(ExportError::NoMain),
            Language::Verilog => verilog::write(&coder.outline(), machine, phrase),
        };
        Ok(text?.replace("NAME_", &format!("{name}_")))
    }
}

/// `template` with each `@key@` replaced by its value.
fn fill(template: &str, values: &[(&str, String)]) -> String {
    let replace =
        |text: String, (key, value): &(&str, String)| text.replace(&format!("@{key}@"), value);
    values.iter().fold(template.into(), replace)
}

/// `items` with commas between them, on lines that start with `indent`.
fn wrapped(items: &[String], indent: &str) -> String {
    let longest = items.iter().map(String::len).max().unwrap_or(0);
    let lines = items.chunks((90 / (longest + 2)).max(1));
    Vec::from_iter(lines.map(|line| format!("{indent}{}", line.join(", ")))).join(",\n")
}
