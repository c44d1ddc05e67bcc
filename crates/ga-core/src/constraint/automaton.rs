//! A constraint as an automaton that reads letters, and stops at the first that breaks a rule.

use std::collections::VecDeque;

use super::{Constraint, Error};
use crate::analysis::usual_levels;
use crate::{Alphabet, Machine};

/// The most entries in the table of forbidden words.
const MAX_ENTRIES: usize = 1 << 22;

/// All that the rules remember. What no rule needs stays 0, so that equal futures mostly meet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Memory {
    /// The zeros at the end, and how many more must come before another letter.
    zeros: u32,
    owed: u32,
    /// The last letter, and the length of its run.
    last: u32,
    run: u32,
    sum: i64,
    /// The longest end that starts a forbidden word, as a row of [`Automaton::starts`].
    start: u32,
}

/// The rule that a letter breaks.
#[derive(Clone, Copy)]
pub(super) enum Broken {
    FewZeros(u32),
    Run(u32),
    Sum(i64),
    Word(usize),
}

/// Aho and Corasick's table: for each start of a forbidden word, the start after each letter, and a
/// word that it ends with.
type Starts = Vec<(Vec<u32>, Option<usize>)>;

pub(super) struct Automaton<'a> {
    constraint: &'a Constraint,
    letters: &'a [char],
    levels: Vec<i8>,
    starts: Starts,
}

impl<'a> Automaton<'a> {
    /// A letter's number is its place in `letters`.
    pub(super) fn new(constraint: &'a Constraint, letters: &'a [char]) -> Result<Self, Error> {
        let lacks_digits = !letters.is_empty() && !letters.iter().any(char::is_ascii_digit);
        if constraint.rll.is_some() && lacks_digits {
            return Err(Error::NoZero);
        }
        let level = |letter: &char| Some(constraint.levels.iter().find(|l| l.0 == *letter)?.1);
        let levels = match constraint.balance {
            None => Some(vec![0; letters.len()]),
            Some(_) if constraint.levels.is_empty() => usual_levels(letters),
            Some(_) => letters.iter().map(level).collect(),
        };
        Ok(Self {
            constraint,
            letters,
            levels: levels.ok_or(Error::NoSum)?,
            starts: starts(&constraint.forbid, letters)?,
        })
    }

    pub(super) fn read(&self, mut memory: Memory, letter: u32) -> Result<Memory, Broken> {
        let (rules, number) = (self.constraint, letter as usize);
        match rules.rll {
            Some((_, most)) if self.letters[number] == '0' => {
                if most == Some(memory.zeros) {
                    return Err(Broken::Run(memory.zeros));
                }
                memory.zeros += u32::from(most.is_some());
                memory.owed = memory.owed.saturating_sub(1);
            }
            Some((least, _)) if memory.owed > 0 => {
                return Err(Broken::FewZeros(least - memory.owed));
            }
            Some((least, _)) => (memory.zeros, memory.owed) = (0, least),
            None => {}
        }
        if let Some(most) = rules.max_run {
            let before = if memory.last == letter { memory.run } else { 0 };
            if before == most {
                return Err(Broken::Run(most));
            }
            (memory.last, memory.run) = (letter, before + 1);
        }
        memory.sum += i64::from(self.levels[number]);
        if memory.sum.abs() > rules.balance.unwrap_or(0).into() {
            return Err(Broken::Sum(memory.sum));
        }
        memory.start = self.starts[memory.start as usize].0[number];
        match self.starts[memory.start as usize].1 {
            Some(word) => Err(Broken::Word(word)),
            None => Ok(memory),
        }
    }

    /// What an encoding has that breaks the rule.
    pub(super) fn describe(&self, broken: Broken) -> String {
        match broken {
            Broken::FewZeros(1) => "only 1 zero between ones".into(),
            Broken::FewZeros(0) => "no zero between ones".into(),
            Broken::FewZeros(zeros) => format!("only {zeros} zeros between ones"),
            Broken::Run(most) => format!("a run of {}", u64::from(most) + 1),
            Broken::Sum(sum) => format!("a running sum of {sum}"),
            Broken::Word(word) => format!("the word {}", self.constraint.forbid[word]),
        }
    }
}

/// The numbers of a word's letters, which may be in the other letter case.
fn spell(word: &str, letters: &[char]) -> Option<Vec<usize>> {
    let number = |c: char| {
        let exact = letters.iter().position(|&letter| letter == c);
        exact.or_else(|| {
            letters
                .iter()
                .position(|letter| letter.eq_ignore_ascii_case(&c))
        })
    };
    word.chars().map(number).collect()
}

fn starts(words: &[String], letters: &[char]) -> Result<Starts, Error> {
    let (blank, limit) = (vec![0; letters.len()], MAX_ENTRIES / letters.len().max(16));
    let mut starts = vec![(blank.clone(), None)];
    for (index, word) in words.iter().enumerate() {
        let Some(numbers) = spell(word, letters) else {
            continue;
        };
        let mut start = 0;
        for number in numbers {
            if starts.len() > limit {
                return Err(Error::TooLarge { limit });
            } else if starts[start].0[number] == 0 {
                starts[start].0[number] = starts.len() as u32;
                starts.push((blank.clone(), None));
            }
            start = starts[start].0[number] as usize;
        }
        starts[start].1 = Some(index);
    }
    // Each start, with the longest shorter one that it ends with.
    let mut queue = VecDeque::from([(0, 0)]);
    while let Some((start, shorter)) = queue.pop_front() {
        starts[start].1 = starts[start].1.or(starts[shorter].1);
        for number in 0..letters.len() {
            let fallback = starts[shorter].0[number] * u32::from(start > 0);
            match starts[start].0[number] {
                0 => starts[start].0[number] = fallback,
                longer => queue.push_back((longer as usize, fallback as usize)),
            }
        }
    }
    Ok(starts)
}

impl Constraint {
    /// Checks that each forbidden word is made of `letters`.
    ///
    /// # Errors
    /// If one is not. It could never occur, so a misspelling would pass for a proof.
    pub fn check_spelling(&self, letters: &[char]) -> Result<(), Error> {
        let mut words = self.forbid.iter();
        match words.find(|word| spell(word, letters).is_none()) {
            Some(word) => Err(Error::ForeignWord { word: word.into() }),
            None => Ok(()),
        }
    }

    /// The machine that copies each string of `letters` that keeps the constraint, and has a hole
    /// wherever a letter would break it. Its start is state 0.
    ///
    /// # Errors
    /// If a rule does not suit the letters, or it takes more than `limit` states.
    pub fn to_machine(
        &self,
        letters: &[char],
        limit: usize,
    ) -> Result<Machine<char, String>, Error> {
        let alphabet = Alphabet::from_symbols(letters.iter().copied());
        let automaton = Automaton::new(self, alphabet.symbols())?;
        let mut states = 0;
        let follow = |&memory: &Memory| {
            states += 1;
            let step = |(number, &letter): (u32, &char)| {
                Some((
                    letter,
                    letter.to_string(),
                    automaton.read(memory, number).ok()?,
                ))
            };
            let letters = (0..).zip(&alphabet).take_while(|_| states <= limit);
            Vec::from_iter(letters.filter_map(step))
        };
        match Machine::explore(alphabet.clone(), Memory::default(), follow) {
            Ok((machine, _)) if states <= limit => Ok(machine),
            _ => Err(Error::TooLarge { limit }),
        }
    }
}
