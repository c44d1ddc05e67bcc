//! Tests of ga-tv through its public interface.

mod cases;
mod random;
