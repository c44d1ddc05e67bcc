//! The peers for files and arrays. Each that is written in C is behind a feature.

#[cfg(feature = "zstd")]
mod archivers;
#[cfg(feature = "zstd")]
mod huff0;
mod pco;
#[cfg(feature = "htscodecs")]
mod rans;
#[cfg(feature = "zstd")]
mod shuffle;
#[cfg(feature = "zstd")]
mod zstd;

use ga_codes::compress::numbers::Layout;

use crate::Codec;
use crate::race::PieceCodec;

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
        Box::new(zstd::Zstd::new("zstd-1", 1)),
    ]
}

/// The peers of the `everyday` group, if they were built in.
pub(crate) fn for_everyday() -> Vec<Box<dyn Codec>> {
    #[cfg(feature = "zstd")]
    return vec![
        Box::new(zstd::Zstd::new("zstd-1", 1)),
        Box::new(zstd::Zstd::new("zstd-3", 3)),
        Box::new(zstd::Zstd::new("zstd-9", 9)),
        Box::new(zstd::Zstd::new("zstd-19", 19)),
        Box::new(archivers::Bzip2),
        Box::new(archivers::Xz),
    ];
    #[cfg(not(feature = "zstd"))]
    {
        eprintln!("missing peers zstd, bzip2 and xz (feature `zstd`): install a C compiler");
        Vec::new()
    }
}

/// zstd at a level with its checksum, and with a dictionary if there are `samples`.
#[cfg_attr(not(feature = "zstd"), expect(unused_variables))]
pub(crate) fn for_pieces(
    name: &'static str,
    level: i32,
    samples: &[&[u8]],
) -> Option<Box<dyn PieceCodec>> {
    #[cfg(feature = "zstd")]
    return Some(Box::new(zstd::Zstd::for_pieces(
        name,
        level,
        &zstd::train(samples),
    )));
    #[cfg(not(feature = "zstd"))]
    {
        static NOTICE: std::sync::Once = std::sync::Once::new();
        NOTICE.call_once(|| eprintln!("missing peer zstd (feature `zstd`): install a C compiler"));
        None
    }
}

/// The peers of the `arrays` group that were built in, for a `.npy` file that starts with `header`.
pub(crate) fn for_array(layout: &Layout, header: &[u8]) -> impl Iterator<Item = Box<dyn Codec>> {
    #[cfg(feature = "zstd")]
    let shuffle = shuffle::contender(layout.number_type().size(), header);
    #[cfg(not(feature = "zstd"))]
    let shuffle = {
        static NOTICE: std::sync::Once = std::sync::Once::new();
        let notice = "missing peer zstd-shuffle (feature `zstd`): install a C compiler";
        NOTICE.call_once(|| eprintln!("{notice}"));
        None
    };
    pco::contender(layout, header).into_iter().chain(shuffle)
}
