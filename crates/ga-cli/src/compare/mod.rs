//! `gacodes compare`.

mod entropy;
mod records;
mod trial;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use ga_codes::compress::{Codec, Level, Options};
use serde::Serialize;

use crate::failure::{Failure, for_each};
use crate::input::Input;
use crate::output::Output;
use crate::progress::Steps;
use entropy::entropy;
use records::Found;
use trial::Trial;

/// The rows, in order. Scripts may index them, so a new one goes last.
const ROWS: &[(&str, Codec, Level)] = &[
    ("ga-fast", Codec::Auto, Level::Fast),
    ("ga-default", Codec::Auto, Level::Default),
    ("ga-best", Codec::Auto, Level::Best),
    ("ga-huffman", Codec::Huffman, Level::Default),
    ("ga-lz78", Codec::Lz78, Level::Default),
    ("ga-adaptive-fast", Codec::Adaptive, Level::Fast),
    ("ga-adaptive-default", Codec::Adaptive, Level::Default),
    ("ga-adaptive-best", Codec::Adaptive, Level::Best),
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The files to read, each whole into memory; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    inputs: Vec<PathBuf>,
    /// Print JSON instead of tables
    #[arg(long)]
    json: bool,
    /// Show no progress
    #[arg(short, long)]
    quiet: bool,
}

#[derive(Serialize)]
struct Comparison {
    file: String,
    input_bytes: usize,
    /// Bits a byte, at orders 0, 1 and 2.
    entropy: [f64; 3],
    results: Vec<Trial>,
    /// At the default level.
    records: Option<Found>,
}

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    let mut output = Output::stdout()?;
    let steps = Steps::new(!args.quiet);
    let mut comparisons = Vec::new();
    let outcome = for_each(&args.inputs, |path| {
        let plain = Input::open(Some(path))?.read_all()?;
        let table: &mut dyn Write = match args.json {
            true => &mut io::sink(),
            false => &mut output,
        };
        if !comparisons.is_empty() {
            writeln!(table)?;
        }
        let comparison = Comparison::of(path, &plain, &steps, table)?;
        let verdict = comparison.verdict();
        comparisons.push(comparison);
        verdict
    });
    if args.json {
        serde_json::to_writer_pretty(&mut output, &comparisons).map_err(io::Error::from)?;
        writeln!(output)?;
        output.finish()?;
    }
    outcome
}

impl Comparison {
    /// Writes each line of `table` as soon as it is known, since a large file takes a while.
    fn of(path: &Path, plain: &[u8], steps: &Steps, table: &mut dyn Write) -> io::Result<Self> {
        let mut print = |line: &str| writeln!(table, "{line}").and_then(|()| table.flush());
        let file = path.display().to_string();
        print(&format!("{file}: {} bytes", plain.len()))?;

        let entropy = steps.run(format!("{file}: entropy"), || {
            [0, 1, 2].map(|order| entropy(plain, order))
        });
        let [zero, one, two] = entropy;
        print(&format!(
            "entropy in bits a byte: {zero:.3} at order 0, {one:.3} at order 1, {two:.3} at order 2"
        ))?;

        print(HEADING)?;
        let (mut results, mut records) = (Vec::new(), None);
        for (number, &(name, codec, level)) in (1..).zip(ROWS) {
            let label = format!("{file}: {name}, {number} of {}", ROWS.len());
            let options = Options::from(level).with_codec(codec);
            let (trial, frame) = steps.run(label, || Trial::run(name, options, plain));
            print(&row(&trial))?;
            results.push(trial);
            if options == Options::default() {
                records = Found::in_frame(&frame);
            }
        }
        if let Some(records) = &records {
            print(&format!("\n{}", records.lines().join("\n")))?;
        }
        Ok(Self {
            file,
            input_bytes: plain.len(),
            entropy,
            results,
            records,
        })
    }

    fn verdict(&self) -> Result<(), Failure> {
        match self.results.iter().find(|trial| !trial.round_trip) {
            Some(Trial { codec, .. }) => Err(Failure::data(format!(
                "{}: {codec} did not give the data back",
                self.file
            ))),
            None => Ok(()),
        }
    }
}

const HEADING: &str =
    "codec                    bytes  bits/byte  enc MB/s  dec MB/s  round trip  model";

fn row(trial: &Trial) -> String {
    let bits = trial
        .bits_per_byte
        .map_or("-".into(), |bits| format!("{bits:.3}"));
    let round_trip = if trial.round_trip { "ok" } else { "FAILED" };
    let model = match &trial.models[..] {
        [] => "-".into(),
        [only] => only.clone(),
        [first, others @ ..] => format!("{first} (and {} more)", others.len()),
    };
    format!(
        "{:<19} {:>10} {bits:>10} {:>9.1} {:>9.1}  {round_trip:<10}  {model}",
        trial.codec, trial.output_bytes, trial.encode_mb_s, trial.decode_mb_s,
    )
}
