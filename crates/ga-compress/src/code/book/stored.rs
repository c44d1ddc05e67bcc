//! The stored form of a book.

use super::{Book, ESCAPE, Edge, MAX_LEN};
use crate::code::Damage;
use crate::code::low_bits::{LowBitReader, LowBitWriter};

/// What a state's first length is told apart from.
const FIRST_LEN: u8 = 7;

impl Book {
    /// No book is stored in more bytes: a length takes at most 11 bits, and its run 2 more.
    pub(crate) const MAX_STORED_LEN: usize = 7 << 10;

    #[inline(always)]
    pub(crate) fn write(&self, out: &mut LowBitWriter) {
        out.put(self.ends.len() as u64 - 1, 4);
        if self.ends.len() > 1 {
            for run in self.next.chunk_by(|a, b| a == b) {
                out.put(run[0].into(), self.state_bits());
                out.put_golomb(run.len() - 1, 0);
            }
        }
        for row in self.rows() {
            let row = &row[..row.len() - usize::from(row[row.len() - 1].symbol == ESCAPE)];
            let runs = || row.chunk_by(|a, b| a.symbol + 1 == b.symbol);
            out.put_golomb(runs().count() - 1, 2);
            let (mut least, mut previous) = (0, FIRST_LEN);
            for run in runs() {
                out.put_golomb(usize::from(run[0].symbol) - least, 0);
                out.put_golomb(run.len() - 1, 0);
                least = usize::from(run[0].symbol) + run.len() + 1;
                for edge in run {
                    let step = i32::from(edge.len) - i32::from(previous);
                    let rank = ((step << 1) ^ (step >> 31)) as u32;
                    out.put(u64::from(2 * (rank % 2) + 1) << (rank / 2), rank / 2 + 2);
                    previous = edge.len;
                }
            }
        }
    }

    /// Replaces the book by a stored one. After an error it must not be run.
    #[inline(always)]
    pub(crate) fn read(&mut self, bits: &mut LowBitReader) -> Result<(), Damage> {
        self.clear();
        let states = bits.take(4) + 1;
        self.next = [0; 256];
        let mut done = 0;
        while states > 1 && done < 256 {
            let (state, len) = (bits.take((states - 1).ilog2() + 1), bits.golomb(0) + 1);
            let run = self.next[done..].get_mut(..len).filter(|_| state < states);
            run.ok_or(bits.damage("a book's map that does not fit"))?
                .fill(state as u8);
            done += len;
        }
        for _ in 0..states {
            let (mut least, mut len, mut used) = (0, FIRST_LEN, 0u32);
            let (mut row, mut count, mut are_lens_valid) = ([Edge::default(); 256], 0, true);
            for _ in 0..=bits.golomb(2) {
                let first = least + bits.golomb(0);
                least = first + bits.golomb(0) + 2;
                if least > 257 {
                    return Err(bits.damage("a symbol that is no byte"));
                }
                let mut word = 0;
                for (index, symbol) in (first as u16..least as u16 - 1).enumerate() {
                    if index % 4 == 0 {
                        word = bits.peek();
                    }
                    let half = (word | 1 << MAX_LEN).trailing_zeros();
                    let is_down = (word >> (half + 1)) as u8 % 2;
                    (word, bits.position) = (word >> 2 >> half, bits.position + half as usize + 2);
                    len = len.wrapping_add(half as u8 ^ is_down.wrapping_neg());
                    are_lens_valid &= (1..=MAX_LEN).contains(&len);
                    used += (1 << MAX_LEN) >> (len % 16);
                    (row[count % 256], count) = (Edge { symbol, len }, count + 1);
                }
            }
            if !are_lens_valid {
                return Err(bits.damage("a codeword's length that is out of range"));
            }
            self.edges.extend_from_slice(&row[..count]);
            match (1u32 << MAX_LEN).checked_sub(used) {
                Some(0) => {}
                Some(left) if left.is_power_of_two() => self.edges.push(Edge {
                    symbol: ESCAPE,
                    len: MAX_LEN - left.ilog2() as u8,
                }),
                _ => return Err(bits.damage("lengths that make no complete prefix code")),
            }
            self.ends.push(self.edges.len());
        }
        Ok(())
    }
}
