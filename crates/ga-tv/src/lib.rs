//! Time-varying and adaptive time-varying codes.
