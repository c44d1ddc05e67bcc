//! Serde support. Loading goes through the constructors, so it validates as they do.

use ga_core::{Alphabet, FormatVersion, Symbol, Word};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{BuildError, PqCode, Stride};

/// Generic so that it holds references for writing and values for reading.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Table<A, Symbols, W> {
    version: FormatVersion<1>,
    alphabet: A,
    p: usize,
    q: usize,
    stride: Stride,
    entries: Vec<Entry<Symbols, W>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry<Symbols, W> {
    context: Symbols,
    window: Symbols,
    word: W,
}

impl<S: Symbol, W: Word> Table<Alphabet<S>, Vec<S>, W> {
    fn build(self) -> Result<PqCode<S, W>, BuildError<S>> {
        let mut code = PqCode::new(self.alphabet, self.p, self.q, self.stride)?;
        for entry in self.entries {
            code.insert(&entry.context, &entry.window, entry.word)?;
        }
        Ok(code)
    }
}

/// Stored as `version` (1), `alphabet`, `p`, `q`, `stride` (`"one"` or `"q"`) and `entries`, a
/// list of `context`, `window` and `word`. Loading validates as [`insert`](PqCode::insert) does.
impl<S: Symbol + Serialize, W: Word + Serialize> Serialize for PqCode<S, W> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let entry = |(context, window, word)| Entry {
            context,
            window,
            word,
        };
        let table = Table {
            version: FormatVersion,
            alphabet: self.alphabet(),
            p: self.p(),
            q: self.q(),
            stride: self.stride(),
            entries: self.entries().map(entry).collect(),
        };
        table.serialize(serializer)
    }
}

impl<'de, S, W> Deserialize<'de> for PqCode<S, W>
where
    S: Symbol + Deserialize<'de>,
    W: Word + Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Table::deserialize(deserializer)?
            .build()
            .map_err(Error::custom)
    }
}
