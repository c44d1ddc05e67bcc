//! The codes under test, as plain lists of transitions.

use ga_core::bytes::ByteCoder;
use ga_core::{Alphabet, Machine};
pub(crate) use ga_test_support::{Random, random as seeded};
use rand::Rng;
use rand::seq::SliceRandom;

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) symbol: String,
    pub(crate) word: String,
    pub(crate) next: usize,
}

/// The steps of each state. State 0 is the start.
#[derive(Clone, Debug)]
pub(crate) struct Code(pub(crate) Vec<Vec<Step>>);

impl Code {
    /// Each row is a state, with steps such as `symbol=word>next`; without `>next`, they lead to 0.
    pub(crate) fn parse(rows: &[impl AsRef<str>]) -> Self {
        let step = |text: &str| {
            let (symbol, rest) = text.split_once('=').unwrap();
            let (word, next) = rest.split_once('>').unwrap_or((rest, "0"));
            Step {
                symbol: symbol.into(),
                word: word.into(),
                next: next.parse().unwrap(),
            }
        };
        let row = |row: &str| row.split_whitespace().map(step).collect();
        Self(rows.iter().map(|text| row(text.as_ref())).collect())
    }

    pub(crate) fn machine(&self) -> Machine<String, String> {
        let symbols = self.0.iter().flatten().map(|step| step.symbol.clone());
        let mut builder = Machine::builder(Alphabet::from_symbols(symbols), self.0.len());
        for (state, row) in self.0.iter().enumerate() {
            for Step { symbol, word, next } in row {
                builder
                    .transition(state, symbol, word.clone(), *next)
                    .unwrap();
            }
        }
        builder.build(0).unwrap()
    }

    /// A symbol whose name is not binary is a control symbol.
    pub(crate) fn coder(&self) -> ByteCoder {
        ByteCoder::new(&self.machine(), |name| name.parse().ok()).unwrap()
    }

    /// The steps that `message` takes from `state`.
    pub(crate) fn steps(&self, mut state: usize, message: &[String]) -> Vec<&Step> {
        let step = |symbol: &String| {
            let step = self.0[state].iter().find(|s| s.symbol == *symbol).unwrap();
            state = step.next;
            step
        };
        message.iter().map(step).collect()
    }

    pub(crate) fn encode(&self, message: &[String]) -> String {
        self.steps(0, message).iter().map(|s| &s.word[..]).collect()
    }

    /// Every path of at most `length` steps from `state`.
    pub(crate) fn paths(&self, state: usize, length: usize) -> Vec<Vec<&Step>> {
        let mut paths = vec![Vec::new()];
        for step in self.0[state].iter().filter(|_| length > 0) {
            let rests = self.paths(step.next, length - 1).into_iter();
            paths.extend(rests.map(|rest| [vec![step], rest].concat()));
        }
        paths
    }

    pub(crate) fn reachable(&self) -> Vec<usize> {
        let mut states = vec![0];
        for place in 0..self.0.len() {
            for step in states.get(place).map_or(&[][..], |&state| &self.0[state]) {
                if !states.contains(&step.next) {
                    states.push(step.next);
                }
            }
        }
        states
    }

    /// The letters of the reachable codewords, ascending.
    pub(crate) fn letters(&self) -> Vec<char> {
        let steps = self.reachable().into_iter().flat_map(|s| &self.0[s]);
        let mut letters: Vec<_> = steps.flat_map(|step| step.word.chars()).collect();
        letters.sort_unstable();
        letters.dedup();
        letters
    }

    /// By trying every two messages that part: the delay in letters, and the most symbols that a
    /// collision leaves in doubt. `None` if they still agree after 200 symbols.
    pub(crate) fn doubt(&self) -> Option<(usize, usize)> {
        let (mut delay, mut doubt, mut pending) = (0, 0, Vec::new());
        for row in self.reachable().into_iter().map(|state| &self.0[state]) {
            for (a, b) in row.iter().flat_map(|a| row.iter().map(move |b| (a, b))) {
                if a.symbol != b.symbol && b.word.starts_with(&a.word) {
                    let sides = [a, b].map(|step| (step.word.clone(), step.next, 1));
                    pending.push((a.word.chars().count(), sides));
                }
            }
        }
        while let Some((first, mut sides)) = pending.pop() {
            sides.sort_by_key(|side| side.0.len());
            let [(short, state, symbols), ahead] = sides;
            let shared = short.chars().zip(ahead.0.chars());
            delay = delay.max(shared.take_while(|(a, b)| a == b).count() + 1 - first);
            if short == ahead.0 {
                doubt = doubt.max(symbols).max(ahead.2);
            }
            for step in self.0[state].iter().filter(|_| ahead.0.starts_with(&short)) {
                let behind = (short.clone() + &step.word, step.next, symbols + 1);
                pending.push((first, [behind, ahead.clone()]));
            }
            (symbols < 200).then_some(())?;
        }
        Some((delay, doubt))
    }

    /// The code that writes each codeword of this one a symbol late, and so has look-ahead.
    pub(crate) fn delayed(&self) -> Self {
        let steps = Vec::from_iter(self.0.iter().flatten());
        let row = |word: &str, state: usize| {
            let first = 1 + self.0[..state].iter().flatten().count();
            let late = |(next, step): (usize, &Step)| Step {
                symbol: step.symbol.clone(),
                word: word.into(),
                next,
            };
            Vec::from_iter((first..).zip(&self.0[state]).map(late))
        };
        let rows = steps.iter().map(|step| row(&step.word, step.next));
        Self([row(&steps[0].word, 0)].into_iter().chain(rows).collect())
    }

    /// Up to three states and symbols, with holes. Most are not injective.
    pub(crate) fn random(random: &mut Random, letters: &str) -> Self {
        let (states, symbols) = (random.random_range(1..=3), random.random_range(1..=3));
        let letters: Vec<_> = letters.chars().collect();
        let mut rows = vec![Vec::new(); states];
        for row in &mut rows {
            for symbol in ["a", "b", "c"].into_iter().take(symbols) {
                let length = random.random_range(1..=3);
                let word = (0..length).map(|_| letters[random.random_range(0..letters.len())]);
                let step = Step {
                    symbol: symbol.into(),
                    word: word.collect(),
                    next: random.random_range(0..states),
                };
                row.extend(random.random_bool(0.9).then_some(step));
            }
        }
        Self(rows)
    }

    /// A code for files. If `reversed`, its codewords are a suffix code and it has one state, so
    /// it is injective without being a prefix code.
    pub(crate) fn random_for_files(random: &mut Random, letters: &str, reversed: bool) -> Self {
        let states = if reversed {
            1
        } else {
            random.random_range(1..=4)
        };
        let row = |_| {
            let size = [2, 3, 5, 16, 45][random.random_range(0..5)];
            let phrases = leaves(random, "01", size);
            let spare = random.random_range(0..4);
            let words = leaves(random, letters, size + spare);
            let step = |(symbol, mut word): (String, String)| {
                if reversed {
                    word = word.chars().rev().collect();
                }
                let next = random.random_range(0..states);
                Step { symbol, word, next }
            };
            phrases.into_iter().zip(words).map(step).collect()
        };
        Self((0..states).map(row).collect())
    }
}

/// A complete prefix code of at least `count` words, shuffled. Some are as deep as can be.
fn leaves(random: &mut Random, letters: &str, count: usize) -> Vec<String> {
    let (mut words, is_deep) = (vec![String::new()], random.random_bool(0.25));
    while words.len() < count {
        let first = if is_deep {
            words.len().saturating_sub(2)
        } else {
            0
        };
        let word = words.remove(random.random_range(first..words.len()));
        words.extend(letters.chars().map(|letter| format!("{word}{letter}")));
    }
    words.shuffle(random);
    words
}

pub(crate) fn mfm() -> Code {
    Code::parse(&["0=10 1=01>1", "0=00 1=01>1"])
}

pub(crate) fn rll() -> Code {
    Code::parse(&["10=0100 11=1000 000=000100 010=100100 011=001000 0010=00100100 0011=00001000"])
}

/// No two zeros in a row, at rate 2:3. The last symbol is in doubt.
pub(crate) fn no_00() -> Code {
    Code::parse(&[
        "00=011 01=011>1 10=010>1 11=110>1",
        "00=101 01=101>1 10=111 11=111>1",
    ])
}

pub(crate) fn ami() -> Code {
    Code::parse(&["0=0 1=+>1", "0=0>1 1=-"])
}

pub(crate) fn manchester() -> Code {
    Code::parse(&["0=10 1=01"])
}

pub(crate) fn dna() -> Code {
    Code::parse(&[
        "0=C>1 10=G>2 11=T>3",
        "0=G>2 10=T>3 11=A>0",
        "0=T>3 10=A>0 11=C>1",
        "0=A>0 10=C>1 11=G>2",
    ])
}

/// The data symbols of 8b/10b, from its two sub-codes. State 0 is negative disparity.
pub(crate) fn eight_b_ten_b() -> Code {
    const SIX: &str = "100111 011101 101101 110001 110101 101001 011001 111000 111001 100101 \
        010101 110100 001101 101100 011100 010111 011011 100011 010011 110010 001011 101010 \
        011010 111010 110011 100110 010110 110110 001110 101110 011110 101011";
    const FOUR: &str = "1011 1001 0101 1100 1101 1010 0110 1110 0111";
    let send = |table: &str, index: usize, is_positive: &mut bool| {
        let block = table.split_whitespace().nth(index).unwrap();
        let is_neutral = block.matches('1').count() * 2 == block.len();
        let flips = *is_positive && (!is_neutral || ["111000", "1100"].contains(&block));
        *is_positive ^= !is_neutral;
        let bit = |bit| if (bit == '1') != flips { '1' } else { '0' };
        block.chars().map(bit).collect::<String>()
    };
    let step = |byte: usize, mut is_positive: bool| {
        let (x, y) = (byte % 32, byte / 32);
        let six = send(SIX, x, &mut is_positive);
        let alternates = if is_positive {
            [11, 13, 14]
        } else {
            [17, 18, 20]
        };
        let y = y + usize::from(y == 7 && alternates.contains(&x));
        Step {
            symbol: format!("{byte:08b}"),
            word: six + &send(FOUR, y, &mut is_positive),
            next: is_positive.into(),
        }
    };
    let row = |is_positive| (0..256).map(|byte| step(byte, is_positive)).collect();
    Code(vec![row(false), row(true)])
}

/// A canonical Huffman code of bytes that ends as HPACK does, in a control symbol of thirty ones.
/// Bytes below 16 take five bits, and the last byte thirty.
pub(crate) fn huffman() -> Code {
    let lengths = [[5; 16].as_slice(), &[8; 36], &[9; 183]].concat();
    let lengths = lengths.into_iter().chain(10..=30).chain([30]);
    let mut value = 0u32;
    let step = |(byte, length): (usize, usize)| {
        let word = format!("{:0length$b}", value >> (30 - length));
        value += 1 << (30 - length);
        let symbol = if byte < 256 {
            format!("{byte:08b}")
        } else {
            "EOS".into()
        };
        Step {
            symbol,
            word,
            next: 0,
        }
    };
    Code(vec![lengths.enumerate().map(step).collect()])
}
