//! Decoding a file, piece by piece.

use super::PIECE;
use super::ahead::LookAhead;
use super::coder::{ByteCoder, Decoding, Form};
use super::ending::{Count, MAX_PADDING, NONCE_BYTES};
use super::error::Error;
use super::general::RuleFinder;
use super::letters::Parser;
use super::tail::Tail;
use super::transducer::Transducer;
use super::trie::Mismatch;
use crate::Bits;
use crate::bit_io::{BitWriter, bit_at};

impl ByteCoder {
    /// The file whose encoding is `input`.
    ///
    /// # Errors
    /// As [`decoder`](Self::decoder), or if `input` is not the encoding of a file.
    pub fn decode(&self, form: Form, input: &[u8]) -> Result<Vec<u8>, Error> {
        let (mut decoder, mut file) = (self.decoder(form)?, Vec::new());
        decoder.push(input, &mut file)?;
        decoder.finish(&mut file)?;
        Ok(file)
    }

    /// A decoder for an encoding that comes in pieces.
    ///
    /// # Errors
    /// If the form is packed or raw and the code has more than two letters, or the form is raw and
    /// the code is not a prefix code.
    pub fn decoder(&self, form: Form) -> Result<Decoder<'_>, Error> {
        self.check_form(form)?;
        let engine = match &self.decoding {
            Decoding::Prefix(words) => Engine::Prefix(words),
            _ if form == Form::Raw => return Err(Error::RawNotPrefix),
            Decoding::General(code, _) => {
                Engine::General(RuleFinder::new(code, self.letters.width))
            }
            Decoding::Ahead(code, tables) => Engine::Ahead(LookAhead::new(self, code, *tables)),
        };
        Ok(Decoder {
            coder: self,
            form,
            engine,
            parser: Parser::default(),
            count: Count::default(),
            held: Vec::new(),
            writer: BitWriter::default(),
            dropped: 0,
            next: 0,
            state: self.start,
            file: BitWriter::default(),
            failure: None,
        })
    }
}

/// Decodes a file piece by piece. Any split gives the same file, or the same error.
///
/// It holds back the last few codewords, which may be the ending, so an error among them shows in
/// a later call. A code with unbounded [`Delay`](crate::Delay) also holds what is still in doubt.
#[derive(Clone, Debug)]
pub struct Decoder<'a> {
    coder: &'a ByteCoder,
    form: Form,
    engine: Engine<'a>,
    parser: Parser,
    count: Count,
    /// The packed letters that have come, but for the first `dropped` bits and those in `writer`.
    held: Vec<u8>,
    writer: BitWriter,
    dropped: u64,
    /// The first bit of `held` that the engine has not read.
    next: usize,
    /// The state after the last phrase that has gone into `file`.
    state: u32,
    file: BitWriter,
    failure: Option<Error>,
}

#[derive(Clone, Debug)]
enum Engine<'a> {
    Prefix(&'a Transducer),
    General(RuleFinder<'a>),
    Ahead(LookAhead<'a>),
}

impl<'a> Decoder<'a> {
    /// Reads `input`, and appends to `output` the bytes that are now certain.
    ///
    /// # Errors
    /// If the input so far starts no encoding. Every later call gives the same error.
    pub fn push(&mut self, input: &[u8], output: &mut Vec<u8>) -> Result<(), Error> {
        self.failure.map_or(Ok(()), Err)?;
        let read = input.chunks(PIECE).try_for_each(|p| self.read(p, output));
        read.inspect_err(|&error| self.failure = Some(error))
    }

    /// Ends the input, and appends the last bytes.
    ///
    /// # Errors
    /// If the input is not the encoding of a file.
    pub fn finish(mut self, output: &mut Vec<u8>) -> Result<(), Error> {
        self.failure.map_or(Ok(()), Err)?;
        if let Err(found) = self.parser.finish() {
            return Err(self.foreign(found, output));
        }
        let is_counted = self.coder.is_counted(self.form);
        let padding = usize::from(is_counted) * self.count.value();
        let end = self.writer.close(&mut self.held);
        let data = end.saturating_sub(padding);
        let tail = match self.engine {
            Engine::Prefix(words) => {
                let mut tail = self.tail(Vec::new(), self.next, end);
                let split = tail.split(&words.trie, data - self.next);
                if self.form == Form::Raw {
                    return tail.finish_raw(split, output);
                }
                split?;
                let may_be_cut = if is_counted || self.form == Form::Letters {
                    0
                } else {
                    MAX_PADDING
                };
                if data - self.next - tail.whole() > may_be_cut {
                    return Err(tail.truncated());
                }
                tail
            }
            Engine::General(_) => {
                self.advance(data, output)?;
                let rules = self.last_rules()?;
                self.tail(rules, data, end)
            }
            Engine::Ahead(_) => {
                let (rules, ends, state) = self.settle(data)?;
                if ends + self.coder.flush != data {
                    let offset = self.offset_of(ends);
                    return Err(Error::Truncated { offset, state });
                }
                self.tail(rules, ends, end)
            }
        };
        tail.finish(self.form, output)
    }

    fn read(&mut self, piece: &[u8], output: &mut Vec<u8>) -> Result<(), Error> {
        if self.form == Form::Letters {
            let (letters, held) = (&self.coder.letters, &mut self.held);
            if let Err(found) = self.parser.read(letters, piece, &mut self.writer, held) {
                return Err(self.foreign(found, output));
            }
        } else {
            self.held.extend_from_slice(piece);
            if self.coder.is_counted(self.form) {
                self.count.add(piece);
            }
        }
        // The last byte may be padding, and the last codeword read may overshoot.
        let margin = match self.engine {
            Engine::Prefix(_) => 8 + (self.tail_words() + 1) * self.coder.longest,
            Engine::General(_) => self.coder.letters.width.max(8),
            Engine::Ahead(_) => 32 + self.coder.flush + self.tail_words() * self.coder.longest,
        };
        self.advance((self.held.len() * 8).saturating_sub(margin), output)?;
        self.held.drain(..self.next / 8);
        self.dropped += (self.next / 8 * 8) as u64;
        self.next %= 8;
        Ok(())
    }

    /// The most codewords that can hold bits from after the file's end.
    fn tail_words(&self) -> usize {
        1 + usize::from(self.coder.is_counted(self.form)) * NONCE_BYTES * 8
    }

    /// Reads the held bits up to `end`. A prefix code goes on to the end of the codeword there.
    fn advance(&mut self, end: usize, output: &mut Vec<u8>) -> Result<(), Error> {
        if end <= self.next {
            return Ok(());
        }
        let (from, keep) = (self.next, self.tail_words());
        self.next = end;
        match &mut self.engine {
            Engine::Prefix(words) => {
                let (node, held, file) = (&mut self.state, &self.held, &mut self.file);
                let mut read = words
                    .read(node, held, from..end, file, output)
                    .map(|()| end);
                if read.is_ok() && !words.trie.is_root(*node) {
                    read = (words.trie).read_one(node, held, end..held.len() * 8, file, output);
                }
                self.state = words.trie.state(*node) as u32;
                self.next = read.map_err(|Mismatch(bit)| self.unexpected(self.offset_of(bit)))?;
                Ok(())
            }
            Engine::General(finder) => {
                let read = finder.read(&self.held, from, end);
                let certain = finder.found.len().saturating_sub(keep);
                for rule in finder.found.drain(..certain) {
                    let rule = &self.coder.rules[rule as usize];
                    self.file.put_bits(&rule.phrase, output);
                    self.state = rule.next;
                }
                read.map_err(|offset| self.unexpected(offset))
            }
            Engine::Ahead(ahead) => {
                let (state, held, file) = (&mut self.state, &self.held, &mut self.file);
                let read = match ahead.has_tables {
                    true => ahead.read(state, held, from..end, file, output),
                    false => Err(from),
                };
                self.next = read.unwrap_or_else(|stop| stop);
                if read.is_err() {
                    let (rules, ends, state) = self.settle(end + self.coder.flush + 8)?;
                    for rule in rules {
                        (self.file).put_bits(&self.coder.rules[rule as usize].phrase, output);
                    }
                    (self.next, self.state) = (ends, state as u32);
                }
                Ok(())
            }
        }
    }

    /// With look-ahead: the rules that the held bits up to `end` settle, where their codewords end,
    /// and the state there.
    fn settle(&self, end: usize) -> Result<(Vec<u32>, usize, usize), Error> {
        let Engine::Ahead(ahead) = &self.engine else {
            unreachable!("only a code with look-ahead is settled");
        };
        let end = end - end % self.coder.letters.width;
        let (rules, misfit) = ahead.settle(self.state, &self.held, self.next..end);
        let after = |&(rule, ends): &(u32, usize)| (ends, self.coder.rules[rule as usize].next);
        let (ends, state) = rules.last().map_or((self.next, self.state), after);
        let state = state as usize;
        match misfit.map(|bit| self.offset_of(bit)) {
            Some(offset) => Err(Error::UnexpectedLetter { offset, state }),
            None => Ok((rules.iter().map(|rule| rule.0).collect(), ends, state)),
        }
    }

    /// Ends the input of a code that is not a prefix code, and gives the rules that were held.
    fn last_rules(&mut self) -> Result<Vec<u32>, Error> {
        let Engine::General(finder) = &mut self.engine else {
            return Ok(Vec::new());
        };
        let (ended, rules) = (finder.finish(), finder.found.clone());
        let state = self.certain_state();
        ended.map_err(|offset| Error::Truncated { offset, state })?;
        Ok(rules.into())
    }

    /// The tail made of `rules`, and then the held bits `from..to`.
    fn tail(&self, rules: Vec<u32>, from: usize, to: usize) -> Tail<'a> {
        let coder = self.coder;
        let rules: Vec<_> = rules.iter().map(|&r| &coder.rules[r as usize]).collect();
        let mut letters = Bits::new();
        rules.iter().for_each(|rule| letters.append(&rule.word));
        let offset = self.dropped + from as u64 - letters.len() as u64;
        letters.extend((from..to).map(|bit| bit_at(&self.held, bit)));
        Tail {
            coder,
            state: self.state,
            offset,
            file: self.file,
            letters,
            rules,
        }
    }

    /// The error for the character `found`, unless a letter before it is wrong too.
    fn foreign(&mut self, found: char, output: &mut Vec<u8>) -> Error {
        let end = self.writer.close(&mut self.held);
        let state = match self.engine {
            Engine::Prefix(words) => {
                let mut tail = self.tail(Vec::new(), self.next, end);
                let split = tail.split(&words.trie, end - self.next);
                split.map(|()| tail.last_state() as usize)
            }
            Engine::General(_) => self.advance(end, output).map(|()| self.certain_state()),
            Engine::Ahead(_) => self.settle(end).map(|(_, _, state)| state),
        };
        let offset = self.offset_of(end);
        state.map_or_else(
            |earlier| earlier,
            |state| Error::Foreign {
                offset,
                state,
                found,
            },
        )
    }

    fn unexpected(&self, offset: u64) -> Error {
        let state = self.certain_state();
        Error::UnexpectedLetter { offset, state }
    }

    fn offset_of(&self, bit: usize) -> u64 {
        (self.dropped + bit as u64) / self.coder.letters.width as u64
    }

    /// The state after the last symbol that is certain.
    fn certain_state(&self) -> usize {
        let last = match &self.engine {
            Engine::Prefix(_) | Engine::Ahead(_) => None,
            Engine::General(finder) => finder.found.back(),
        };
        last.map_or(self.state, |&rule| self.coder.rules[rule as usize].next) as usize
    }
}
