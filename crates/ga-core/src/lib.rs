//! Codes whose codewords depend on context: definitions, an exact injectivity check and a general decoder.
