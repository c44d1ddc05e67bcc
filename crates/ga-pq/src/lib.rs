//! (p,q)-adaptive codes.
