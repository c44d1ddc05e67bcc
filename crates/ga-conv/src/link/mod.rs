//! A radio link: a code, and what a sender puts around it.

#[cfg(feature = "ccsds")]
mod ccsds;
mod levels;
mod receiver;
mod run;
mod screen;
mod sender;
mod track;

use thiserror::Error;

#[cfg(feature = "ccsds")]
pub use ccsds::{Frames, ReedSolomon};
pub use receiver::{Event, Receiver, Stretch};
pub use sender::Sender;

use crate::{Code, DecodeError};

/// What both ends of a radio link agree on. It makes a [`Sender`], and a [`Receiver`] that locks on
/// to a capture by itself.
///
/// ```
/// use ga_conv::{Event, Link, Standard};
///
/// let link = Link::new(Standard::Ccsds.code()).with_differential(true);
/// let (mut sender, mut sent) = (link.sender(), Vec::new());
/// sender.push(b"a capture may start at any symbol", &mut sent);
/// sender.finish(&mut sent)?;
///
/// // Negated, and without the first 15 symbols.
/// let bits = ga_conv::Bits::from_vec(sent);
/// let values: Vec<f32> = bits.iter().skip(15).map(|bit| if *bit { 1.0 } else { -1.0 }).collect();
/// let (mut receiver, mut events) = (link.receiver()?, Vec::new());
/// receiver.push(&values, &mut events)?;
/// receiver.finish(&mut events);
/// assert!(matches!(&events[0], Event::Bits(bits) if bits.as_bytes().starts_with(b" capture")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    code: Code,
    is_differential: bool,
    #[cfg(feature = "ccsds")]
    frames: Option<Frames>,
}

impl Link {
    /// A link that sends a plain stream of bits through `code`.
    pub fn new(code: Code) -> Self {
        Self {
            code,
            is_differential: false,
            #[cfg(feature = "ccsds")]
            frames: None,
        }
    }

    /// Whether a 1 goes into the code as a change of level, and a 0 as none (NRZ-M). The polarity
    /// then does not matter.
    #[must_use]
    pub fn with_differential(mut self, is_differential: bool) -> Self {
        self.is_differential = is_differential;
        self
    }

    /// Sends the data in frames. It needs the feature `ccsds`.
    ///
    /// # Errors
    /// Their size, interleaving or marker is out of range.
    #[cfg(feature = "ccsds")]
    pub fn with_frames(mut self, frames: Frames) -> Result<Self, LinkError> {
        frames.check()?;
        self.frames = Some(frames);
        Ok(self)
    }
}

/// A link cannot be made or used as was asked.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum LinkError {
    /// The code is too large to correct, or has no encoding of this length.
    #[error(transparent)]
    Code(#[from] DecodeError),
    /// No receiver can join this code in mid-stream.
    #[error("a receiver cannot lock on to this code: {reason}")]
    #[non_exhaustive]
    Unlockable {
        /// What is amiss with it.
        reason: &'static str,
    },
    /// A setting of the frames is out of range.
    #[error("{what} must be from 1 to {max}, not {value}")]
    #[non_exhaustive]
    Setting {
        /// Which setting.
        what: &'static str,
        /// Its value.
        value: usize,
        /// The most allowed.
        max: usize,
    },
    /// Some bytes do not divide evenly.
    #[error("{bytes} byte(s) do not divide into {what} of {unit}")]
    #[non_exhaustive]
    Remainder {
        /// The bytes in all.
        bytes: u64,
        /// What they should make up.
        what: &'static str,
        /// The size of one of those.
        unit: usize,
    },
}
