//! Built-in codes compiled to tables, as a user's own would be: HPACK against `httlib-huffman`.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use ga_codes::bytes::{ByteCoder, Form};
use ga_codes::design::{Constraint, Goal, Rate};
use ga_codes::file::{Code, Example};
use httlib_huffman::DecoderSpeed;

use super::Group;
use crate::clock::best_thread_time;
use crate::{Codec, Corpus, Row, race};

pub(super) const GROUP: Group = Group {
    name: "tables",
    baseline: "httlib",
    run,
};

/// How long each of the peer's settings is tried on an input.
const TRIAL: Duration = Duration::from_millis(100);

fn run(corpus: &Corpus) -> Result<Vec<Row>> {
    let hpack = Ours::new("ga-hpack", "hpack", Form::Raw)?;
    let line_code = Ours::new("ga-8b10b", "8b10b", Form::Packed)?;
    let dna = [Ours::dna("ga-dna", 3)?, Ours::dna("ga-dna-2", 2)?];
    let mut rows = Vec::new();
    for input in corpus.files()?.iter().filter(|input| is_text(&input.bytes)) {
        let mut theirs = Vec::new();
        httlib_huffman::encode(&input.bytes, &mut theirs)?;
        ensure!(
            theirs == hpack.coder.encode(hpack.form, &input.bytes)?,
            "ga-hpack and httlib give different encodings of {}",
            input.name
        );
        let peer = Httlib::fastest(&theirs, &input.bytes)?;
        let mut codecs: [Box<dyn Codec>; 5] = [
            Box::new(&hpack),
            Box::new(peer),
            Box::new(&line_code),
            Box::new(&dna[0]),
            Box::new(&dna[1]),
        ];
        rows.extend(race(GROUP.name, input, &mut codecs)?);
    }
    Ok(rows)
}

/// Whether under 1% of the bytes are control characters other than white space.
fn is_text(bytes: &[u8]) -> bool {
    let is_control = |byte: &&u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    bytes.iter().filter(is_control).count() * 100 < bytes.len()
}

struct Ours {
    name: &'static str,
    coder: ByteCoder,
    form: Form,
}

impl Ours {
    fn new(name: &'static str, example: &str, form: Form) -> Result<Self> {
        let example = Example::named(example).context("no such built-in code")?;
        let coder = example.code().byte_coder()?;
        Ok(Self { name, coder, form })
    }

    /// The designed code of variable rate for DNA with runs of at most `run`, as text.
    fn dna(name: &'static str, run: u32) -> Result<Self> {
        let goal = Goal::new(Constraint::default().with_max_run(run)).with_letters("ACGT");
        let design = goal.with_rate(Rate::Variable).design()?;
        let coder = design.to_toml().parse::<Code>()?.byte_coder()?;
        let form = Form::Letters;
        Ok(Self { name, coder, form })
    }
}

impl Codec for &Ours {
    fn name(&self) -> &'static str {
        self.name
    }

    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
        packed.clear();
        let mut encoder = self.coder.encoder(self.form).expect("a form that suits it");
        encoder.push(plain, packed);
        encoder.finish(packed).expect("no raw ending");
        packed.len()
    }

    fn decode(&mut self, packed: &[u8], _: usize, plain: &mut Vec<u8>) -> Option<usize> {
        plain.clear();
        let mut decoder = self.coder.decoder(self.form).expect("a prefix code");
        decoder.push(packed, plain).expect("our own encoding");
        decoder.finish(plain).expect("our own encoding");
        Some(plain.len())
    }
}

/// Its decoder reads one to five bits at a time.
struct Httlib(DecoderSpeed);

impl Httlib {
    /// The setting that decodes `packed` to `plain` soonest.
    fn fastest(packed: &[u8], plain: &[u8]) -> Result<Self> {
        let mut decoded = Vec::with_capacity(plain.len());
        let trial = |speed| {
            let (time, result) = best_thread_time(TRIAL, || {
                decoded.clear();
                httlib_huffman::decode(packed, &mut decoded, speed)
            });
            (result.is_ok() && decoded == plain).then_some((time, speed))
        };
        let trials = DecoderSpeed::known().into_iter().filter_map(trial);
        let best = trials.min_by_key(|&(time, _)| time);
        Ok(Self(best.context("httlib cannot decode its encoding")?.1))
    }
}

impl Codec for Httlib {
    fn name(&self) -> &'static str {
        "httlib"
    }

    fn encode(&mut self, plain: &[u8], packed: &mut Vec<u8>) -> usize {
        packed.clear();
        httlib_huffman::encode(plain, packed).expect("every byte has a codeword");
        packed.len()
    }

    fn decode(&mut self, packed: &[u8], _: usize, plain: &mut Vec<u8>) -> Option<usize> {
        plain.clear();
        httlib_huffman::decode(packed, plain, self.0).expect("its own encoding");
        Some(plain.len())
    }
}
