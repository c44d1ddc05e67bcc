//! The public interface, against the paper, the standards and brute force.

mod adaptive;
mod analysis;
mod building;
mod cipher;
mod exhaustive;
mod plain;
mod streams;
mod vectors;
