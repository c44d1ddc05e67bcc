//! "Field codes", and which of them a gap or a length is written with.

use super::bits::Reader;
use super::code::{Code, KRAFT_ONE, kraft_sum};
use super::{Result, require};

pub const CODES: usize = 28;

pub fn stock_lengths(k: usize) -> Vec<usize> {
    match k {
        0 | 1 | 5..=12 => [&[2, 2, 3, 3, 4, 4][..], &[8; 26]].concat(),
        2..=4 => vec![1, 2, 2],
        _ => vec![3, 3, 3, 3, 3, 3, 4, 4, 5, 5, 6, 6, 7, 8, 8],
    }
}

pub fn gap_code(candidates: usize, size: usize, previous_gap: usize) -> usize {
    let is_less = |bound: &usize| bound * size < 2 * candidates;
    let d = [3, 6, 16].into_iter().filter(is_less).count();
    5 + 2 * d + usize::from(previous_gap != 0)
}

pub fn length_code(size: usize, previous_length: usize) -> usize {
    match (size, previous_length) {
        (1, _) => 13,
        (2, _) => 14,
        (3 | 4, _) => 15,
        (5..=7, _) => 16,
        (_, 0) => 17,
        (_, 1 | 2) => 18,
        (_, 3..=10) => 16 + previous_length,
        _ => 27,
    }
}

pub struct Fields(Vec<Code>);

impl Fields {
    pub fn read(input: &mut Reader) -> Result<Self> {
        let mut codes = Vec::new();
        for k in 0..CODES {
            let lengths = if input.bit()? == 0 {
                stock_lengths(k)
            } else {
                let u = input.choice(32)? + 1;
                (0..u).map(|_| input.choice(9)).collect::<Result<_>>()?
            };
            let fits = kraft_sum(&lengths) <= KRAFT_ONE;
            require(fits, "a field code's Kraft sum is at most 1")?;
            codes.push(Code::new(&lengths));
        }
        Ok(Self(codes))
    }

    pub fn value(&self, k: usize, input: &mut Reader) -> Result<usize> {
        self.0[k].read(input)
    }

    pub fn amount(&self, k: usize, input: &mut Reader) -> Result<usize> {
        let v = self.value(k, input)?;
        if v < 8 {
            return Ok(v);
        }
        let w = v / 2 - 2;
        Ok(((2 + v % 2) << w) + input.bits(w)?)
    }
}
