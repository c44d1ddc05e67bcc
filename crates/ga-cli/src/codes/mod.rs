//! The commands that work with code files.

mod args;
mod coding;
mod design;
mod inspect;
pub(crate) mod lines;
mod save;
mod source;

pub(crate) use args::{
    AnalyzeArgs, CheckArgs, CodingArgs, ConvertArgs, DrawArgs, ExampleArgs, LearnArgs,
};
pub(crate) use coding::{decode, encode};
pub(crate) use design::{DesignArgs, ExportArgs, design, export};
pub(crate) use inspect::{analyze, check, draw};
pub(crate) use save::{convert, example, learn};
