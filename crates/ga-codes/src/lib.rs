//! Generalized adaptive codes: define, check, learn and run them.

#![forbid(unsafe_code)]

pub mod text;

#[cfg(feature = "compress")]
pub use ga_compress as compress;
#[cfg(feature = "conv")]
pub use ga_conv as conv;
#[cfg(feature = "huffman")]
pub use ga_huffman as huffman;
#[cfg(feature = "lz78")]
pub use ga_lz78 as lz78;
#[cfg(feature = "pq")]
pub use ga_pq as pq;
#[cfg(feature = "tv")]
pub use ga_tv as tv;
