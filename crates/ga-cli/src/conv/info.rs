//! `gacodes conv info`.

use std::io::{self, Write};

use ga_codes::conv::{Bits, Code, Delay, Tail};
use serde::Serialize;

use crate::failure::Failure;
use crate::output::Output;

#[derive(Serialize)]
struct Info {
    outputs: usize,
    memory: usize,
    constraint_length: usize,
    polys: Vec<String>,
    taps: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    feedback: Option<String>,
    tail: String,
    /// Counted from 1.
    invert: Vec<usize>,
    registers: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    puncture: Option<Vec<String>>,
    /// Only with puncturing; otherwise it is 1 / `outputs`.
    #[serde(skip_serializing_if = "Option::is_none")]
    rate: Option<String>,
    injective: bool,
    prefix: bool,
    delay: Option<u64>,
    witness: Option<Witness>,
    catastrophic: bool,
    common_factor: String,
    free_distance: Option<usize>,
}

#[derive(Serialize)]
struct Witness {
    messages: [String; 2],
    encoding: String,
}

pub(super) fn print(code: &Code, json: bool, mut output: Output) -> Result<(), Failure> {
    let info = Info::of(code);
    if json {
        serde_json::to_writer(&mut output, &info).map_err(io::Error::from)?;
        writeln!(output)?;
    } else {
        let weak_end = weak_end(code, info.free_distance).map(|note| ("last bits", note));
        for (name, value) in info.rows().into_iter().chain(weak_end) {
            writeln!(output, "{name:<18} {value}")?;
        }
    }
    output.finish()
}

impl Info {
    fn of(code: &Code) -> Self {
        let report = code.check();
        Self {
            outputs: code.outputs(),
            memory: code.memory(),
            constraint_length: code.constraint_length(),
            polys: code.to_octal(),
            taps: code.taps().iter().map(Bits::to_string).collect(),
            feedback: code.feedback(),
            tail: code.tail().to_string(),
            invert: code.inverted().iter_ones().map(|index| index + 1).collect(),
            registers: code.registers().to_string(),
            puncture: code
                .puncture()
                .map(|rows| rows.iter().map(Bits::to_string).collect()),
            rate: code
                .puncture()
                .map(|_| format!("{}/{}", code.rate().0, code.rate().1)),
            injective: report.is_injective(),
            prefix: report.is_prefix(),
            delay: report.delay().and_then(Delay::letters),
            witness: report.witness().map(|witness| Witness {
                messages: witness.messages().map(Bits::to_string),
                encoding: witness.encoding().to_string(),
            }),
            catastrophic: code.is_catastrophic(),
            common_factor: polynomial(&code.common_factor()),
            free_distance: code.free_distance().ok(),
        }
    }

    fn rows(self) -> Vec<(&'static str, String)> {
        let (n, m, k) = (self.outputs, self.memory, self.constraint_length);
        let rate = self.rate.map_or_else(
            || format!("rate 1/{n}"),
            |rate| format!("punctured to rate {rate}"),
        );
        let lacks_lengths = self.feedback.is_some() && self.tail == Tail::Bite.name();
        let mut rows = vec![
            ("code", format!("({n},1,{m}): {rate}, memory {m}, K = {k}")),
            ("polys", self.polys.join(",")),
            ("taps", self.taps.join(",")),
            ("tail", self.tail),
        ];
        rows.extend(self.feedback.map(|feedback| ("feedback", feedback)));
        if let Some(pattern) = &self.puncture {
            rows.push(("puncture", pattern.join(",")));
        }
        if !self.invert.is_empty() {
            let outputs: Vec<String> = self.invert.iter().map(usize::to_string).collect();
            rows.push(("inverted outputs", outputs.join(",")));
        }
        if self.registers.contains('1') {
            rows.push(("registers", self.registers));
        }
        let injective = match self.witness {
            Some(Witness {
                messages: [a, b],
                encoding,
            }) => {
                format!("no: {a} and {b} both give {encoding}")
            }
            None if self.injective => "yes".to_owned(),
            None if lacks_lengths => {
                "not at a length L where the feedback shares a factor with 1 + D^L".to_owned()
            }
            None => "no, though only long messages of certain lengths collide".to_owned(),
        };
        let catastrophic = if self.catastrophic && self.puncture.is_some() {
            "yes, with this pattern".to_owned()
        } else if self.catastrophic {
            format!("yes: the generators share {}", self.common_factor)
        } else {
            "no".to_owned()
        };
        let distance = self.free_distance.map_or_else(
            || format!("not computed above memory {}", Code::MAX_DISTANCE_MEMORY),
            |distance| distance.to_string(),
        );
        rows.extend([
            (
                "taps current input",
                if self.prefix { "yes" } else { "no" }.to_owned(),
            ),
            ("injective", injective),
            ("catastrophic", catastrophic),
            ("free distance", distance),
        ]);
        rows
    }
}

/// Without a tail, the last message bit reaches only the outputs of its own step.
fn weak_end(code: &Code, free_distance: Option<usize>) -> Option<String> {
    let period = code.puncture().map_or(1, |rows| rows[0].len());
    let reached = |step: usize| {
        let is_sent = |output: usize| code.puncture().is_none_or(|rows| rows[output][step]);
        (0..code.outputs())
            .filter(|&output| code.taps()[output][0] && is_sent(output))
            .count()
    };
    let distance = (0..period).map(reached).min()?;
    let is_weak = distance > 0 && free_distance.is_none_or(|free| distance < free);
    (code.tail() == Tail::None && is_weak)
        .then(|| format!("less protected: distance {distance} at the end; --tail zero mends that"))
}

/// Coefficients, from the constant up, as a sum of powers of D.
fn polynomial(coefficients: &Bits) -> String {
    let terms = coefficients.iter_ones().map(|exponent| match exponent {
        0 => "1".to_owned(),
        1 => "D".to_owned(),
        _ => format!("D^{exponent}"),
    });
    let sum = terms.reduce(|sum, term| sum + " + " + &term);
    sum.unwrap_or_else(|| "0".to_owned())
}
