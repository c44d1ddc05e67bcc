//! The options that `gacodes conv send` and `receive` share, and `send` itself.

use std::io::Write;

use ga_codes::conv::{Bits, Code, Frames, Link, ReedSolomon};

use super::args::CodeArgs;
use super::stream::{self, Files};
use crate::failure::Failure;
use crate::names::one_of;

#[derive(clap::Args)]
pub(super) struct LinkArgs {
    #[command(flatten)]
    pub(super) layers: Layers,
    #[command(flatten)]
    pub(super) code: CodeArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Around the code")]
pub(super) struct Layers {
    /// CCSDS 131.0 frames of N data bytes: at most 223 for each interleaved codeword
    #[arg(long, value_name = "N")]
    pub(super) frame_bytes: Option<usize>,
    /// The basis of Reed-Solomon (255,223), or none for frames without it [default: dual]
    #[arg(
        long,
        value_name = "BASIS",
        requires = "frame_bytes",
        ignore_case = true
    )]
    #[arg(value_parser = one_of::<ReedSolomon>(ReedSolomon::NAMES))]
    rs: Option<ReedSolomon>,
    /// The Reed-Solomon codewords in a frame, from 1 to 8 [default: 1]
    #[arg(long, value_name = "I", requires = "frame_bytes")]
    interleave: Option<usize>,
    /// The bytes before each frame [default: 1acffc1d]
    #[arg(long, value_name = "HEX", requires = "frame_bytes", value_parser = parse_marker)]
    marker: Option<Bits>,
    /// The frames are not scrambled
    #[arg(long, requires = "frame_bytes")]
    no_scrambler: bool,
    /// A 1 goes into the code as a change of level (NRZ-M)
    #[arg(long)]
    differential: bool,
}

fn parse_marker(text: &str) -> Result<Bits, &'static str> {
    let (text, mut bits) = (text.to_ascii_lowercase().replace("0x", ""), Bits::new());
    for digit in text.chars().filter(|digit| !" _,:".contains(*digit)) {
        bits.push_value(digit.to_digit(16).ok_or("expected hexadecimal")?.into(), 4);
    }
    let is_whole = bits.len().is_multiple_of(8);
    is_whole
        .then_some(bits)
        .ok_or("expected two digits for each byte")
}

impl LinkArgs {
    pub(super) fn build(self) -> Result<Link, Failure> {
        self.layers.around(self.code.build()?)
    }
}

impl Layers {
    pub(super) fn around(&self, code: Code) -> Result<Link, Failure> {
        let link = Link::new(code).with_differential(self.differential);
        let Some(bytes) = self.frame_bytes else {
            return Ok(link);
        };
        let mut frames = Frames::new(bytes)
            .with_reed_solomon(self.rs.unwrap_or_default())
            .with_interleave(self.interleave.unwrap_or(1))
            .with_scrambler(!self.no_scrambler);
        if let Some(marker) = &self.marker {
            frames = frames.with_marker(marker.as_bytes());
        }
        link.with_frames(frames).map_err(Failure::usage)
    }
}

pub(super) fn send(link: &Link, files: &Files, as_text: bool) -> Result<(), Failure> {
    let (input, mut output) = files.open()?;
    if !as_text {
        files.refuse_terminal(&output, "an encoding")?;
    }
    let spell = |bits: Bits| match as_text {
        true => bits.to_string().into_bytes(),
        false => bits.into_bytes(),
    };
    let (name, mut sender, mut rest) = (input.name().to_owned(), link.sender(), Vec::new());
    stream::pump(input, &mut output, |chunk, ready| {
        sender.push(chunk, ready);
        *ready = spell(Bits::from_vec(std::mem::take(ready)));
        Ok(())
    })?;
    let len = sender.finish(&mut rest);
    let len = len.map_err(|error| Failure::data(format!("{name}: {error}")))?;
    let mut rest = Bits::from_vec(rest);
    rest.truncate(rest.len() - (len.wrapping_neg() % 8) as usize);
    output.write_all(&spell(rest))?;
    if as_text {
        writeln!(output)?;
    }
    output.finish()
}
