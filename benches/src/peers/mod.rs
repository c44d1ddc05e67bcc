//! The peers that are written in C, each behind a feature.

#[cfg(feature = "zstd")]
mod huff0;
#[cfg(feature = "htscodecs")]
mod rans;
#[cfg(feature = "zstd")]
mod zstd;

use crate::Codec;

/// The peers of the `files` group that were built in. Names the others on standard error.
pub(crate) fn for_files() -> Vec<Box<dyn Codec>> {
    if !cfg!(feature = "htscodecs") {
        eprintln!(
            "missing peers rans-o1 and rans-o1-pack (feature `htscodecs`): install htscodecs \
             1.3 or later, as with `apt install libhtscodecs-dev`"
        );
    }
    if !cfg!(feature = "zstd") {
        eprintln!(
            "missing peers huff0 and zstd-1 (feature `zstd`): install a C compiler, as with \
             `apt install build-essential`"
        );
    }
    vec![
        #[cfg(feature = "htscodecs")]
        Box::new(rans::ORDER_1),
        #[cfg(feature = "htscodecs")]
        Box::new(rans::ORDER_1_PACK),
        #[cfg(feature = "zstd")]
        Box::new(huff0::Huff0::new()),
        #[cfg(feature = "zstd")]
        Box::new(zstd::Zstd::new()),
    ]
}
