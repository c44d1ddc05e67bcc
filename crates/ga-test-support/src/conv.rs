//! A shift register written from the definition, and small codes and messages to try it on.

use std::collections::VecDeque;

use ga_conv::{Bits, Code, Tail};
use rand::Rng;

pub use crate::{bits, random as rng};

pub const TAILS: [Tail; 3] = [Tail::None, Tail::Zero, Tail::Bite];

pub fn encode(code: &Code, message: &Bits) -> Bits {
    let mut inputs: Vec<bool> = message.iter().by_vals().collect();
    let mut cells: VecDeque<bool> = code.registers().iter().by_vals().collect();
    if code.tail() == Tail::Zero {
        inputs.extend(vec![false; code.memory()]);
    } else if code.tail() == Tail::Bite {
        cells = inputs
            .iter()
            .rev()
            .cycle()
            .take(code.memory())
            .copied()
            .collect();
    }
    let taps = code.taps().iter();
    let taps: Vec<Vec<usize>> = taps.map(|taps| taps.iter_ones().collect()).collect();
    let mut output = Bits::new();
    for (step, input) in inputs.into_iter().enumerate() {
        cells.push_front(input);
        for (index, taps) in taps.iter().enumerate() {
            let ones = taps.iter().filter(|&&tap| cells[tap]).count();
            if is_sent(code, step, index) {
                output.push((ones % 2 == 1) ^ code.inverted()[index]);
            }
        }
        cells.pop_back();
    }
    output
}

pub fn is_sent(code: &Code, step: usize, output: usize) -> bool {
    code.puncture()
        .is_none_or(|rows| rows[output][step % rows[output].len()])
}

/// The magnitudes of the `values` that contradict `word`.
pub fn cost(word: &Bits, values: &[f32]) -> f64 {
    assert_eq!(word.len(), values.len());
    let wrong = values
        .iter()
        .zip(word.iter().by_vals())
        .filter(|&(&value, bit)| (value < 0.0) != bit);
    wrong.map(|(value, _)| f64::from(value.abs())).sum()
}

/// Hard bits as soft values.
pub fn signs(word: &Bits) -> Vec<f32> {
    word.iter()
        .map(|bit| if *bit { -1.0 } else { 1.0 })
        .collect()
}

pub fn random_bits(rng: &mut impl Rng, len: usize) -> Bits {
    (0..len).map(|_| rng.random::<bool>()).collect()
}

pub fn all_strings(len: usize) -> impl Iterator<Item = Bits> {
    (0..1 << len).map(move |value| Bits::from_value(value, len as u32))
}

/// Every code with these parameters, zero generators included.
pub fn all_codes(outputs: usize, memory: usize) -> impl Iterator<Item = Code> {
    all_strings(outputs * (memory + 1))
        .map(move |taps| Code::from_tuples(taps.chunks(memory + 1).map(Bits::from)).unwrap())
}

/// `code` with this tail, and with random inversions and, where it may have them, registers.
pub fn dressed(rng: &mut impl Rng, code: Code, tail: Tail) -> Code {
    let (outputs, memory) = (code.outputs(), code.memory());
    let inverted = (0..outputs).filter(|_| rng.random());
    let code = code.with_inverted(inverted).unwrap();
    match code.with_tail(tail).unwrap() {
        code if tail == Tail::Bite => code,
        code => code.with_registers(random_bits(rng, memory)).unwrap(),
    }
}

pub fn random_code(rng: &mut impl Rng, outputs: usize, memory: usize, tail: Tail) -> Code {
    let code = Code::from_tuples((0..outputs).map(|_| random_bits(rng, memory + 1))).unwrap();
    dressed(rng, code, tail)
}

/// `code` with a random pattern of this period.
pub fn punctured(rng: &mut impl Rng, code: Code, period: usize) -> Code {
    let n = code.outputs();
    let forced: Vec<usize> = (0..period).map(|_| rng.random_range(0..n)).collect();
    let mut row = |j| {
        forced
            .iter()
            .map(|&k| k == j || rng.random())
            .collect::<Bits>()
    };
    code.with_puncture((0..n).map(|j| row(j).to_string()))
        .unwrap()
}

pub fn flipped(string: &Bits, position: usize) -> Bits {
    let all = string.iter().by_vals().enumerate();
    all.map(|(index, bit)| bit ^ (index == position)).collect()
}
