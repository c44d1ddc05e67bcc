//! Key files: TOML with `p`, `q` and, optionally, `version`.

mod parse;

use std::io::{Read, Write};

use ga_codes::conv::cipher::Key;
use parse::{MAX_BYTES, parse};

use crate::failure::Failure;
use crate::input::Input;
use crate::output::Output;

pub(super) fn print(key: &Key) -> Result<(), Failure> {
    let mut output = Output::stdout()?;
    writeln!(output, "p = \"{}\"\nq = \"{}\"", key.p(), key.q())?;
    output.finish()
}

pub(super) fn read(mut input: Input) -> Result<Key, Failure> {
    let mut bytes = Vec::new();
    (&mut input)
        .take(MAX_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    parse(&bytes).map_err(|reason| Failure::usage(format!("{}: {reason}", input.name())))
}
