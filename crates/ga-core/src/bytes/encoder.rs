//! Encoding a file, piece by piece.

use super::PIECE;
use super::coder::{ByteCoder, Form};
use super::ending::{Count, Ending, Packing};
use super::error::Error;
use crate::bit_io::BitWriter;

impl ByteCoder {
    /// The encoding of `file`.
    ///
    /// # Errors
    /// As [`encoder`](Self::encoder) and [`Encoder::finish`].
    pub fn encode(&self, form: Form, file: &[u8]) -> Result<Vec<u8>, Error> {
        let (mut encoder, mut output) = (self.encoder(form)?, Vec::new());
        encoder.push(file, &mut output);
        encoder.finish(&mut output)?;
        Ok(output)
    }

    /// An encoder for a file that comes in pieces.
    ///
    /// # Errors
    /// If the form is packed or raw, and the code has more than two letters.
    pub fn encoder(&self, form: Form) -> Result<Encoder<'_>, Error> {
        self.check_form(form)?;
        Ok(Encoder {
            position: Position::new(self, self.start),
            form,
            count: Count::default(),
            numbers: Vec::new(),
        })
    }

    /// Whether `form` adds a nonce to the file, and its padding is counted.
    pub(super) fn is_counted(&self, form: Form) -> bool {
        form == Form::Packed && self.endings.packing == Packing::Counted
    }

    /// The bytes of a file to take at once, so that their codewords stay within about a megabyte.
    pub(super) fn piece(&self) -> usize {
        ((1 << 20) / self.longest).clamp(1, PIECE)
    }
}

/// Encodes a file piece by piece. Any split gives the same output.
#[derive(Clone, Debug)]
pub struct Encoder<'a> {
    position: Position<'a>,
    form: Form,
    count: Count,
    /// The numbers of letters, on their way to becoming text.
    numbers: Vec<u8>,
}

impl Encoder<'_> {
    /// Reads `input`, and appends to `output` what it encodes to so far.
    pub fn push(&mut self, input: &[u8], output: &mut Vec<u8>) {
        let coder = self.position.coder;
        for piece in input.chunks(coder.piece()) {
            if self.form == Form::Letters {
                self.position
                    .read(piece, piece.len() * 8, &mut self.numbers);
                let length = self.numbers.len() * 8;
                coder.letters.spell(&self.numbers, length, output);
                self.numbers.clear();
            } else {
                let before = output.len();
                self.position.read(piece, piece.len() * 8, output);
                if coder.is_counted(self.form) {
                    self.count.add(&output[before..]);
                }
            }
        }
    }

    /// Ends the file, and appends the last letters.
    ///
    /// # Errors
    /// Only in the raw form: if the file would come back with a further byte.
    pub fn finish(mut self, output: &mut Vec<u8>) -> Result<(), Error> {
        let (mut position, coder) = (self.position, self.position.coder);
        match self.form {
            Form::Letters => {
                position.end(coder.endings.ending, &mut self.numbers);
                position.pad(0, &mut self.numbers);
                let length = position.writer.close(&mut self.numbers);
                coder.letters.spell(&self.numbers, length, output);
                if coder.letters.number('\n').is_none() {
                    output.push(b'\n');
                }
            }
            Form::Packed if coder.is_counted(self.form) => output.extend(self.counted_tail()),
            Form::Packed | Form::Raw => {
                let fill = position.end(Ending::Fill, output);
                // A flush is meant to be there, and other people's decoders drop it.
                if fill + position.pad(position.missing(), output) >= 8 && coder.flush == 0 {
                    return Err(Error::RawEnding);
                }
            }
        }
        Ok(())
    }

    /// The last bytes, with the first nonce that makes the count equal the padding's length.
    fn counted_tail(&self) -> Vec<u8> {
        let attempt = |nonce: u16| {
            let (mut position, mut count, mut tail) = (self.position, self.count, Vec::new());
            position.read(&nonce.to_be_bytes(), 16, &mut tail);
            position.end(position.coder.endings.ending, &mut tail);
            let padding = position.missing();
            position.pad(padding, &mut tail);
            count.add(&tail);
            (count.value() == padding).then_some(tail)
        };
        // The letters settle every symbol, so the nonces give at least 8,192 different tails.
        let tail = (0..=u16::MAX).find_map(attempt);
        tail.expect("one tail in eight has the right count")
    }
}

/// How far an encoding has got.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position<'a> {
    coder: &'a ByteCoder,
    /// A node of the trie of phrases.
    node: u32,
    pub(super) writer: BitWriter,
}

impl<'a> Position<'a> {
    pub(super) fn new(coder: &'a ByteCoder, state: u32) -> Self {
        Self {
            coder,
            node: state,
            writer: BitWriter::default(),
        }
    }

    /// Encodes the first `length` bits of `input`.
    pub(super) fn read(&mut self, input: &[u8], length: usize, output: &mut Vec<u8>) {
        let (node, writer) = (&mut self.node, &mut self.writer);
        let encoding = &self.coder.encoding;
        let read = encoding.read(node, input, 0..length, writer, output);
        debug_assert!(read.is_ok(), "the phrases are complete");
    }

    /// Completes the last phrase, and gives the number of bits that this takes.
    pub(super) fn end(&mut self, ending: Ending, output: &mut Vec<u8>) -> usize {
        let (endings, phrases) = (&self.coder.endings, &self.coder.encoding.trie);
        endings.end(phrases, ending, &mut self.node, &mut self.writer, output)
    }

    /// The letters that would complete the last byte, after the flush.
    pub(super) fn missing(&self) -> usize {
        (self.writer.pending() as usize + self.coder.flush).wrapping_neg() % 8
    }

    /// Writes the flush and `more` letters of padding. Gives the number of bits that they decode to.
    pub(super) fn pad(&mut self, more: usize, output: &mut Vec<u8>) -> usize {
        let (coder, length) = (self.coder, self.coder.flush + more);
        let (letters, bits) = coder.endings.padding(&coder.rules, self.node, length);
        self.writer.put_bits(&letters, output);
        bits
    }
}
