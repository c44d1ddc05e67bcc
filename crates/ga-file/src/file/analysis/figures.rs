//! An analysis in words: its figures, and the report that lists them.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Range;

use ga_core::analysis::{
    ErrorSpread, KraftSum, Rate, Recovery, RunningSum, Runs, Synchronization, Undecided,
};

use super::Analysis;
use super::findings::Extreme;
use super::sample::Measures;
use super::source::Expected;
use crate::file::quote::{clipped, excerpt, shown};
use crate::file::report::LISTED;

/// One figure of an [`Analysis`], in words. It displays as in the report.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figure {
    /// Its name, such as `runs of 0`.
    pub title: String,
    /// What it measures, in one sentence.
    pub meaning: &'static str,
    /// The result, such as `1 to 3`. Empty if the details are the result.
    pub value: String,
    /// Further lines, such as the messages that reach the value.
    pub details: Vec<String>,
    /// The letter, if the figure is one of those that each letter has.
    pub letter: Option<char>,
}

/// A figure's value, and then its details.
type Lines = Vec<String>;

impl Figure {
    fn new(title: &str, meaning: &'static str, lines: Result<Lines, &Undecided>) -> Self {
        let undecided = |error: &Undecided| vec![format!("undecided within {} steps", error.limit)];
        let mut details = lines.unwrap_or_else(undecided);
        Self {
            title: title.into(),
            meaning,
            value: details.remove(0),
            details,
            letter: None,
        }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let space = if self.value.is_empty() { "" } else { " " };
        write!(f, "{}:{space}{}", self.title, self.value)?;
        (self.details.iter()).try_for_each(|line| write!(f, "\n  {line}"))
    }
}

impl fmt::Display for Analysis<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The first three figures are short, and stand together.
        let gaps = ["", "\n", "\n"]
            .into_iter()
            .chain(std::iter::repeat("\n\n"));
        (gaps.zip(self.figures())).try_for_each(|(gap, figure)| write!(f, "{gap}{figure}"))
    }
}

impl Analysis<'_> {
    /// The figures of the report, in its order.
    pub fn figures(&self) -> Vec<Figure> {
        const RUNS: &str = "How often the letter can repeat in a row.";
        let letters = Vec::from_iter(self.letters.iter().map(|&c| self.letter(c))).join(" ");
        let rate = self.rate.as_ref().map(|rate| self.rate_lines(rate));
        let mut figures = vec![
            Figure::new(
                "letters",
                "What the codewords are made of.",
                Ok(vec![letters]),
            ),
            Figure::new(
                "rate",
                "The mean, when all symbols are equally likely.",
                rate,
            ),
            self.kraft_figure(),
        ];
        figures.extend(self.expected.as_ref().map(|expected| {
            const MEANING: &str = "The mean, with the table's probabilities or counts.";
            let mut figure = Figure::new(
                "expected length",
                MEANING,
                expected.as_ref().map(expected_lines),
            );
            let note = |row: &&str| {
                format!(
                    "not counting the row {}, which no message reaches",
                    excerpt(row)
                )
            };
            (figure.details).extend(self.unreached.iter().take(LISTED).map(note));
            let more = self.unreached.len().saturating_sub(LISTED);
            (figure.details).extend((more > 0).then(|| format!("and {more} more")));
            figure
        }));
        match &self.runs {
            Ok(runs) => figures.extend(runs.iter().map(|runs| {
                let title = format!("runs of {}", self.letter(runs.letter));
                let figure = Figure::new(&title, RUNS, Ok(self.runs_lines(runs)));
                Figure {
                    letter: Some(runs.letter),
                    ..figure
                }
            })),
            Err(undecided) => figures.push(Figure::new("runs", RUNS, Err(undecided))),
        }
        let sum = (self.running_sum.as_ref()).map(|sum| self.sum_lines(sum.as_ref()));
        let lost = (self.synchronization.as_ref()).map(|found| self.recovery_lines(found));
        let spread = (self.error_spread.as_ref()).map(|found| self.spread_lines(found));
        figures.extend([
            Figure::new(
                match self.code.has_dna_letters() {
                    true => "running sum (GC balance)",
                    false => "running sum",
                },
                "How far the signal can drift from balance.",
                sum,
            ),
            Figure::new(
                "a lost decoder",
                "One that starts to read at the wrong place.",
                lost,
            ),
            Figure::new("one wrong letter", "How far the damage can reach.", spread),
        ]);
        let source = |lines| Figure::new("source", "How well the code suits it.", Ok(lines));
        figures.extend(self.source.map(source_lines).map(source));
        figures
    }

    fn letter(&self, letter: char) -> String {
        shown(&self.name(letter)).into_owned()
    }

    fn rate_lines(&self, rate: &Rate<String>) -> Lines {
        let fixed = self.fixed_rate.map(|(bits, letters)| {
            let (letters, bits) = (counted(letters, "letter"), counted(bits, "bit"));
            format!("; always {letters} for {bits}")
        });
        match rate {
            Rate::DeadEnd(message) => vec![
                "none, since a message can come to a dead end".into(),
                format!("as in: {}", self.example_text(message, &(0..0))),
            ],
            Rate::Mean(mean) => {
                let mean = counted(number(*mean), "letter");
                vec![format!("{mean} a symbol{}", fixed.unwrap_or_default())]
            }
        }
    }

    fn kraft_figure(&self) -> Figure {
        const MEANING: &str =
            "The sum of r^−length over the codewords, for r letters. A prefix code has at most 1.";
        let value = |sum: &KraftSum| match (number(sum.value), sum.to_one) {
            (rounded, Ordering::Less) if rounded == "1" => "just below 1".into(),
            (rounded, Ordering::Greater) if rounded == "1" => "just above 1".into(),
            (rounded, _) => rounded,
        };
        let values: Vec<String> = self.kraft_sums.iter().map(value).collect();
        let (title, lines) = match &values[..] {
            [_] => ("Kraft sum", values),
            [first, rest @ ..] if rest.iter().all(|value| value == first) => (
                "Kraft sum",
                vec![format!("{first} in each of {} states", values.len())],
            ),
            _ => {
                let mut lines = vec![String::new()];
                for (sum, value) in self.kraft_sums.iter().zip(&values).take(LISTED) {
                    lines.push(format!("{value} in {}", self.states[sum.state].as_state()));
                }
                let more = values.len().saturating_sub(LISTED);
                lines.extend((more > 0).then(|| format!("and {more} more")));
                ("Kraft sums", lines)
            }
        };
        Figure::new(title, MEANING, Ok(lines))
    }

    fn runs_lines(&self, runs: &Runs<String, char>) -> Lines {
        let range = match (runs.min.as_ref().and_then(|min| min.value), runs.max.value) {
            (Some(min), Some(max)) if min == max => format!("exactly {min}"),
            (Some(min), Some(max)) => format!("{min} to {max}"),
            (Some(min), None) => format!("at least {min}, and unbounded"),
            (None, Some(max)) => format!("at most {max}, and never between other letters"),
            (None, None) => "unbounded, and never between other letters".into(),
        };
        let min = runs.min.as_ref().filter(|min| min.value != runs.max.value);
        self.range_lines(range, min, &runs.max)
    }

    fn sum_lines(&self, sum: Option<&RunningSum<String>>) -> Lines {
        let Some(sum) = sum else {
            return vec!["not defined for these letters".into()];
        };
        let range = match (sum.min.value, sum.max.value) {
            (Some(min), Some(max)) => format!("{min} to {max}, a span of {}", max - min),
            (Some(min), None) => format!("at least {min}, and unbounded above"),
            (None, Some(max)) => format!("at most {max}, and unbounded below"),
            (None, None) => "unbounded both ways".into(),
        };
        self.range_lines(range, Some(&sum.min), &sum.max)
    }

    fn recovery_lines(&self, found: &Synchronization<String, String>) -> Lines {
        let Some(lost) = &found.lost else {
            return vec!["there is none, since the code has only one place to be in".into()];
        };
        let Extreme { message, cycle, .. } = &found.symbols;
        let within = counted(found.symbols.value.unwrap_or(0), "symbol");
        let verdict = match found.recovery {
            Recovery::Always => &format!("always finds its place, within {within}"),
            Recovery::AlmostSurely => "finds its place in random data, but not in every message",
            Recovery::NotAlways => "may never find its place",
        };
        if message.is_empty() {
            return vec![verdict.into()];
        }
        let letters = excerpt(&self.names(&lost.letters));
        let read = (!lost.letters.is_empty()).then(|| format!("has read {letters}"));
        let state = (self.states.len() > 1)
            .then(|| format!("is in {}", self.states[lost.state].as_state()));
        let belief = Vec::from_iter(state.into_iter().chain(read)).join(" and ");
        vec![
            verdict.into(),
            format!("still lost after: {}", self.example_text(message, cycle)),
            format!(
                "if before symbol {} it believes that it {belief}",
                lost.at + 1
            ),
        ]
    }

    fn spread_lines(&self, found: &ErrorSpread<String, char>) -> Lines {
        let Some(error) = &found.error else {
            return vec!["is always noticed within its codeword".into()];
        };
        let Extreme { message, cycle, .. } = &found.symbols;
        let bounded = |symbols| format!("spreads over at most {}", counted(symbols, "symbol"));
        let (place, letter) = (error.offset + 1, self.letter(error.letter));
        let mut lines = vec![
            (found.symbols.value).map_or("can spread without bound".into(), bounded),
            format!("as in: {}", self.example_text(message, cycle)),
            format!("if letter {place} is received as {letter}"),
        ];
        let caveat = "not counting the symbols before it that the look-ahead leaves in doubt";
        lines.extend(self.has_look_ahead.then(|| caveat.into()));
        lines
    }

    /// `range`, and a line for each extreme with its message. The empty message needs none.
    fn range_lines(&self, range: String, min: Option<&Extreme>, max: &Extreme) -> Lines {
        let mut lines = vec![range];
        for extreme in min.into_iter().chain([max]) {
            let value = (extreme.value).map_or("unbounded".into(), |value| value.to_string());
            let example = self.example_text(&extreme.message, &extreme.cycle);
            lines.extend((!extreme.message.is_empty()).then(|| format!("{value}: {example}")));
        }
        lines
    }

    /// `message  =  codewords`, with the loop as `(loop)*`.
    fn example_text(&self, path: &[String], cycle: &Range<usize>) -> String {
        if path.is_empty() {
            return "the empty message".into();
        }
        let parts = |parts: [String; 3]| {
            let short = |part: String| (!part.is_empty()).then(|| shown(&clipped(&part)).into());
            let [before, repeat, after]: [Option<String>; 3] = parts.map(short);
            let repeat = repeat.map(|repeat| format!("({repeat})*"));
            Vec::from_iter([before, repeat, after].into_iter().flatten()).join(" ")
        };
        let example = self.show(path, cycle);
        let codewords = example.codewords.map(|words| words.join(" "));
        format!("{}  =  {}", parts(example.message), parts(codewords))
    }
}

fn expected_lines(expected: &Option<Expected>) -> Lines {
    let Some(expected) = expected else {
        return vec!["none, since the source can come to a dead end".into()];
    };
    vec![
        format!("{} a symbol", counted(number(expected.letters), "letter")),
        format!(
            "entropy: {} a symbol",
            counted(number(expected.entropy), "bit")
        ),
        format!("efficiency: {:.2}%", 100.0 * expected.efficiency),
    ]
}

fn source_lines(source: Measures) -> Lines {
    if source.symbols == 0 {
        return vec!["it has no symbols".into()];
    }
    let Measures { best, entropy, .. } = source;
    vec![
        format!("{}, in letters a symbol", counted(source.symbols, "symbol")),
        format!("{:.4}  this code", source.letters_per_symbol),
        format!("{best:.4}  the best prefix code for each of its states"),
        format!("{entropy:.4}  the entropy, given the state"),
    ]
}

fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Four decimals at most, unless they would all be zeros.
fn number(value: f64) -> String {
    let rounded = format!("{value:.4}");
    match rounded.trim_end_matches('0').trim_end_matches('.') {
        "0" if value > 0.0 => format!("{value:.1e}"),
        rounded => rounded.into(),
    }
}
