//! Reads a key from the bytes of its file. A fuzz target includes this module.

use ga_codes::conv::cipher::Key;
use ga_codes::conv::{Bits, BuildError};
use ga_codes::text::{self, Place};
use toml::{Table, Value};

/// The version of a file that names none, and the only one so far.
const VERSION: i64 = 1;
/// Several times the longest key in the widest text encoding.
pub(super) const MAX_BYTES: usize = 1 << 20;
const SHAPE: &str = r#"a key file has two lines, such as p = "101" and q = "01""#;

pub(super) fn parse(bytes: &[u8]) -> Result<Key, String> {
    if bytes.len() > MAX_BYTES {
        return Err(format!("too large; {SHAPE}"));
    }
    let text = text::decode(bytes).map_err(|error| error.to_string())?;
    // Text pasted from a web page has no-break spaces, which TOML refuses.
    let text = text.replace('\u{a0}', " ");
    let mut table = text.parse::<Table>().map_err(|error| {
        let place = Place::of(&text, error.span().map_or(0, |span| span.start));
        format!("{place}: {}; {SHAPE}", error.message())
    })?;
    // First, since a later version may have other keys.
    match table.remove("version") {
        None | Some(Value::Integer(VERSION)) => {}
        Some(Value::Integer(version @ VERSION..)) => {
            return Err(format!(
                "key file version {version} is newer than this gacodes, which reads {VERSION}"
            ));
        }
        Some(_) => return Err(format!("version must be the number {VERSION}")),
    }
    if let Some(name) = table.keys().find(|name| *name != "p" && *name != "q") {
        return Err(format!("unknown key {name:?}; {SHAPE}"));
    }
    Key::new(bits(&table, "p")?, bits(&table, "q")?).map_err(|error| match error {
        BuildError::RegisterCount { len, memory } => {
            format!("q must be one bit shorter than p, so of length {memory}, not {len}")
        }
        _ => error.to_string(),
    })
}

fn bits(table: &Table, name: &str) -> Result<Bits, String> {
    match table.get(name) {
        Some(Value::String(text)) => text
            .trim()
            .parse()
            .map_err(|error| format!("{name}: {error}")),
        Some(_) => Err(format!("{name} must be in quotes; {SHAPE}")),
        None => Err(format!("{name} is missing; {SHAPE}")),
    }
}
