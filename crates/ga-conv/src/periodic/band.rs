//! Gaussian elimination on the sent bits of an encoding, in linear time.
//!
//! Each bit is an equation in m + 1 consecutive inputs. Eliminating the oldest unknown first
//! keeps every row that narrow. Tail-biting adds a *border*: the last inputs, which the first
//! equations use too.

use std::ops::Range;

use ga_core::Bits;

use super::taps::Periodic;
use crate::Tail;
use crate::algebra::Contradiction;

#[derive(Clone, Copy, Default)]
struct Row {
    /// Bit i marks the unknown i places after the row's first.
    band: u64,
    /// Bit 0 is the right-hand side, and bit 1 + i marks unknown i of the border.
    border: u64,
}

/// The equations of one encoding, which starts from the zero state unless it is tail-biting.
pub(super) struct Band<'a> {
    code: &'a Periodic,
    steps: usize,
    /// The inputs before the zero tail or the border.
    free: usize,
    is_cyclic: bool,
    /// At index i, the row whose first unknown is i, or an empty one.
    pivots: Vec<Row>,
    /// At index i, the row without a band whose highest bit is i, or 0.
    border_pivots: [u64; 64],
    rank: usize,
}

impl<'a> Band<'a> {
    /// `steps` includes a zero tail.
    pub(super) fn new(code: &'a Periodic, steps: usize, tail: Tail) -> Self {
        let fixed = if tail == Tail::None { 0 } else { code.memory };
        Self {
            code,
            steps,
            free: steps.saturating_sub(fixed),
            is_cyclic: tail == Tail::Bite,
            pivots: Vec::new(),
            border_pivots: [0; 64],
            rank: 0,
        }
    }

    /// Adds the equations of every step from `first` on. `value` gives the bit at a place of the
    /// mother stream. The error is the place of the first bit that contradicts those before it.
    pub(super) fn fill(
        &mut self,
        first: usize,
        value: impl Fn(usize) -> bool,
    ) -> Result<(), usize> {
        let code = self.code;
        for step in first..self.steps {
            self.pivots.resize(self.free.min(step + 1), Row::default());
            for (output, taps) in code.sent_at(step) {
                let place = step * code.outputs() + output;
                let mut row = self.row(step, taps);
                row.border |= u64::from(value(place));
                let inserted = self.insert(step.saturating_sub(code.memory), row);
                inserted.map_err(|Contradiction| place)?;
            }
        }
        Ok(())
    }

    /// The unknowns that `taps` read at `step`, in a band that starts m steps before, or at 0.
    fn row(&self, step: usize, taps: u64) -> Row {
        let (memory, mut row) = (self.code.memory, Row::default());
        if (memory..self.free).contains(&step) {
            row.band = taps.reverse_bits() >> (63 - memory);
            return row;
        }
        for delay in (0..=memory).filter(|delay| taps >> delay & 1 == 1) {
            match step.checked_sub(delay).filter(|&input| input < self.free) {
                Some(input) => row.band ^= 1 << (input - step.saturating_sub(memory)),
                None if self.is_cyclic => {
                    let input = (step + self.steps - delay % self.steps) % self.steps;
                    row.border ^= 2 << (input - self.free);
                }
                None => {}
            }
        }
        row
    }

    fn insert(&mut self, mut first: usize, mut row: Row) -> Result<(), Contradiction> {
        while row.band != 0 {
            let zeros = row.band.trailing_zeros();
            (first, row.band) = (first + zeros as usize, row.band >> zeros);
            let pivot = &mut self.pivots[first];
            if pivot.band == 0 {
                (*pivot, self.rank) = (row, self.rank + 1);
                return Ok(());
            }
            (row.band, row.border) = (row.band ^ pivot.band, row.border ^ pivot.border);
        }
        while row.border > 1 {
            let pivot = &mut self.border_pivots[row.border.ilog2() as usize];
            if *pivot == 0 {
                (*pivot, self.rank) = (row.border, self.rank + 1);
                return Ok(());
            }
            row.border ^= *pivot;
        }
        (row.border == 0).then_some(()).ok_or(Contradiction)
    }

    /// Whether equations that all equal 0 force what `taps` read at these steps to be 0.
    pub(super) fn forces_zero(mut self, mut steps: Range<usize>, taps: u64) -> bool {
        let (reach, band) = (
            taps.ilog2() as usize,
            taps.reverse_bits() >> taps.leading_zeros(),
        );
        steps.all(|step| self.insert(step - reach, Row { band, border: 1 }).is_err())
    }

    fn unknowns(&self) -> usize {
        if self.is_cyclic {
            self.steps
        } else {
            self.free
        }
    }

    /// Whether there is only one solution.
    pub(super) fn is_settled(&self) -> bool {
        self.rank == self.unknowns()
    }

    /// The inputs met so far, without a zero tail. Those that are not bound are `unbound`.
    pub(super) fn solve(&self, unbound: bool) -> Bits {
        let parity = |word: u64| word.count_ones() & 1 == 1;
        let mut inputs = vec![false; self.pivots.len()];
        let mut border = 1;
        for bit in 1..=self.unknowns() - self.free {
            let pivot = self.border_pivots[bit];
            let value = parity(pivot & border) || pivot == 0 && unbound;
            border |= u64::from(value) << bit;
            inputs.push(value);
        }
        let mut later = 0;
        for (input, row) in inputs.iter_mut().zip(&self.pivots).rev() {
            later <<= 1;
            *input = parity(row.band & later ^ row.border & border) || row.band == 0 && unbound;
            later |= u64::from(*input);
        }
        inputs.into_iter().collect()
    }
}
