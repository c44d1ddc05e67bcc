//! `gacodes compare`.

mod entropy;
mod trial;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use ga_codes::compress::{Codec, Level, Options};
use serde::Serialize;

use crate::failure::{Failure, for_each};
use crate::input::Input;
use crate::output::Output;
use entropy::entropy;
use trial::Trial;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The files to read, each whole into memory; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    inputs: Vec<PathBuf>,
    /// Print JSON instead of tables
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Comparison {
    file: String,
    input_bytes: usize,
    /// Bits a byte, at orders 0, 1 and 2.
    entropy: [f64; 3],
    results: [Trial; 5],
}

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    let mut output = Output::stdout()?;
    let mut comparisons = Vec::new();
    let outcome = for_each(&args.inputs, |path| {
        let comparison = Comparison::of(path)?;
        if !args.json {
            let gap = if comparisons.is_empty() { "" } else { "\n" };
            write!(output, "{gap}")?;
            comparison.print(&mut output)?;
        }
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
    fn of(path: &Path) -> Result<Self, Failure> {
        let plain = Input::open(Some(path))?.read_all()?;
        let codecs: [(_, Options); 5] = [
            ("ga-fast", Level::Fast.into()),
            ("ga-default", Level::Default.into()),
            ("ga-best", Level::Best.into()),
            ("ga-huffman", Codec::Huffman.into()),
            ("ga-lz78", Codec::Lz78.into()),
        ];
        Ok(Self {
            file: path.display().to_string(),
            input_bytes: plain.len(),
            entropy: [0, 1, 2].map(|order| entropy(&plain, order)),
            results: codecs.map(|(name, options)| Trial::run(name, options, &plain)),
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

    fn print(&self, out: &mut impl Write) -> io::Result<()> {
        let [zero, one, two] = self.entropy;
        writeln!(out, "{}: {} bytes", self.file, self.input_bytes)?;
        writeln!(
            out,
            "entropy in bits a byte: {zero:.3} at order 0, {one:.3} at order 1, {two:.3} at order 2"
        )?;
        writeln!(
            out,
            "codec            bytes  bits/byte  enc MB/s  dec MB/s  round trip  model"
        )?;
        for trial in &self.results {
            let bits = trial
                .bits_per_byte
                .map_or("-".into(), |bits| format!("{bits:.3}"));
            let round_trip = if trial.round_trip { "ok" } else { "FAILED" };
            let model = match &trial.models[..] {
                [] => "-".into(),
                [only] => only.clone(),
                [first, others @ ..] => format!("{first} (and {} more)", others.len()),
            };
            writeln!(
                out,
                "{:<10} {:>11} {bits:>10} {:>9.1} {:>9.1}  {round_trip:<10}  {model}",
                trial.codec, trial.output_bytes, trial.encode_mb_s, trial.decode_mb_s,
            )?;
        }
        out.flush()
    }
}
