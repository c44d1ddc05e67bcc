//! `gacodes conv`.

mod args;
mod correct;
mod hints;
mod info;
mod link;
mod order;
mod plot;
mod receive;
mod simulate;
mod soft;
pub(crate) mod stream;
mod values;

use std::cell::Cell;

use clap::Subcommand;
use ga_codes::conv::Code;

use self::args::CodeArgs;
use self::correct::CorrectArgs;
use self::link::LinkArgs;
pub(crate) use self::order::put_action_first;
use self::receive::ReceiveArgs;
use self::simulate::SimulateArgs;
use self::stream::{Destination, Files};
use crate::codes::lines::{self, Fault};
use crate::failure::{Failure, warn};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gacodes conv encode --standard 802.11a --rate 3/4 message -o sent
  gacodes conv decode --standard 802.11a --rate 3/4 --correct received
  gacodes conv receive --standard ccsds --soft f32 --frame-bytes 223 capture -o frames
  gacodes conv simulate --standard ccsds -o errors.svg")]
pub(crate) struct Args {
    #[command(subcommand)]
    action: Action,
    /// Every action takes this and -q, as scripts may give one set of options to all
    #[arg(long, global = true, hide = true)]
    bits: bool,
    #[arg(short, long, global = true, hide = true)]
    quiet: bool,
}

#[derive(Subcommand)]
enum Action {
    /// Run the shift register
    Encode(Coding),
    /// Invert the encoding, and check that it is a codeword; or correct it, with --correct
    Decode {
        #[command(flatten)]
        coding: Coding,
        #[command(flatten)]
        correct: CorrectArgs,
    },
    /// Put bytes into CCSDS frames, and encode those
    Send {
        #[command(flatten)]
        files: Files,
        /// Write the encoding as one line of 0 and 1
        #[arg(long)]
        bits: bool,
        #[command(flatten)]
        link: LinkArgs,
    },
    /// Lock on to a capture that starts anywhere, and write its message bits or its frames
    Receive(ReceiveArgs),
    /// Say whether the code is injective or catastrophic, and give its free distance
    Info(Report),
    /// Measure the bit error rate against noise, as a table or a plot
    Simulate {
        #[command(flatten)]
        report: Report,
        #[command(flatten)]
        channel: SimulateArgs,
    },
}

#[derive(clap::Args)]
struct Coding {
    #[command(flatten)]
    files: Files,
    /// Read and write one string of 0 and 1 a line, not bytes with the high bit first
    #[arg(long)]
    bits: bool,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(clap::Args)]
struct Report {
    #[command(flatten)]
    out: Destination,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeArgs,
}

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    match args.action {
        Action::Encode(Coding { files, bits, code }) => match code.build()? {
            code if bits => encode_lines(&code, &files),
            code => stream::encode(&code, &files, "an encoding", "for bits, use --bits"),
        },
        Action::Decode { coding, correct } => {
            let (code, files) = (coding.code.build()?, coding.files);
            if correct.is_wanted() {
                return correct.run(&code, &files, coding.bits);
            }
            // A code that is not injective is refused before any input is awaited.
            let decoder = code.decoder().map_err(Failure::data)?;
            if coding.bits {
                decode_lines(&code, &files)
            } else {
                stream::decode(decoder, &files)
            }
        }
        Action::Send { files, bits, link } => link::send(&link.build()?, &files, bits),
        Action::Receive(args) => args.run(),
        Action::Info(Report { out, json, code }) => {
            info::print(&code.build()?, json, out.create()?)
        }
        Action::Simulate { report, channel } => {
            channel.run(&report.code.build()?, &report.out, report.json)
        }
    }
}

fn encode_lines(code: &Code, files: &Files) -> Result<(), Failure> {
    let (total, longest) = (Cell::new(0), Cell::new(0));
    lines::convert(files.open()?, |line| {
        let bits = stream::parse_bits(line, "0 or 1")?;
        let checked = code.check_length(bits.len() as u64);
        checked.map_err(|error| Fault::new(None, error))?;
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
