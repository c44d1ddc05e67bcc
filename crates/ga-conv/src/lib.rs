//! Convolutional codes: encoder, Viterbi-free inverse and analysis.
