//! Tests of ga-pq through its public interface.

mod cases;
mod random;
