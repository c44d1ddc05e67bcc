//! An analysis as JSON.

use std::ops::Range;

use ga_core::analysis::{Extreme, KraftSum, Rate, Recovery, Undecided};
use serde_json::{Value, json};

use super::Analysis;
use super::sample::Measures;

impl Analysis<'_> {
    /// The figures on one line of JSON. What is unbounded or absent is `null`, and a figure that
    /// reached the work limit is `"undecided"`. The manual's page on analysis lists the keys.
    pub fn to_json(&self) -> String {
        let rate = |rate: &Rate<String>| match rate {
            Rate::Mean(letters) => json!(letters).to_string(),
            Rate::DeadEnd(_) => null(),
        };
        let fixed_rate = self
            .fixed_rate
            .map(|(bits, letters)| bits as f64 / letters as f64);
        let value = |extreme: &Extreme<String>| json!(extreme.value).to_string();
        let synchronization = decided(&self.synchronization, |found| {
            let recovery = match found.recovery {
                Recovery::Always => "always",
                Recovery::AlmostSurely => "almost surely",
                Recovery::NotAlways => "not always",
            };
            object([
                ("recovery", json!(recovery).to_string()),
                ("symbols", value(&found.symbols)),
            ])
        });
        let kraft_sums = self.kraft_sums.iter().map(|sum| self.kraft_sum(sum));
        let [runs, running_sum] = self.ranges(&value);
        object([
            (
                "letters",
                Value::from_iter(self.letters.iter().map(|&c| self.name(c))).to_string(),
            ),
            ("letters_per_symbol", decided(&self.rate, rate)),
            ("bits_per_letter", json!(fixed_rate).to_string()),
            runs,
            running_sum,
            ("synchronization", synchronization),
            (
                "error_spread",
                decided(&self.error_spread, |found| value(&found.symbols)),
            ),
            ("kraft_sums", Value::from_iter(kraft_sums).to_string()),
            ("source", self.source.as_ref().map_or_else(null, source)),
            ("examples", self.examples()),
        ])
    }

    fn kraft_sum(&self, sum: &KraftSum) -> Value {
        let mut value = self.states[sum.state].to_json();
        value["sum"] = json!(sum.value);
        value["is_one"] = json!(sum.to_one.is_eq());
        value
    }

    /// The keys `runs` and `running_sum`, with `show` for each extreme.
    fn ranges(&self, show: &dyn Fn(&Extreme<String>) -> String) -> [(&'static str, String); 2] {
        let range = |min: Option<&Extreme<String>>, max: &Extreme<String>| {
            object([("min", min.map_or_else(null, show)), ("max", show(max))])
        };
        let runs = decided(&self.runs, |runs| {
            object(
                runs.iter()
                    .map(|run| (self.name(run.letter), range(run.min.as_ref(), &run.max))),
            )
        });
        let sum = decided(&self.running_sum, |sum| {
            sum.as_ref()
                .map_or_else(null, |sum| range(Some(&sum.min), &sum.max))
        });
        [("runs", runs), ("running_sum", sum)]
    }

    fn examples(&self) -> String {
        let example = |extreme: &Extreme<String>| self.example(&extreme.message, &extreme.cycle);
        let [runs, running_sum] = self.ranges(&|extreme| example(extreme).to_string());
        let dead_end = decided(&self.rate, |rate| match rate {
            Rate::DeadEnd(message) => self.example(message, &(0..0)).to_string(),
            Rate::Mean(_) => null(),
        });
        let synchronization = decided(&self.synchronization, |found| {
            found.lost.as_ref().map_or_else(null, |lost| {
                let (mut value, mut place) =
                    (example(&found.symbols), self.states[lost.state].to_json());
                place["letters"] = json!(self.names(&lost.letters));
                value["at"] = json!(lost.at);
                value["believes"] = place;
                value.to_string()
            })
        });
        let error_spread = decided(&self.error_spread, |found| {
            found.error.as_ref().map_or_else(null, |error| {
                let mut value = example(&found.symbols);
                value["offset"] = json!(error.offset);
                value["letter"] = json!(self.name(error.letter));
                value.to_string()
            })
        });
        object([
            ("dead_end", dead_end),
            runs,
            running_sum,
            ("synchronization", synchronization),
            ("error_spread", error_spread),
        ])
    }

    fn example(&self, path: &[String], cycle: &Range<usize>) -> Value {
        let shown = self.show(path, cycle);
        let [before, repeat, after] = &shown.message;
        let parts = json!({ "before": before, "repeat": repeat, "after": after });
        json!({
            "message": self.join(&shown.message),
            "encoding": shown.codewords.concat().concat(),
            "loop": (!cycle.is_empty()).then_some(parts),
        })
    }
}

fn source(measures: &Measures) -> String {
    let figures = [
        ("symbols", json!(measures.symbols)),
        ("letters_per_symbol", json!(measures.letters_per_symbol)),
        ("entropy", json!(measures.entropy)),
        ("best", json!(measures.best)),
        ("entropy_bits", json!(measures.entropy_bits)),
    ];
    object(figures.map(|(key, value)| (key, value.to_string())))
}

fn null() -> String {
    Value::Null.to_string()
}

fn decided<T>(figure: &Result<T, Undecided>, show: impl FnOnce(&T) -> String) -> String {
    figure
        .as_ref()
        .map_or_else(|_| json!("undecided").to_string(), show)
}

/// An object whose keys keep their order. The values are JSON already.
fn object(members: impl IntoIterator<Item = (impl AsRef<str>, String)>) -> String {
    let members = members
        .into_iter()
        .map(|(key, value)| format!("{}: {value}", json!(key.as_ref())));
    format!("{{{}}}", Vec::from_iter(members).join(", "))
}
