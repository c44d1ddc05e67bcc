//! A learned code: a finite-state machine in which each state refines an earlier one.
//!
//! There is one *root* for each phase of the period. Every other state has a *parent*, the state
//! that the machine would be in had it one symbol less of context. A state lists some of its
//! parent's symbols, and each of them leads where it does from the parent, or to a child of that
//! state. In a learned model, the last [`order`](Model::order) symbols and the phase settle the
//! state; a decoder does not rely on that.

mod canonical;
mod children;
mod fields;
mod items;
mod machine;
mod read;
mod write;

pub(crate) use canonical::{Word, assign_entries, assign_words};
pub(crate) use read::ModelReader;
pub(crate) use write::ModelWriter;

pub(crate) use machine::{
    Edge, LOG_VISITS_BASE, MAX_EDGES, MAX_LEN, MAX_LOG_VISITS, MAX_PERIOD, MAX_STATES, MAX_SYMBOLS,
    MAX_WIDTH, Model, STRING_VISITS, State,
};
