//! An encoding, codeword by codeword, and the state in which decoding fails.

use super::dna::Bases;
use super::{Code, DecodeError, EncodeError, Situation};

/// One codeword of an encoding.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The symbol, the window of a (p,q) code, or the block of LZ78.
    pub symbol: String,
    /// Its codeword.
    pub codeword: String,
    /// The number of the state that it was read in, in the code's machine and drawings. `None`
    /// if the code has no machine.
    pub state: Option<usize>,
    /// What that state stands for.
    pub situation: Option<Situation>,
}

impl Code {
    /// The encoding of `message`, with the symbol and the state of each codeword.
    ///
    /// ```
    /// let steps = ga_file::Example::named("ami").unwrap().code().steps("11")?;
    /// assert_eq!(steps[1].codeword, "-");
    /// assert_eq!(steps[1].situation.as_ref().unwrap().label(), "negative");
    /// # Ok::<(), ga_file::EncodeError>(())
    /// ```
    ///
    /// # Errors
    /// As [`encode`](Self::encode).
    pub fn steps(&self, message: &str) -> Result<Vec<Step>, EncodeError> {
        let (ids, _) = self.read_and_encode(message)?;
        let mut steps = Vec::new();
        match self.labelled() {
            Ok((_, states)) => self.walk(&ids, |state, step| {
                steps.push(Step {
                    symbol: step.symbol.clone(),
                    codeword: step.word.clone(),
                    state: Some(state),
                    situation: Some(states[state].clone()),
                });
            }),
            Err(_) => self.coder.split(&ids, &mut |symbols, codeword| {
                steps.push(Step {
                    symbol: self.symbols.write(symbols),
                    codeword: codeword.into(),
                    state: None,
                    situation: None,
                });
            }),
        }
        Ok(steps)
    }

    /// The message of an error that [`decode`](Self::decode) gave for `encoding`. If the code has
    /// several states, it names the one that the codewords before the fault lead to.
    ///
    /// ```
    /// let ami = ga_file::Example::named("ami").unwrap().code();
    /// let error = ami.decode("+0+", 100).unwrap_err();
    /// assert_eq!(
    ///     ami.explain("+0+", &error),
    ///     r#"no encoding goes on with '+' at offset 2, in the state "negative""#
    /// );
    /// ```
    pub fn explain(&self, encoding: &str, error: &DecodeError) -> String {
        let encoding = Bases::tidy(self.encoding_bases, encoding);
        let situation = error.offset().and_then(|offset| {
            let (machine, states) = self
                .labelled()
                .ok()
                .filter(|(_, states)| states.len() > 1)?;
            let mut state = machine.start();
            let mut follow = |symbol: &String| {
                state = machine
                    .transition(state, symbol)
                    .map_or(state, |step| step.next);
            };
            let mut decoder = machine.decoder();
            decoder
                .push_with(&encoding.chars().take(offset).collect(), &mut follow)
                .ok()?;
            // This fails if the fault is inside a codeword, whose state is then the answer.
            let _ = decoder.finish_with(follow);
            Some(&states[state])
        });
        situation.map_or_else(
            || error.to_string(),
            |situation| format!("{error}, in {}", situation.as_state()),
        )
    }
}
