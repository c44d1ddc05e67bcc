//! An analysis as a report for people.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Range;

use ga_core::analysis::{
    ErrorSpread, Extreme, KraftSum, Rate, Recovery, RunningSum, Runs, Synchronization, Undecided,
};

use super::Analysis;
use super::sample::Measures;
use crate::file::quote::{clipped, excerpt, shown};
use crate::file::report::LISTED;

impl fmt::Display for Analysis<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters = self
            .letters
            .iter()
            .map(|&c| format!(" {}", shown(&self.name(c))));
        let head = [
            format!("letters:{}", String::from_iter(letters)),
            section("rate", &self.rate, |rate| self.rate_text(rate)),
            self.kraft_text(),
        ];
        let runs = match &self.runs {
            Ok(runs) => runs.iter().map(|runs| self.runs_text(runs)).collect(),
            Err(undecided) => vec![section("runs", &Err(*undecided), String::clone)],
        };
        let tail = [
            section("running sum", &self.running_sum, |sum| match sum {
                Some(sum) => self.sum_text(sum),
                None => "not defined for these letters".into(),
            }),
            section("a lost decoder", &self.synchronization, |found| {
                self.recovery_text(found)
            }),
            section("one wrong letter", &self.error_spread, |found| {
                self.spread_text(found)
            }),
        ];
        let source = self.source.as_ref().map(source_text);
        let sections = [head.join("\n")]
            .into_iter()
            .chain(runs)
            .chain(tail)
            .chain(source);
        f.write_str(&Vec::from_iter(sections).join("\n\n"))
    }
}

impl Analysis<'_> {
    fn rate_text(&self, rate: &Rate<String>) -> String {
        match (rate, self.fixed_rate) {
            (Rate::DeadEnd(message), _) => {
                let example = self.example_text(message, &(0..0));
                format!("none, since a message can come to a dead end\n  as in: {example}")
            }
            (Rate::Mean(mean), None) => format!("{} a symbol", counted(number(*mean), "letter")),
            (Rate::Mean(mean), Some((bits, letters))) => format!(
                "{} a symbol; always {} for {}",
                counted(number(*mean), "letter"),
                counted(letters, "letter"),
                counted(bits, "bit")
            ),
        }
    }

    fn kraft_text(&self) -> String {
        let value = |sum: &KraftSum| match (number(sum.value), sum.to_one) {
            (rounded, Ordering::Less) if rounded == "1" => "just below 1".into(),
            (rounded, Ordering::Greater) if rounded == "1" => "just above 1".into(),
            (rounded, _) => rounded,
        };
        let values: Vec<String> = self.kraft_sums.iter().map(value).collect();
        match &values[..] {
            [only] => return format!("Kraft sum: {only}"),
            [first, rest @ ..] if rest.iter().all(|value| value == first) => {
                return format!("Kraft sum: {first} in each of {} states", values.len());
            }
            _ => {}
        }
        let mut text = String::from("Kraft sums:");
        for (sum, value) in self.kraft_sums.iter().zip(&values).take(LISTED) {
            text += &format!("\n  {value} in {}", self.states[sum.state].as_state());
        }
        if values.len() > LISTED {
            text += &format!("\n  and {} more", values.len() - LISTED);
        }
        text
    }

    fn runs_text(&self, runs: &Runs<String, char>) -> String {
        let range = match (runs.min.as_ref().and_then(|min| min.value), runs.max.value) {
            (Some(min), Some(max)) if min == max => format!("exactly {min}"),
            (Some(min), Some(max)) => format!("{min} to {max}"),
            (Some(min), None) => format!("at least {min}, and unbounded"),
            (None, Some(max)) => format!("at most {max}, and never between other letters"),
            (None, None) => "unbounded, and never between other letters".into(),
        };
        let min = runs.min.as_ref().filter(|min| min.value != runs.max.value);
        let examples = min
            .into_iter()
            .chain([&runs.max])
            .map(|extreme| self.extreme_text(extreme));
        format!(
            "runs of {}: {range}{}",
            shown(&self.name(runs.letter)),
            String::from_iter(examples)
        )
    }

    fn sum_text(&self, sum: &RunningSum<String>) -> String {
        let range = match (sum.min.value, sum.max.value) {
            (Some(min), Some(max)) => format!("{min} to {max}, a span of {}", max - min),
            (Some(min), None) => format!("at least {min}, and unbounded above"),
            (None, Some(max)) => format!("at most {max}, and unbounded below"),
            (None, None) => "unbounded both ways".into(),
        };
        range + &self.extreme_text(&sum.min) + &self.extreme_text(&sum.max)
    }

    fn recovery_text(&self, found: &Synchronization<String, String>) -> String {
        let Some(lost) = &found.lost else {
            return "there is none, since the code has only one place to be in".into();
        };
        let verdict = match found.recovery {
            Recovery::Always => {
                let symbols = counted(found.symbols.value.unwrap_or(0), "symbol");
                format!("always finds its place, within {symbols}")
            }
            Recovery::AlmostSurely => {
                "finds its place in random data, but not in every message".into()
            }
            Recovery::NotAlways => "may never find its place".into(),
        };
        if found.symbols.message.is_empty() {
            return verdict;
        }
        let read = (!lost.letters.is_empty())
            .then(|| format!("has read {}", excerpt(&self.names(&lost.letters))));
        let state = (self.states.len() > 1)
            .then(|| format!("is in {}", self.states[lost.state].as_state()));
        format!(
            "{verdict}\n  still lost after: {}\n  if before symbol {} it believes that it {}",
            self.example_text(&found.symbols.message, &found.symbols.cycle),
            lost.at + 1,
            Vec::from_iter(state.into_iter().chain(read)).join(" and ")
        )
    }

    fn spread_text(&self, found: &ErrorSpread<String, char>) -> String {
        let Some(error) = &found.error else {
            return "is always noticed within its codeword".into();
        };
        let reach = found
            .symbols
            .value
            .map_or("can spread without bound".into(), |symbols| {
                format!("spreads over at most {}", counted(symbols, "symbol"))
            });
        format!(
            "{reach}\n  as in: {}\n  if letter {} is received as {}",
            self.example_text(&found.symbols.message, &found.symbols.cycle),
            error.offset + 1,
            shown(&self.name(error.letter))
        )
    }

    /// A line with the value and its message. The empty message needs none.
    fn extreme_text(&self, extreme: &Extreme<String>) -> String {
        let value = extreme
            .value
            .map_or("unbounded".into(), |value| value.to_string());
        match extreme.message.is_empty() {
            true => String::new(),
            false => format!(
                "\n  {value}: {}",
                self.example_text(&extreme.message, &extreme.cycle)
            ),
        }
    }

    /// `message  =  codewords`, with the loop as `(loop)*`.
    fn example_text(&self, path: &[String], cycle: &Range<usize>) -> String {
        let example = self.show(path, cycle);
        let parts = |[before, repeat, after]: [String; 3]| {
            let short = |part: &str| shown(&clipped(part)).into_owned();
            let repeat = (!repeat.is_empty()).then(|| format!("({})*", short(&repeat)));
            let [before, after] =
                [before, after].map(|part| (!part.is_empty()).then(|| short(&part)));
            Vec::from_iter([before, repeat, after].into_iter().flatten()).join(" ")
        };
        match path.is_empty() {
            true => "the empty message".into(),
            false => {
                let codewords = example.codewords.map(|words| words.join(" "));
                format!("{}  =  {}", parts(example.message), parts(codewords))
            }
        }
    }
}

fn source_text(measures: &Measures) -> String {
    if measures.symbols == 0 {
        return "source: it has no symbols".into();
    }
    format!(
        "source: {}, in letters a symbol\n  {:.4}  this code\n  {:.4}  the best prefix code for each \
         of its states\n  {:.4}  the entropy, given the state",
        counted(measures.symbols, "symbol"),
        measures.letters_per_symbol,
        measures.best,
        measures.entropy
    )
}

fn section<T>(
    title: &str,
    figure: &Result<T, Undecided>,
    show: impl FnOnce(&T) -> String,
) -> String {
    let undecided = |error: &Undecided| format!("undecided within {} steps", error.limit);
    format!("{title}: {}", figure.as_ref().map_or_else(undecided, show))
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
