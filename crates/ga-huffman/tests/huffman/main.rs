//! Tests of the public API.

mod lengths;
