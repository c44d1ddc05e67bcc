//! String models and columns, through the public API and against `docs/format-strings.md`.

mod agreement;
mod allocation;
mod column;
mod column_damage;
mod frozen;
mod models;
mod promises;
mod verdicts;
