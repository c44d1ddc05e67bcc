//! `compress`, `decompress`, `compare`, `strings` and `completions`, end to end.

mod arrays;
mod compare;
mod dictionaries;
mod faults;
mod habits;
mod help;
#[cfg(target_os = "linux")]
mod naming;
#[cfg(target_os = "linux")]
mod permissions;
mod reading;
#[cfg(target_os = "linux")]
mod recursion;
#[cfg(target_os = "linux")]
mod removal;
mod sandbox;
#[cfg(target_os = "linux")]
mod signals;
#[cfg(target_os = "linux")]
mod sparse;
mod strings;
#[cfg(target_os = "linux")]
mod system;
#[cfg(target_os = "linux")]
mod terminal;
#[cfg(target_os = "linux")]
mod writers;
