//! Ties a model to the keys that its text was counted by.

use super::pairs::Pairs;
use super::phases::Phases;
use crate::code::keys::{Contexts, KeyStore, Keys};
use crate::code::text::{Column, Text};

/// The pass that left a text's keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pass {
    Pairs,
    Phases,
    /// That of round 1 or 2.
    Triples(usize),
}

/// How the keys of a text settle each symbol's edge in a model.
#[derive(Default)]
pub(crate) struct Keying {
    /// `None` if they do not.
    pub(super) pass: Option<Pass>,
    pub(super) contexts: Contexts,
}

impl Keying {
    /// The keys of `text`, from whichever of the passes left them.
    pub(super) fn keys<'a, C: Column>(
        &self,
        text: &Text<'a, C>,
        (pairs, phases, places): (&'a Pairs, &'a Phases, &'a [KeyStore; 2]),
    ) -> Option<Keys<'a>> {
        self.pass.map(|pass| match pass {
            Pass::Pairs => pairs.keys(text),
            Pass::Phases => phases.keys(),
            Pass::Triples(round) => places[round - 1].keys(),
        })
    }
}
