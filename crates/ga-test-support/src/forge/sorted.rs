//! Writes payloads from the definitions.

use ga_core::Bits;

use super::{stream, varint};
use crate::plain::sorted::{LENGTH_WIDTHS, RANK_WIDTHS};

/// The fields as the format page names them.
#[derive(Clone, Default)]
pub struct Payload {
    pub flags: u8,
    pub t: usize,
    /// Each copy's gap, length and offset.
    pub copies: Vec<[usize; 3]>,
    pub spacing: usize,
    pub indexes: Vec<usize>,
    /// The rank and the length of each run, by section.
    pub sections: Vec<Vec<(usize, usize)>>,
}

impl Payload {
    /// Sorts `text`, and makes a section of every `section_len` bytes of its column.
    pub fn of(text: &[u8], spacing: usize, section_len: usize) -> Self {
        let t = text.len();
        let mut suffixes = Vec::from_iter(0..t);
        suffixes.sort_by_key(|&start| &text[start..]);
        let row_of = |start| suffixes.iter().position(|&other| other == start).unwrap();
        let starts = [&t]
            .into_iter()
            .chain(&suffixes)
            .filter(|&&start| start > 0);
        let column = Vec::from_iter(starts.map(|start| text[start - 1]));
        Self {
            t,
            spacing,
            indexes: (0..t).step_by(spacing).map(row_of).collect(),
            sections: column.chunks(section_len).map(runs).collect(),
            ..Self::default()
        }
    }

    /// Every stream is stored.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = [vec![self.flags], varint(self.t)].concat();
        if !self.copies.is_empty() {
            for (field, least) in [0, 32, 1].into_iter().enumerate() {
                let list = self
                    .copies
                    .iter()
                    .flat_map(|copy| varint(copy[field] - least));
                bytes.extend(stream(&Vec::from_iter(list)));
            }
        }
        bytes.extend(varint(self.spacing));
        bytes.extend(self.indexes.iter().flat_map(|&index| varint(index)));
        for runs in &self.sections {
            let mut bits = Bits::new();
            let token = |&(rank, length): &(usize, usize)| {
                12 * class(&RANK_WIDTHS, rank, &mut bits)
                    + class(&LENGTH_WIDTHS, length - 1, &mut bits)
            };
            bytes.extend(stream(&Vec::from_iter(runs.iter().map(token))));
            bytes.extend(varint(bits.as_bytes().len()));
            bytes.extend(bits.as_bytes());
        }
        bytes
    }
}

fn runs(column: &[u8]) -> Vec<(usize, usize)> {
    let mut scores: [usize; 256] = std::array::from_fn(|byte| 256 - byte);
    let (mut time, mut previous) = (2304, None);
    let run = |run: &[u8]| {
        let byte = usize::from(run[0]);
        let others = (0..256).filter(|&other| Some(other) != previous);
        let rank = others
            .filter(|&other| (scores[other], other) > (scores[byte], byte))
            .count();
        time += 8;
        scores[byte] = time - ((time - scores[byte]) / 2).min(1024);
        previous = Some(byte);
        (rank, run.len())
    };
    column.chunk_by(|a, b| a == b).map(run).collect()
}

/// Gives the class of `value`, and appends its raw bits.
fn class(widths: &[usize], mut value: usize, bits: &mut Bits) -> u8 {
    let mut class = 0;
    while value >> widths[class] > 0 {
        value -= 1 << widths[class];
        class += 1;
    }
    bits.push_value(value as u64, widths[class] as u32);
    class as u8
}
