//! What the names in a header mean.

use super::records::{Cell, Record};
use crate::file::TableError;

/// The meaning of a list's column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Symbol,
    Codeword,
    Length,
    Context,
    State,
    Next,
    Order,
    Separator,
    /// A probability or a count. Its name makes it a remark too, so only a [`Columns`] finds it.
    Weight,
}

/// How surely a name has its meaning. Of two columns with one meaning, the surer counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Standard,
    Synonym,
    /// One of its words tells, as in `Huffman code`.
    Phrase,
    /// It may well mean something else, as `Bits` or `Value` may.
    Guess,
}

/// Words that make a column a remark, whatever else its name has.
#[rustfmt::skip]
const REMARKS: [&str; 14] = [
    "note", "comment", "remark", "description", "meaning", "probability", "prob", "frequency",
    "freq", "count", "weight", "weighted", "total", "average",
];

/// The words of a name, in lower case and in the singular.
fn words(name: &str) -> Vec<String> {
    let words = name
        .split(|c: char| !c.is_alphanumeric())
        .map(str::to_lowercase);
    let singular = |word: String| word.strip_suffix('s').unwrap_or(&word).to_owned();
    words
        .map(singular)
        .filter(|word| !word.is_empty())
        .collect()
}

pub(super) fn is_remark(name: &str) -> bool {
    words(name).iter().any(|word| REMARKS.contains(&&**word))
}

/// Whether a name is that of a source, as `P(x)` and `Relative frequency` are.
fn is_weight(name: &str) -> bool {
    let words = words(name);
    let has = |keys: &str| {
        words
            .iter()
            .any(|word| keys.split(' ').any(|key| key == word))
    };
    has("probability probabilitie prob frequency frequencie freq count weight occurrence")
        && !has("cumulative cum log log2 length len bit code codeword hamming")
        || ["p", "p x", "p i"].contains(&&*words.join(" "))
}

/// Whether a name speaks of a code, where `Level` or `Binary` only hints at one.
pub(super) fn says_code(name: &str) -> bool {
    let is_code = |word: &String| word.contains("cod") || ["huffman", "morse"].contains(&&**word);
    words(name).iter().any(is_code)
}

/// The base in which a column's name says that its numbers are written, unless that is 2.
pub(super) fn radix(name: &str) -> Option<u32> {
    words(name).iter().find_map(|word| match &**word {
        "hex" | "hexadecimal" => Some(16),
        "dec" | "decimal" => Some(10),
        "oct" | "octal" => Some(8),
        _ => None,
    })
}

/// Whether a column such as `RD-` or `Current RD = +1` is for a positive running disparity.
fn disparity(name: &str) -> Option<bool> {
    words(name)
        .iter()
        .find(|word| ["rd", "disparity"].contains(&word.as_str()))?;
    let (is_plus, is_minus) = (name.contains('+'), name.contains(['-', '−', '–']));
    (is_plus != is_minus).then_some(is_plus)
}

impl Column {
    /// Letter case, spaces and punctuation do not count.
    pub(super) fn named(name: &str) -> Option<(Self, Fit)> {
        let plain = (name.to_lowercase()).replace(|c: char| !c.is_alphanumeric(), "");
        let column = match plain.strip_suffix('s').unwrap_or(&plain) {
            "symbol" | "character" | "char" | "input" => Self::Symbol,
            "codeword" | "code" | "word" | "output" => Self::Codeword,
            "length" | "len" | "codelength" | "codewordlength" => Self::Length,
            "context" => Self::Context,
            "state" | "currentstate" => Self::State,
            "next" | "nextstate" => Self::Next,
            "order" => Self::Order,
            "separator" => Self::Separator,
            _ => return Self::described(name),
        };
        let is_standard = name.eq_ignore_ascii_case(column.name());
        Some((
            column,
            if is_standard {
                Fit::Standard
            } else {
                Fit::Synonym
            },
        ))
    }

    /// The meaning that the words of `name` suggest. The first rule that applies decides.
    fn described(name: &str) -> Option<(Self, Fit)> {
        #[rustfmt::skip]
        const RULES: [(&[&str], Column, Fit); 11] = [
            (&["length", "len"], Column::Length, Fit::Phrase),
            (&["next", "new"], Column::Next, Fit::Phrase),
            (&["state", "presentstate"], Column::State, Fit::Phrase),
            (&["ascii", "unicode", "point"], Column::Symbol, Fit::Guess),
            (&["encoded", "coded", "encoding", "output"], Column::Codeword, Fit::Phrase),
            (&["input", "source", "data"], Column::Symbol, Fit::Phrase),
            (&["code", "codeword", "huffman", "morse", "level"], Column::Codeword, Fit::Phrase),
            (&["symbol", "sym", "letter", "character", "char"], Column::Symbol, Fit::Phrase),
            (&["message", "value", "byte", "nibble", "dibit", "name"], Column::Symbol, Fit::Guess),
            (&["bit", "nbit", "size", "width"], Column::Length, Fit::Guess),
            (&["binary"], Column::Codeword, Fit::Guess),
        ];
        let words = words(name);
        if is_remark(name) || disparity(name).is_some() {
            return None;
        }
        // In `Variable-length code` the length only says which kind. A textbook sets a fixed-length one
        // beside it for comparison.
        if let [.., kind, length, code] = &words[..]
            && length == "length"
            && code.starts_with("code")
        {
            return Some((
                Self::Codeword,
                if kind == "fixed" {
                    Fit::Guess
                } else {
                    Fit::Phrase
                },
            ));
        }
        let applies = |keys: &[&str]| words.iter().any(|word| keys.contains(&&**word));
        let (_, column, fit) = RULES.into_iter().find(|rule| applies(rule.0))?;
        Some((
            column,
            if radix(name).is_some() {
                Fit::Guess
            } else {
                fit
            },
        ))
    }

    /// The standard name.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Symbol => "symbol",
            Self::Codeword => "codeword",
            Self::Length => "length",
            Self::Context => "context",
            Self::State => "state",
            Self::Next => "next",
            Self::Order => "order",
            Self::Separator => "separator",
            Self::Weight => "probability or count",
        }
    }
}

/// The cells of a header that have a meaning, the surest first. Other columns are notes.
pub(super) struct Columns<'a> {
    named: Vec<(Column, Fit, &'a Cell)>,
    /// The columns for a negative and a positive running disparity, if no other has codewords.
    pub(super) disparities: Option<[&'a Cell; 2]>,
}

impl<'a> Columns<'a> {
    pub(super) fn of(header: &'a Record) -> Self {
        let meaning = |cell: &'a Cell| Column::named(cell.text()).map(|(c, fit)| (c, fit, cell));
        let mut named = Vec::from_iter(header.filled().filter_map(meaning));
        named.sort_by_key(|&(_, fit, _)| fit);
        // Every row searches these, and two of a meaning are enough to show a clash.
        let mut counts = [0usize; 8];
        named.retain(|&(column, ..)| {
            counts[column as usize] += 1;
            counts[column as usize] <= 2
        });
        let weights = header.filled().find(|cell| is_weight(cell.text()));
        named.extend(weights.map(|cell| (Column::Weight, Fit::Guess, cell)));
        let mut columns = Self {
            named,
            disparities: None,
        };
        let has_states = columns
            .get(Column::State)
            .and(columns.get(Column::Next))
            .is_some();
        if !has_states || columns.get(Column::Context).is_some() {
            columns.forget_phrases(Column::State);
            columns.forget_phrases(Column::Next);
        }
        if !columns.has(Column::Codeword, Fit::Synonym) {
            let find = |sign| {
                header
                    .filled()
                    .find(|cell| disparity(cell.text()) == Some(sign))
            };
            columns.disparities = find(false).zip(find(true)).map(Into::into);
        }
        columns
    }

    /// Takes the codewords from the column `name`.
    pub(super) fn adopt(&mut self, name: &'a Cell) {
        self.named.push((Column::Codeword, Fit::Guess, name));
    }

    /// Keeps only the standard name and the synonyms of `column`.
    pub(super) fn forget_phrases(&mut self, column: Column) {
        (self.named).retain(|&(other, fit, _)| other != column || fit <= Fit::Synonym);
    }

    fn all(&self, column: Column) -> impl Iterator<Item = (Fit, &'a Cell)> {
        let named = self.named.iter().filter(move |named| named.0 == column);
        named.map(|&(_, fit, cell)| (fit, cell))
    }

    pub(super) fn get(&self, column: Column) -> Option<&'a Cell> {
        self.all(column).next().map(|(_, cell)| cell)
    }

    /// Whether the column `name` is the one that counts for some meaning.
    pub(super) fn uses(&self, name: &Cell) -> bool {
        let mut counting = self.named.iter().filter_map(|named| self.get(named.0));
        counting.any(|cell| cell.column == name.column)
    }

    /// Whether some name for `column` fits at least so well.
    pub(super) fn has(&self, column: Column, least: Fit) -> bool {
        self.all(column).any(|(fit, _)| fit <= least)
    }

    fn gives_code(&self) -> bool {
        self.get(Column::Codeword).is_some()
            || self.has(Column::Length, Fit::Phrase)
            || self.disparities.is_some()
    }

    /// Whether the table gives only a source, and so stands for the optimal code.
    pub(super) fn is_source(&self) -> bool {
        !self.gives_code() && self.get(Column::Weight).is_some()
    }

    /// The column that a list needs and lacks.
    pub(super) fn missing(&self) -> Option<&'static str> {
        let has_values = self.gives_code() || self.is_source();
        match (self.get(Column::Symbol), has_values) {
            (Some(_), true) => None,
            (Some(_), false) => Some("codeword"),
            (None, true) => Some("symbol"),
            (None, false) => Some("symbol or codeword"),
        }
    }

    /// A column that was passed over, though its name too suggests the codewords.
    pub(super) fn rival(&self) -> Option<&'a Cell> {
        let (fit, cell) = self.all(Column::Codeword).nth(1)?;
        let is_likely = fit < Fit::Guess || says_code(cell.text()) && radix(cell.text()).is_none();
        is_likely.then_some(cell)
    }

    /// Refuses columns that contradict each other. The error has the offset of one.
    pub(super) fn check(&self) -> Result<(), (usize, TableError)> {
        use Column::{Codeword, Context, Length, Next, Order, Separator, State, Symbol};
        for column in [
            Symbol, Codeword, Length, Context, State, Next, Order, Separator,
        ] {
            let mut all = self.all(column);
            if let (Some((best, _)), Some((fit, cell))) = (all.next(), all.next())
                && fit == best
                && (column != Length || fit <= Fit::Synonym || self.get(Codeword).is_none())
            {
                let name = cell.text().into();
                return Err((cell.at, TableError::RepeatedColumn { name }));
            }
        }
        let missing = |cell: &Cell, present: Column, missing: Column| {
            let (present, missing) = (present.name(), missing.name());
            Err((cell.at, TableError::MissingColumn { present, missing }))
        };
        match [Context, State, Next].map(|column| self.get(column)) {
            [Some(_), Some(state), _] => Err((state.at, TableError::ContextAndState)),
            [_, Some(state), None] => missing(state, State, Next),
            [_, None, Some(next)] => missing(next, Next, State),
            _ => Ok(()),
        }
    }
}
