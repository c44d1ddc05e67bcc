//! Convolutional codes of rate 1/n: an encoder, an inverse that needs no trellis search, error
//! correction, puncturing and analysis.
//!
//! This is sections 5 and 6 of D. Trincă, *Special Cases of Encodings by Generalized Adaptive
//! Codes* (arXiv cs/0508088), "the paper" below. Bytes are read and written high bit first, and
//! offsets and indices count from 0.
//!
//! ```
//! use ga_conv::{Code, DecodeError};
//!
//! // The SIGNAL field example of IEEE 802.11a.
//! let code = Code::from_octal(["133", "171"])?;
//! let mut encoding = code.encode(&[0xb1, 0x30, 0x00]);
//! assert_eq!(encoding, [0xd1, 0xa1, 0x02, 0x3e, 0x70, 0x00]);
//! assert_eq!(code.decode(&encoding)?, [0xb1, 0x30, 0x00]);
//!
//! encoding[2] ^= 0b0100_0000;
//! assert_eq!(code.decode(&encoding), Err(DecodeError::NotCodeword { offset: 17 }));
//! assert_eq!(code.correct(&encoding)?.0, [0xb1, 0x30, 0x00]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `decode` only detects errors. For a noisy channel, use `correct`.
//!
//! | to | use |
//! |---|---|
//! | define a code | [`Code`], [`Tail`], or a [`Standard`] |
//! | make it recursive | [`Code::with_feedback`] |
//! | raise its rate | [`Code::with_puncture`], [`Standard::code_at_rate`] |
//! | correct errors | [`Code::correct`], or [`Code::correct_soft`] with [`Soft`] values |
//! | know whether to trust the result | [`Correction::doubt`] |
//! | work on a stream | [`Encoder`], [`Decoder`], [`Corrector`], [`SoftCorrector`] |
//! | decode a capture that starts anywhere | [`Link`] and its [`Receiver`]; with the feature `ccsds`, `Frames` |
//! | study a code | [`Code::check`], [`Code::is_catastrophic`], [`Code::free_distance`], [`Code::simulate`] |
//! | see it as an adaptive code | [`Code::to_ga_form`], [`Code::to_machine`] |
//! | run and break the paper's cipher, which protects nothing | [`cipher`] |
//!
//! Encoding and the inverse are polynomial arithmetic over GF(2), with the CPU's carry-less
//! multiplication where it has one. Correction is Viterbi's algorithm on vectors. The loops are
//! chosen at run time, and the output never depends on the CPU.

mod adaptive;
mod algebra;
mod analysis;
pub mod cipher;
mod code;
mod correct;
mod decoder;
mod encoder;
mod engine;
mod error;
mod feedback;
mod framing;
mod kernel;
mod link;
mod notation;
mod packed;
mod pattern;
mod periodic;
mod puncture;
mod simulate;
mod standard;
mod tail;
mod trellis;

pub use adaptive::GaForm;
pub use analysis::{Report, Witness};
pub use code::Code;
pub use correct::{Correction, Corrector, Doubt, Soft, SoftCorrector};
pub use decoder::Decoder;
pub use encoder::Encoder;
pub use error::{BuildError, DecodeError, DistanceError};
pub use ga_core::ParseNameError;
pub use link::{Event, Link, LinkError, Receiver, Sender, Stretch};
#[cfg(feature = "ccsds")]
pub use link::{Frames, ReedSolomon};
pub use notation::NumericGenerators;
pub use simulate::{SimulateError, Simulation};
pub use standard::Standard;
pub use tail::Tail;

// What this API needs from ga-core, so that one dependency is enough.
pub use ga_core::{self, Alphabet, Bits, Delay, GaCode, Machine, ParseBitsError, Search};
