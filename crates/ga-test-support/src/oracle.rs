//! Brute-force answers for small codes.
//!
//! It works on whole messages and encodings as strings, and shares no code with the library.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fmt::{Debug, Display};
use std::str::FromStr;

use ga_core::{DecodeError, Delay, Verdict, Word};
use rand::Rng;

/// Encodings that agree for this long after a codeword are taken to agree for ever. Small codes
/// with a bounded delay stay far below it.
const FOR_EVER: usize = 60;

/// A word type that can be written in tests.
pub trait Text: Word + Display + FromStr<Err: Debug + Display> {}

impl<W: Word + Display + FromStr<Err: Debug + Display>> Text for W {}

/// A code, straight from its definition.
pub trait Model: Debug {
    /// The letters of its codewords.
    fn letters(&self) -> &str;
    /// Each message that is one codeword longer than `message`, with that codeword.
    fn extend(&self, message: &str) -> Vec<(String, String)>;
    /// Equal for messages that the code cannot tell apart from here on.
    fn state_after(&self, message: &str) -> (usize, String);
}

/// The last `count` symbols of a message.
pub fn last(message: &str, count: usize) -> &str {
    &message[message.len().saturating_sub(count)..]
}

/// All strings of at most `length` letters, shortest first.
pub fn strings(letters: &str, length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut done = 0;
    while all[done].len() < length {
        let stem = all[done].clone();
        all.extend(letters.chars().map(|letter| format!("{stem}{letter}")));
        done += 1;
    }
    all
}

/// Codewords for one row, with a few holes. Some rows are prefix or suffix codes, or else hardly
/// any table would be injective.
pub fn random_row(rng: &mut impl Rng, letters: &str, count: usize) -> Vec<Option<String>> {
    let (style, longest) = (rng.random_range(0..5), rng.random_range(2..=4));
    let mut row: Vec<String> = Vec::new();
    for attempt in 0.. {
        let length = rng.random_range(1..=longest + attempt / 20);
        let letter = |_| char::from(letters.as_bytes()[rng.random_range(0..letters.len())]);
        let word: String = (0..length).map(letter).collect();
        let clashes = |other: &String| match style {
            0 | 1 => other.starts_with(&word) || word.starts_with(other),
            2 | 3 => other.ends_with(&word) || word.ends_with(other),
            _ => false,
        };
        if attempt > 60 || !row.iter().any(clashes) {
            row.push(word);
        }
        if row.len() == count {
            break;
        }
    }
    row.into_iter()
        .map(|word| rng.random_ratio(9, 10).then_some(word))
        .collect()
}

/// An adaptive code over the symbols from `a` on: a row for each context.
#[derive(Debug)]
pub struct Table {
    letters: &'static str,
    pub order: usize,
    rows: BTreeMap<String, Vec<Option<String>>>,
}

impl Table {
    pub fn random(rng: &mut impl Rng, letters: &'static str, symbols: &str, order: usize) -> Self {
        let row = |context| (context, random_row(rng, letters, symbols.len()));
        let rows = strings(symbols, order).into_iter().map(row).collect();
        Self {
            letters,
            order,
            rows,
        }
    }

    /// Each symbol that may follow `before`, with its codeword.
    pub fn row(&self, before: &str) -> impl Iterator<Item = (char, &String)> {
        let row = ('a'..).zip(&self.rows[last(before, self.order)]);
        row.filter_map(|(symbol, word)| Some((symbol, word.as_ref()?)))
    }

    /// Every context, symbol and codeword.
    pub fn entries<W: Text>(&self) -> impl Iterator<Item = (Vec<char>, char, W)> {
        self.rows.keys().flat_map(|context| {
            let row = self.row(context);
            row.map(|(symbol, word)| (crate::chars(context), symbol, word.parse().unwrap()))
        })
    }
}

impl Model for Table {
    fn letters(&self) -> &str {
        self.letters
    }

    fn extend(&self, message: &str) -> Vec<(String, String)> {
        let longer = |(symbol, word): (char, &String)| (format!("{message}{symbol}"), word.clone());
        self.row(message).map(longer).collect()
    }

    fn state_after(&self, message: &str) -> (usize, String) {
        (0, last(message, self.order).into())
    }
}

/// Every encoding up to some length, or up to the first that is shared.
struct Census {
    /// The length up to which it is complete.
    length: usize,
    messages: BTreeMap<String, Vec<String>>,
    shortest_collision: Option<usize>,
}

impl Census {
    fn new(model: &impl Model, mut length: usize) -> Self {
        let mut messages = BTreeMap::from([(String::new(), vec![String::new()])]);
        let mut pending = BTreeSet::from([(0, String::new())]);
        let mut shortest_collision = None;
        while let Some((size, encoding)) = pending.pop_first().filter(|(size, _)| *size <= length) {
            if messages[&encoding].len() > 1 {
                (length, shortest_collision) = (size, Some(size));
                continue;
            }
            for (message, word) in model.extend(&messages[&encoding][0]) {
                let longer = format!("{encoding}{word}");
                pending.insert((longer.len(), longer.clone()));
                messages.entry(longer).or_default().push(message);
            }
        }
        Self {
            length,
            messages,
            shortest_collision,
        }
    }

    /// What a decoder must say of a string no longer than the census.
    fn decode(&self, input: &str) -> Result<Vec<char>, DecodeError> {
        let mut whole = 0;
        for end in 1..=input.len() {
            let prefix = input[..end].to_string();
            match self.messages.range(prefix.clone()..).next() {
                Some((encoding, messages)) if *encoding == prefix && messages.len() > 1 => {
                    return Err(DecodeError::Ambiguous { offset: end });
                }
                Some((encoding, _)) if *encoding == prefix => whole = end,
                Some((encoding, _)) if encoding.starts_with(&prefix) => {}
                _ => return Err(DecodeError::UnexpectedLetter { offset: end - 1 }),
            }
        }
        let messages = self
            .messages
            .get(input)
            .ok_or(DecodeError::Truncated { offset: whole })?;
        Ok(messages[0].chars().collect())
    }
}

/// The longest common prefix that the encodings of two growing messages can have, up to `cap`.
fn agreement(model: &impl Model, mut pair: [(String, String); 2], cap: usize) -> usize {
    pair.sort_by_key(|(_, encoding)| encoding.len());
    let [(message, behind), ahead] = pair;
    let pairs = behind.chars().zip(ahead.1.chars());
    let mut best = pairs.take_while(|(a, b)| a == b).count();
    if best == behind.len() {
        for (message, word) in model.extend(&message) {
            if best < cap {
                let grown = (message, format!("{behind}{word}"));
                best = best.max(agreement(model, [grown, ahead.clone()], cap));
            }
        }
    }
    best
}

/// The delay of an injective code.
fn delay(model: &impl Model) -> Delay {
    let mut seen = BTreeSet::new();
    let mut pending = VecDeque::from([String::new()]);
    let mut delay = 0;
    while let Some(message) = pending.pop_front() {
        if !seen.insert(model.state_after(&message)) {
            continue;
        }
        let row = model.extend(&message);
        for truth in &row {
            for rival in row.iter().filter(|&rival| rival != truth) {
                let shared = agreement(model, [truth.clone(), rival.clone()], FOR_EVER);
                if shared >= FOR_EVER {
                    return Delay::Unbounded;
                }
                delay = delay.max((shared + 1).saturating_sub(truth.1.len()));
            }
        }
        pending.extend(row.into_iter().map(|(message, _)| message));
    }
    Delay::Bounded(delay as u64)
}

/// Holds codes to brute force, and counts the verdicts so that a run cannot pass on one kind.
#[derive(Debug, Default)]
pub struct Audit {
    prefix: usize,
    bounded: usize,
    unbounded: usize,
    colliding: usize,
}

impl Audit {
    /// Holds a code's verdict, encoder and decoder to its model.
    pub fn code<W: Text>(
        &mut self,
        model: &impl Model,
        rng: &mut impl Rng,
        verdict: &Verdict<char, W>,
        encode: impl Fn(&[char]) -> W,
        decode: impl Fn(&W) -> Result<Vec<char>, DecodeError>,
    ) {
        self.verdict(model, verdict);
        audit_coding(model, rng, verdict.is_injective(), encode, decode);
    }

    fn verdict<W: Text>(&mut self, model: &impl Model, verdict: &Verdict<char, W>) {
        let shared = verdict
            .witness()
            .map(|witness| witness.encoding().letter_count());
        let census = Census::new(model, shared.unwrap_or(20 / model.letters().len()));
        assert_eq!(shared, census.shortest_collision, "{model:?}");
        let Some(witness) = verdict.witness() else {
            let delay = delay(model);
            assert_eq!(verdict, &Verdict::Injective(delay), "{model:?}");
            *match delay {
                Delay::Bounded(0) => &mut self.prefix,
                Delay::Bounded(_) => &mut self.bounded,
                Delay::Unbounded => &mut self.unbounded,
            } += 1;
            return;
        };
        self.colliding += 1;
        assert!(witness.messages()[0] < witness.messages()[1], "{model:?}");
        for (message, words) in witness.messages().into_iter().zip(witness.codewords()) {
            let (message, mut so_far) = (String::from_iter(message), String::new());
            for word in words {
                let mut steps = model.extend(&so_far).into_iter();
                let (longer, expected) = steps.find(|(m, _)| message.starts_with(m)).unwrap();
                assert_eq!(word.to_string(), expected, "{model:?}");
                so_far = longer;
            }
            assert_eq!(so_far, message, "{model:?}");
            let joined: String = words.iter().map(W::to_string).collect();
            assert_eq!(joined, witness.encoding().to_string(), "{model:?}");
        }
    }

    /// Each kind of verdict came up at least `count` times.
    pub fn saw_each(&self, count: usize) {
        let counts = [self.prefix, self.bounded, self.unbounded, self.colliding];
        assert!(counts.iter().all(|&seen| seen >= count), "{self:?}");
    }
}

/// Decodes every short string, then encodes a long random message and decodes that.
pub fn audit_coding<W: Text>(
    model: &impl Model,
    rng: &mut impl Rng,
    is_injective: bool,
    encode: impl Fn(&[char]) -> W,
    decode: impl Fn(&W) -> Result<Vec<char>, DecodeError>,
) {
    let census = Census::new(model, 10 / model.letters().len());
    for input in strings(model.letters(), census.length) {
        assert_eq!(
            decode(&input.parse().unwrap()),
            census.decode(&input),
            "{input} in {model:?}"
        );
    }
    let (mut message, mut encoding) = (String::new(), String::new());
    for _ in 0..rng.random_range(0..80) {
        let mut row = model.extend(&message);
        if !row.is_empty() {
            let (longer, word) = row.swap_remove(rng.random_range(0..row.len()));
            message = longer;
            encoding += &word;
        }
    }
    let message: Vec<char> = message.chars().collect();
    let encoded = encode(&message);
    assert_eq!(encoded.to_string(), encoding, "{model:?}");
    match decode(&encoded) {
        Err(DecodeError::Ambiguous { .. }) if !is_injective => {}
        decoded => assert_eq!(decoded, Ok(message), "{model:?}"),
    }
}
