//! A code read from a file, whatever its kind.

use std::collections::BTreeSet;
use std::str::FromStr;
use std::sync::OnceLock;

use ga_core::{DEFAULT_WORK_LIMIT, Machine, Transition};

use super::dna::Bases;
use super::kinds::{self, Coder, Labelled, Refusal};
use super::levels::Levels;
use super::list::List;
use super::report::{LISTED, Verdict};
use super::symbols::{Id, Symbols};
use super::syntax::{Document, Item, Source};
use super::{
    Cause, DecodeError, EncodeError, FileError, Hole, MAX_BYTES, MachineError, Report, Situation,
    Warning, advice, doubts,
};
use crate::text;

/// A code of any kind, read from a code file. The [crate's page](crate) has an example.
///
/// Messages and encodings are strings. A message is written as in the file: its symbols are
/// characters, or names joined by the file's separator. A code is immutable and can be shared
/// between threads.
///
/// Spaces and tabs at the end of a message are ignored, unless a symbol has one. So are those at
/// the end of an encoding, unless a codeword has one. Symbols that are named by bits need no
/// separator, if none starts another.
#[derive(Debug)]
pub struct Code {
    kind: &'static str,
    /// The file, for writing it in another format.
    pub(super) source: String,
    pub(super) symbols: Symbols,
    pub(super) coder: Box<dyn Coder>,
    pub(super) warnings: Vec<Warning>,
    /// What a table's column of probabilities or counts gives.
    pub(super) weights: Option<Source>,
    letters: Vec<char>,
    /// What the codewords are made of, if they are signed numbers.
    pub(super) levels: Option<Levels>,
    /// Whether the symbols are DNA, and whether the letters are.
    pub(super) message_bases: Option<Bases>,
    pub(super) encoding_bases: Option<Bases>,
    pub(super) has_default_symbols: bool,
    /// What is trimmed from the end of a message, and of an encoding.
    message_padding: &'static [char],
    pub(super) encoding_padding: &'static [char],
    /// Decided on first use, with the default work limit.
    verdict: OnceLock<Verdict>,
    labelled: OnceLock<Result<Labelled, MachineError>>,
}

impl Code {
    /// Reads a code file, saved in any form that [`text`] reads: TOML, JSON, a table, or a plain
    /// [list](Self::from_list) of codewords. A note or a comment may be in a legacy code page.
    ///
    /// # Errors
    /// The first fault in the file. A code that is not injective is no fault.
    pub fn from_bytes(file: &[u8]) -> Result<Self, FileError> {
        if file.len() > MAX_BYTES {
            return Err(Cause::TooLarge { limit: MAX_BYTES }.into());
        }
        let source = match text::decode(file) {
            Ok(source) => source,
            Err(error) => return Self::despite_code_page(file).ok_or(Cause::Text(error).into()),
        };
        match List::in_file(&source) {
            Some(list) => Self::of_list(list),
            None => Self::load(source),
        }
    }

    /// The code, if every byte that is not UTF-8 stands where nothing is read.
    fn despite_code_page(file: &[u8]) -> Option<Self> {
        let source = text::decode(String::from_utf8_lossy(file).as_bytes()).ok()?;
        let content = Document::parse(&source).ok()?.to_json();
        (!content.contains(char::REPLACEMENT_CHARACTER)).then(|| Self::load(source).ok())?
    }

    pub(super) fn load(source: String) -> Result<Self, FileError> {
        let document = Document::parse(&source).map_err(advice::advise_table)?;
        let root = Item::root(&document);
        let loaded = kinds::load(root).map_err(|error| advice::advise(error, &document));
        let (kind, (symbols, coder)) = loaded?;
        let mut warnings = doubts::warnings(root);
        warnings.extend(document.warnings.clone());
        let mut letters = BTreeSet::new();
        letters.extend(coder.codewords().flat_map(str::chars));
        Ok(Self {
            kind,
            weights: document.weights,
            source,
            warnings,
            levels: Levels::of(coder.codewords()),
            message_bases: Bases::of(symbols.names())
                .filter(|_| symbols.spelling.separator().is_none()),
            encoding_bases: Bases::of(letters.iter().map(char::to_string)),
            has_default_symbols: false,
            letters: letters.into_iter().collect(),
            labelled: OnceLock::new(),
            message_padding: padding(symbols.names()),
            encoding_padding: padding(coder.codewords()),
            symbols,
            coder,
            verdict: OnceLock::new(),
        })
    }

    /// The file's `kind`, in its standard spelling.
    pub fn kind(&self) -> &'static str {
        self.kind
    }

    /// The symbols: in the order of the file's `alphabet` if it has one, and otherwise ascending.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = &str> {
        self.symbols.names()
    }

    /// The letters of the codewords that a message can use, in ascending order.
    pub fn letters(&self) -> &[char] {
        &self.letters
    }

    /// What the file has that looks like a mistake, such as a stray letter in a codeword, and
    /// notes on what was not read as written. Show them with any verdict.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// What joins the symbols of a message, if they are names.
    pub fn separator(&self) -> Option<&str> {
        self.symbols.spelling.separator()
    }

    /// Encodes one message.
    ///
    /// # Errors
    /// If the message has a symbol that the code lacks, runs into a hole, or is not covered by
    /// the windows of a (p,q) code.
    pub fn encode(&self, message: &str) -> Result<String, EncodeError> {
        Ok(self.read_and_encode(message)?.1)
    }

    pub(super) fn read_and_encode(&self, message: &str) -> Result<(Vec<Id>, String), EncodeError> {
        let message = Bases::tidy(self.message_bases, message);
        let message = message.trim_end_matches(self.message_padding);
        let ids = self.symbols.read_message(message)?;
        let encoding = self.coder.encode(&ids).map_err(|refusal| match refusal {
            Refusal::Whole(error) => error,
            Refusal::Hole { symbols, situation } => {
                let start = self.symbols.split_message(message).nth(symbols.start);
                EncodeError::NoCodeword {
                    offset: start.map_or(0, |(at, _)| message[..at].chars().count()),
                    symbol: self.symbols.write(&ids[symbols]),
                    situation,
                }
            }
        })?;
        Ok((ids, encoding))
    }

    /// Decodes one message of at most `limit` bytes.
    ///
    /// The first call checks the code. One that the check leaves undecided still decodes every
    /// string that has a single reading all the way through.
    ///
    /// # Errors
    /// If the code is not injective, `encoding` is no encoding, or the message is too long.
    pub fn decode(&self, encoding: &str, limit: usize) -> Result<String, DecodeError> {
        self.write_within(&self.decode_symbols(encoding, limit)?, limit)
    }

    pub(super) fn decode_symbols(
        &self,
        encoding: &str,
        limit: usize,
    ) -> Result<Vec<Id>, DecodeError> {
        if let Verdict::NotInjective(witness) = self.verdict() {
            return Err(DecodeError::NotInjective(Box::new(witness.clone())));
        }
        let encoding = Bases::tidy(self.encoding_bases, encoding);
        let encoding = encoding.trim_end_matches(self.encoding_padding);
        self.coder.decode(encoding, limit)
    }

    pub(super) fn write_within(&self, ids: &[Id], limit: usize) -> Result<String, DecodeError> {
        if self.symbols.written_len(ids) > limit as u64 {
            return Err(DecodeError::LimitExceeded { limit });
        }
        Ok(self.symbols.write(ids))
    }

    /// Decides whether the code is injective, within [`DEFAULT_WORK_LIMIT`].
    pub fn check(&self) -> Report {
        self.report_within(self.verdict().clone(), DEFAULT_WORK_LIMIT)
    }

    /// As [`check`](Self::check), but gives up after `limit` steps.
    pub fn check_within(&self, limit: u64) -> Report {
        self.report_within(self.coder.check(&self.symbols, limit), limit)
    }

    fn report_within(&self, verdict: Verdict, limit: u64) -> Report {
        let look_ahead = || self.labelled().ok()?.0.look_ahead(limit).ok()?;
        Report {
            look_ahead: matches!(verdict, Verdict::NotInjective(_))
                .then(look_ahead)
                .flatten(),
            ..self.report(verdict)
        }
    }

    fn verdict(&self) -> &Verdict {
        let check = || self.coder.check(&self.symbols, DEFAULT_WORK_LIMIT);
        self.verdict.get_or_init(check)
    }

    pub(super) fn report(&self, verdict: Verdict) -> Report {
        Report {
            verdict,
            has_gaps: false,
            look_ahead: None,
            keeping: None,
            letters: self.letters.clone(),
            holes: self.holes().take(LISTED + 1).collect(),
            unreachable: self
                .unreachable()
                .iter()
                .take(LISTED + 1)
                .cloned()
                .collect(),
        }
    }

    /// The holes that a message can come to, nearest the start first. There may be very many.
    pub fn holes(&self) -> impl Iterator<Item = Hole> {
        self.coder.holes(&self.symbols)
    }

    /// The rows of the file that no message reaches.
    pub fn unreachable(&self) -> &[Situation] {
        self.coder.unreachable()
    }

    /// The code as a machine. That of a (p,q) code reads windows.
    ///
    /// # Errors
    /// If the code has infinitely many states, or is convolutional with too many.
    pub fn to_machine(&self) -> Result<Machine<String, String>, MachineError> {
        Ok(self.to_labelled_machine()?.0)
    }

    /// The machine, and what each of its states stands for.
    ///
    /// # Errors
    /// As [`to_machine`](Self::to_machine).
    pub fn to_labelled_machine(
        &self,
    ) -> Result<(Machine<String, String>, Vec<Situation>), MachineError> {
        self.coder.machine(&self.symbols)
    }

    /// Visits the state and the transition of each codeword of a message that has an encoding.
    pub(super) fn walk<'a>(
        &'a self,
        message: &[Id],
        mut visit: impl FnMut(usize, Transition<'a, String, String>),
    ) {
        let Ok((machine, _)) = self.labelled() else {
            return;
        };
        let mut state = machine.start();
        self.coder.split(message, &mut |symbols, _| {
            if let Some(step) = machine.transition(state, &self.symbols.write(symbols)) {
                visit(std::mem::replace(&mut state, step.next), step);
            }
        });
    }

    /// What a state of the machine stands for, unless it is the only one.
    pub(super) fn situation(&self, state: usize) -> Option<Situation> {
        let (_, states) = self.labelled().ok()?;
        states.get(state).filter(|_| states.len() > 1).cloned()
    }

    /// The labelled machine, built on first use and kept.
    pub(super) fn labelled(&self) -> Result<&Labelled, MachineError> {
        let labelled = self.labelled.get_or_init(|| self.to_labelled_machine());
        labelled.as_ref().map_err(Clone::clone)
    }
}

/// The blanks, if they mean nothing in any of `texts`.
fn padding<'a>(mut texts: impl Iterator<Item = &'a str>) -> &'static [char] {
    const BLANKS: &[char] = &[' ', '\t'];
    match texts.any(|text| text.contains(BLANKS)) {
        true => &[],
        false => BLANKS,
    }
}

impl FromStr for Code {
    type Err = FileError;

    fn from_str(file: &str) -> Result<Self, FileError> {
        Self::from_bytes(file.as_bytes())
    }
}
