//! Encodings that are written with a gap after each codeword, as Morse is.

use std::sync::OnceLock;

use foldhash::HashMap;
use ga_core::{Delay, Transition};

use super::dna::Bases;
use super::kinds::Labelled;
use super::quote::excerpt;
use super::report::Verdict;
use super::situation::within;
use super::symbols::Id;
use super::{Code, DecodeError, EncodeError, Report, Situation, Witness};

/// A state's transitions by codeword: the first, and a second if there is one.
type Row<'a> = HashMap<&'a str, (Move<'a>, Option<&'a str>)>;
type Move<'a> = Transition<'a, String, String>;

/// A code whose encodings show where each codeword ends. So it need not be injective: it is
/// enough that the codewords of each state differ.
///
/// ```
/// let morse = ga_file::Example::named("morse").unwrap().code();
/// let gaps = morse.gaps(" ")?;
/// assert_eq!(gaps.encode("SOS")?, "... --- ...");
/// assert_eq!(gaps.decode(". ..", 100)?, "EI");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Gaps<'a> {
    code: &'a Code,
    gap: String,
    /// Built by the first decoding.
    rows: OnceLock<Vec<Row<'a>>>,
}

impl Code {
    /// The code, with `gap` between its codewords.
    ///
    /// # Errors
    /// If `gap` is empty, or has a letter of the codewords.
    pub fn gaps(&self, gap: &str) -> Result<Gaps<'_>, GapError> {
        let gap = gap.to_owned();
        if gap.is_empty() || gap.contains(self.letters()) {
            return Err(GapError::BadGap { gap });
        }
        Ok(Gaps {
            code: self,
            gap,
            rows: OnceLock::new(),
        })
    }
}

impl<'a> Gaps<'a> {
    /// Encodes one message.
    ///
    /// # Errors
    /// As [`Code::encode`].
    pub fn encode(&self, message: &str) -> Result<String, EncodeError> {
        let (ids, _) = self.code.read_and_encode(message)?;
        let mut encoding = String::new();
        self.code.coder.split(&ids, &mut |_, word| {
            encoding.extend([if encoding.is_empty() { "" } else { &self.gap }, word]);
        });
        Ok(encoding)
    }

    /// Decides whether the code is injective with gaps. If not, the witness is two messages that
    /// differ only in their last symbols, which share a codeword.
    ///
    /// ```
    /// let code = ga_file::Code::from_words([".", "..", ".."])?;
    /// assert_eq!(code.gaps(" ")?.check().witness().unwrap().messages(), ["b", "c"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn check(&self) -> Report {
        // Gaps make no difference to the kinds that have no machine.
        let Ok((machine, _)) = self.code.labelled() else {
            return self.code.check();
        };
        // For each state, the state, symbol and codeword before it on a shortest way from the start.
        let mut ways = vec![None; machine.state_count()];
        let shared = machine.reachable_states().into_iter().find_map(|state| {
            let mut seen = HashMap::default();
            machine.transitions(state).find_map(|step| {
                if step.next != machine.start() {
                    ways[step.next].get_or_insert((state, step.symbol, step.word));
                }
                let first = seen.insert(step.word, step.symbol)?;
                Some((state, [first, step.symbol], step.word))
            })
        });
        let witness = shared.map(|(state, symbols, word)| {
            let way = std::iter::successors(ways[state], |&(state, ..)| ways[state]);
            let way = Vec::from_iter(way).into_iter().rev();
            let (before, mut words): (Vec<_>, Vec<_>) =
                way.map(|(_, symbol, word)| (symbol, word.clone())).unzip();
            words.push(word.clone());
            let message = |last| {
                let mut ids = Vec::new();
                (before.iter().chain([&last])).for_each(|symbol| self.extend(&mut ids, symbol));
                self.code.symbols.write(&ids)
            };
            Witness {
                messages: symbols.map(message),
                encoding: words.join(&self.gap),
                codewords: [words.clone(), words],
            }
        });
        let verdict = witness.map_or(Verdict::Injective(Delay::Bounded(0)), Verdict::NotInjective);
        Report {
            has_gaps: true,
            ..self.code.report(verdict)
        }
    }

    /// Adds a symbol of the machine to a message: of a window, only what is new.
    fn extend(&self, ids: &mut Vec<Id>, symbol: &str) {
        let window = self.code.symbols.read(symbol).expect("it is the code's");
        let known = if ids.is_empty() {
            0
        } else {
            self.code.coder.overlap()
        };
        ids.extend(&window[known..]);
    }

    /// Whether `encoding` has a gap between two of its letters.
    pub fn occur_in(&self, encoding: &str) -> bool {
        self.words(encoding).nth(1).is_some()
    }

    /// Decodes one message of at most `limit` bytes. A gap may be repeated, and may stand at
    /// either end. Blanks around a codeword are ignored, unless they are letters.
    ///
    /// # Errors
    /// If what stands between two gaps is the codeword of no symbol there or of several, or the
    /// message is too long.
    pub fn decode(&self, encoding: &str, limit: usize) -> Result<String, GapError> {
        let encoding = &Bases::tidy(
            self.code
                .encoding_bases
                .filter(|_| !self.gap.contains(char::is_alphabetic)),
            encoding,
        );
        let ids = match self.code.labelled() {
            Ok(labelled) => self.follow(labelled, encoding, limit)?,
            Err(_) => self.join(encoding, limit)?,
        };
        Ok(self.code.write_within(&ids, limit)?)
    }

    fn words<'e>(&self, encoding: &'e str) -> impl Iterator<Item = &'e str> {
        let words = encoding.split(&self.gap);
        let words = words.map(|word| word.trim_matches(self.code.encoding_padding));
        words.filter(|word| !word.is_empty())
    }

    /// Looks each word up in the state that the words before it lead to.
    fn follow(
        &self,
        labelled: &'a Labelled,
        encoding: &str,
        limit: usize,
    ) -> Result<Vec<Id>, GapError> {
        let (machine, states) = labelled;
        let row = |state| {
            let mut row = Row::default();
            for step in machine.transitions(state) {
                let second =
                    |known: &mut (_, Option<_>)| known.1 = known.1.or(Some(&**step.symbol));
                row.entry(step.word)
                    .and_modify(second)
                    .or_insert((step, None));
            }
            row
        };
        let rows = self
            .rows
            .get_or_init(|| (0..states.len()).map(row).collect());
        let (mut ids, mut state) = (Vec::new(), machine.start());
        for word in self.words(encoding) {
            let situation = || self.code.situation(state);
            let step = match rows[state].get(word) {
                Some((step, None)) => step,
                Some((step, Some(second))) => {
                    return Err(GapError::SharedCodeword {
                        offset: offset(encoding, word),
                        symbols: [step.symbol.clone(), (*second).into()],
                        situation: situation(),
                    });
                }
                None => return Err(unknown(encoding, word, situation())),
            };
            self.extend(&mut ids, step.symbol);
            if ids.len() > limit {
                return Err(DecodeError::LimitExceeded { limit }.into());
            }
            state = step.next;
        }
        Ok(ids)
    }

    /// Without a machine: decodes the letters alone, and then checks where the gaps are.
    fn join(&self, encoding: &str, limit: usize) -> Result<Vec<Id>, GapError> {
        let letters: String = self.words(encoding).collect();
        let ids = self.code.decode_symbols(&letters, limit).map_err(|error| {
            let mut end = 0;
            let holds_fault = |word: &&str| {
                end += word.chars().count();
                error.offset().is_some_and(|offset| offset < end)
            };
            let word = self.words(encoding).find(holds_fault);
            word.map_or_else(|| error.into(), |word| unknown(encoding, word, None))
        })?;
        let (mut words, mut misplaced) = (self.words(encoding), None);
        self.code.coder.split(&ids, &mut |_, expected| {
            misplaced = misplaced.or(words.next().filter(|&word| word != expected));
        });
        misplaced.map_or(Ok(ids), |word| Err(unknown(encoding, word, None)))
    }
}

/// The place of `word`, which is a slice of `encoding`, in characters.
fn offset(encoding: &str, word: &str) -> usize {
    encoding[..word.as_ptr().addr() - encoding.as_ptr().addr()]
        .chars()
        .count()
}

fn unknown(encoding: &str, word: &str, situation: Option<Situation>) -> GapError {
    GapError::UnknownCodeword {
        offset: offset(encoding, word),
        word: word.into(),
        situation,
    }
}

/// A gap cannot be used, or a string with gaps is no encoding. Offsets count its characters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GapError {
    /// The gap could not be told from the codewords.
    #[error("the gap {} is empty or has a letter of the codewords", excerpt(gap))]
    #[non_exhaustive]
    BadGap {
        /// The gap.
        gap: String,
    },
    /// What stands between two gaps is no codeword there.
    #[error(
        "{} at offset {offset} is not a codeword{}",
        excerpt(word),
        within(situation)
    )]
    #[non_exhaustive]
    UnknownCodeword {
        /// Where it starts.
        offset: usize,
        /// Its letters.
        word: String,
        /// The state, if the code has a machine with several.
        situation: Option<Situation>,
    },
    /// Two symbols have the same codeword, so gaps do not tell them apart.
    #[error(
        "the codeword at offset {offset} stands for both {} and {}{}",
        excerpt(&symbols[0]),
        excerpt(&symbols[1]),
        within(situation)
    )]
    #[non_exhaustive]
    SharedCodeword {
        /// Where it starts.
        offset: usize,
        /// Two of its symbols.
        symbols: [String; 2],
        /// The state, if the code has several.
        situation: Option<Situation>,
    },
    /// A fault that has no place, such as a message that is too long.
    #[error(transparent)]
    Decode(#[from] DecodeError),
}

impl GapError {
    /// The place of the fault, if it has one.
    pub fn offset(&self) -> Option<usize> {
        match *self {
            Self::UnknownCodeword { offset, .. } | Self::SharedCodeword { offset, .. } => {
                Some(offset)
            }
            Self::BadGap { .. } | Self::Decode(_) => None,
        }
    }
}
