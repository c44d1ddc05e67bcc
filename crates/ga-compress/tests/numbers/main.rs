//! Blocks of numbers, through the public API and against a decoder written from the documents.

mod api;
mod choices;
mod damage;
mod data;
mod files;
mod frozen;
mod members;
mod round_trip;
