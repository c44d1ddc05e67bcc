//! `gacodes train`.

use std::io::Write;
use std::path::{Path, PathBuf};

use ga_codes::compress::{Dictionary, TrainError};
use walkdir::WalkDir;

use crate::failure::{Failure, warn};
use crate::formats;
use crate::input::{Input, file_path};
use crate::output::Output;
use crate::progress::Steps;

#[derive(clap::Args)]
pub(crate) struct TrainArgs {
    /// The samples, a file each; a directory stands for the files below it, and - is standard input
    #[arg(value_name = "FILE", required = true)]
    inputs: Vec<PathBuf>,
    /// Write the dictionary to DICT
    #[arg(short, long, value_name = "DICT")]
    output: PathBuf,
    /// Take each line as a sample, with its line end
    #[arg(long)]
    lines: bool,
    /// The most bytes in the dictionary, such as 64K; with 0 it has codes, and no content to match
    #[arg(long, alias = "maxdict", value_name = "BYTES", value_parser = size)]
    #[arg(default_value_t = Dictionary::DEFAULT_SIZE)]
    size: usize,
    /// Overwrite DICT, without which nothing that was compressed with it can be read
    #[arg(short, long)]
    force: bool,
    /// Has no effect; directories are always entered
    #[arg(short, long, hide = true)]
    recursive: bool,
}

/// A count of bytes, in which K and M are powers of 1024, as for zstd.
fn size(text: &str) -> Result<usize, &'static str> {
    let (digits, unit) = text.split_at(
        text.find(|it: char| !it.is_ascii_digit())
            .unwrap_or(text.len()),
    );
    let unit = match unit.trim().to_ascii_lowercase().as_str() {
        "" | "b" => Some(1),
        "k" | "kb" | "kib" => Some(1 << 10),
        "m" | "mb" | "mib" => Some(1 << 20),
        _ => None,
    };
    let size = digits
        .parse()
        .ok()
        .zip(unit)
        .map(|(count, unit)| usize::saturating_mul(count, unit));
    size.ok_or("give a whole number of bytes, such as 65536 or 64K")
}

pub(crate) fn train(args: TrainArgs) -> Result<(), Failure> {
    let mut output = Output::create(Some(&args.output), args.force)?;
    output.refuse_terminal("a dictionary", args.force)?;
    let mut files = Vec::new();
    for path in &args.inputs {
        for path in files_at(path)? {
            let mut input = Input::open(Some(&path))?;
            let bytes = input.read_all()?;
            // The dictionary of an earlier run may lie among the samples.
            if !bytes.starts_with(formats::DICTIONARY) {
                Output::spare(&input, Some(&args.output))?;
            }
            match formats::advice(&bytes).as_str() {
                "" => files.push(bytes),
                advice => warn(format_args!("{} is no sample{advice}", input.name())),
            }
        }
    }
    let is_end = |byte: &u8| args.lines && *byte == b'\n';
    let samples = Vec::from_iter(files.iter().flat_map(|file| file.split_inclusive(is_end)));
    let trained =
        Steps::new(true).run("training".into(), || Dictionary::train(&samples, args.size));
    let dictionary = trained.map_err(|error| match error {
        TrainError::Size { .. } => Failure::usage(error),
        _ if args.lines => Failure::data(error),
        _ => Failure::data(format!("{error}; if each line is one, use --lines")),
    })?;
    output.write_all(dictionary.as_bytes())?;
    output.finish()
}

/// The regular files below a directory, in order of name; or any other path as it is.
fn files_at(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    if !file_path(Some(path)).is_some_and(Path::is_dir) {
        return Ok(vec![path.into()]);
    }
    let entries: Result<Vec<_>, _> = WalkDir::new(path).sort_by_file_name().into_iter().collect();
    let files = entries.map_err(Failure::data)?.into_iter();
    Ok(files
        .filter(|it| it.file_type().is_file())
        .map(|it| it.into_path())
        .collect())
}
