//! Adaptive Huffman coding and optimal length-limited prefix codes.
