//! `compress`, `decompress`, `compare`, `strings` and `completions`, end to end.

mod compare;
mod faults;
mod habits;
mod sandbox;
mod strings;
#[cfg(target_os = "linux")]
mod system;
#[cfg(target_os = "linux")]
mod terminal;
#[cfg(target_os = "linux")]
mod writers;
