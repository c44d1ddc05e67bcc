//! Reasons not to trust a corrected message.

use thiserror::Error;

/// Why a corrected message is probably not the one that was sent.
///
/// Viterbi's algorithm finds a message in anything, so a corrector also judges its input, and
/// leaves the verdict in [`Correction::doubt`](crate::Correction::doubt). No doubt is no proof:
/// only a checksum shows that a message is right.
///
/// ```
/// use ga_conv::{Doubt, Standard};
///
/// // One bit in each byte, where a sure 1 should be 255.
/// let code = Standard::Gsm.code();
/// let sent = code.encode_bits(&"10110010".parse()?);
/// let values: Vec<u8> = sent.iter().by_vals().map(u8::from).collect();
/// let doubt = code.correct_soft(&values)?.1.doubt;
/// assert!(matches!(doubt, Some(Doubt::Uncentred { min: 0, max: 1, .. })));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum Doubt {
    /// No stretch of the input is clearly nearer to a codeword than random signs are. It takes
    /// 64 more received bits than message bits to tell.
    #[error(
        "this fits the code no better than noise, so the message is probably wrong; check the \
         code, the symbol at which the input starts, and the form of its values"
    )]
    Noise,
    /// Some stretches of the input fit the code, and others are far from any codeword. A stretch is
    /// seen once it is a few thousand bits long.
    #[error(
        "about {bits} bits of the message, the first near bit {start}, do not fit the code and are \
         probably wrong; that happens between bursts, and after a dropped or added symbol"
    )]
    #[non_exhaustive]
    Stretches {
        /// The message bits in those that do not fit.
        bits: u64,
        /// About where the first of them starts in the message.
        start: u64,
    },
    /// The frames of a [`Stretch`](crate::Stretch) end before the length that was given.
    #[error("the frames seem to have {bytes} data bytes, which is fewer than was given")]
    #[non_exhaustive]
    FrameBytes {
        /// The length that fits.
        bytes: usize,
    },
    /// Reed-Solomon corrected the first byte of every frame, as it does if that is the marker's.
    #[error("every frame seems to start later, so the marker may be longer than was given")]
    Marker,
    /// The data of a frame looks like noise, but would not with the other setting of the scrambler.
    #[error(
        "the frames seem {}to be scrambled, so their data is probably wrong",
        if *is_scrambled { "" } else { "not " }
    )]
    #[non_exhaustive]
    Scrambler {
        /// The setting that fits.
        is_scrambled: bool,
    },
    /// No soft value stands for a 1, yet they seem to be of two kinds.
    #[error("no value stands for a 1; they may be unsigned, from a sure 0 at 0 to a 1 at {max}")]
    #[non_exhaustive]
    OneSided {
        /// The greatest value, rounded up.
        max: i64,
    },
    /// The bytes fit the code, but far better with the other of `i8` and `u8`.
    #[error("the values fit the code far better as {name}")]
    #[non_exhaustive]
    Signedness {
        /// `i8` or `u8`.
        name: &'static str,
    },
    /// Nearly all the soft values stand for one bit, and their true middle lies between these two.
    #[error(
        "the values run from {min} to {max}, so all or nearly all of them stand for the same bit"
    )]
    #[non_exhaustive]
    Uncentred {
        /// The least value, rounded down.
        min: i64,
        /// The greatest value, rounded up.
        max: i64,
    },
    /// The bytes are soft values of another type.
    #[error("the input holds values of the type {name}")]
    #[non_exhaustive]
    OtherType {
        /// `i8`, `u8`, `i16`, `f32` or `f64`.
        name: &'static str,
    },
    /// The bytes of each soft value are in the other order.
    #[error("the values are big-endian; reverse the bytes of each")]
    ByteOrder,
    /// Only every second soft value carries the code.
    #[error("the values are complex; keep only their real parts")]
    Complex,
    /// The bytes are numbers or bits, written as text.
    #[error("the input is text")]
    Text,
    /// The bytes are a NumPy file, header and all.
    #[error("the input is a .npy file")]
    Npy,
    /// The bytes are a WAV file, header and all.
    #[error("the input is a WAV file; keep only its samples")]
    Wav,
    /// What should be eight hard bits in each byte is one.
    #[error("the input has one bit in each byte, from 0 to {max}, where eight are expected")]
    #[non_exhaustive]
    Unpacked {
        /// The byte that stands for a 1.
        max: u8,
    },
}

impl Doubt {
    /// Whether the input is surely in another form than was said, so that the message is of no
    /// use. The other doubts are suspicions.
    pub fn is_wrong_form(self) -> bool {
        !matches!(
            self,
            Self::Noise
                | Self::Stretches { .. }
                | Self::FrameBytes { .. }
                | Self::Marker
                | Self::Scrambler { .. }
                | Self::OneSided { .. }
                | Self::Signedness { .. }
        )
    }
}
