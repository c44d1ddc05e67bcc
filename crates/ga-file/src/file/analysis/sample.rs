//! How well a code suits a text.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use foldhash::HashMap;
use ga_core::Machine;

use crate::file::levels::Levels;
use crate::file::{BytesError, Code, EncodeError, MachineError};

/// Counts of the transitions that sample messages take, for
/// [`Analysis::with_source`](super::Analysis::with_source).
///
/// ```
/// let code = ga_file::Code::from_words(["00", "01", "1"])?;
/// let mut sample = code.sample()?;
/// sample.push("aabc")?;
/// let json = code.analyze()?.with_source(&sample).to_json();
/// assert!(json.contains(r#""letters_per_symbol": 1.75, "entropy": 1.5, "best": 1.5"#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sample<'a> {
    code: &'a Code,
    machine: &'a Machine<String, String>,
    /// By state and symbol.
    counts: HashMap<(usize, &'a String), u64>,
    symbols: u64,
    /// For a file: a trie of each state's phrases, whose root has the state's number, and the
    /// node that the bits so far lead to.
    file: Option<(Vec<[Branch<'a>; 2]>, usize)>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Branch<'a> {
    /// The next node, which is a root if a phrase ends here.
    node: usize,
    /// The state and symbol of that phrase.
    phrase: Option<(usize, &'a String)>,
}

/// Lengths for each symbol of a sample, which are not numbers if it has none.
#[derive(Clone, Copy, Debug)]
pub(super) struct Measures {
    pub(super) symbols: u64,
    pub(super) letters_per_symbol: f64,
    /// Of a symbol, given its state: in letters, and in bits.
    pub(super) entropy: f64,
    pub(super) entropy_bits: f64,
    /// With a Huffman code over the same letters in each state.
    pub(super) best: f64,
}

impl Code {
    /// An empty sample.
    ///
    /// # Errors
    /// As [`to_machine`](Self::to_machine).
    pub fn sample(&self) -> Result<Sample<'_>, MachineError> {
        Ok(Sample {
            code: self,
            machine: &self.labelled()?.0,
            counts: HashMap::default(),
            symbols: 0,
            file: None,
        })
    }
}

impl<'a> Sample<'a> {
    /// Counts one message, from the start state.
    ///
    /// # Errors
    /// As [`Code::encode`]. The message is then not counted.
    pub fn push(&mut self, message: &str) -> Result<(), EncodeError> {
        let (ids, _) = self.code.read_and_encode(message)?;
        self.symbols += ids.len() as u64;
        self.code.walk(&ids, |state, step| {
            *self.counts.entry((state, step.symbol)).or_default() += 1
        });
        Ok(())
    }

    /// Counts the next piece of a binary file, split into symbols as by [`Code::byte_coder`]. A
    /// symbol that the file's end cuts short is not counted.
    ///
    /// # Errors
    /// As [`Code::byte_coder`].
    pub fn push_bytes(&mut self, bytes: &[u8]) -> Result<(), BytesError> {
        let (nodes, node) = match &mut self.file {
            Some(file) => file,
            None => {
                self.code.byte_coder()?;
                self.file.insert((self.tries(), self.machine.start()))
            }
        };
        for bit in bytes
            .iter()
            .flat_map(|byte| (0..8).rev().map(move |place| byte >> place & 1))
        {
            let branch = nodes[*node][usize::from(bit)];
            *node = branch.node;
            if let Some(phrase) = branch.phrase {
                *self.counts.entry(phrase).or_default() += 1;
                self.symbols += self.code.symbols.spelling.split(phrase.1).count() as u64;
            }
        }
        Ok(())
    }

    fn tries(&self) -> Vec<[Branch<'a>; 2]> {
        let states = self.machine.state_count();
        let mut nodes = vec![[Branch::default(); 2]; states];
        for state in 0..states {
            for step in self.machine.transitions(state) {
                let bits = self.code.phrase(step.symbol).unwrap_or_default();
                let mut node = state;
                for (index, bit) in bits.iter().by_vals().map(usize::from).enumerate() {
                    if index + 1 == bits.len() {
                        let phrase = Some((state, step.symbol));
                        nodes[node][bit] = Branch {
                            node: step.next,
                            phrase,
                        };
                    } else if nodes[node][bit].node < states {
                        nodes[node][bit].node = nodes.len();
                        nodes.push(Default::default());
                    }
                    node = nodes[node][bit].node;
                }
            }
        }
        nodes
    }

    pub(super) fn measures(&self) -> Measures {
        let levels = self.code.levels.as_ref();
        // In order, so that the rounding is the same in every run.
        let (mut rows, mut letters) = (BTreeMap::<usize, Vec<u64>>::new(), 0.0);
        for (&(state, symbol), &count) in BTreeMap::from_iter(&self.counts) {
            let step = self
                .machine
                .transition(state, symbol)
                .expect("it was taken");
            let word = levels.map_or(step.word.clone(), |levels| levels.letters(step.word));
            letters += count as f64 * word.chars().count() as f64;
            rows.entry(state).or_default().push(count);
        }
        let radix = levels.map_or(self.code.letters().len(), Levels::count);
        let (radix, symbols) = (radix.max(2), self.symbols as f64);
        let entropy_bits = rows.values().map(|row| information(row)).sum::<f64>() / symbols;
        let best = rows
            .values()
            .map(|row| huffman_length(row, radix))
            .sum::<f64>();
        Measures {
            symbols: self.symbols,
            letters_per_symbol: letters / symbols,
            entropy: entropy_bits / (radix as f64).log2(),
            entropy_bits,
            best: best / symbols,
        }
    }
}

/// The entropy of symbols with these counts, in bits for them all.
fn information(counts: &[u64]) -> f64 {
    let total = counts.iter().sum::<u64>() as f64;
    counts
        .iter()
        .map(|&count| count as f64 * (total / count as f64).log2())
        .sum()
}

/// The letters that they take in a Huffman code over `radix` letters: the weight of all its merges.
fn huffman_length(counts: &[u64], radix: usize) -> f64 {
    let mut heap: BinaryHeap<_> = counts.iter().copied().map(Reverse).collect();
    // The first merge takes just so many that every later one is full.
    let (mut group, mut length) = (2 + counts.len().saturating_sub(2) % (radix - 1), 0.0);
    loop {
        let merged: u64 = std::iter::from_fn(|| Some(heap.pop()?.0)).take(group).sum();
        length += merged as f64;
        if heap.is_empty() {
            return length;
        }
        heap.push(Reverse(merged));
        group = radix;
    }
}
