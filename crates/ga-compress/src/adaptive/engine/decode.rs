//! Decodes: the kernel takes the bulk of each stream, and a careful loop its end.

use super::kernel::{Cpu, Lane, interleave};
use super::table::Tables;
use super::{MAX_STREAMS, Stream, part};
use crate::adaptive::Damage;
use crate::adaptive::bits::window;
use crate::adaptive::model::{MAX_LEN, Model};

#[derive(Default)]
pub(crate) struct StreamDecoder {
    cpu: Cpu,
    tables: Tables,
}

impl StreamDecoder {
    #[cfg(test)]
    pub(crate) fn on(cpu: Cpu) -> Self {
        Self {
            cpu,
            ..Self::default()
        }
    }

    pub(crate) fn cpu(&self) -> Cpu {
        self.cpu
    }

    /// Fills `out`, which holds whole symbols, from `streams`, which lie in `input`.
    pub(crate) fn decode(
        &mut self,
        model: &Model,
        streams: &[Stream],
        input: &[u8],
        out: &mut [u8],
    ) -> Result<(), Damage> {
        let symbols = out.len() / model.width;
        let tabled = self.cpu.run(
            #[inline(always)]
            || self.tables.build(model, symbols),
        );
        let mut lanes = [Lane::default(); MAX_STREAMS];
        let lanes = &mut lanes[..streams.len()];
        for (index, (lane, stream)) in lanes.iter_mut().zip(streams).enumerate() {
            let part = part(symbols, streams.len(), index);
            *lane = Lane {
                position: 8 * stream.bytes.start,
                entry: self.tables.door(stream.start),
                at: part.start * model.width,
                end: part.end * model.width,
            };
        }
        if tabled {
            self.run_kernel(lanes, input, out);
        }
        for (index, (lane, stream)) in lanes.iter_mut().zip(streams).enumerate() {
            let state = if tabled {
                self.look_up(lane, input, out)
            } else {
                Some(stream.start)
            };
            let state = state.and_then(|state| self.walk(model, state, lane, input, out));
            let padding = lane.position.wrapping_neg() % 8;
            let what = if state.is_none() {
                "bits that are no codeword"
            } else if lane.position.div_ceil(8) != stream.bytes.end {
                "a stream that does not end with its last codeword"
            } else if window(input, lane.position) >> 1 >> (63 - padding) != 0 {
                "padding that is not zero"
            } else if streams
                .get(index + 1)
                .is_some_and(|next| state != Some(next.start))
            {
                "a stream that does not end in the state where the next begins"
            } else {
                continue;
            };
            return Err(Damage {
                offset: (lane.position / 8).min(stream.bytes.end),
                what,
            });
        }
        Ok(())
    }

    /// Streams end at different times, so each call of the kernel takes those that remain.
    fn run_kernel(&self, lanes: &mut [Lane], input: &[u8], out: &mut [u8]) {
        loop {
            let (mut busy, mut count) = ([0; MAX_STREAMS], 0);
            for (index, lane) in lanes.iter().enumerate() {
                busy[count] = index;
                count += usize::from(lane.safe_rounds(input) > 0);
            }
            let run = match count.min(8) {
                0 => return,
                1 => Self::run_lanes::<1>,
                2 => Self::run_lanes::<2>,
                3 => Self::run_lanes::<3>,
                4 => Self::run_lanes::<4>,
                5 => Self::run_lanes::<5>,
                6 => Self::run_lanes::<6>,
                7 => Self::run_lanes::<7>,
                _ => Self::run_lanes::<8>,
            };
            run(self, &busy, lanes, input, out);
        }
    }

    fn run_lanes<const N: usize>(
        &self,
        busy: &[usize],
        lanes: &mut [Lane],
        input: &[u8],
        out: &mut [u8],
    ) {
        let mut chosen: [Lane; N] = std::array::from_fn(|place| lanes[busy[place]]);
        self.cpu.run(
            #[inline(always)]
            || interleave(&mut chosen, &self.tables, input, out),
        );
        for (&index, lane) in busy.iter().zip(chosen) {
            lanes[index] = lane;
        }
    }

    /// Follows the tables while their entries fit the output. Gives the state, if it stops in one.
    fn look_up(&self, lane: &mut Lane, input: &[u8], out: &mut [u8]) -> Option<usize> {
        while lane.at < lane.end {
            let entry = self.tables.entries()[lane.entry.next(window(input, lane.position))];
            let (room, count) = (&mut out[lane.at..lane.end], entry.count());
            if let Some(room) = room.first_chunk_mut() {
                *room = entry.bytes();
            } else if count <= room.len() {
                room[..count].copy_from_slice(&entry.bytes()[..count]);
            } else {
                break;
            }
            lane.position += entry.used() as usize;
            (lane.entry, lane.at) = (entry, lane.at + count);
        }
        self.tables.state(lane.entry)
    }

    /// Decodes the rest one codeword at a time, and gives the last state.
    fn walk(
        &self,
        model: &Model,
        mut state: usize,
        lane: &mut Lane,
        input: &[u8],
        out: &mut [u8],
    ) -> Option<usize> {
        for symbol in out[lane.at..lane.end].chunks_exact_mut(model.width) {
            let bits = (window(input, lane.position) >> (64 - MAX_LEN)) as u16;
            let words = self.tables.words(state);
            let word = words[..words.partition_point(|word| word.padded <= bits)].last()?;
            if bits >> (MAX_LEN - word.len) != word.code() {
                return None;
            }
            symbol.copy_from_slice(
                &model.symbols[usize::from(word.symbol)].to_le_bytes()[..model.width],
            );
            lane.position += usize::from(word.len);
            state = word.next.into();
        }
        Some(state)
    }
}
