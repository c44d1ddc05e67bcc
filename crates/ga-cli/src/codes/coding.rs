//! `gacodes encode` and `decode`.

use std::cell::Cell;
use std::io::{BufRead, ErrorKind, Read};
use std::path::Path;

use ga_codes::bytes::{Form, StreamError};
use ga_codes::file::Gaps;
use ga_codes::text;

use super::args::CodingArgs;
use super::lines::{self, Fault, MESSAGE_LIMIT};
use super::source::Source;
use crate::failure::{Failure, warn};
use crate::input::{Input, file_path};
use crate::output::Output;

pub(crate) fn encode(args: CodingArgs) -> Result<(), Failure> {
    let source = args.load()?;
    if args.bytes {
        return encode_bytes(&args, &source);
    }
    let gaps = source.gaps(args.gaps.as_deref())?;
    if let Some(witness) = gaps
        .as_ref()
        .and_then(|gaps| gaps.check().witness().cloned())
    {
        warn(source.about(format_args!("even with gaps, the code is {witness}")));
    }
    let may_be_fasta = source.code.has_dna_symbols();
    let output = lines::write_each(args.open(&source)?, may_be_fasta, |line| {
        let encoding = match &gaps {
            Some(gaps) => gaps.encode(line),
            None => source.code.encode(line),
        };
        encoding.map_err(|error| source.encoding_fault(&error))
    })?;
    output.finish()
}

pub(crate) fn decode(args: CodingArgs) -> Result<(), Failure> {
    let source = args.load()?;
    if args.bytes {
        return decode_bytes(&args, &source);
    }
    let code = &source.code;
    let with_gaps = |gaps: &Gaps<'_>, line: &str| {
        let message = gaps.decode(line, MESSAGE_LIMIT);
        message.map_err(|error| Fault::new(error.offset(), error))
    };
    let write_each = |job: &dyn Fn(&str) -> Result<String, Fault>| {
        lines::write_each(args.open(&source)?, code.has_dna_letters(), job)
    };
    if let Some(gaps) = source.gaps(args.gaps.as_deref())? {
        return write_each(&|line| with_gaps(&gaps, line))?.finish();
    }

    // Unless a space is a letter, it can only be a gap.
    let spaces = code.gaps(" ").ok();
    let spaced = |line: &str| spaces.as_ref().filter(|gaps| gaps.occur_in(line));
    let report = code.check();
    let Some(witness) = report.witness() else {
        let output = write_each(&|line| match spaced(line) {
            Some(gaps) => with_gaps(gaps, line),
            None => (code.decode(line, MESSAGE_LIMIT))
                .map_err(|error| Fault::new(error.offset(), code.explain(line, &error))),
        })?;
        return output.finish();
    };

    // Only gaps can part the codewords, and the first line shows whether there are any.
    let refusal = || {
        let hint = match report.look_ahead() {
            Some(_) => "Only its last symbols are in doubt, so it can carry files: see --bytes.",
            None => "With gaps between its codewords, it may still be read: see --gaps.",
        };
        Failure::data(source.about(format_args!("the code is {witness}\n{hint}")))
    };
    let gaps = Cell::new(None);
    let output = write_each(&|line| {
        gaps.set(gaps.get().or_else(|| spaced(line)));
        with_gaps(gaps.get().ok_or_else(|| Fault::Whole(refusal()))?, line)
    })?;
    gaps.get().ok_or_else(refusal)?;
    output.finish()
}

fn encode_bytes(args: &CodingArgs, source: &Source) -> Result<(), Failure> {
    let (coder, form) = (source.byte_coder()?, args.form());
    coder
        .encoder(form)
        .map_err(|error| Failure::usage(source.about(error)))?;
    let (mut input, mut output) = args.open(source)?;
    if args.packed {
        output.refuse_terminal("a packed encoding", args.output.force)?;
    }
    let encoded = coder.encode_stream(form, &mut input, &mut output);
    encoded.map_err(|error| stream_failure(error, source, &input))?;
    output.finish()
}

fn decode_bytes(args: &CodingArgs, source: &Source) -> Result<(), Failure> {
    let (coder, form) = (source.byte_coder()?, args.form());
    coder
        .decoder(form)
        .map_err(|error| Failure::usage(source.about(error)))?;
    let (mut input, mut output) = args.open(source)?;
    // The marks of UTF-16 and UTF-32. The coder reads UTF-8 faster by itself.
    let is_wide = !args.packed && matches!(input.fill_buf()?, [0xFE | 0xFF, ..] | [0, 0, 0xFE, ..]);
    let code = &source.code;
    let letters: Box<dyn Read> = match is_wide {
        true => Box::new(code.read_letters(text::Reader::new(&mut input))?),
        false if args.packed => Box::new(&mut input),
        false => Box::new(code.read_letters(&mut input)?),
    };
    let decoded = coder.decode_stream(form, letters, &mut output);
    decoded.map_err(|error| stream_failure(error, source, &input))?;
    output.finish()
}

fn stream_failure(error: StreamError, source: &Source, input: &Input) -> Failure {
    let message = match error {
        StreamError::Read(error) if error.kind() == ErrorKind::InvalidData => error.to_string(),
        StreamError::Read(error) | StreamError::Write(error) => return error.into(),
        StreamError::Code(error) => source.code.explain_bytes(&error),
        error => error.to_string(),
    };
    Failure::data(format!("{}: {message}", input.name()))
}

impl CodingArgs {
    fn form(&self) -> Form {
        match (self.packed, self.raw) {
            (_, true) => Form::Raw,
            (true, false) => Form::Packed,
            (false, false) => Form::Letters,
        }
    }

    /// With `--words`, the only file that is named is the input.
    fn input(&self) -> Option<&Path> {
        match self.words {
            Some(_) => self.code.as_deref(),
            None => self.file.as_deref(),
        }
    }

    fn load(&self) -> Result<Source, Failure> {
        match (
            &self.words,
            file_path(self.code.as_deref()).or(file_path(self.input())),
        ) {
            (Some(words), _) => Source::from_words(words),
            (None, Some(_)) => Source::open(self.code.as_deref()),
            (None, None) => Err(Failure::usage(
                "the code and the input cannot both come from standard input",
            )),
        }
    }

    fn open(&self, source: &Source) -> Result<(Input, Output), Failure> {
        let input = Input::open(self.input())?;
        if self.output.output.is_some() {
            Output::spare(&source.input, self.output.output.as_deref())?;
        }
        let output = self.output.start(&input)?;
        Ok((input, output))
    }
}
