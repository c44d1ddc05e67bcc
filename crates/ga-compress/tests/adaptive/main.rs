//! Adaptive blocks, through the public API and against a decoder written from the documents.

mod choices;
mod damage;
mod example;
mod foreign;
mod frames;
mod frozen;
mod machine;
mod round_trip;
mod sizes;
