//! Tails and standards by name, for every program that takes them from a person.

use std::fmt;
use std::str::FromStr;

use thiserror::Error;

use crate::{Standard, Tail};

/// A name that is no [`Tail`] or no [`Standard`].
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[error("unknown {kind} {name:?}: use {known}")]
pub struct ParseNameError {
    kind: &'static str,
    name: String,
    known: String,
}

macro_rules! named {
    ($type:ty, $kind:literal) => {
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        /// Reads a [`name`](Self::name), in any case.
        impl FromStr for $type {
            type Err = ParseNameError;

            fn from_str(name: &str) -> Result<Self, ParseNameError> {
                let all = Self::all().iter().copied();
                let found = all.clone().find(|it| it.name().eq_ignore_ascii_case(name));
                found.ok_or_else(|| ParseNameError {
                    kind: $kind,
                    name: name.into(),
                    known: Vec::from_iter(all.map(Self::name)).join(", "),
                })
            }
        }
    };
}

named!(Tail, "tail");
named!(Standard, "standard");
