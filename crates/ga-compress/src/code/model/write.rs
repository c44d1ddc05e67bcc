//! Stores a model.

use ga_huffman::LengthBuilder;

use super::children::Children;
use super::fields::{self, CODES, FIELD_BITS, VALUES};
use super::items::{EDGE_ITEMS, ITEMS, Items, PLAIN, STATE_ITEMS, list_state};
use super::{Model, assign_entries};
use crate::code::bits::{FieldWriter, width_of};
use crate::code::packer::{self, Codewords::Entries, Packer, entry};
use crate::code::{Cpu, room};

#[derive(Default)]
pub(crate) struct ModelWriter {
    pub(crate) cpu: Cpu,
    items: Vec<u16>,
    /// The packer's entry for each item.
    entries: Vec<u32>,
    children: Children,
    lengths: LengthBuilder,
}

impl ModelWriter {
    pub(crate) fn write(&mut self, model: &Model, out: &mut FieldWriter) {
        out.bits(model.width - 1, 2);
        out.number(model.period - 1);
        write_symbols(model, out);

        let most = STATE_ITEMS * model.states.len() + EDGE_ITEMS * model.edges.len();
        let items = room(&mut self.items, most + 1);
        let len = self.cpu.run(
            #[inline(always)]
            || {
                let (mut items, mut born) = (Items { items, len: 0 }, model.period);
                self.children.reset(model.period);
                for state in 0..model.states.len() {
                    list_state(model, state, &mut born, &mut self.children, &mut items);
                }
                items.len
            },
        );
        let items = &self.items[..len];
        let mut counts = [0u32; ITEMS];
        for &item in items {
            counts[usize::from(item) % ITEMS] += 1;
        }

        if self.entries.is_empty() {
            self.entries.resize(ITEMS, 0);
            for marked in 2..2 << FIELD_BITS {
                let width = width_of(marked) - 1;
                self.entries[PLAIN + marked] = entry((marked - (1 << width)) as u16, width as u8);
            }
        }
        let entries: &mut [u32; ITEMS] = self.entries.first_chunk_mut().expect("just made");
        for (code, counts) in counts.as_chunks().0[..CODES].iter().enumerate() {
            if counts.iter().fold(0, |any, count| any | count) == 0 {
                out.flag(false);
                continue;
            }
            let (lengths, used) = write_code(&mut self.lengths, code, counts, out);
            assign_entries(
                lengths[..used].iter().copied(),
                &mut entries[code * VALUES..],
            );
        }
        out.write_with(packer::room_for(len), |bytes, position| {
            let mut packer = Packer::new(self.cpu, bytes, position);
            let (mut chunk, mut ends) = ([0; 8 * packer::GRANULE], [0; 8]);
            for items in items.chunks(chunk.len()) {
                for (entry, &item) in chunk.iter_mut().zip(items) {
                    *entry = entries[usize::from(item) % ITEMS];
                }
                packer.pack(Entries(&chunk[..items.len()]), &mut ends);
            }
            packer.position
        });
    }
}

/// Spells out the best code for `counts`, if that beats the stock code. Gives the code's lengths,
/// and how many of them matter.
fn write_code(
    builder: &mut LengthBuilder,
    code: usize,
    counts: &[u32; VALUES],
    out: &mut FieldWriter,
) -> ([u8; VALUES], usize) {
    let (stock, counts) = (fields::stock_lengths(code), counts.map(u64::from));
    let used = counts.iter().rposition(|&count| count > 0);
    let counts = &counts[..used.map_or(0, |last| last + 1)];
    let cost = |lengths: &[u8]| -> u64 {
        let terms = counts.iter().zip(lengths);
        terms.map(|(&count, &len)| count * u64::from(len)).sum()
    };
    let most = cost(&stock).saturating_sub(5 + 3 * counts.len() as u64);
    let mut own = [0; VALUES];
    // No codeword is shorter than a bit.
    let spell = counts.iter().sum::<u64>() < most && {
        builder
            .lengths(counts, FIELD_BITS, &mut own[..counts.len()])
            .expect("eight bits tell a field's values apart");
        cost(&own) < most
    };
    out.flag(spell);
    if !spell {
        // Stock lengths never fall, so later values do not change the codewords of earlier ones.
        return (stock, counts.len());
    }
    out.choice(counts.len() - 1, VALUES);
    for &len in &own[..counts.len()] {
        out.choice(len.into(), usize::from(FIELD_BITS) + 1);
    }
    (own, counts.len())
}

/// Symbols of several bytes repeat few byte values, so a value is spelt out only once for each
/// place in the symbol.
fn write_symbols(model: &Model, out: &mut FieldWriter) {
    out.number(model.symbols.len() - 1);
    for place in 0..model.width {
        let (mut numbers, mut seen) = ([None; 256], 0);
        for symbol in &model.symbols {
            let byte = usize::from(symbol.to_le_bytes()[place]);
            if model.width > 1 {
                out.choice(numbers[byte].map_or(seen, usize::from), seen + 1);
            }
            if numbers[byte].is_none() {
                numbers[byte] = Some(seen as u8);
                seen += 1;
                out.bits(byte, 8);
            }
        }
    }
}
