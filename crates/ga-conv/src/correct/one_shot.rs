//! Correction as methods of a code.

use std::sync::Arc;

use ga_core::Bits;

use super::corrector::Corrector;
use super::plan::{Correction, Plan};
use super::soft_corrector::SoftCorrector;
use super::value::Soft;
use crate::kernel::viterbi;
use crate::{Code, DecodeError, packed};

impl Code {
    /// The largest memory at which errors can be corrected. The trellis has 2^m states.
    pub const MAX_CORRECTION_MEMORY: usize = 14;

    /// The message whose [encoding](Self::encode) is nearest to `received`. See [`Corrector`].
    ///
    /// ```
    /// let code = ga_conv::Standard::Gsm.code();
    /// let mut received = code.encode(b"hello");
    /// received[3] ^= 0b1000_0001;
    /// let (message, correction) = code.correct(&received)?;
    /// assert_eq!((&message[..], correction.corrected_bits), (&b"hello"[..], 2));
    /// # Ok::<(), ga_conv::DecodeError>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`corrector`](Self::corrector), or no encoding has this length.
    pub fn correct(&self, received: &[u8]) -> Result<(Vec<u8>, Correction), DecodeError> {
        let (mut corrector, mut message) = (self.corrector()?, Vec::new());
        corrector.push(received, &mut message);
        let correction = corrector.finish(&mut message)?;
        Ok((message, correction))
    }

    /// As [`correct`](Self::correct), for what [`encode_bits`](Self::encode_bits) makes.
    ///
    /// # Errors
    /// As `correct`.
    pub fn correct_bits(&self, received: &Bits) -> Result<(Bits, Correction), DecodeError> {
        let (mut corrector, mut message) = (self.corrector()?, Vec::new());
        corrector.push_bits(received, &mut message);
        let correction = corrector.finish_bits(&mut message)?;
        let len = correction.message_bits as usize;
        Ok((packed::take(message, len), correction))
    }

    /// The most likely bytes, given a [`Soft`] value for each bit of their
    /// [encoding](Self::encode). See [`SoftCorrector`].
    ///
    /// # Errors
    /// As [`correct`](Self::correct), or a value is NaN.
    pub fn correct_soft<T: Soft>(
        &self,
        values: &[T],
    ) -> Result<(Vec<u8>, Correction), DecodeError> {
        let (mut corrector, mut message) = (self.soft_corrector()?, Vec::new());
        corrector.push(values, &mut message)?;
        let correction = corrector.finish(&mut message)?;
        Ok((message, correction))
    }

    /// As [`correct_soft`](Self::correct_soft), for a message of any number of bits.
    ///
    /// ```
    /// // 11 10 00 01 was sent, and three bits were erased.
    /// let code = ga_conv::Code::from_octal(["7", "5"])?;
    /// let (message, _) = code.correct_soft_bits::<i8>(&[0, 0, -1, 1, 0, 1, 1, -1])?;
    /// assert_eq!(message.to_string(), "1011");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `correct_soft`.
    pub fn correct_soft_bits<T: Soft>(
        &self,
        values: &[T],
    ) -> Result<(Bits, Correction), DecodeError> {
        let (mut corrector, mut message) = (self.soft_corrector()?, Vec::new());
        corrector.push(values, &mut message)?;
        let correction = corrector.finish_bits(&mut message)?;
        let len = correction.message_bits as usize;
        Ok((packed::take(message, len), correction))
    }

    /// A corrector for one stream of hard bits that comes in pieces.
    ///
    /// # Errors
    /// The memory is above [`MAX_CORRECTION_MEMORY`](Self::MAX_CORRECTION_MEMORY), or as
    /// [`decoder`](Self::decoder).
    pub fn corrector(&self) -> Result<Corrector, DecodeError> {
        self.plan().map(Corrector::on)
    }

    /// A corrector for one stream of soft values that comes in pieces.
    ///
    /// # Errors
    /// As [`corrector`](Self::corrector).
    pub fn soft_corrector<T: Soft>(&self) -> Result<SoftCorrector<T>, DecodeError> {
        self.plan().map(SoftCorrector::on)
    }

    fn plan(&self) -> Result<Arc<Plan>, DecodeError> {
        let build = || Plan::new(viterbi::best(), self).map(Arc::new);
        self.correction.get_or_init(build).clone()
    }
}
