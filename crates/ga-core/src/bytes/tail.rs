//! The last letters of an encoding, which say where the file ends.

use super::coder::{ByteCoder, Form};
use super::encoder::Position;
use super::ending::{Ending, MAX_PADDING, NONCE_BYTES};
use super::error::Error;
use super::trie::{Child, Rule, Trie};
use crate::bit_io::BitWriter;
use crate::{Bits, Word};

/// All the letters from the start of a codeword that lies before the file's end.
pub(super) struct Tail<'a> {
    pub(super) coder: &'a ByteCoder,
    /// The state in which it starts.
    pub(super) state: u32,
    /// The offset at which it starts, in bits of packed letters.
    pub(super) offset: u64,
    /// The file's bits before it that do not fill a byte yet.
    pub(super) file: BitWriter,
    /// The letters, packed.
    pub(super) letters: Bits,
    /// The whole codewords that they start with.
    pub(super) rules: Vec<&'a Rule>,
}

impl Tail<'_> {
    /// Finds the codewords of a prefix code in the first `length` bits.
    pub(super) fn split(&mut self, words: &Trie, length: usize) -> Result<(), Error> {
        let mut node = self.state;
        for (place, bit) in self.letters.letters().take(length).enumerate() {
            node = match words.child(node, bit) {
                Child::Inner(inner) => inner,
                Child::Leaf(rule) => {
                    let rule = &self.coder.rules[rule as usize];
                    self.rules.push(rule);
                    rule.next
                }
                Child::Missing => {
                    let (offset, state) = (self.offset_of(place), words.state(node));
                    return Err(Error::UnexpectedLetter { offset, state });
                }
            };
        }
        Ok(())
    }

    /// The bits of packed letters in the whole codewords.
    pub(super) fn whole(&self) -> usize {
        self.rules.iter().map(|rule| rule.word.len()).sum()
    }

    pub(super) fn truncated(&self) -> Error {
        let (offset, state) = (self.offset_of(self.whole()), self.last_state() as usize);
        Error::Truncated { offset, state }
    }

    fn bad_ending(&self) -> Error {
        let offset = self.offset_of(self.letters.len());
        let state = self.last_state() as usize;
        Error::BadEnding { offset, state }
    }

    pub(super) fn last_state(&self) -> u32 {
        self.rules.last().map_or(self.state, |rule| rule.next)
    }

    fn offset_of(&self, bits: usize) -> u64 {
        (self.offset + bits as u64) / self.coder.letters.width as u64
    }

    /// Appends the rest of the file, if encoding it again gives exactly these letters.
    pub(super) fn finish(mut self, form: Form, output: &mut Vec<u8>) -> Result<(), Error> {
        let (coder, pending) = (self.coder, self.file.pending() as usize);
        let mut bits = self.phrases();
        let length = match coder.endings.ending {
            Ending::Fill => ((pending + bits.len()) / 8 * 8).checked_sub(pending),
            Ending::Marker => bits.last_one().filter(|length| (pending + length) % 8 == 0),
        };
        bits.truncate(length.ok_or_else(|| self.bad_ending())?);

        let (mut position, mut again) = (Position::new(coder, self.state), Vec::new());
        // Whatever precedes the tail in its first byte, the padding has the same length.
        let lead = (self.offset % 8) as usize;
        position.writer.put(0, lead as u32, &mut again);
        position.read(bits.as_bytes(), bits.len(), &mut again);
        position.end(coder.endings.ending, &mut again);
        let padding = usize::from(form == Form::Packed) * position.missing();
        position.pad(padding, &mut again);
        let length = position.writer.close(&mut again);
        let again = Bits::from_vec(again);
        let is_same = (again.letters().take(length).skip(lead)).eq(self.letters.letters());

        let mut rest = Vec::new();
        self.file.put_bits(&bits, &mut rest);
        let nonce = usize::from(coder.is_counted(form)) * NONCE_BYTES;
        let length = rest.len().checked_sub(nonce).filter(|_| is_same);
        output.extend_from_slice(&rest[..length.ok_or_else(|| self.bad_ending())?]);
        Ok(())
    }

    /// Appends the rest of a raw file. `split` is the result of [`split`](Self::split), whose
    /// error is none if it lies in the padding.
    pub(super) fn finish_raw(
        mut self,
        split: Result<(), Error>,
        output: &mut Vec<u8>,
    ) -> Result<(), Error> {
        let (mut bits, mut letters) = (self.file.pending() as usize, 0);
        // The padding follows the codeword that completes the last byte.
        let (mut data, mut state) = (0, self.state);
        for rule in &self.rules {
            letters += rule.word.len();
            bits += rule.phrase.len();
            if bits >= 8 {
                (bits, data, state) = (bits % 8, letters, rule.next);
            }
        }
        let padding = &self.letters[data..];
        if padding.len() > MAX_PADDING {
            split?;
            let is_cut = self.whole() < self.letters.len();
            return Err(if is_cut {
                self.truncated()
            } else {
                self.bad_ending()
            });
        }
        // Such a code pads with ones as HPACK does, whose decoders must refuse anything else.
        let (ours, bits) = (self.coder.endings).padding(&self.coder.rules, state, MAX_PADDING);
        if ours.all() && bits == 0 && !padding.all() {
            return Err(self.bad_ending());
        }
        let bits = self.phrases();
        self.file.put_bits(&bits, output);
        Ok(())
    }

    fn phrases(&self) -> Bits {
        let mut bits = Bits::new();
        self.rules.iter().for_each(|rule| bits.append(&rule.phrase));
        bits
    }
}
