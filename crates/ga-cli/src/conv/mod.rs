//! `gacodes conv`.

mod args;
mod correct;
mod hints;
mod info;
mod plot;
mod simulate;
mod soft;
pub(crate) mod stream;
mod values;

use std::cell::Cell;

use clap::ValueEnum;
use ga_codes::conv::Code;

use self::args::CodeArgs;
use self::correct::CorrectArgs;
use self::simulate::SimulateArgs;
use self::stream::Files;
use crate::codes::lines::{self, Fault};
use crate::failure::{Failure, warn};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gacodes conv encode --standard 802.11a --rate 3/4 message -o sent
  gacodes conv decode --standard 802.11a --rate 3/4 --correct received
  gacodes conv simulate --standard ccsds -o errors.svg")]
pub(crate) struct Args {
    action: Action,
    #[command(flatten)]
    files: Files,
    /// Read and write one string of 0 and 1 a line, not bytes with the high bit first
    #[arg(long)]
    bits: bool,
    /// Print info or a simulation as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    correct: CorrectArgs,
    #[command(flatten)]
    simulate: SimulateArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Action {
    /// Run the shift register
    Encode,
    /// Invert the encoding, and check that it is a codeword; or correct it, with --correct
    Decode,
    /// Say whether the code is injective or catastrophic, and give its free distance
    Info,
    /// Measure the bit error rate against noise, as a table or a plot
    Simulate,
}

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    let (code, files) = (args.code.build()?, args.files);
    if args.json && !matches!(args.action, Action::Info | Action::Simulate) {
        return Err(Failure::usage(
            "--json goes only with `conv info` and `conv simulate`",
        ));
    }
    if args.correct.is_wanted() && args.action != Action::Decode {
        return Err(Failure::usage(
            "--correct and --soft go only with `conv decode`",
        ));
    }
    if args.simulate.is_used() && args.action != Action::Simulate {
        return Err(Failure::usage(
            "the options of the channel go only with `conv simulate`",
        ));
    }
    match args.action {
        Action::Info => info::print(&code, args.json, files.output_only("info")?),
        Action::Simulate => args.simulate.run(&code, &files, args.json),
        Action::Decode if args.correct.is_wanted() => args.correct.run(&code, &files, args.bits),
        Action::Encode if args.bits => encode_lines(&code, &files),
        Action::Encode => stream::encode(
            code.encoder(),
            &files,
            "an encoding",
            "for bits, use --bits",
        ),
        Action::Decode => {
            // A code that is not injective is refused before any input is awaited.
            let decoder = code.decoder().map_err(Failure::data)?;
            if args.bits {
                decode_lines(&code, &files)
            } else {
                stream::decode(decoder, &files)
            }
        }
    }
}

fn encode_lines(code: &Code, files: &Files) -> Result<(), Failure> {
    let (total, longest) = (Cell::new(0), Cell::new(0));
    lines::convert(files.open()?, |line| {
        let bits = stream::parse_bits(line, "0 or 1")?;
        total.set(bits.len().saturating_add(total.get()));
        longest.set(bits.len().max(longest.get()));
        Ok(code.encode_bits(&bits).to_string())
    })?;
    if longest.get() == 1 && total.get() > 2 {
        warn("each line was a message of one bit; write a longer message on one line");
    }
    Ok(())
}

fn decode_lines(code: &Code, files: &Files) -> Result<(), Failure> {
    lines::convert(files.open()?, |line| {
        if stream::is_no_encoding(code, line) {
            return Ok(None);
        }
        let message = code.decode_bits(&stream::parse_bits(line, "0 or 1")?);
        Ok(Some(
            message
                .map_err(|error| Fault::new(None, error))?
                .to_string(),
        ))
    })
}
