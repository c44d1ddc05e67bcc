//! `gacodes conv`.

mod args;
mod info;
pub(crate) mod stream;

use clap::ValueEnum;
use ga_codes::conv::{Bits, DecodeError};

use self::args::CodeArgs;
use self::stream::Files;
use crate::codes::lines::{self, Fault};
use crate::failure::Failure;

#[derive(clap::Args)]
#[command(after_help = "Decoding detects errors. It does not correct them.")]
pub(crate) struct Args {
    action: Action,
    #[command(flatten)]
    files: Files,
    /// Read and write one string of 0 and 1 a line, not bytes with the high bit first
    #[arg(long)]
    bits: bool,
    /// Print info as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Action {
    /// Run the shift register
    Encode,
    /// Invert the encoding, and check that it is a codeword
    Decode,
    /// Say whether the code is injective or catastrophic, and give its free distance
    Info,
}

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    let (code, files) = (args.code.build()?, args.files);
    if args.json && args.action != Action::Info {
        return Err(Failure::usage("--json goes only with `conv info`"));
    }
    match args.action {
        Action::Info => info::print(&code, args.json, files.output_only()?),
        Action::Encode if args.bits => each_line(&files, |bits| Ok(code.encode_bits(bits))),
        Action::Encode => stream::encode(code.encoder(), &files),
        Action::Decode => {
            // A code that is not injective is refused before any input is awaited.
            let decoder = code.decoder().map_err(Failure::data)?;
            if args.bits {
                each_line(&files, |bits| code.decode_bits(bits))
            } else {
                stream::decode(decoder, &files)
            }
        }
    }
}

fn each_line(
    files: &Files,
    convert: impl Fn(&Bits) -> Result<Bits, DecodeError>,
) -> Result<(), Failure> {
    lines::convert(files.open()?, |line| {
        let bits = line.trim().parse::<Bits>().map_err(|error| {
            let indent = line.chars().take_while(|c| c.is_whitespace()).count();
            let reason = format!("{:?} is not 0 or 1", error.found);
            Fault::new(Some(indent + error.offset), reason)
        })?;
        let converted = convert(&bits).map_err(|error| Fault::new(None, error))?;
        Ok(converted.to_string())
    })
}
