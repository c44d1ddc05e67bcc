//! Reading a request, and choosing who answers it.

use serde::Deserialize;
use serde_json::{Value, json};

use crate::source::{Fault, Source};
use crate::{check, design, examples, figures, message, stepper};

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Ask {
    Examples,
    Check,
    Draw,
    Analyze,
    Send,
    Step,
    Design,
    Prove,
    Download,
}

#[derive(Deserialize)]
struct Request {
    ask: Ask,
    #[serde(default)]
    code: String,
    #[serde(default)]
    message: String,
    /// A constraint as it was typed, or the extension of a file to download.
    #[serde(default)]
    options: String,
    /// The offsets of the letters that were clicked, once for each click.
    #[serde(default)]
    flips: Vec<usize>,
    /// The number of codewords that have been written.
    #[serde(default)]
    step: usize,
}

/// Answers the page's requests. It keeps the last code, which is so read and checked only once.
#[derive(Debug, Default)]
pub struct Session {
    last: Option<Source>,
}

impl Session {
    /// The reply to `request`: a JSON object with the key `value`, or else `fault`.
    pub fn answer(&mut self, request: &[u8]) -> String {
        let request = serde_json::from_slice(request).map_err(Fault::new);
        match request.and_then(|request| self.value(&request)) {
            Ok(value) => json!({ "value": value }),
            Err(fault) => json!({ "fault": fault }),
        }
        .to_string()
    }

    fn value(&mut self, request: &Request) -> Result<Value, Fault> {
        let Request {
            code,
            message,
            options,
            ..
        } = request;
        match request.ask {
            Ask::Examples => Ok(examples::list()),
            Ask::Check => Ok(check::verdict(self.source(code)?)),
            Ask::Draw => figures::drawing(&self.source(code)?.code),
            Ask::Analyze => figures::analysis(&self.source(code)?.code),
            Ask::Send => message::send(&self.source(code)?.code, message, &request.flips),
            Ask::Step => stepper::frame(&self.source(code)?.code, message, request.step),
            Ask::Design => design::design(options),
            Ask::Prove => design::prove(&self.source(code)?.code, options),
            Ask::Download => design::download(self.source(code)?, options),
        }
    }

    fn source(&mut self, text: &str) -> Result<&Source, Fault> {
        let kept = self.last.take().filter(|source| source.text == text);
        Ok(self
            .last
            .insert(kept.map_or_else(|| Source::read(text), Ok)?))
    }
}
