//! The kinds of code file. Each reads its keys, and hands the work to its family's crate.

mod adaptive;
#[cfg(any(feature = "conv", feature = "huffman", feature = "lz78"))]
mod binary;
mod coder;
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

pub(super) use coder::{Coder, Labelled, Loaded, Refusal, Visitor};
pub(super) use finite::{path, spell};

use super::spelling::Spelling;
use super::syntax::{Fields, Item};
use super::{Cause, FileError, VERSION};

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
        &["taps", "feedback"],
        with_feature!("conv", convolutional::load),
    ),
];

pub(super) fn standard_name(kind: &str) -> String {
    kind.trim().to_ascii_lowercase().replace(['_', ' '], "-")
}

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
    let name = standard_name(written);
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
