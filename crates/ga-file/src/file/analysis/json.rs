//! An analysis as JSON.

use ga_core::analysis::{Rate, Recovery, Undecided};
use serde_json::{Value, json};

use super::Analysis;
use super::findings::Extreme;
use super::source::Expected;
use crate::file::json::{Json, object, or_null};

impl Analysis<'_> {
    /// The figures on one line of JSON. What is unbounded or absent is `null`, and a figure that
    /// reached the work limit is `"undecided"`. The manual's page on analysis lists the keys.
    pub fn to_json(&self) -> String {
        let rate = decided(&self.rate, |rate| match rate {
            Rate::Mean(letters) => Json::from(*letters),
            Rate::DeadEnd(_) => Value::Null.into(),
        });
        let synchronization = decided(&self.synchronization, |found| {
            let recovery = match found.recovery {
                Recovery::Always => "always",
                Recovery::AlmostSurely => "almost surely",
                Recovery::NotAlways => "not always",
            };
            object!("recovery" => recovery, "symbols" => found.symbols.value)
        });
        let kraft_sums = self.kraft_sums.iter().map(|sum| {
            let figures = json!({ "sum": sum.value, "is_one": sum.to_one.is_eq() });
            self.states[sum.state].to_json_with(figures)
        });
        let [runs, running_sum] = self.ranges(|extreme| extreme.value.into());
        let mut report = object! {
            "letters" => Value::from_iter(self.letters.iter().map(|&c| self.name(c))),
            "letters_per_symbol" => rate,
            "bits_per_letter" => self.fixed_rate.map(|(bits, letters)| bits as f64 / letters as f64),
            "runs" => runs,
            "running_sum" => running_sum,
            "synchronization" => synchronization,
            "error_spread" => decided(&self.error_spread, |found| found.symbols.value.into()),
            "kraft_sums" => Value::from_iter(kraft_sums),
            "source" => or_null(self.source, |source| object! {
                "symbols" => source.symbols,
                "letters_per_symbol" => source.letters_per_symbol,
                "entropy" => source.entropy,
                "best" => source.best,
                "entropy_bits" => source.entropy_bits,
            }),
            "examples" => self.examples(),
        };
        if let (Json::Object(members), Some(expected)) = (&mut report, &self.expected) {
            let figure =
                |get: fn(&Expected) -> f64| decided(expected, |e| e.as_ref().map(get).into());
            members.extend([
                ("expected_length".into(), figure(|e| e.letters)),
                ("entropy".into(), figure(|e| e.entropy)),
                ("efficiency".into(), figure(|e| e.efficiency)),
                ("unreachable".into(), json!(self.unreached).into()),
            ]);
        }
        report.to_string()
    }

    /// The runs and the running sum, with `show` for each extreme.
    fn ranges(&self, show: impl Fn(&Extreme) -> Json) -> [Json; 2] {
        let range = |min, max| object!("min" => or_null(min, &show), "max" => show(max));
        let runs = decided(&self.runs, |runs| {
            let runs = runs
                .iter()
                .map(|run| (self.name(run.letter), range(run.min.as_ref(), &run.max)));
            Json::Object(runs.collect())
        });
        let sum = decided(&self.running_sum, |sum| {
            or_null(sum.as_ref(), |sum| range(Some(&sum.min), &sum.max))
        });
        [runs, sum]
    }

    fn examples(&self) -> Json {
        let example = |extreme: &Extreme| self.example(&extreme.message, &extreme.cycle);
        let [runs, running_sum] = self.ranges(|extreme| example(extreme).into());
        let dead_end = decided(&self.rate, |rate| match rate {
            Rate::DeadEnd(message) => self.example(message, &(0..0)).into(),
            Rate::Mean(_) => Value::Null.into(),
        });
        let synchronization = decided(&self.synchronization, |found| {
            or_null(found.lost.as_ref(), |lost| {
                let mut value = example(&found.symbols);
                let letters = json!({ "letters": self.names(&lost.letters) });
                value["at"] = json!(lost.at);
                value["believes"] = self.states[lost.state].to_json_with(letters);
                value.into()
            })
        });
        let error_spread = decided(&self.error_spread, |found| {
            or_null(found.error.as_ref(), |error| {
                let mut value = example(&found.symbols);
                value["offset"] = json!(error.offset);
                value["letter"] = json!(self.name(error.letter));
                value.into()
            })
        });
        object! {
            "dead_end" => dead_end,
            "runs" => runs,
            "running_sum" => running_sum,
            "synchronization" => synchronization,
            "error_spread" => error_spread,
        }
    }

    fn example(&self, path: &[String], cycle: &std::ops::Range<usize>) -> Value {
        let shown = self.show(path, cycle);
        let [before, repeat, after] = &shown.message;
        let parts = shown.message.iter().filter(|part| !part.is_empty());
        json!({
            "message": self.code.symbols.spelling.join(parts.map(String::as_str)),
            "encoding": shown.codewords.concat().concat(),
            "loop": (!cycle.is_empty()).then(|| json!({ "before": before, "repeat": repeat, "after": after })),
        })
    }
}

fn decided<'a, T>(figure: &'a Result<T, Undecided>, show: impl FnOnce(&'a T) -> Json) -> Json {
    figure.as_ref().map_or("undecided".into(), show)
}
