//! `gacodes convert`, `example` and `learn`, which write code files.

use std::io::Write;

use ga_codes::file::{Code, Example, Format, Learner};

use super::args::{ConvertArgs, ExampleArgs, LearnArgs, OutputArgs, SaveArgs};
use super::lines::{self, Fault};
use super::source::Source;
use crate::failure::{Failure, warn};
use crate::input::{Input, file_path};
use crate::output::Output;

impl OutputArgs {
    /// Starts the output, which must not be `input`.
    pub(super) fn start(&self, input: &Input) -> Result<Output, Failure> {
        Output::replace_from(input, self.output.as_deref(), self.force)
    }
}

impl SaveArgs {
    fn format(&self) -> Format {
        let named = self.output.output.as_deref().and_then(Format::of_path);
        self.to.or(named).unwrap_or(Format::Toml)
    }

    /// Writes a code that is at hand as TOML, with its comments if it stays TOML.
    pub(super) fn write(&self, toml: &str, output: Output) -> Result<(), Failure> {
        match self.format() {
            Format::Toml => write(toml, output),
            format => {
                let code: Code = toml.parse().map_err(Failure::data)?;
                write(&code.convert(format).map_err(Failure::usage)?, output)
            }
        }
    }
}

pub(super) fn write(text: &str, mut output: Output) -> Result<(), Failure> {
    output.write_all(text.as_bytes())?;
    output.finish()
}

pub(crate) fn convert(args: ConvertArgs) -> Result<(), Failure> {
    let path = file_path(args.save.output.output.as_deref());
    if let Some(path) = path.filter(|path| path.extension().is_some())
        && args.save.to.or(Format::of_path(path)).is_none()
    {
        return Err(Failure::usage(format!(
            "{}: the name ends in none of .toml, .json, .csv and .tsv; choose a format with --to",
            path.display()
        )));
    }
    let source = Source::new(&args.code)?;
    let file = source.code.convert(args.save.format());
    let file = file.map_err(|error| Failure::usage(source.about(error)))?;
    write(&file, args.save.output.start(&source.input)?)
}

pub(crate) fn example(args: ExampleArgs) -> Result<(), Failure> {
    let start = || args.save.output.start(&Input::open(None)?);
    let names: Vec<&str> = Example::all().iter().map(Example::name).collect();
    let Some(name) = &args.name else {
        let width = names.iter().map(|name| name.len()).max().unwrap_or(0);
        let line = |code: &Example| format!("{:width$}  {}\n", code.name(), code.summary());
        return write(
            &String::from_iter(Example::all().iter().map(line)),
            start()?,
        );
    };
    let example = Example::named(name).ok_or_else(|| {
        let names = names.join(", ");
        Failure::usage(format!(
            "there is no built-in code {name:?}; they are {names}"
        ))
    })?;
    args.save.write(example.text(), start()?)
}

pub(crate) fn learn(args: LearnArgs) -> Result<(), Failure> {
    let learner = match &args.separator {
        Some(separator) => Learner::with_separator(args.order, separator),
        None => Learner::new(args.order),
    };
    let mut learner = learner.map_err(Failure::usage)?;
    if let Some(alphabet) = args.alphabet.as_deref().or(args.fill.then_some("")) {
        learner.fill(alphabet).map_err(Failure::usage)?;
    }
    let input = Input::open(args.text.as_deref())?;
    let name = input.name().to_owned();
    let output = args.save.output.start(&input)?;
    let (mut number, mut has_title) = (0, false);
    lines::for_each(&name, input, false, |line| {
        number += 1;
        has_title |= number == 1 && line.starts_with('>');
        if has_title && number == 2 && line.chars().all(|c| "ACGTUNacgtun".contains(c)) {
            warn(format_args!(
                "{name}: this looks like FASTA, but its titles count as messages too"
            ));
        }
        learner.push(line).map_err(|error| Fault::new(None, error))
    })?;
    for warning in learner.warnings() {
        warn(format_args!("{name}: {warning}"));
    }
    let file = learner.finish();
    args.save.write(
        &file.map_err(|error| Failure::data(format!("{name}: {error}")))?,
        output,
    )
}
