//! "The model".

use std::collections::BTreeSet;

use super::bits::Reader;
use super::code::{Code, KRAFT_ONE, MAX_LENGTH, kraft_sum};
use super::fields::{Fields, gap_code, length_code};
use super::{Result, require};

pub const MAX_STATES: usize = 32_768;
pub const MAX_EDGES: usize = 262_144;

#[derive(Debug)]
pub struct Model {
    pub stride: usize,
    pub period: usize,
    /// The bytes of each symbol.
    pub alphabet: Vec<Vec<u8>>,
    pub states: Vec<State>,
}

#[derive(Debug)]
pub struct State {
    /// None for a root.
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub visit_hint: usize,
    pub edges: Vec<Edge>,
    /// Its values are places in `edges`.
    pub code: Code,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub symbol: usize,
    pub length: usize,
    pub next: usize,
}

impl Model {
    pub fn read(input: &mut Reader) -> Result<Self> {
        let stride = input.bits(2)? + 1;
        let period = input.number()? + 1;
        require(period <= 1024, "the period is at most 1,024")?;
        let symbols = input.number()? + 1;
        require(symbols <= 1024, "there are at most 1,024 symbols")?;
        let alphabet = alphabet(input, stride, symbols)?;
        let fields = Fields::read(input)?;

        let mut model = Self {
            stride,
            period,
            alphabet,
            states: (0..period).map(|_| State::born_of(None)).collect(),
        };
        let (mut described, mut edges) = (0, 0);
        while described < model.states.len() {
            model.describe(described, &fields, input)?;
            edges += model.states[described].edges.len();
            require(edges <= MAX_EDGES, "there are at most 262,144 edges")?;
            described += 1;
        }
        Ok(model)
    }

    fn candidate_count(&self, state: usize) -> usize {
        match self.states[state].parent {
            None => self.alphabet.len(),
            Some(parent) => self.states[parent].edges.len(),
        }
    }

    /// The symbol and next state of a candidate.
    fn candidate(&self, state: usize, place: usize) -> (usize, usize) {
        match self.states[state].parent {
            None => (place, (state + 1) % self.period),
            Some(parent) => {
                let edge = self.states[parent].edges[place];
                (edge.symbol, edge.next)
            }
        }
    }

    fn describe(&mut self, state: usize, fields: &Fields, input: &mut Reader) -> Result<()> {
        let candidates = self.candidate_count(state);
        let head = fields.value(0, input)?;
        let (branches, visit_hint) = (head % 2 == 1, head / 2);
        let size = match candidates {
            1 => 1,
            _ => fields.amount(1, input)? + 1,
        };
        require(size <= candidates, "a row's size is at most C")?;

        let mut edges = Vec::new();
        let (mut place, mut gap, mut length, mut target) = (0, 0, 0, 0);
        for _ in 0..size {
            if size < candidates {
                gap = fields.amount(gap_code(candidates, size, gap), input)?;
                place += gap;
            }
            require(place < candidates, "the next candidate exists")?;
            let (symbol, t) = self.candidate(state, place);
            place += 1;
            length = fields.value(length_code(size, length), input)?;
            require(length <= MAX_LENGTH, "a length is at most 14")?;
            if branches {
                target = fields.value(2 + target, input)?;
                require(target <= 2, "a target is at most 2")?;
            }
            let next = match target {
                0 => t,
                1 => self.new_child(t)?,
                _ => self.old_child(t, input)?,
            };
            edges.push(Edge {
                symbol,
                length,
                next,
            });
        }

        let lengths: Vec<_> = edges.iter().map(|edge| edge.length).collect();
        let used: Vec<_> = lengths.iter().copied().filter(|&l| l > 0).collect();
        let allowed = used.is_empty() || used == [1] || kraft_sum(&used) == KRAFT_ONE;
        require(allowed, "a row is empty, lone or complete")?;
        let state = &mut self.states[state];
        (state.visit_hint, state.edges, state.code) = (visit_hint, edges, Code::new(&lengths));
        Ok(())
    }

    fn new_child(&mut self, t: usize) -> Result<usize> {
        let child = self.states.len();
        require(child < MAX_STATES, "there are at most 32,768 states")?;
        self.states.push(State::born_of(Some(t)));
        self.states[t].children.push(child);
        Ok(child)
    }

    fn old_child(&self, t: usize, input: &mut Reader) -> Result<usize> {
        let children = &self.states[t].children;
        require(!children.is_empty(), "a shared state has been born")?;
        Ok(children[input.choice(children.len())?])
    }
}

impl State {
    fn born_of(parent: Option<usize>) -> Self {
        Self {
            parent,
            children: Vec::new(),
            visit_hint: 0,
            edges: Vec::new(),
            code: Code::new(&[]),
        }
    }
}

fn alphabet(input: &mut Reader, stride: usize, symbols: usize) -> Result<Vec<Vec<u8>>> {
    let mut alphabet = vec![Vec::new(); symbols];
    for _ in 0..stride {
        let mut list = Vec::new();
        for symbol in &mut alphabet {
            let i = match stride {
                1 => list.len(),
                _ => input.choice(list.len() + 1)?,
            };
            if i == list.len() {
                list.push(input.bits(8)? as u8);
            }
            symbol.push(list[i]);
        }
    }
    let distinct: BTreeSet<_> = alphabet.iter().collect();
    require(distinct.len() == symbols, "no two symbols are the same")?;
    Ok(alphabet)
}
