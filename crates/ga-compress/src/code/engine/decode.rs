//! Decodes: a kernel takes the bulk of each stream, and a careful loop its end.

use ga_core::bit_io::peek;

use super::entry::STEPS;
use super::kernel::Lane;
use super::streams::{MAX_STREAMS, Stream};
use super::table::Tables;
use crate::code::Cpu;
use crate::code::Damage;
use crate::code::model::{MAX_LEN, Model};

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

    /// Fills `out` from `streams`, whose bits lie in `input` and whose symbols are all of `out`.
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
        for (place, stream) in lanes.iter_mut().zip(streams) {
            *place = Lane::new(stream, model.width, &self.tables);
        }
        if tabled {
            self.cpu
                .decode(lanes, (streams, model.width), &self.tables, input, out);
        }
        for (index, (lane, stream)) in lanes.iter_mut().zip(streams).enumerate() {
            let state = if tabled {
                self.look_up(lane, input, out)
            } else {
                Some(stream.start)
            };
            let state = state.and_then(|state| self.walk(model, state, lane, input, out));
            // Kernels notice damage at different places, so all of them get one report.
            let meets_next = streams
                .get(index + 1)
                .is_none_or(|next| state == Some(next.start));
            if state.is_none() || lane.position != stream.bits.end || !meets_next {
                let what = "a stream that is not the encoding of its part of the block";
                return Err(Damage {
                    offset: stream.bits.start / 8,
                    what,
                });
            }
        }
        Ok(())
    }

    /// Follows the tables while their entries fit the output. Gives the state, if it stops in one.
    fn look_up(&self, lane: &mut Lane, input: &[u8], out: &mut [u8]) -> Option<usize> {
        let (entries, out) = (self.tables.entries(), &mut out[..lane.end]);
        let Lane {
            mut position,
            mut entry,
            mut at,
            ..
        } = *lane;
        'lookups: loop {
            let mut bits = peek(input, position as u64);
            for _ in 0..STEPS {
                let found = entries[entry.next(bits)];
                let (room, bytes) = (&mut out[at..], found.bytes());
                if let Some(room) = room.first_chunk_mut() {
                    *room = bytes;
                } else if !room.is_empty() && found.count() <= room.len() {
                    // With no branch on the count: a byte past the room lands on the last, first.
                    for place in (0..4).rev() {
                        room[place.min(room.len() - 1)] = bytes[place];
                    }
                } else {
                    break 'lookups;
                }
                (bits, position) = (bits << found.used(), position + found.used() as usize);
                (entry, at) = (found, at + found.count());
            }
        }
        (lane.position, lane.entry, lane.at) = (position, entry, at);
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
        for symbol in out[..lane.end]
            .get_mut(lane.at..)?
            .chunks_exact_mut(model.width)
        {
            let bits = (peek(input, lane.position as u64) >> (64 - MAX_LEN)) as u16;
            let words = self.tables.words(state);
            let word = words[..words.partition_point(|word| word.padded <= bits)].last()?;
            if bits >> (MAX_LEN - word.len) != word.code() {
                return None;
            }
            let bytes = model.symbols[usize::from(word.symbol)].to_le_bytes();
            symbol
                .iter_mut()
                .zip(bytes)
                .for_each(|(to, byte)| *to = byte);
            lane.position += usize::from(word.len);
            state = word.next.into();
        }
        Some(state)
    }
}
