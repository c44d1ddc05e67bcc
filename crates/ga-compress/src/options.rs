//! What the encoder can be asked for. Decoding needs none of it.

use ga_core::names;

use crate::array::Layout;

/// How hard the encoder looks for a good code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// The highest speed.
    Fast,
    /// A balance of size and speed.
    #[default]
    Default,
    /// The smallest output.
    Best,
}

/// The kind of code that blocks are coded with.
///
/// Whichever is chosen, a run of one byte becomes a constant block, and a block that would not
/// shrink is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Codec {
    /// Context codes alone: a code is learned from each block and stored with it. Repeats go unseen.
    Adaptive,
    /// Adaptive Huffman coding, as in [`ga_huffman::bytes`].
    Huffman,
    /// LZ78, as in [`ga_lz78::bytes`].
    Lz78,
    /// Whichever suits each block: a learned code for its bytes, or for what is left once repeats
    /// are taken out, or at [`Level::Best`] for its bytes sorted by context. The numbers of an
    /// [array](crate::numbers) are predicted from their neighbours, and above
    /// [`Level::Fast`] a [table, JSON or a log](crate::records) is coded column by column.
    #[default]
    Auto,
}

names! { Level, "level"; Fast = "fast", Default = "default", Best = "best" }
names! {
    Codec, "codec";
    Auto = "auto", Adaptive = "adaptive", Huffman = "huffman", Lz78 = "lz78"
}

/// A codec and a level. Wherever options are taken, a [`Level`] or a [`Codec`] alone will do.
///
/// ```
/// use ga_compress::{Level, Options};
///
/// assert_eq!(Options::default().with_level(Level::Best), Level::Best.into());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    pub(crate) codec: Codec,
    pub(crate) level: Level,
    pub(crate) layout: Option<Layout>,
}

impl Options {
    /// Sets the codec.
    #[must_use]
    pub fn with_codec(self, codec: Codec) -> Self {
        Self { codec, ..self }
    }

    /// Sets the level, which [`Codec::Auto`] and [`Codec::Adaptive`] heed.
    #[must_use]
    pub fn with_level(self, level: Level) -> Self {
        Self { level, ..self }
    }

    /// Says that the data is an array of numbers, which only [`Codec::Auto`] heeds. `.npy` and WAV
    /// files need none, since their headers say it.
    #[must_use]
    pub fn with_layout(self, layout: Layout) -> Self {
        let layout = Some(layout);
        Self { layout, ..self }
    }
}

impl From<Level> for Options {
    fn from(level: Level) -> Self {
        Self::default().with_level(level)
    }
}

impl From<Codec> for Options {
    fn from(codec: Codec) -> Self {
        Self::default().with_codec(codec)
    }
}
