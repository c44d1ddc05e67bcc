//! What the check says of a code file, for programs and for people.

use std::fmt;

use ga_core::Delay;
use serde_json::{Value, json};

use super::constraint::Keeping;
use super::json::{Json, object, or_null};
use super::letters::are_usual;
use super::quote::{excerpt, shown};
use super::{Situation, Witness};

/// The most holes, and the most unreachable rows, that a report lists.
pub(super) const LISTED: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Injective(Delay),
    NotInjective(Witness),
    Undecided { limit: u64 },
}

/// The result of [`Code::check`](super::Code::check), with the methods of a
/// [`Verdict`](ga_core::Verdict). It displays as a report for people.
///
/// ```
/// let file = "kind = 'adaptive'\norder = 0\ncontexts.'' = { a = '0', b = '01', c = '10' }";
/// let report = file.parse::<ga_file::Code>()?.check();
/// assert!(!report.is_injective());
/// assert_eq!(report.witness().unwrap().messages(), ["ac", "ba"]);
/// assert!(report.to_string().ends_with("  ac  =  0 10\n  ba  =  01 0"));
/// # Ok::<(), ga_file::FileError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Report {
    pub(super) verdict: Verdict,
    /// Whether the verdict is on encodings with gaps.
    pub(super) has_gaps: bool,
    pub(super) look_ahead: Option<u64>,
    pub(super) keeping: Option<Keeping>,
    pub(super) letters: Vec<char>,
    /// One more than is listed, if there are so many.
    pub(super) holes: Vec<Hole>,
    pub(super) unreachable: Vec<Situation>,
}

impl Report {
    /// Whether the code is proved injective; false if it is undecided.
    pub fn is_injective(&self) -> bool {
        matches!(self.verdict, Verdict::Injective(_))
    }

    /// Whether the check reached its work limit without an answer.
    pub fn is_undecided(&self) -> bool {
        matches!(self.verdict, Verdict::Undecided { .. })
    }

    /// Whether, wherever a message can come, the codewords are distinct and none starts another.
    pub fn is_prefix(&self) -> bool {
        self.delay() == Some(Delay::Bounded(0))
    }

    /// The decoding delay of an injective code.
    pub fn delay(&self) -> Option<Delay> {
        match self.verdict {
            Verdict::Injective(delay) => Some(delay),
            _ => None,
        }
    }

    /// The collision of a code that is not injective.
    pub fn witness(&self) -> Option<&Witness> {
        match &self.verdict {
            Verdict::NotInjective(witness) => Some(witness),
            _ => None,
        }
    }

    /// If the code is not injective, but leaves only the last symbols of a message in doubt: the
    /// most of them. Such a code [carries files](super::Code::byte_coder).
    pub fn look_ahead(&self) -> Option<u64> {
        self.look_ahead
    }

    /// Whether every encoding keeps the constraint that the code was
    /// [checked against](super::Code::check_against), if there was one and that is decided.
    pub fn keeps_constraint(&self) -> Option<bool> {
        self.keeping.as_ref()?.is_kept
    }

    /// The letters of the codewords that a message can use, in ascending order.
    pub fn letters(&self) -> &[char] {
        &self.letters
    }

    /// The first 20 holes that a message can come to. [`Code::holes`](super::Code::holes) has
    /// all.
    pub fn holes(&self) -> &[Hole] {
        &self.holes[..self.holes.len().min(LISTED)]
    }

    /// The first 20 rows that no message reaches.
    pub fn unreachable(&self) -> &[Situation] {
        &self.unreachable[..self.unreachable.len().min(LISTED)]
    }

    /// The letters, unless they are those of binary, DNA, Morse or a three-level line code. A
    /// verdict holds only if each of these is meant as a letter, so show them with it.
    pub fn unusual_letters(&self) -> &[char] {
        if are_usual(&self.letters) {
            &[]
        } else {
            &self.letters
        }
    }

    /// The verdict on one line of JSON, with the keys `injective`, `prefix`, `delay` and
    /// `witness`. What is unknown, unbounded or absent is `null`.
    ///
    /// The keys `look_ahead`, `constraint`, `letters`, `holes` and `unreachable` follow where the
    /// text has those parts, and `truncated` if a list stops at 20.
    pub fn to_json(&self) -> String {
        let witness = or_null(self.witness(), |witness| {
            let messages = Json::List(witness.messages().map(Json::from).into());
            object!("messages" => messages, "encoding" => witness.encoding())
        });
        let injective = (!self.is_undecided()).then(|| self.is_injective());
        let mut members = vec![
            ("injective".into(), injective.into()),
            ("prefix".into(), self.is_prefix().into()),
            ("delay".into(), self.delay().and_then(Delay::letters).into()),
            ("witness".into(), witness),
        ];
        members.extend(
            self.look_ahead
                .map(|symbols| ("look_ahead".into(), symbols.into())),
        );
        members.extend(
            (self.keeping.as_ref()).map(|keeping| ("constraint".into(), keeping.to_json())),
        );
        let mut add = |key: &str, list: Vec<Value>| {
            members.extend((!list.is_empty()).then(|| (key.into(), list.into())));
        };
        let hole = |hole: &Hole| {
            hole.situation
                .to_json_with(json!({ "symbol": hole.symbol }))
        };
        let row = |row: &Situation| row.to_json_with(json!({}));
        add(
            "letters",
            self.unusual_letters().iter().map(|c| json!(c)).collect(),
        );
        add("holes", self.holes().iter().map(hole).collect());
        add("unreachable", self.unreachable().iter().map(row).collect());
        if self.holes.len().max(self.unreachable.len()) > LISTED {
            members.push(("truncated".into(), true.into()));
        }
        Json::Object(members).to_string()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.verdict {
            Verdict::Injective(_) if self.has_gaps => {
                f.write_str("injective with gaps: no two symbols share a codeword")
            }
            Verdict::Injective(delay) => {
                let prefix = if self.is_prefix() { "a" } else { "not a" };
                write!(f, "injective, and {prefix} prefix code\ndelay: ")?;
                match delay.letters() {
                    Some(1) => f.write_str("1 letter"),
                    Some(letters) => write!(f, "{letters} letters"),
                    None => f.write_str("unbounded; a decoder may have to wait for the end"),
                }
            }
            Verdict::NotInjective(witness) => witness.fmt(f),
            Verdict::Undecided { limit } => write!(
                f,
                "undecided: not a prefix code, and the check reached its limit of {limit} steps"
            ),
        }?;
        if let Some(symbols) = self.look_ahead {
            let last = match symbols {
                1 => "symbol is".into(),
                _ => format!("{symbols} symbols are"),
            };
            write!(
                f,
                "\nlook-ahead: only the last {last} in doubt, so --bytes can decode it"
            )?;
        }
        for (index, letter) in self.unusual_letters().iter().enumerate() {
            let title = if index == 0 { "\nletters:" } else { "" };
            write!(f, "{title} {}", shown(&letter.to_string()))?;
        }
        (self.keeping.iter()).try_for_each(|keeping| write!(f, "\n{keeping}"))?;
        list(f, "holes in the table", &self.holes)?;
        list(f, "unreachable rows, which do not count", &self.unreachable)
    }
}

fn list(f: &mut fmt::Formatter<'_>, title: &str, items: &[impl fmt::Display]) -> fmt::Result {
    if !items.is_empty() {
        write!(f, "\n\n{title}:")?;
    }
    for item in items.iter().take(LISTED) {
        write!(f, "\n  {item}")?;
    }
    if items.len() > LISTED {
        f.write_str("\n  and more")?;
    }
    Ok(())
}

/// A symbol that a message can come to, but that has no codeword there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hole {
    /// The row that lacks the symbol.
    pub situation: Situation,
    /// The symbol, or the window of a (p,q) code.
    pub symbol: String,
}

impl fmt::Display for Hole {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbol = excerpt(&self.symbol);
        write!(f, "{symbol} has no codeword in {}", self.situation)
    }
}
