//! Code files. A report crosses to Python as its JSON and its text.

use std::io::Read;
use std::sync::OnceLock;

use ga_codes::bytes::{self, ByteCoder, Form};
use ga_codes::design::Export;
use ga_codes::file::{self, BytesError, DecodeError, Example, GapError, Learner};
use ga_codes::{DEFAULT_WORK_LIMIT, ParseNameError};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::buffer::Input;
use crate::design::{Options, goal};
use crate::error;

/// Gives the name and summary of each built-in code.
#[pyfunction]
pub(crate) fn examples() -> Vec<(&'static str, &'static str)> {
    let describe = |example: &Example| (example.name(), example.summary());
    Example::all().iter().map(describe).collect()
}

/// Gives a built-in code's file.
#[pyfunction]
pub(crate) fn example(name: &str) -> Option<&'static str> {
    Example::named(name).map(Example::text)
}

/// Gives the learned code's file, and the learner's warnings.
#[pyfunction]
pub(crate) fn learn(
    py: Python<'_>,
    messages: Vec<String>,
    order: usize,
    separator: Option<&str>,
    alphabet: Option<&str>,
) -> PyResult<(String, Vec<String>)> {
    py.detach(|| {
        let mut learner = match separator {
            Some(separator) => Learner::with_separator(order, separator),
            None => Learner::new(order),
        }?;
        for message in &messages {
            learner.push(message)?;
        }
        if let Some(alphabet) = alphabet {
            learner.fill(alphabet)?;
        }
        let warnings = texts(&learner.warnings());
        learner.finish().map(|file| (file, warnings))
    })
    .map_err(error::bad_code)
}

fn texts(warnings: &[file::Warning]) -> Vec<String> {
    warnings.iter().map(ToString::to_string).collect()
}

fn form_of(name: &str) -> PyResult<Form> {
    (name.parse()).map_err(|error: ParseNameError| PyValueError::new_err(error.to_string()))
}

#[pyclass(frozen, module = "ga_codes._native")]
pub(crate) struct Code {
    code: file::Code,
    /// Its tables take time to build, so they are kept.
    byte_coder: OnceLock<Result<ByteCoder, BytesError>>,
}

impl Code {
    fn loaded(code: Result<file::Code, file::FileError>) -> PyResult<Self> {
        Ok(Self {
            code: code.map_err(error::code_file)?,
            byte_coder: OnceLock::new(),
        })
    }

    fn byte_coder(&self) -> PyResult<&ByteCoder> {
        let coder = self.byte_coder.get_or_init(|| self.code.byte_coder());
        coder.as_ref().map_err(error::bad_code)
    }

    fn bytes_error(&self, error: &bytes::Error) -> PyErr {
        let text = self.code.explain_bytes(error);
        match (error, error.offset()) {
            (bytes::Error::Truncated { .. }, Some(offset)) => error::truncated(text, offset),
            (_, Some(offset)) => error::damaged(text, Some(offset)),
            (_, None) => error::bad_code(text),
        }
    }

    fn decode_error(&self, encoding: &str, error: &DecodeError) -> PyErr {
        let text = self.code.explain(encoding, error);
        match *error {
            DecodeError::LimitExceeded { limit } => error::too_long(text, limit),
            DecodeError::Truncated { offset } => error::truncated(text, offset as u64),
            DecodeError::NotInjective(_) => error::bad_code(format_args!(
                "{text}\nWith gaps between its codewords, it may still be read: pass gap=\" \"."
            )),
            DecodeError::UnexpectedLetter {
                offset,
                letter: ' ',
            } => error::damaged(
                format_args!("{text}\nIf spaces part the codewords, pass gap=\" \"."),
                Some(offset as u64),
            ),
            _ => error::damaged(text, error.offset().map(|offset| offset as u64)),
        }
    }
}

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python<'_>, file: Input) -> PyResult<Self> {
        Self::loaded(py.detach(|| file::Code::from_bytes(file.bytes())))
    }

    #[staticmethod]
    fn from_words(py: Python<'_>, words: Vec<String>) -> PyResult<Self> {
        Self::loaded(py.detach(|| file::Code::from_words(words)))
    }

    #[staticmethod]
    fn from_pairs(py: Python<'_>, pairs: Vec<(String, String)>) -> PyResult<Self> {
        Self::loaded(py.detach(|| file::Code::from_pairs(pairs)))
    }

    #[staticmethod]
    fn from_list(py: Python<'_>, list: &str) -> PyResult<Self> {
        Self::loaded(py.detach(|| file::Code::from_list(list)))
    }

    fn kind(&self) -> &str {
        self.code.kind()
    }

    fn symbols(&self) -> Vec<&str> {
        self.code.symbols().collect()
    }

    fn letters(&self) -> Vec<char> {
        self.code.letters().into()
    }

    fn separator(&self) -> Option<&str> {
        self.code.separator()
    }

    fn warnings(&self) -> Vec<String> {
        texts(self.code.warnings())
    }

    fn check(&self, py: Python<'_>, work_limit: Option<u64>) -> (String, String) {
        py.detach(|| {
            let report = match work_limit {
                Some(limit) => self.code.check_within(limit),
                None => self.code.check(),
            };
            (report.to_json(), report.to_string())
        })
    }

    fn check_against(
        &self,
        py: Python<'_>,
        options: Options,
        work_limit: Option<u64>,
    ) -> PyResult<(String, String)> {
        let (goal, limit) = (goal(&options)?, work_limit.unwrap_or(DEFAULT_WORK_LIMIT));
        let report = py.detach(|| self.code.check_against(goal.constraint(), limit));
        let report = report.map_err(error::bad_code)?;
        Ok((report.to_json(), report.to_string()))
    }

    fn export(&self, py: Python<'_>, language: &str, name: &str, main: bool) -> PyResult<String> {
        let export = Export::new(language.parse().map_err(error::bad_code)?, name).with_main(main);
        py.detach(|| {
            let coder = self.byte_coder()?;
            let machine = self.code.to_machine().map_err(error::bad_code)?;
            let export = export.with_controls(&machine, |name| self.code.phrase(name).is_none());
            export.write(coder).map_err(error::bad_code)
        })
    }

    fn check_gaps(&self, py: Python<'_>, gap: &str) -> PyResult<(String, String)> {
        let report = py.detach(|| self.code.gaps(gap).map(|gaps| gaps.check()));
        let report = report.map_err(error::bad_code)?;
        Ok((report.to_json(), report.to_string()))
    }

    fn analyze(
        &self,
        py: Python<'_>,
        messages: Option<Vec<String>>,
        data: Option<Input>,
        work_limit: Option<u64>,
    ) -> PyResult<(String, String)> {
        py.detach(|| {
            let analysis = self
                .code
                .analyze_within(work_limit.unwrap_or(DEFAULT_WORK_LIMIT));
            let mut analysis = analysis.map_err(error::bad_code)?;
            if messages.is_some() || data.is_some() {
                let mut sample = self.code.sample().map_err(error::bad_code)?;
                for message in messages.iter().flatten() {
                    sample.push(message).map_err(error::message)?;
                }
                if let Some(data) = &data {
                    sample.push_bytes(data.bytes()).map_err(error::bad_code)?;
                }
                analysis = analysis.with_source(&sample);
            }
            Ok((analysis.to_json(), analysis.to_string()))
        })
    }

    fn encode(&self, py: Python<'_>, message: &str, gap: Option<&str>) -> PyResult<String> {
        py.detach(|| {
            match gap {
                Some(gap) => self
                    .code
                    .gaps(gap)
                    .map_err(error::bad_code)?
                    .encode(message),
                None => self.code.encode(message),
            }
            .map_err(error::message)
        })
    }

    fn decode(
        &self,
        py: Python<'_>,
        encoding: &str,
        gap: Option<&str>,
        limit: usize,
    ) -> PyResult<String> {
        py.detach(|| {
            let Some(gap) = gap else {
                let message = self.code.decode(encoding, limit);
                return message.map_err(|error| self.decode_error(encoding, &error));
            };
            let gaps = self.code.gaps(gap).map_err(error::bad_code)?;
            gaps.decode(encoding, limit).map_err(|error| match &error {
                GapError::Decode(error) => self.decode_error(encoding, error),
                _ => error::damaged(&error, error.offset().map(|offset| offset as u64)),
            })
        })
    }

    fn encode_bytes(&self, py: Python<'_>, data: Input, form: &str) -> PyResult<Vec<u8>> {
        py.detach(|| {
            let encoding = self.byte_coder()?.encode(form_of(form)?, data.bytes());
            encoding.map_err(|error| self.bytes_error(&error))
        })
    }

    fn decode_bytes(&self, py: Python<'_>, data: Input, form: &str) -> PyResult<Vec<u8>> {
        py.detach(|| {
            let (form, mut letters) = (form_of(form)?, Vec::new());
            let mut encoding = data.bytes();
            if form == Form::Letters && self.code.has_dna_letters() {
                self.code
                    .read_letters(encoding)?
                    .read_to_end(&mut letters)?;
                encoding = &letters;
            }
            let message = self.byte_coder()?.decode(form, encoding);
            message.map_err(|error| self.bytes_error(&error))
        })
    }

    fn convert(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        py.detach(|| self.code.convert(format.parse()?))
            .map_err(error::bad_code)
    }

    fn to_svg(&self, py: Python<'_>) -> PyResult<String> {
        py.detach(|| {
            let drawing = self.code.draw().map_err(error::bad_code)?;
            drawing.to_svg().map_err(error::bad_code)
        })
    }

    fn to_dot(&self, py: Python<'_>, every_edge: bool) -> PyResult<String> {
        let draw = || match every_edge {
            true => self.code.draw_every_edge(),
            false => self.code.draw(),
        };
        py.detach(|| draw().map(|drawing| drawing.to_dot()))
            .map_err(error::bad_code)
    }
}
