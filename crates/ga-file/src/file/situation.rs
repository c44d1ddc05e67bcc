//! The states of a code, by the names that its file gives them.

use std::fmt;

use serde_json::{Value, json};

use super::quote::{excerpt, shown, toml_string};

/// What picks the row of a table. It displays as a phrase, such as `the context "ab"`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Situation {
    /// The symbols before, spelled as in a message. Empty at the start.
    Context(String),
    /// A context in one phase of a time-varying code.
    Phase {
        /// The index in `phases`.
        phase: usize,
        /// The symbols before.
        context: String,
    },
    /// A context of a (p,q) code, where the last window fixes how the next one starts.
    Overlap {
        /// The symbols before the window.
        context: String,
        /// The first q - 1 symbols of the window.
        overlap: String,
    },
    /// A state of a machine, or the registers of a convolutional code, newest first.
    State(String),
}

impl Situation {
    /// `object`, with the keys that name this situation.
    pub(super) fn to_json_with(&self, mut object: Value) -> Value {
        let (key, name) = match self {
            Self::Context(context)
            | Self::Phase { context, .. }
            | Self::Overlap { context, .. } => ("context", context),
            Self::State(state) => ("state", state),
        };
        object[key] = json!(name);
        match self {
            Self::Phase { phase, .. } => object["phase"] = json!(phase),
            Self::Overlap { overlap, .. } => object["overlap"] = json!(overlap),
            Self::Context(_) | Self::State(_) => {}
        }
        object
    }

    /// A phrase for where a decoder is, such as `the state after "ab"`.
    pub(super) fn as_state(&self) -> String {
        match self {
            Self::Context(context) if context.is_empty() => "the start state".into(),
            Self::Context(context) => format!("the state after {}", excerpt(context)),
            Self::Overlap { overlap, .. } => {
                format!("{self} with the overlap {}", excerpt(overlap))
            }
            Self::Phase { .. } | Self::State(_) => self.to_string(),
        }
    }

    /// A short form, which is the label of its node in a drawing.
    pub fn label(&self) -> String {
        let symbols = |text: &str| match text {
            "" => "λ".to_owned(),
            "λ" => toml_string(text),
            _ => shown(text).into_owned(),
        };
        match self {
            Self::Context(context) => symbols(context),
            Self::Phase { phase, context } => format!("{phase}: {}", symbols(context)),
            Self::Overlap { context, overlap } => {
                format!("{} [{}]", symbols(context), symbols(overlap))
            }
            Self::State(name) => shown(name).into_owned(),
        }
    }
}

impl fmt::Display for Situation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Context(context) | Self::Overlap { context, .. } => {
                write!(f, "the context {}", excerpt(context))
            }
            Self::Phase { phase, context } => {
                write!(f, "the context {} of phase {phase}", excerpt(context))
            }
            Self::State(name) => write!(f, "the state {}", excerpt(name)),
        }
    }
}

/// The end of a message that may name a state.
pub(super) fn within(situation: &Option<Situation>) -> String {
    situation
        .as_ref()
        .map_or(String::new(), |situation| format!(" in {situation}"))
}
