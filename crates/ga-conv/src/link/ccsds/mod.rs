//! The frames of CCSDS 131.0-B, TM Synchronization and Channel Coding.
//!
//! A frame is a marker and a *block*: the data, and then the parity of its interleaved Reed-Solomon
//! codewords. Only the block is scrambled.

mod deframer;
mod layout;
mod marker;
mod reed_solomon;

pub(super) use self::deframer::Deframer;
use self::layout::History;
pub(super) use self::marker::{Coarse, Inputs, Symbols};
use self::reed_solomon::{Coder, MAX_DATA, PARITY};
use super::LinkError;
use crate::packed;

/// The most data in a frame without Reed-Solomon.
const MAX_BYTES: usize = 1 << 16;
const MAX_INTERLEAVE: usize = 8;
const MAX_MARKER_BYTES: usize = 8;

/// How the bytes of the Reed-Solomon (255,223) code stand for elements of its field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReedSolomon {
    /// In Berlekamp's dual basis, as the standard has it.
    #[default]
    Dual,
    /// In powers of the primitive element, as many small satellites have it.
    Conventional,
    /// There is no parity, so nothing checks a frame's data.
    None,
}

ga_core::names! {
    ReedSolomon, "Reed-Solomon basis"; Dual = "dual", Conventional = "conventional", None = "none"
}

/// The layout of CCSDS frames, for [`Link::with_frames`](super::Link::with_frames).
///
/// ```
/// use ga_conv::{Frames, Link, ReedSolomon, Standard};
///
/// let frames = Frames::new(114).with_reed_solomon(ReedSolomon::Conventional);
/// let mut sender = Link::new(Standard::Ccsds.code()).with_frames(frames)?.sender();
/// sender.push(&[7; 114], &mut Vec::new());
/// assert_eq!(sender.finish(&mut Vec::new())?, 2 * 8 * (4 + 114 + 32));
/// # Ok::<(), ga_conv::LinkError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Frames {
    bytes: usize,
    reed_solomon: ReedSolomon,
    interleave: usize,
    marker: Vec<u8>,
    is_scrambled: bool,
}

impl Frames {
    /// Frames of so many data bytes, with the dual basis, no interleaving, the marker `1acffc1d` and
    /// the scrambler. Fewer than 223 bytes for each codeword shorten the code.
    pub fn new(bytes: usize) -> Self {
        Self {
            bytes,
            reed_solomon: ReedSolomon::Dual,
            interleave: 1,
            marker: vec![0x1a, 0xcf, 0xfc, 0x1d],
            is_scrambled: true,
        }
    }

    /// Sets the outer code.
    pub fn with_reed_solomon(mut self, reed_solomon: ReedSolomon) -> Self {
        self.reed_solomon = reed_solomon;
        self
    }

    /// Deals the bytes out to 1 to 8 codewords in turn. `depth` must divide their number.
    pub fn with_interleave(mut self, depth: usize) -> Self {
        self.interleave = depth;
        self
    }

    /// Sets the 1 to 8 bytes that come before each frame.
    pub fn with_marker(mut self, marker: &[u8]) -> Self {
        self.marker = marker.to_vec();
        self
    }

    /// Whether the standard's pseudo-random sequence of 255 bits is added to each frame.
    pub fn with_scrambler(mut self, is_scrambled: bool) -> Self {
        self.is_scrambled = is_scrambled;
        self
    }

    pub(super) fn check(&self) -> Result<(), LinkError> {
        let within = |what, value, max| match (1..=max).contains(&value) {
            true => Ok(()),
            false => Err(LinkError::Setting { what, value, max }),
        };
        within("the marker's bytes", self.marker.len(), MAX_MARKER_BYTES)?;
        within("the interleaving depth", self.interleave, MAX_INTERLEAVE)?;
        if self.reed_solomon == ReedSolomon::None {
            return within("a frame's data bytes", self.bytes, MAX_BYTES);
        }
        let (bytes, unit) = (self.bytes, self.interleave);
        let what = "at this interleaving depth, a frame's data bytes";
        within(what, bytes, MAX_DATA * unit)?;
        let (bytes, what) = (bytes as u64, "interleaved rows");
        let is_even = self.bytes.is_multiple_of(unit);
        is_even
            .then_some(())
            .ok_or(LinkError::Remainder { bytes, what, unit })
    }
}

/// Makes and reads blocks.
#[derive(Clone)]
pub(super) struct Codec {
    frames: Frames,
    coder: Option<Coder>,
    /// What is added to a block: the scrambler's sequence, or zeros.
    scrambler: Vec<u8>,
    /// That sequence, even if it is not added.
    sequence: Vec<u8>,
    history: History,
}

impl Codec {
    pub(super) fn new(frames: &Frames) -> Self {
        let coder = Coder::new(frames.reed_solomon);
        let parity = coder.as_ref().map_or(0, |_| PARITY * frames.interleave);
        // The sequence of x⁸ + x⁷ + x⁵ + x³ + 1 from all ones, with the oldest bit on top.
        let step = |bits: u8, _| bits << 1 | (bits & 0b1001_0101).count_ones() as u8 & 1;
        let sequence = std::iter::successors(Some(0xff), |&bits| Some((0..8).fold(bits, step)));
        let sequence = Vec::from_iter(sequence.take(frames.bytes + parity));
        let mask = if frames.is_scrambled { 0xff } else { 0 };
        Self {
            frames: frames.clone(),
            coder,
            scrambler: sequence.iter().map(|byte| byte & mask).collect(),
            sequence,
            history: History::default(),
        }
    }

    /// The bits of a frame, with its marker.
    pub(super) fn frame_bits(&self) -> usize {
        8 * (self.frames.marker.len() + self.scrambler.len())
    }

    /// The bytes past a signal's ends, or in a fade, that are worth decoding: as many as can be
    /// corrected. They are less than half a frame, so that no frame is in two stretches.
    pub(super) fn slack(&self) -> u64 {
        let half = (self.frames.marker.len() + self.scrambler.len() - 1) / 2;
        half.min(((self.scrambler.len() - self.frames.bytes) / 2).max(4)) as u64
    }

    /// The same before a signal's start, where a weak patch can hide the marker that lies before it.
    /// With the slack, they are still less than a frame.
    pub(super) fn lead_in(&self) -> u64 {
        (2 * self.slack()).min(self.frame_bits() as u64 / 8 - 1 - self.slack())
    }

    /// Descrambles and corrects `block`. Gives what that added to each byte, if it passed.
    fn open(&mut self, block: &mut [u8]) -> Option<Vec<u8>> {
        packed::xor(block, &self.scrambler);
        let (depth, mut errors) = (self.frames.interleave, vec![0; block.len()]);
        if let Some(coder) = &mut self.coder {
            for first in 0..depth {
                let found = coder.errors(&codeword(block, first, depth))?;
                deal(&found, &mut errors[first..], depth);
            }
        }
        packed::xor(block, &errors);
        Some(errors)
    }
}

/// Every `depth`th byte of `block`.
fn codeword(block: &[u8], first: usize, depth: usize) -> Vec<u8> {
    block[first..].iter().step_by(depth).copied().collect()
}

fn deal(bytes: &[u8], block: &mut [u8], depth: usize) {
    for (index, &byte) in bytes.iter().enumerate() {
        block[index * depth] = byte;
    }
}

/// Cuts data into frames.
pub(super) struct Framer {
    codec: Codec,
    pending: Vec<u8>,
    len: u64,
}

impl Framer {
    pub(super) fn new(frames: &Frames) -> Self {
        Self {
            codec: Codec::new(frames),
            pending: Vec::new(),
            len: 0,
        }
    }

    /// Gives the frames that `data` completes.
    pub(super) fn push(&mut self, data: &[u8]) -> Vec<u8> {
        let (codec, frames, mut output) = (&self.codec, &self.codec.frames, Vec::new());
        self.len += data.len() as u64;
        self.pending.extend_from_slice(data);
        for data in self.pending.chunks_exact(frames.bytes) {
            let (mut block, depth) = (data.to_vec(), frames.interleave);
            block.resize(codec.scrambler.len(), 0);
            if let Some(coder) = &codec.coder {
                for first in 0..depth {
                    let parity = coder.parity(&codeword(data, first, depth));
                    deal(&parity, &mut block[data.len() + first..], depth);
                }
            }
            packed::xor(&mut block, &codec.scrambler);
            output.extend([&frames.marker[..], &block].concat());
        }
        let whole = self.pending.len() / frames.bytes * frames.bytes;
        self.pending.drain(..whole);
        output
    }

    pub(super) fn finish(self) -> Result<(), LinkError> {
        let (bytes, what, unit) = (self.len, "frames", self.codec.frames.bytes);
        let error = LinkError::Remainder { bytes, what, unit };
        self.pending.is_empty().then_some(()).ok_or(error)
    }
}
