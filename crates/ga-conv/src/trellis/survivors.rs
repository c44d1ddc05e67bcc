//! The record of the survivors.
//!
//! Positions count message bytes. Each has two *rows*, one for each group of four steps. A row
//! gives, for each state, the four oldest bits of the state that its survivor had before.

use std::ops::Range;

use super::traceback::trace;
use crate::packed;

/// What the search settles into while it receives the encoding of all zeros. It repeats with
/// the pattern, so both lists are by the message byte within a unit.
pub(crate) struct SteadyState {
    /// The kernel's metrics before that byte.
    pub(super) metrics: Vec<Vec<i16>>,
    pub(super) rows: Vec<Vec<u8>>,
}

impl SteadyState {
    pub(super) fn metrics_at(&self, position: u64) -> &[i16] {
        &self.metrics[(position % self.metrics.len() as u64) as usize]
    }
}

#[derive(Clone)]
pub(super) struct Survivors {
    memory: usize,
    /// The positions that are on record.
    pub(super) held: Range<u64>,
    /// Those that have rows, rising. The others were passed over in the steady state.
    searched: Vec<Range<u64>>,
    /// The rows, in the first `used` bytes.
    rows: Vec<u8>,
    used: usize,
    /// Room for the traceback.
    inputs: Vec<u8>,
}

impl Survivors {
    pub(super) fn new(memory: usize) -> Self {
        Self {
            memory,
            held: 0..0,
            searched: Vec::new(),
            rows: Vec::new(),
            used: 0,
            inputs: Vec::new(),
        }
    }

    /// Moves on by `len` positions, and returns their rows to be filled.
    pub(super) fn extend(&mut self, len: usize) -> &mut [u8] {
        let (start, end) = (self.held.end, self.held.end + len as u64);
        match self.searched.last_mut() {
            Some(last) if last.end == start => last.end = end,
            _ => self.searched.push(start..end),
        }
        self.held.end = end;
        let first = self.used;
        self.used += len << (self.memory + 1);
        if self.rows.len() < self.used {
            self.rows.resize(self.used, 0);
        }
        &mut self.rows[first..self.used]
    }

    /// The rows of the last position.
    pub(super) fn last_rows(&self) -> &[u8] {
        &self.rows[self.used - (2 << self.memory)..self.used]
    }

    /// Follows the survivor of `state` back from the end. Adds its inputs at the first positions
    /// to `message`, and forgets those positions.
    pub(super) fn take(
        &mut self,
        mut state: usize,
        steady: Option<&SteadyState>,
        message: &mut [u8],
    ) {
        let (first, memory) = (self.held.start, self.memory);
        let index = |position: u64| (position - first) as usize;
        self.inputs.clear();
        self.inputs.resize(index(self.held.end), 0);
        let (mut position, mut rows) = (self.held.end, &self.rows[..self.used]);
        for searched in self.searched.iter().rev().chain([&(first..first)]) {
            // In the steady state, the survivor of state 0 has always been there.
            while let Some(steady) = steady.filter(|_| state != 0 && position > searched.end) {
                position -= 1;
                let rows = &steady.rows[(position % steady.rows.len() as u64) as usize];
                state = trace(
                    state,
                    rows,
                    memory,
                    &mut self.inputs[index(position)..][..1],
                );
            }
            let inputs = &mut self.inputs[index(searched.start)..index(searched.end)];
            let (earlier, own) = rows.split_at(rows.len() - (inputs.len() << (memory + 1)));
            state = trace(state, own, memory, inputs);
            (position, rows) = (searched.start, earlier);
        }
        packed::xor(message, &self.inputs);
        self.forget(first + message.len() as u64);
    }

    fn forget(&mut self, end: u64) {
        let mut forgotten = 0;
        self.searched.retain_mut(|searched| {
            let start = end.clamp(searched.start, searched.end);
            forgotten += ((start - searched.start) as usize) << (self.memory + 1);
            searched.start = start;
            !searched.is_empty()
        });
        self.rows.copy_within(forgotten..self.used, 0);
        self.used -= forgotten;
        self.held.start = end;
    }
}
