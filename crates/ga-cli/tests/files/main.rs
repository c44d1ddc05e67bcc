//! `compress`, `decompress`, `compare` and `completions`, end to end.

mod compare;
mod faults;
mod habits;
mod sandbox;
#[cfg(target_os = "linux")]
mod system;
#[cfg(target_os = "linux")]
mod terminal;
