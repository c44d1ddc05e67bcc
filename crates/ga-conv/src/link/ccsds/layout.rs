//! Seeing that a frame passed under the wrong layout, which Reed-Solomon alone cannot show.
//!
//! A shortened codeword with zeros after it is a codeword, so a block that is read a few bytes too
//! long is "corrected" to end in zeros. And at full length the scrambler's sequence is a codeword,
//! so only the data can show whether it was added.

use super::{Codec, MAX_DATA};

/// What the frames so far, in any stretch, say of their layout.
#[derive(Clone, Copy, Default)]
pub(super) struct History {
    /// A frame has passed that could not be shorter.
    is_proven: bool,
    /// The frames that could.
    paddable: u32,
    /// One of those surely was.
    is_refuted: bool,
    /// A frame has passed whose first byte was right, and the frames until then.
    has_started_well: bool,
    false_starts: u32,
}

/// What is to be made of a block that ends in zeros.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Padding {
    Chance,
    /// Worth a warning, but the frame may be true.
    Suspect,
    Certain,
}

impl Codec {
    /// The bytes at the end of a corrected block without which its codewords would still be such.
    pub(super) fn spare_bytes(&mut self, block: &[u8]) -> usize {
        let zeros = block.iter().rev().take_while(|&&byte| byte == 0).count();
        // With the scrambler wrong too, the zeros come with its sequence added.
        let pairs = block.iter().zip(&self.sequence).rev();
        let masked = pairs.take_while(|(byte, mask)| byte == mask).count();
        let spare = zeros.max(if self.is_full() { masked } else { 0 });
        let spare = spare - spare % self.frames.interleave;
        self.history.is_proven |= spare == 0;
        spare
    }

    /// Judges the `spare` bytes of a block with these `errors`, where no marker settles its end.
    pub(super) fn padding(&mut self, spare: usize, errors: &[u8]) -> Padding {
        let history = &mut self.history;
        if spare == errors.len() {
            // A frame of zeros fits any length.
            return Padding::Chance;
        }
        history.paddable = history.paddable.saturating_add(1);
        // A true frame has each zero once in 256 times, and seldom needs it corrected.
        let is_made = errors[errors.len() - spare..].iter().any(|&it| it != 0);
        let evidence = spare + usize::from(is_made);
        history.is_refuted |= evidence >= 2;
        if evidence >= 4 || history.is_refuted && !history.is_proven {
            Padding::Certain
        } else if history.paddable >= 3 && !history.is_proven {
            Padding::Suspect
        } else {
            Padding::Chance
        }
    }

    /// Notes a frame's first correction, and says whether every frame so far has needed one. At full
    /// length, a frame that is read from too early passes as a rotated codeword.
    pub(super) fn always_starts_wrong(&mut self, error: u8) -> bool {
        let history = &mut self.history;
        history.has_started_well |= error == 0;
        history.false_starts = history.false_starts.saturating_add(1);
        !history.has_started_well && history.false_starts >= 3
    }

    /// Whether `data` looks like noise, but would not with the other setting of the scrambler.
    pub(super) fn fits_other_scrambler(&self, data: &[u8]) -> bool {
        if self.coder.is_some() && !self.is_full() {
            return false;
        }
        let given = equal_pairs(data.iter().copied());
        let other = equal_pairs(data.iter().zip(&self.sequence).map(|(a, b)| a ^ b));
        // Noise has this many, give or take its root. The floor covers the skew of small counts.
        let chance = (data.len() as f64).powi(2) / 512.0;
        other > 1.5 * given && other > chance + 8.0 * chance.sqrt() + 16.0
    }

    /// Whether Reed-Solomon passes no rotation or complement of a block. With the scrambler, those
    /// fill the bytes that shortening leaves out, and four are not all zero by chance.
    pub(super) fn is_rigid(&self) -> bool {
        let is_short =
            self.frames.bytes + 4 * self.frames.interleave <= MAX_DATA * self.frames.interleave;
        self.coder.is_some() && self.frames.is_scrambled && is_short
    }

    fn is_full(&self) -> bool {
        self.sequence.len() == 255 * self.frames.interleave
    }
}

fn equal_pairs(bytes: impl Iterator<Item = u8>) -> f64 {
    let (mut counts, mut pairs) = ([0u32; 256], 0u64);
    for byte in bytes {
        pairs += u64::from(counts[usize::from(byte)]);
        counts[usize::from(byte)] += 1;
    }
    pairs as f64
}
