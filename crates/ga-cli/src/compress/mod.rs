//! `gacodes compress` and `gacodes decompress`.

mod args;
mod progress;

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use ga_codes::compress::Options;
use ga_codes::compress::parallel::{self, StreamError, Totals};

use crate::failure::{Failure, for_each, named};
use crate::input::{Input, file_path};
use crate::output::Output;
use args::Files;
pub(crate) use args::{CompressArgs, DecompressArgs};
use progress::Progress;

const EXTENSION: &str = "gac";

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Compress(Options),
    Decompress,
    Test,
}

pub(crate) fn compress(args: CompressArgs) -> Result<(), Failure> {
    let mode = if args.decompress {
        Mode::Decompress
    } else {
        Mode::Compress(args.options())
    };
    Job {
        files: args.files,
        mode,
    }
    .run()
}

pub(crate) fn decompress(args: DecompressArgs) -> Result<(), Failure> {
    let mode = if args.test {
        Mode::Test
    } else {
        Mode::Decompress
    };
    Job {
        files: args.files,
        mode,
    }
    .run()
}

struct Job {
    files: Files,
    mode: Mode,
}

impl Job {
    fn run(&self) -> Result<(), Failure> {
        if self.files.inputs.len() > 1 && file_path(self.files.output.as_deref()).is_some() {
            return Err(Failure::usage("-o takes one FILE; to join several, use -c"));
        }
        for_each(&self.files.inputs, |path| {
            self.run_on(file_path(Some(path)))
        })
    }

    /// Does the job for one file, or for standard input.
    fn run_on(&self, path: Option<&Path>) -> Result<(), Failure> {
        let force = self.files.force;
        let compressing = matches!(self.mode, Mode::Compress(_));
        let mut input = Input::open(path)?;
        if !compressing && input.is_terminal() && !force {
            return Err(Failure::usage(
                "compressed data is not read from a terminal; name a FILE, or use -f",
            ));
        }
        if self.mode == Mode::Test {
            let totals = self.copy(&mut input, io::sink(), false)?;
            self.report(&input, totals);
            return Ok(());
        }

        let destination = self.destination(path)?;
        let mut output =
            Output::create_from(&input, destination.as_deref(), force, path.is_some())?;
        let on_terminal = output.is_terminal();
        if compressing && on_terminal && !force {
            return Err(Failure::usage(
                "compressed data is not written to a terminal; redirect it, or use -o or -f",
            ));
        }
        let totals = self.copy(&mut input, &mut output, on_terminal)?;

        let replaced = self.files.remove && input.metadata().is_some() && output.is_file();
        let doomed = path.filter(|_| replaced);
        if doomed.is_some() {
            output.sync()?;
        }
        output.finish()?;
        if let Some(path) = doomed {
            fs::remove_file(path).map_err(|error| named(input.name(), error))?;
        }
        self.report(&input, totals);
        Ok(())
    }

    /// Where the result for `path` goes; `None` is standard output.
    fn destination(&self, path: Option<&Path>) -> Result<Option<PathBuf>, Failure> {
        let derive = !self.files.stdout && self.files.output.is_none();
        let Some(path) = path.filter(|_| derive) else {
            return Ok(self.files.output.clone());
        };
        // Joined to `.`, so that `-.gac` gives a file and not standard output.
        let literal = |path: PathBuf| match file_path(Some(&path)) {
            Some(_) => path,
            None => Path::new(".").join(path),
        };
        if let Mode::Compress(_) = self.mode {
            let mut name = path.as_os_str().to_owned();
            name.push(format!(".{EXTENSION}"));
            Ok(Some(name.into()))
        } else if path
            .extension()
            .is_some_and(|found| found.eq_ignore_ascii_case(EXTENSION))
        {
            Ok(Some(literal(path.with_extension(""))))
        } else {
            Err(Failure::usage(format!(
                "{}: the name does not end in .{EXTENSION}; name the output with -o, or use -c",
                path.display()
            )))
        }
    }

    fn copy(
        &self,
        input: &mut Input,
        output: impl Write + Send,
        on_terminal: bool,
    ) -> Result<Totals, Failure> {
        // A bar would garble data that is typed or shown on the same screen.
        let show = !self.files.quiet && !on_terminal && !input.is_terminal();
        let reader = Progress::new(input, show && io::stderr().is_terminal());
        let threads = self.files.threads();
        let copied = match self.mode {
            Mode::Compress(options) => parallel::encode(reader, output, options, threads),
            Mode::Decompress | Mode::Test => parallel::decode(reader, output, threads),
        };
        copied.map_err(|error| match error {
            StreamError::Read(error) | StreamError::Write(error) => error.into(),
            error => Failure::data(format!("{}: {error}", input.name())),
        })
    }

    fn report(&self, input: &Input, totals: Totals) {
        if !self.files.verbose {
            return;
        }
        let Totals {
            plain_len,
            encoded_len,
            ..
        } = totals;
        let mut line = format!(
            "{}: {plain_len} bytes, {encoded_len} compressed",
            input.name()
        );
        if plain_len > 0 {
            line += &format!(" ({:.1}%)", 100.0 * encoded_len as f64 / plain_len as f64);
        }
        // The work is done, and a lost remark does not undo it.
        let _ = writeln!(io::stderr(), "{line}");
    }
}
