//! Generalized adaptive codes: define, check, learn and run them.

pub use ga_compress as compress;
pub use ga_conv as conv;
pub use ga_huffman as huffman;
pub use ga_lz78 as lz78;
pub use ga_pq as pq;
pub use ga_tv as tv;
