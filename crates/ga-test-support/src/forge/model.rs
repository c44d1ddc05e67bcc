//! Random models, and their descriptions.

use std::collections::BTreeSet;

use rand::Rng;
use rand::seq::SliceRandom;

use super::adaptive::Shape;
use super::bits::{Writer, random_lengths};
use crate::Random;
use crate::plain::code::{Code, MAX_LENGTH};
use crate::plain::fields::{CODES, gap_code, length_code, stock_lengths};
use crate::plain::model::Edge;

/// A field of a state. They are gathered first, as the field codes must cover them.
enum Field {
    Value { k: usize, value: usize },
    Bits { value: usize, w: usize },
    Choice { value: usize, c: usize },
}

pub(super) struct Model {
    pub(super) alphabet: Vec<Vec<u8>>,
    pub(super) rows: Vec<Vec<Edge>>,
    parents: Vec<Option<usize>>,
    children: Vec<Vec<usize>>,
    fields: Vec<Field>,
}

impl Model {
    pub(super) fn random(shape: &Shape, random: &mut Random) -> Self {
        let mut alphabet = BTreeSet::new();
        while alphabet.len() < shape.symbols {
            alphabet.insert((0..shape.stride).map(|_| random.random()).collect());
        }
        let mut model = Self {
            alphabet: alphabet.into_iter().collect(),
            rows: Vec::new(),
            parents: vec![None; shape.period],
            children: vec![Vec::new(); shape.period],
            fields: Vec::new(),
        };
        model.alphabet.shuffle(random);
        while model.rows.len() < model.parents.len() {
            model.add_row(shape, random);
        }
        model
    }

    fn add_row(&mut self, shape: &Shape, random: &mut Random) {
        let state = self.rows.len();
        let candidates: Vec<_> = match self.parents[state] {
            Some(parent) => self.rows[parent]
                .iter()
                .map(|e| (e.symbol, e.next))
                .collect(),
            None => (0..shape.symbols)
                .map(|s| (s, (state + 1) % shape.period))
                .collect(),
        };
        let all = candidates.len();
        let mut thin = |most: usize, least: usize| match random.random_bool(shape.thinning) {
            true if random.random() => random.random_range(least..=most.min(3)),
            true => random.random_range(least..=most),
            false => most,
        };
        let size = thin(all, 1);
        let coded = thin(size, 0);
        let mut places = Vec::from_iter(0..all);
        places.shuffle(random);
        places.truncate(size);
        places.sort_unstable();
        let mut lengths = random_lengths(coded, MAX_LENGTH, random);
        lengths.resize(size, 0);
        lengths.shuffle(random);

        let branches = state == 0 || random.random_ratio(7, 8);
        self.value(0, 2 * random.random_range(0..16) + usize::from(branches));
        if all > 1 {
            self.amount(1, size - 1);
        }
        let mut row = Vec::new();
        let (mut passed, mut last_gap, mut last_length, mut last_target) = (0, 0, 0, 0);
        for (place, length) in places.into_iter().zip(lengths) {
            if size < all {
                self.amount(gap_code(all, size, last_gap), place - passed);
            }
            self.value(length_code(size, last_length), length);
            (last_gap, last_length, passed) = (place - passed, length, place + 1);
            let (symbol, mut next) = candidates[place];
            if branches {
                (last_target, next) = self.branch(next, last_target, shape, random);
            }
            row.push(Edge {
                symbol,
                length,
                next,
            });
        }
        self.rows.push(row);
    }

    /// Picks a target, and gives it with the state that it leads to.
    fn branch(&mut self, t: usize, p: usize, shape: &Shape, random: &mut Random) -> (usize, usize) {
        let (born, c) = (self.parents.len(), self.children[t].len());
        if born < shape.states && random.random_ratio(2, 3) {
            self.value(2 + p, 1);
            self.parents.push(Some(t));
            self.children.push(Vec::new());
            self.children[t].push(born);
            (1, born)
        } else if c > 0 && random.random_ratio(2, 3) {
            let value = random.random_range(0..c);
            self.value(2 + p, 2);
            self.fields.push(Field::Choice { value, c });
            (2, self.children[t][value])
        } else {
            self.value(2 + p, 0);
            (0, t)
        }
    }

    fn value(&mut self, k: usize, value: usize) {
        self.fields.push(Field::Value { k, value });
    }

    fn amount(&mut self, k: usize, value: usize) {
        if value < 8 {
            return self.value(k, value);
        }
        let w = value.ilog2() as usize - 1;
        self.value(k, 2 * (w + 2) + (value >> w) % 2);
        let value = value % (1 << w);
        self.fields.push(Field::Bits { value, w });
    }

    pub(super) fn write(&self, shape: &Shape, out: &mut Writer, random: &mut Random) {
        out.bits(shape.stride - 1, 2);
        out.number(shape.period - 1);
        out.number(shape.symbols - 1);
        for pass in 0..shape.stride {
            let mut list = Vec::new();
            for byte in self.alphabet.iter().map(|symbol| symbol[pass]) {
                let known = list.iter().position(|&item| item == byte);
                if shape.stride > 1 {
                    out.choice(known.unwrap_or(list.len()), list.len() + 1);
                }
                if known.is_none() {
                    out.bits(byte.into(), 8);
                    list.push(byte);
                }
            }
        }
        let mut used = vec![[false; 32]; CODES];
        for field in &self.fields {
            if let Field::Value { k, value } = *field {
                used[k][value] = true;
            }
        }
        let code = |k| write_field_code(k, &used[k], out, random);
        let codes: Vec<_> = (0..CODES).map(code).collect();
        for field in &self.fields {
            match *field {
                Field::Value { k, value } => out.codeword(&codes[k], value),
                Field::Bits { value, w } => out.bits(value, w),
                Field::Choice { value, c } => out.choice(value, c),
            }
        }
    }
}

/// The stock code or a random one, which may have codewords and bit strings to spare.
fn write_field_code(k: usize, used: &[bool; 32], out: &mut Writer, random: &mut Random) -> Code {
    if random.random_ratio(3, 4) {
        out.bits(0, 1);
        return Code::new(&stock_lengths(k));
    }
    let values: Vec<_> = (0..32)
        .filter(|&v| used[v] || random.random_ratio(1, 40))
        .collect();
    let count = values.len() + random.random_range(0..2);
    let mut lengths = vec![0; values.last().map_or(1, |last| last + 1)];
    for (&value, length) in values.iter().zip(random_lengths(count, 8, random)) {
        lengths[value] = length;
    }
    out.bits(1, 1);
    out.choice(lengths.len() - 1, 32);
    for &length in &lengths {
        out.choice(length, 9);
    }
    Code::new(&lengths)
}
