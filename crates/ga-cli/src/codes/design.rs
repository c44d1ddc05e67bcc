//! `gacodes design` and `export`: from a constraint to a code, and on to C and Verilog.

use std::path::Path;

use clap::Args;
use ga_codes::design::{Export, Goal, Language, Rate};

use super::args::{CodeArgs, ConstraintArgs, OutputArgs, SaveArgs};
use super::inspect::print;
use super::save::write;
use super::source::Source;
use crate::failure::Failure;
use crate::input::{Input, file_path};
use crate::names::one_of;

#[derive(Args)]
pub(crate) struct DesignArgs {
    /// The letters of the codewords [default: 01]
    #[arg(long, allow_hyphen_values = true)]
    letters: Option<String>,
    /// P bits become Q letters [default: the best rate that a small table reaches]
    #[arg(long, value_name = "P:Q")]
    rate: Option<String>,
    /// Come within 1% of the capacity, with a length that depends on the data
    #[arg(long, conflicts_with = "rate")]
    variable: bool,
    /// Only print the capacity: the most bits that a letter can carry
    #[arg(long, conflicts_with_all = ["rate", "variable", "output", "to"])]
    capacity: bool,
    /// Print the report as JSON; the code then goes only to OUT
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    save: SaveArgs,
    #[command(flatten)]
    constraint: ConstraintArgs,
}

#[derive(Args)]
pub(crate) struct ExportArgs {
    #[command(flatten)]
    code: CodeArgs,
    /// The language [default: by the name of OUT]
    #[arg(long, value_name = "LANGUAGE", value_parser = one_of::<Language>(Language::NAMES))]
    to: Option<Language>,
    /// What every identifier starts with
    #[arg(long, default_value = "code")]
    name: String,
    /// In C, add a program whose argument encode or decode filters standard input
    #[arg(long)]
    main: bool,
    #[command(flatten)]
    output: OutputArgs,
}

pub(crate) fn design(args: DesignArgs) -> Result<(), Failure> {
    let constraint = args.constraint.read()?;
    if constraint.is_none() && args.letters.is_none() {
        let hint = "give a constraint: --rll, --max-run, --forbid or --balance";
        return Err(Failure::usage(hint));
    }
    let letters = args.letters.as_deref().unwrap_or("01");
    let mut goal = Goal::new(constraint.unwrap_or_default()).with_letters(letters);
    if let Some(rate) = &args.rate {
        goal.set("rate", rate).map_err(Failure::usage)?;
    } else if args.variable {
        goal = goal.with_rate(Rate::Variable);
    }
    if args.capacity {
        let capacity = goal.capacity().map_err(Failure::usage)?;
        let json = args.json.then(|| format!("{{\"capacity\": {capacity:?}}}"));
        return print(format_args!("capacity: {capacity:.6} bits a letter"), json);
    }
    let design = goal.design().map_err(Failure::usage)?;
    let has_file = file_path(args.save.output.output.as_deref()).is_some();
    if has_file || !args.json {
        let output = args.save.output.start(&Input::open(None)?)?;
        args.save.write(&design.to_toml(), output)?;
    }
    // Standard output gets one or the other, and a file in TOML has the report as a comment.
    match has_file || args.json {
        true => print(&design, args.json.then(|| design.to_json())),
        false => Ok(()),
    }
}

pub(crate) fn export(args: ExportArgs) -> Result<(), Failure> {
    let path = args.output.output.as_deref();
    let named = || match path.and_then(Path::extension)?.to_str()? {
        "c" | "h" => Some(Language::C),
        "v" | "sv" => Some(Language::Verilog),
        _ => None,
    };
    let language = args.to.or_else(named);
    let language =
        language.ok_or_else(|| Failure::usage("choose a language with --to c or --to verilog"))?;
    let source = Source::new(&args.code)?;
    let coder = source.byte_coder()?;
    let machine = source.code.to_machine().map_err(Failure::usage)?;
    let text = Export::new(language, &args.name)
        .with_main(args.main)
        .with_controls(&machine, |symbol| source.code.phrase(symbol).is_none())
        .write(&coder);
    let text = text.map_err(|error| {
        Failure::usage(source.about(format_args!("cannot be exported: {error}")))
    })?;
    write(&text, args.output.start(&source.input)?)
}
