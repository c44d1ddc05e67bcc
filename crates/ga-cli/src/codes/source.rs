//! Loading the code that a command works on.

use std::fmt::Display;
use std::io::Read;
use std::path::Path;

use ga_codes::bytes::ByteCoder;
use ga_codes::file::{BytesError, Code, EncodeError, Example, FileError, Gaps, MAX_BYTES};

use super::args::CodeArgs;
use super::lines::Fault;
use crate::failure::{Failure, warn};
use crate::input::Input;

/// A code, and where it came from.
pub(super) struct Source {
    pub(super) code: Code,
    /// What no output may replace. It is standard input if the code has no file.
    pub(super) input: Input,
    name: String,
}

impl Source {
    pub(super) fn new(args: &CodeArgs) -> Result<Self, Failure> {
        match &args.words {
            Some(words) => Self::from_words(words),
            None => Self::open(args.code.as_deref()),
        }
    }

    pub(super) fn from_words(words: &str) -> Result<Self, Failure> {
        Self::checked(Code::from_list(words), Input::open(None)?, "--words".into())
    }

    pub(super) fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let mut input = Input::open(path).map_err(|failure| suggest_example(path, failure))?;
        let (name, mut bytes) = (input.name().to_owned(), Vec::new());
        // One byte past the limit is enough to have the file refused.
        (&mut input)
            .take(MAX_BYTES as u64 + 1)
            .read_to_end(&mut bytes)?;
        Self::checked(Code::from_bytes(&bytes), input, name)
    }

    fn checked(code: Result<Code, FileError>, input: Input, name: String) -> Result<Self, Failure> {
        let code = code.map_err(|error| {
            let hint = error
                .hint()
                .map_or(String::new(), |hint| format!("\n{hint}"));
            Failure::usage(format!("{name}: {error}{hint}"))
        })?;
        for warning in code.warnings() {
            warn(format_args!("{name}: {warning}"));
        }
        Ok(Self { code, input, name })
    }

    pub(super) fn encoding_fault(&self, error: &EncodeError) -> Fault {
        let is_unknown = matches!(error, EncodeError::UnknownSymbol { .. });
        let hint = match is_unknown && self.code.byte_coder().is_ok() {
            true => "\nTo take the input as a binary file, use --bytes.",
            false => "",
        };
        Fault::new(error.offset(), format_args!("{error}{hint}"))
    }

    pub(super) fn gaps(&self, gap: Option<&str>) -> Result<Option<Gaps<'_>>, Failure> {
        let gaps = gap.map(|gap| self.code.gaps(gap)).transpose();
        gaps.map_err(|error| {
            Failure::usage(self.about(format_args!("{error}; choose another with --gaps=GAP")))
        })
    }

    pub(super) fn byte_coder(&self) -> Result<ByteCoder, Failure> {
        let coder = self.code.byte_coder();
        coder.map_err(|error| self.refuse_bytes(error))
    }

    pub(super) fn refuse_bytes(&self, error: BytesError) -> Failure {
        match error {
            BytesError::NotInjective(_) => Failure::data(self.about(error)),
            _ => Failure::usage(self.about(format_args!("cannot take --bytes: {error}"))),
        }
    }

    /// `message`, after the code's name.
    pub(super) fn about(&self, message: impl Display) -> String {
        format!("{}: {message}", self.name)
    }
}

/// For a file that cannot be opened, and has the name of a built-in code.
fn suggest_example(path: Option<&Path>, failure: Failure) -> Failure {
    let missing = path.filter(|path| !path.exists());
    match (
        missing.and_then(|path| Example::named(path.to_str()?)),
        failure,
    ) {
        (Some(example), Failure::Data(message)) => Failure::data(format!(
            "{message}\nSave the built-in code first: gacodes example {0} -o {0}.toml",
            example.name()
        )),
        (_, failure) => failure,
    }
}
