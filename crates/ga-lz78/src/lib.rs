//! LZ78 parsing and coding.
