//! `gacodes conv simulate`.

use std::io::{self, Write};

use ga_codes::conv::{Code, SimulateError, Tail};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use serde::Serialize;

use super::correct::refusal;
use super::plot::{self, Curve};
use super::stream::Destination;
use crate::failure::Failure;

/// The most levels of noise in one range.
const MAX_LEVELS: f64 = 1000.0;
/// The message bits that are sent at each level, unless another number is given.
const MESSAGE_BITS: u64 = 1_000_000;
/// The same for a frame of a code with a tail.
const FRAME_BITS: u64 = 1000;

#[derive(clap::Args)]
#[command(next_help_heading = "The channel")]
pub(super) struct SimulateArgs {
    /// Signal-to-noise ratios Eb/N0 in dB: a list of numbers, FROM:TO or FROM:STEP:TO
    #[arg(
        long,
        value_name = "DB",
        value_delimiter = ',',
        allow_hyphen_values = true
    )]
    #[arg(value_parser = Levels::parse, default_value = "0:6")]
    ebn0: Vec<Levels>,
    /// The message bits to send at each ratio, rounded up to whole frames
    #[arg(long, value_name = "N", default_value_t = MESSAGE_BITS)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    message_bits: u64,
    /// The message bits in a frame [default: 1000, or 1000000 without a tail]
    #[arg(long, value_name = "N")]
    frame_bits: Option<usize>,
    /// The seed of the messages and the noise
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Draw a plot as SVG, as an OUT that ends in .svg does
    #[arg(long, conflicts_with = "json")]
    svg: bool,
}

#[derive(Clone)]
struct Levels(Vec<f64>);

impl Levels {
    fn parse(text: &str) -> Result<Self, String> {
        let numbers = text.split(':').map(|number| number.trim().parse::<f64>());
        let (from, step, to) = match numbers.collect::<Result<Vec<_>, _>>().as_deref() {
            Ok(&[level]) => return Ok(Self(vec![level])),
            Ok(&[from, to]) => (from, 1.0, to),
            Ok(&[from, step, to]) => (from, step, to),
            _ => return Err("expected a number, FROM:TO or FROM:STEP:TO".into()),
        };
        // The slack lets 0:0.1:0.3 reach its end.
        let steps = (to - from) / step + 1e-9;
        if !(0.0..MAX_LEVELS).contains(&steps) {
            return Err(format!("the range must have 1 to {MAX_LEVELS} values"));
        }
        let level = |index: u32| ((from + step * f64::from(index)) * 1e9).round() / 1e9;
        Ok(Self((0..=steps as u32).map(level).collect()))
    }
}

#[derive(Serialize)]
struct Row {
    ebn0_db: f64,
    message_bits: u64,
    uncoded_rate: f64,
    hard_rate: f64,
    soft_rate: f64,
    hard_errors: u64,
    soft_errors: u64,
}

impl SimulateArgs {
    pub(super) fn run(&self, code: &Code, out: &Destination, json: bool) -> Result<(), Failure> {
        let mut output = out.create()?;
        let levels = self.ebn0.iter().flat_map(|levels| &levels.0);
        let rows = levels.map(|&level| self.measure(code, level));
        if json {
            let rows: Vec<Row> = rows.collect::<Result<_, _>>()?;
            serde_json::to_writer(&mut output, &rows).map_err(io::Error::from)?;
            writeln!(output)?;
        } else if self.svg || out.has_extension("svg") {
            let rows: Vec<Row> = rows.collect::<Result<_, _>>()?;
            output.write_all(draw(code, &rows).as_bytes())?;
        } else {
            for (index, row) in rows.enumerate() {
                let row = row?;
                if index == 0 {
                    writeln!(
                        output,
                        "Eb/N0 dB   uncoded      hard      soft  hard errors  soft errors"
                    )?;
                }
                let rates = [row.uncoded_rate, row.hard_rate, row.soft_rate]
                    .map(scientific)
                    .concat();
                writeln!(
                    output,
                    "{:8.2}{rates}{:13}{:13}",
                    row.ebn0_db, row.hard_errors, row.soft_errors
                )?;
                // A row may take a while.
                output.flush()?;
            }
        }
        output.finish()
    }

    fn measure(&self, code: &Code, ebn0_db: f64) -> Result<Row, Failure> {
        let bits = self.message_bits;
        // Without a tail the last bits of a frame are weak, and short frames would show only that.
        let usual = if code.tail() == Tail::None {
            MESSAGE_BITS
        } else {
            FRAME_BITS
        };
        let frame_bits = self.frame_bits.unwrap_or(usual.min(bits) as usize);
        let frames = bits.div_ceil(frame_bits.max(1) as u64);
        // Each level starts from the seed, so a row does not depend on the others.
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        let counts = code.simulate(ebn0_db, frame_bits, frames, &mut rng);
        let counts = counts.map_err(|error| match error {
            SimulateError::Decode(error) => refusal(error),
            _ => Failure::usage(error),
        })?;
        let rate = |errors: u64| errors as f64 / counts.message_bits as f64;
        Ok(Row {
            ebn0_db,
            message_bits: counts.message_bits,
            uncoded_rate: counts.uncoded_rate,
            hard_rate: rate(counts.hard_errors),
            soft_rate: rate(counts.soft_errors),
            hard_errors: counts.hard_errors,
            soft_errors: counts.soft_errors,
        })
    }
}

/// A cell of the table.
fn scientific(rate: f64) -> String {
    if rate == 0.0 {
        format!("{:>10}", 0)
    } else {
        format!("{rate:>10.2e}")
    }
}

fn draw(code: &Code, rows: &[Row]) -> String {
    let curve = |name, rate: fn(&Row) -> f64| Curve {
        name,
        points: rows.iter().map(|row| (row.ebn0_db, rate(row))).collect(),
    };
    let curves = [
        curve("uncoded", |row| row.uncoded_rate),
        curve("hard bits", |row| row.hard_rate),
        curve("soft values", |row| row.soft_rate),
    ];
    let (polys, (steps, sent)) = (code.to_octal().join(","), code.rate());
    let over = code
        .feedback()
        .map_or_else(String::new, |it| format!(" over {it}"));
    let title =
        format!("Generators {polys}{over} at rate {steps}/{sent}, BPSK with Gaussian noise");
    let least = rows
        .iter()
        .map(|row| 1.0 / row.message_bits as f64)
        .fold(0.1, f64::min);
    plot::svg(&title, &curves, least)
}
