//! Benchmarks against peer coders.
