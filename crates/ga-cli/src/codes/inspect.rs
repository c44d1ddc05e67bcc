//! `gacodes check`, `analyze` and `draw`, which describe a code.

use std::fmt::Display;
use std::io::BufRead;
use std::path::Path;

use clap::ValueEnum;
use ga_codes::file::Sample;

use super::args::{AnalyzeArgs, CheckArgs, DrawArgs, Picture};
use super::lines;
use super::save::write;
use super::source::Source;
use crate::failure::Failure;
use crate::input::{Input, file_path};
use crate::output::Output;

pub(crate) fn check(args: CheckArgs) -> Result<(), Failure> {
    let source = Source::new(&args.code)?;
    let constraint = args.constraint.read()?;
    let report = match (source.gaps(args.gaps.as_deref())?, &constraint) {
        (Some(_), Some(_)) => {
            return Err(Failure::usage("--gaps cannot be used with a constraint"));
        }
        (Some(gaps), None) => gaps.check(),
        (None, None) => source.code.check_within(args.work_limit),
        (None, Some(constraint)) => (source.code.check_against(constraint, args.work_limit))
            .map_err(|error| Failure::usage(source.about(error)))?,
    };
    let is_decodable = report.is_injective() || report.look_ahead().is_some();
    let passes = match constraint {
        Some(_) => is_decodable && report.keeps_constraint() == Some(true),
        None => report.is_injective(),
    };
    match print(&report, args.json.then(|| report.to_json())) {
        // The status is the answer, even when nobody reads the report.
        Ok(()) | Err(Failure::ClosedPipe) if !passes => Err(Failure::Reported(1)),
        printed => printed,
    }
}

pub(crate) fn analyze(args: AnalyzeArgs) -> Result<(), Failure> {
    let is_piped = |path: Option<&Path>| path.is_some() && file_path(path).is_none();
    if is_piped(args.code.code.as_deref()) && is_piped(args.source.as_deref()) {
        return Err(Failure::usage(
            "the code and the source cannot both come from standard input",
        ));
    }
    let source = Source::new(&args.code)?;
    let refuse = |error| Failure::usage(source.about(format_args!("cannot be analyzed: {error}")));
    let mut sample = source.code.sample().map_err(refuse)?;
    if let Some(path) = &args.source {
        let read = if args.bytes { count_bytes } else { count_lines };
        read(&source, Input::open(Some(path))?, &mut sample)?;
    }
    let analysis = source.code.analyze_within(args.work_limit);
    let mut analysis = analysis.map_err(refuse)?;
    if args.source.is_some() {
        analysis = analysis.with_source(&sample);
    }
    print(&analysis, args.json.then(|| analysis.to_json()))
}

fn count_lines(source: &Source, input: Input, sample: &mut Sample<'_>) -> Result<(), Failure> {
    let name = input.name().to_owned();
    lines::for_each(&name, input, source.code.has_dna_symbols(), |line| {
        sample
            .push(line)
            .map_err(|error| source.encoding_fault(&error))
    })
}

fn count_bytes(source: &Source, mut input: Input, sample: &mut Sample<'_>) -> Result<(), Failure> {
    loop {
        let bytes = input.fill_buf()?;
        sample
            .push_bytes(bytes)
            .map_err(|error| source.refuse_bytes(error))?;
        match bytes.len() {
            0 => return Ok(()),
            length => input.consume(length),
        }
    }
}

pub(crate) fn draw(args: DrawArgs) -> Result<(), Failure> {
    let picture = args.to.map_or_else(|| named_picture(&args), Ok)?;
    let source = Source::new(&args.code)?;
    let refuse = |error: &dyn Display| {
        Failure::usage(source.about(format_args!("cannot be drawn: {error}")))
    };
    let drawing = match args.every_edge {
        true => source.code.draw_every_edge(),
        false => source.code.draw(),
    };
    let drawing = drawing.map_err(|error| refuse(&error))?;
    let file = match picture {
        Picture::Dot => drawing.to_dot(),
        Picture::Svg => drawing.to_svg().map_err(|error| refuse(&error))?,
    };
    write(&file, args.output.start(&source.input)?)
}

/// The format that the output's name asks for.
fn named_picture(args: &DrawArgs) -> Result<Picture, Failure> {
    let extension = file_path(args.output.output.as_deref()).and_then(|path| path.extension());
    match extension.map(|name| name.to_string_lossy()).as_deref() {
        None | Some("gv") => Ok(Picture::Dot),
        Some(name) => Picture::from_str(name, true).map_err(|_| {
            Failure::usage(format!(
                "a picture cannot be written as .{name}; end its name in .svg or .dot, or use --to"
            ))
        }),
    }
}

/// Prints a report for people, unless its JSON is given.
pub(super) fn print(report: impl Display, json: Option<String>) -> Result<(), Failure> {
    let text = json.unwrap_or_else(|| report.to_string());
    write(&(text + "\n"), Output::stdout()?)
}
