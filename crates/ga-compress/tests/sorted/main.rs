//! Sorted blocks, through the public API and against a decoder written from the format page.

mod choices;
mod damage;
mod frozen;
mod round_trip;
