//! Loads a model, and validates all of it.

use super::children::Children;
use super::fields::{self, CODES, FIELD_BITS, VALUES};
use super::{Edge, MAX_EDGES, MAX_LEN, MAX_PERIOD, MAX_STATES, MAX_SYMBOLS, Model, State};
use crate::code::bits::FieldReader;
use crate::code::{Cpu, Damage, packer};

/// By the next [`FIELD_BITS`] bits: a field's value and its codeword's length.
type Lookup = [(u8, u8); 1 << FIELD_BITS];

/// The value of bits that are no codeword. No field accepts it.
const NO_VALUE: u8 = u8::MAX;

pub(crate) struct ModelReader {
    pub(crate) cpu: Cpu,
    lookups: Box<[Lookup; CODES]>,
    /// Which lookups are those of stock codes, and so need not be built again.
    is_stock: [bool; CODES],
    children: Children,
    /// What a root chooses from: every symbol.
    alphabet: Vec<Edge>,
}

impl Default for ModelReader {
    fn default() -> Self {
        Self {
            cpu: Cpu::default(),
            lookups: Box::new([[(NO_VALUE, 0); _]; _]),
            is_stock: [false; _],
            children: Children::default(),
            alphabet: Vec::new(),
        }
    }
}

impl ModelReader {
    pub(crate) fn read(
        &mut self,
        input: &mut FieldReader,
        model: &mut Model,
    ) -> Result<(), Damage> {
        let (width, period) = (input.bits(2) + 1, input.number() + 1);
        input.check(period <= MAX_PERIOD, "a period that is too long")?;
        model.reset(width, period);
        self.read_symbols(input, model)?;
        for (code, lookup) in self.lookups.iter_mut().enumerate() {
            let is_spelt = input.flag();
            if is_spelt || !self.is_stock[code] {
                self.is_stock[code] = !is_spelt;
                read_code(input, code, is_spelt, lookup)?;
            }
        }
        self.children.reset(period);
        *input = self.cpu.run(
            #[inline(always)]
            || {
                let (mut input, mut state) = (*input, 0);
                while state < model.states.len() {
                    input = self.read_state(input, model, state)?;
                    state += 1;
                }
                Ok(input)
            },
        )?;
        Ok(())
    }

    fn read_symbols(&mut self, input: &mut FieldReader, model: &mut Model) -> Result<(), Damage> {
        let count = input.number() + 1;
        input.check(count <= MAX_SYMBOLS, "too many symbols")?;
        model.symbols.resize(count, 0);
        for place in 0..model.width {
            let (mut bytes, mut seen) = ([0; MAX_SYMBOLS], 0);
            for symbol in &mut model.symbols {
                let number = if model.width > 1 {
                    input.choice(seen + 1)
                } else {
                    seen
                };
                if number == seen {
                    bytes[seen] = input.bits(8) as u8;
                    seen += 1;
                }
                *symbol |= u32::from(bytes[number]) << (8 * place);
            }
        }
        let distinct = are_distinct(&model.symbols);
        input.check(distinct, "a symbol that is listed twice")
    }

    /// Takes and gives back the reader, so that it stays in registers.
    #[inline(always)]
    fn read_state<'a>(
        &mut self,
        mut input: FieldReader<'a>,
        model: &mut Model,
        state: usize,
    ) -> Result<FieldReader<'a>, Damage> {
        let lookups = &*self.lookups;
        let State { parent, depth, .. } = model.states[state];
        let parent = model.states[usize::from(parent)].edges();
        let is_root = state < model.period;
        let choices = if is_root {
            model.symbols.len()
        } else {
            parent.len()
        };

        let mut bits = input.peek();
        let head = value(&lookups[fields::HEAD], &mut input, &mut bits);
        input.check(head < VALUES, "bits that are no field")?;
        let size = if choices > 1 {
            count(&lookups[fields::SIZE], &mut input, &mut bits) + 1
        } else {
            1
        };
        input.check(size <= choices, "a row that is longer than its parent's")?;
        let first = model.edges.len();
        input.check(first + size <= MAX_EDGES, "too many edges")?;
        model.edges.resize(first + size, Edge::default());
        let this = &mut model.states[state];
        (this.log_visits, this.first, this.end) =
            (head as u8 / 2, first as u32, (first + size) as u32);

        let (earlier, row) = model.edges.split_at_mut(first);
        let parent = if is_root {
            let next = ((state + 1) % model.period) as u16;
            let edge = |symbol| Edge {
                symbol,
                next,
                ..Edge::default()
            };
            self.alphabet.clear();
            self.alphabet.extend((0..choices as u16).map(edge));
            &self.alphabet
        } else {
            &earlier[parent]
        };

        let (gap_code, len_codes) = (fields::gap_code(size, choices), fields::len_codes(size));
        let (mut slot, mut gap, mut len, mut target) = (0, 0, 0, fields::INHERITED);
        // The Kraft sum in units of the longest codeword, with the count of edges above it.
        let mut kraft = 0u64;
        for edge in row {
            // An edge's fields are short enough for one load to serve them all.
            let mut bits = input.peek();
            if size < choices {
                gap = count(
                    &lookups[gap_code + usize::from(gap > 0)],
                    &mut input,
                    &mut bits,
                );
                slot += gap;
            }
            len = value(
                &lookups[usize::from(len_codes[len % 16])],
                &mut input,
                &mut bits,
            );
            let (Some(inherited), true) = (parent.get(slot), len <= MAX_LEN.into()) else {
                return Err(input.damage("an edge that is out of range"));
            };
            kraft += if len > 0 {
                1 << 32 | 1 << (MAX_LEN - len as u8)
            } else {
                0
            };
            *edge = Edge {
                slot: slot as u16,
                len: len as u8,
                ..*inherited
            };
            slot += 1;
            if head & 1 == 0 {
                continue;
            }
            target = value(&lookups[fields::target_code(target)], &mut input, &mut bits);
            match target {
                fields::INHERITED => {}
                fields::NEW if model.states.len() < MAX_STATES => {
                    let parent = std::mem::replace(&mut edge.next, model.states.len() as u16);
                    self.children.add(parent);
                    model.states.push(State {
                        parent,
                        depth: depth + 1,
                        ..State::default()
                    });
                }
                fields::SHARED if !self.children.of(edge.next).is_empty() => {
                    let siblings = self.children.of(edge.next);
                    edge.next = siblings[input.choice(siblings.len())];
                }
                _ => return Err(input.damage("an edge that leads to no state")),
            }
        }
        let full = if kraft >> 32 == 1 {
            1 << (MAX_LEN - 1)
        } else {
            1 << MAX_LEN
        };
        input.check(
            kraft == 0 || kraft as u32 == full,
            "a row that is no complete prefix code",
        )?;
        Ok(input)
    }
}

/// Whether no two of `symbols`, which are at most [`MAX_SYMBOLS`], are equal.
fn are_distinct(symbols: &[u32]) -> bool {
    const SLOTS: usize = 2 * MAX_SYMBOLS;
    // A hash table of the symbols' numbers, from 1.
    let mut slots = [0u16; SLOTS];
    symbols.iter().zip(1..).all(|(&symbol, number)| {
        let mut slot = (symbol.wrapping_mul(0x9e37_79b1) >> (u32::BITS - SLOTS.ilog2())) as usize;
        while slots[slot] != 0 {
            if symbols[usize::from(slots[slot]) - 1] == symbol {
                return false;
            }
            slot = (slot + 1) % SLOTS;
        }
        slots[slot] = number;
        true
    })
}

fn read_code(
    input: &mut FieldReader,
    code: usize,
    is_spelt: bool,
    lookup: &mut Lookup,
) -> Result<(), Damage> {
    let mut lengths = fields::stock_lengths(code);
    let mut used = VALUES;
    if is_spelt {
        used = input.choice(VALUES) + 1;
        for len in &mut lengths[..used] {
            *len = input.choice(usize::from(FIELD_BITS) + 1) as u8;
        }
    }
    let lengths = &lengths[..used];
    let span = |len: u8| if len > 0 { 1 << (FIELD_BITS - len) } else { 0 };
    let kraft: usize = lengths.iter().map(|&len| span(len)).sum();
    input.check(kraft <= lookup.len(), "a field code that is no prefix code")?;
    let mut entries = [0; VALUES];
    super::assign_entries(lengths.iter().copied(), &mut entries);
    for (value, &len) in lengths.iter().enumerate().filter(|(_, len)| **len > 0) {
        let first = packer::code_of(entries[value]) * span(len);
        lookup[first..][..span(len)].fill((value as u8, len));
    }
    lookup[kraft..].fill((NO_VALUE, 0));
    Ok(())
}

/// Takes `width` bits off the top of `bits`, which are those that come next in `input`.
#[inline(always)]
fn skip(width: u32, input: &mut FieldReader, bits: &mut u64) {
    input.skip(width);
    *bits <<= width;
}

#[inline(always)]
fn value(lookup: &Lookup, input: &mut FieldReader, bits: &mut u64) -> usize {
    let (value, len) = lookup[(*bits >> (64 - FIELD_BITS)) as usize];
    skip(len.into(), input, bits);
    value.into()
}

/// Reads a class and its extra bits. Bits that are no codeword give a count that is too large.
#[inline(always)]
fn count(lookup: &Lookup, input: &mut FieldReader, bits: &mut u64) -> usize {
    match value(lookup, input, bits) {
        small @ ..8 => small,
        class @ ..VALUES => {
            let (base, width) = fields::class_base(class);
            let extra = *bits >> (64 - width);
            skip(width, input, bits);
            base + extra as usize
        }
        _ => MAX_SYMBOLS,
    }
}
