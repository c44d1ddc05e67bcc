//! The sending end of a link.

use std::fmt;

#[cfg(feature = "ccsds")]
use super::ccsds::Framer;
use super::{Link, LinkError};
use crate::algebra::Poly;
use crate::engine::Divider;
use crate::kernel::Backend;
use crate::{Code, Encoder};

/// Frames and encodes one stream that comes in pieces. [`Link::sender`] makes one.
#[must_use = "the last bits are written by `finish`"]
pub struct Sender {
    code: Code,
    #[cfg(feature = "ccsds")]
    framer: Option<Framer>,
    /// Differential coding divides by 1 + D.
    differential: Option<Divider>,
    encoder: Encoder,
    /// The bytes that the encoder has taken.
    len: u64,
}

impl Link {
    /// A sender at the start of a stream.
    pub fn sender(&self) -> Sender {
        let divider = || Divider::new(Backend::best(), &Poly::from_exponents([0, 1]));
        Sender {
            code: self.code.clone(),
            #[cfg(feature = "ccsds")]
            framer: self.frames.as_ref().map(Framer::new),
            differential: self.is_differential.then(divider),
            encoder: self.code.encoder(),
            len: 0,
        }
    }
}

impl Sender {
    /// Takes the next data, and appends to `output` the bytes that are ready, high bit first.
    pub fn push(&mut self, data: &[u8], output: &mut Vec<u8>) {
        #[cfg(feature = "ccsds")]
        if let Some(framer) = &mut self.framer {
            let frames = framer.push(data);
            return self.encode(frames, output);
        }
        self.encode(data.to_vec(), output);
    }

    fn encode(&mut self, mut message: Vec<u8>, output: &mut Vec<u8>) {
        if let Some(divider) = &mut self.differential {
            divider.divide(&mut message);
        }
        self.len += message.len() as u64;
        self.encoder.push(&message, output);
    }

    /// As [`Encoder::finish`].
    ///
    /// # Errors
    /// The data ends within a frame, or its length [has no encoding](Code::check_length).
    pub fn finish(self, output: &mut Vec<u8>) -> Result<u64, LinkError> {
        #[cfg(feature = "ccsds")]
        self.framer.map_or(Ok(()), Framer::finish)?;
        self.code.check_length(8 * self.len)?;
        Ok(self.encoder.finish(output))
    }
}

impl fmt::Debug for Sender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Sender");
        fields.field("code", &self.code).finish_non_exhaustive()
    }
}
