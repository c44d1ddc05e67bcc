//! `gacodes compress` and `gacodes decompress`.

mod args;
mod array;
mod dictionary;
mod list;
mod names;
mod remove;
mod train;
mod words;
mod written;

use std::io::{self, BufRead, Read, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use ga_codes::compress::parallel::{self, StreamError, Totals};
use ga_codes::compress::{DecodeError, Options};

use crate::failure::{Failure, for_each};
use crate::formats;
use crate::input::{Input, file_path};
use crate::output::{Output, descriptor_named_by};
use crate::progress::Progress;
pub(crate) use args::{CompressArgs, Shared};
use dictionary::DictionaryFile;
use list::{Summary, Table};
use remove::Remover;
pub(crate) use train::{TrainArgs, train};
pub(crate) use words::{explain, imply_compress, shorten_levels};
use written::Written;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Compress(Options),
    Decompress,
    Test,
    List,
}

pub(crate) fn compress(args: CompressArgs) -> Result<(), Failure> {
    Job::new(Mode::Compress(args.options()?), args.shared)?.run()
}

pub(crate) fn decompress(args: Shared) -> Result<(), Failure> {
    Job::new(Mode::Decompress, args)?.run()
}

struct Job {
    args: Shared,
    mode: Mode,
    threads: NonZeroUsize,
    dictionary: Option<DictionaryFile>,
}

impl Job {
    /// `mode` is the command's own, which a flag may override.
    fn new(mode: Mode, args: Shared) -> Result<Self, Failure> {
        let mode = match &args.reading {
            flags if flags.list => Mode::List,
            flags if flags.test => Mode::Test,
            flags if flags.decompress => Mode::Decompress,
            _ if args.compress && mode == Mode::Decompress => Mode::Compress(Options::default()),
            _ => mode,
        };
        Ok(Self {
            threads: args.threads(),
            dictionary: args
                .dictionary
                .as_deref()
                .map(DictionaryFile::load)
                .transpose()?,
            args,
            mode,
        })
    }

    fn compresses(&self) -> bool {
        matches!(self.mode, Mode::Compress(_))
    }

    fn passes_through(&self) -> bool {
        self.mode == Mode::Decompress && self.args.reading.pass_through
    }

    fn derives_names(&self) -> bool {
        !self.args.stdout && self.args.output.is_none()
    }

    fn run(&self) -> Result<(), Failure> {
        let takes_any = self.passes_through() && !self.derives_names();
        let inputs = names::inputs(&self.args, |path| {
            takes_any || self.args.naming.suffix_of(path).is_some() != self.compresses()
        });
        if inputs.len() > 1 && file_path(self.args.output.as_deref()).is_some() {
            return Err(Failure::usage("-o takes one FILE; to join several, use -c"));
        }
        match self.mode {
            Mode::Compress(_) | Mode::Decompress => {
                let mut remover = Remover::new(&self.args, inputs.len());
                let mut written = Written::default();
                let converted = for_each(inputs, |path| {
                    self.convert(&path?, &mut remover, &mut written)
                });
                converted.and(remover.finish())
            }
            Mode::Test => for_each(inputs, |path| self.test(&path?)),
            Mode::List => {
                let mut table = Table::new(Output::stdout()?);
                let listed = for_each(inputs, |path| self.list(&path?, &mut table));
                listed.and(table.finish())
            }
        }
    }

    fn open(&self, path: &Path) -> Result<Input, Failure> {
        if file_path(Some(path)).is_some_and(Path::is_dir) {
            return Err(Failure::data(format!(
                "{}: is a directory; use -r for the files in it",
                path.display()
            )));
        }
        let input = Input::open(Some(path))?;
        if !self.compresses() && input.is_terminal() && !self.args.force {
            return Err(Failure::usage(
                "compressed data is not read from a terminal; name a FILE, or use -f",
            ));
        }
        Ok(input)
    }

    /// Compresses or decompresses one file, or standard input.
    fn convert(
        &self,
        path: &Path,
        remover: &mut Remover,
        written: &mut Written,
    ) -> Result<(), Failure> {
        // An input may be an earlier output that still waits for its name.
        if written.may_have(path) {
            remover.end_batch();
        }
        remover.settle(path);
        let (mut input, force) = (self.open(path)?, self.args.force);
        let path = file_path(Some(path));
        let destination = match path.filter(|_| self.derives_names()) {
            Some(path) => Some(self.destination(path, &mut input)?),
            None => self.args.output.clone(),
        };
        if let Some(dictionary) = &self.dictionary {
            if dictionary.is(&input) && self.args.remove {
                let name = input.name();
                self.args.warn(format_args!(
                    "{name}: is the dictionary, so --rm passes over it"
                ));
                return Ok(());
            }
            dictionary.spare(destination.as_deref())?;
        }
        let names = path.zip(destination.as_deref());
        if let Some((path, destination)) = names {
            remover.settle(destination);
            if written.may_have(destination) {
                remover.end_batch();
                written.spare(path, destination)?;
            }
        }
        let mut output =
            Output::create_from(&input, destination.as_deref(), force, path.is_some())?;
        if self.compresses() {
            output.refuse_terminal("compressed data", force)?;
            if let Some(suffix) = path.and_then(|path| self.args.naming.suffix_of(path)) {
                let name = input.name();
                self.args.warn(format_args!(
                    "{name}: the name ends in {suffix} already; compressing it again"
                ));
            }
        } else if !self.args.reading.no_sparse {
            output.make_sparse();
        }
        // A bar would garble data that is shown on the same screen.
        let show_progress = !output.is_terminal();
        let totals = self.copy(&mut input, &mut output, show_progress)?;
        if let Some((path, destination)) = names {
            written.add(path, destination);
        }

        match (path, input.metadata()) {
            (Some(path), Some(read))
                if self.args.remove && output.is_file() && descriptor_named_by(path).is_none() =>
            {
                let plain_len = totals.map_or(read.len(), |totals| totals.plain_len);
                remover.add(output, (path.into(), read.clone()), plain_len)?;
            }
            _ => output.finish()?,
        }
        self.report(&input, totals);
        Ok(())
    }

    fn test(&self, path: &Path) -> Result<(), Failure> {
        let mut input = self.open(path)?;
        let totals = self.copy(&mut input, io::sink(), true)?;
        self.report(&input, totals);
        Ok(())
    }

    fn list(&self, path: &Path, table: &mut Table) -> Result<(), Failure> {
        let mut input = self.open(path)?;
        let start = read_start(&mut input)?;
        let rest = Progress::new(&mut input, self.args.shows_progress());
        let summary = Summary::of(start.chain(rest)).map_err(|error| match error.downcast() {
            Ok(fault) => blame(&input, &start, fault),
            Err(error) => error.into(),
        })?;
        Ok(table.add(input.name(), summary)?)
    }

    /// The name of the output for `path`.
    fn destination(&self, path: &Path, input: &mut Input) -> Result<PathBuf, Failure> {
        let naming = &self.args.naming;
        let name = match self.compresses() {
            true => Some(naming.with_suffix(path)),
            false => naming.without_suffix(path),
        };
        let name = name.ok_or_else(|| {
            // A pipe might keep us waiting.
            let start = input.metadata().is_some().then(|| input.fill_buf());
            let foreign = start.and_then(Result::ok);
            let foreign = foreign.filter(|start| !formats::is_frame(start));
            let advice = foreign.map(formats::advice).filter(|it| !it.is_empty());
            Failure::usage(format!(
                "{}: the name does not end in {}{}",
                path.display(),
                naming.suffix,
                advice.unwrap_or("; name the output with -o, or use -c".into())
            ))
        })?;
        Ok(naming.place(path, &name, self.args.remove)?)
    }

    /// Gives `None` for an input that was passed through.
    fn copy(
        &self,
        input: &mut Input,
        mut output: impl Write + Send,
        show_progress: bool,
    ) -> Result<Option<Totals>, Failure> {
        let start = match self.mode {
            Mode::Compress(_) => Vec::new(),
            _ => read_start(input)?,
        };
        // A copy of the dictionary must not need the dictionary.
        let dictionary = self.dictionary.as_ref().filter(|it| !it.is(input));
        let rest = Progress::new(input, show_progress && self.args.shows_progress());
        let mut reader = start.chain(rest);
        let (threads, dictionary) = (self.threads, dictionary.map(|it| &it.loaded));
        let copied = match self.mode {
            Mode::Compress(options) => {
                parallel::encode_with(reader, output, options, threads, dictionary)
            }
            _ if self.passes_through() && !formats::is_frame(&start) => {
                io::copy(&mut reader, &mut output)?;
                return Ok(None);
            }
            _ => parallel::decode_with(reader, output, threads, dictionary),
        };
        copied.map(Some).map_err(|error| match error {
            StreamError::Read(error) | StreamError::Write(error) => error.into(),
            StreamError::Decode(fault) => blame(input, &start, fault),
            error => Failure::data(format!("{}: {error}", input.name())),
        })
    }

    fn report(&self, input: &Input, totals: Option<Totals>) {
        if !self.args.verbose {
            return;
        }
        let sizes = totals.map(|totals| (totals.plain_len, totals.encoded_len));
        let remark = match sizes {
            None => "not compressed; passed through".into(),
            Some((0, encoded)) => format!("0 bytes, {encoded} compressed"),
            Some((plain, encoded)) => {
                let percent = 100.0 * encoded as f64 / plain as f64;
                format!("{plain} bytes, {encoded} compressed ({percent:.1}%)")
            }
        };
        // The work is done, and a lost remark does not undo it.
        let _ = writeln!(io::stderr(), "{}: {remark}", input.name());
    }
}

/// The bytes that tell the input's format, or all that it has.
fn read_start(input: &mut Input) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    input.take(formats::START_LEN).read_to_end(&mut start)?;
    Ok(start)
}

fn blame(input: &Input, start: &[u8], fault: DecodeError) -> Failure {
    let advice = match fault {
        DecodeError::NotAFrame => formats::advice(start),
        DecodeError::MissingDictionary { .. } => "; name it with -D".into(),
        _ => String::new(),
    };
    Failure::data(format!("{}: {fault}{advice}", input.name()))
}
