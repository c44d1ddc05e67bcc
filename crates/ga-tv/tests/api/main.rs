//! Tests of ga-tv through its public interface.

mod cases;
mod random;

use ga_test_support::chars;
