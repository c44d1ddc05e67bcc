//! Decoding a code that is not a prefix code, by following all readings at once.
//!
//! If two readings ended a codeword at the same letter, the input so far would encode two
//! messages. So under an injective code at most one codeword ends at each offset, and the live
//! readings are inside codewords that start at different offsets. That bounds the memory by the
//! input's length, and the work for a letter by the longest codeword.

use std::collections::VecDeque;

use crate::DecodeError;
use crate::tries::Tries;

/// One way to read the input so far.
#[derive(Clone, Copy, Debug)]
struct Reading {
    /// How far it is into its current codeword.
    node: u32,
    /// The offset where that codeword starts.
    start: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Readings<'a> {
    tries: &'a Tries,
    /// In order of start.
    live: Vec<Reading>,
    doubt: Doubt,
    offset: usize,
    /// The length of the longest prefix of the input that is an encoding.
    whole: usize,
}

impl<'a> Readings<'a> {
    pub(super) fn new(tries: &'a Tries, node: u32) -> Self {
        Self {
            tries,
            live: vec![Reading { node, start: 0 }],
            doubt: Doubt::new(),
            offset: 0,
            whole: 0,
        }
    }

    pub(super) fn read(
        &mut self,
        letter: u32,
        emit: &mut impl FnMut(u32),
    ) -> Result<(), DecodeError> {
        let (tries, doubt, offset) = (self.tries, &mut self.doubt, self.offset + 1);
        let (mut ending, mut next, mut endings) = (Ending::default(), 0, 0);
        self.live.retain_mut(|reading| {
            if let Some(child) = tries.child(reading.node, letter) {
                endings += tries.ending(child).len();
                if let Some(edge) = tries.ending(child).first() {
                    doubt.at(reading.start).users += 1;
                    next = edge.next;
                    ending = Ending {
                        symbol: edge.symbol,
                        length: (offset - reading.start) as u32,
                        users: 1,
                    };
                }
                if !tries.passing(child).is_empty() {
                    reading.node = child;
                    return true;
                }
            }
            doubt.release(reading.start);
            false
        });
        match endings {
            0 => {}
            1 => {
                self.live.push(Reading {
                    node: next,
                    start: offset,
                });
                self.whole = offset;
            }
            _ => return Err(DecodeError::Ambiguous { offset }),
        }
        let Some(oldest) = self.live.first() else {
            return Err(DecodeError::UnexpectedLetter {
                offset: self.offset,
            });
        };
        self.offset = offset;
        doubt.endings.push_back(ending);
        doubt.settle(oldest.start, emit);
        Ok(())
    }

    pub(super) fn finish(mut self, emit: &mut impl FnMut(u32)) -> Result<(), DecodeError> {
        if self.whole < self.offset {
            return Err(DecodeError::Truncated { offset: self.whole });
        }
        for unfinished in self.live.iter().filter(|r| r.start < self.offset) {
            self.doubt.release(unfinished.start);
        }
        self.doubt.settle(self.offset, emit);
        Ok(())
    }
}

/// The codeword that ends at some offset.
#[derive(Clone, Copy, Debug, Default)]
struct Ending {
    symbol: u32,
    length: u32,
    /// The readings and the codewords in use that start here; 0 if no live reading has this one.
    users: u32,
}

/// The symbols still in doubt: a tree, in which a codeword's parent ends where it starts.
#[derive(Clone, Debug)]
struct Doubt {
    /// The offset up to which symbols have been handed out.
    settled: usize,
    /// One for each offset from `settled` on.
    endings: VecDeque<Ending>,
}

impl Doubt {
    fn new() -> Self {
        let root = Ending {
            users: 1,
            ..Ending::default()
        };
        Self {
            settled: 0,
            endings: VecDeque::from([root]),
        }
    }

    #[inline]
    fn at(&mut self, offset: usize) -> &mut Ending {
        &mut self.endings[offset - self.settled]
    }

    /// Drops a user of the codeword that ends at `offset`, and the codewords that only it needed.
    #[inline]
    fn release(&mut self, mut offset: usize) {
        loop {
            let is_root = offset == self.settled;
            let ending = self.at(offset);
            ending.users -= 1;
            if ending.users > 0 || is_root {
                return;
            }
            offset -= ending.length as usize;
        }
    }

    /// Hands out the symbols that all readings share. `oldest` is the least start of a reading.
    #[inline]
    fn settle(&mut self, oldest: usize, emit: &mut impl FnMut(u32)) {
        while self.settled < oldest && self.endings[0].users == 1 {
            // The root's one user is a codeword, and the first in use.
            loop {
                self.endings.pop_front();
                self.settled += 1;
                if self.endings[0].users > 0 {
                    break;
                }
            }
            emit(self.endings[0].symbol);
        }
    }
}
