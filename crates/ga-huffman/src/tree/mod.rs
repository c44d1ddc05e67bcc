//! The adaptive Huffman tree.

pub(crate) mod nodes;
