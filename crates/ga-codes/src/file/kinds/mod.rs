//! The kinds of code file. Each reads its keys, and hands the work to its family's crate.

mod adaptive;
#[cfg(any(feature = "conv", feature = "huffman", feature = "lz78"))]
mod binary;
#[cfg(feature = "conv")]
mod convolutional;
mod finite;
mod machine;
#[cfg(feature = "pq")]
mod pq;
#[cfg(any(feature = "huffman", feature = "lz78"))]
mod streams;
mod table;
#[cfg(feature = "tv")]
mod time_varying;

use std::fmt::Debug;
use std::ops::Range;

use ga_core::Machine;

use super::report::Verdict;
use super::spelling::Spelling;
use super::symbols::{Id, Symbols};
use super::syntax::{Fields, Item};
use super::{Cause, DecodeError, EncodeError, FileError, Hole, MachineError, Situation, VERSION};

/// A code over numbered symbols.
pub(super) trait Coder: Debug + Send + Sync {
    fn encode(&self, message: &[Id]) -> Result<String, Refusal>;

    /// Must not hold much more than `limit` symbols; the exact test is the caller's.
    fn decode(&self, encoding: &str, limit: usize) -> Result<Vec<Id>, DecodeError>;

    fn check(&self, symbols: &Symbols, work_limit: u64) -> Verdict;

    fn machine(&self, symbols: &Symbols) -> Result<Labelled, MachineError>;

    /// The codewords, unless they are bits by the code's nature.
    fn codewords(&self) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(std::iter::empty())
    }

    fn holes<'a>(&'a self, _: &'a Symbols) -> Box<dyn Iterator<Item = Hole> + 'a> {
        Box::new(std::iter::empty())
    }

    fn unreachable(&self) -> &[Situation] {
        &[]
    }
}

/// Why a message of known symbols has no encoding.
pub(super) enum Refusal {
    /// These symbols of the message have no codeword.
    Hole {
        symbols: Range<usize>,
        situation: Situation,
    },
    /// The fault has no place.
    #[cfg_attr(not(feature = "pq"), expect(dead_code))]
    Whole(EncodeError),
}

type Labelled = (Machine<String, String>, Vec<Situation>);
type Loaded = (Symbols, Box<dyn Coder>);
type Loader = fn(&Fields<'_>, &Spelling) -> Result<Loaded, FileError>;

/// A kind's loader, or else the feature that would bring it.
macro_rules! with_feature {
    ($feature:literal, $load:path) => {{
        #[cfg(feature = $feature)]
        let loader = Ok($load as Loader);
        #[cfg(not(feature = $feature))]
        let loader = Err($feature);
        loader
    }};
}

/// Each kind's name, its own keys and its loader.
const KINDS: [(&str, &[&str], Result<Loader, &str>); 7] = [
    ("adaptive", &["order", "contexts"], Ok(adaptive::load)),
    (
        "pq",
        &["p", "q", "stride", "contexts"],
        with_feature!("pq", pq::load),
    ),
    (
        "time-varying",
        &["order", "phases", "repeat_from"],
        with_feature!("tv", time_varying::load),
    ),
    ("machine", &["start", "states"], Ok(machine::load)),
    (
        "adaptive-huffman",
        &["alphabet"],
        with_feature!("huffman", streams::load_huffman),
    ),
    (
        "lz78",
        &["alphabet"],
        with_feature!("lz78", streams::load_lz78),
    ),
    (
        "convolutional",
        &["taps"],
        with_feature!("conv", convolutional::load),
    ),
];

pub(super) fn load(root: Item<'_>) -> Result<(&'static str, Loaded), FileError> {
    let fields = root.fields()?;
    // The version comes first, as a newer file may have keys and kinds that are unknown here.
    if let Some(item) = fields.optional("version") {
        let (version, newest) = (item.number(1..=u32::MAX as usize)?, VERSION);
        if version > newest {
            return Err(item.error(Cause::NewerVersion { version, newest }));
        }
    }

    let item = fields.required("kind")?;
    let written = item.text()?;
    let name = written.trim().to_ascii_lowercase().replace(['_', ' '], "-");
    let Some((kind, keys, loader)) = KINDS.into_iter().find(|kind| kind.0 == name) else {
        let (kind, known) = (written.into(), KINDS.map(|kind| kind.0).to_vec());
        return Err(item.error(Cause::UnknownKind { kind, known }));
    };
    let load = loader.map_err(|feature| item.error(Cause::FeatureOff { feature }))?;

    let fields = fields.only(&[&["kind"], keys, &["separator", "version"]].concat())?;
    let spelling = match fields.optional("separator") {
        Some(item) => Spelling::with_separator(item.text()?).map_err(|cause| item.error(cause))?,
        None => Spelling::default(),
    };
    Ok((kind, load(&fields, &spelling)?))
}
