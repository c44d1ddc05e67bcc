//! A shift register written from the definition, and small codes and messages to try it on.

use std::collections::VecDeque;

use ga_conv::{Bits, Code, Tail};
use rand::Rng;

pub use crate::{bits, random as rng};

pub const TAILS: [Tail; 3] = [Tail::None, Tail::Zero, Tail::Bite];

pub fn encode(code: &Code, message: &Bits) -> Bits {
    let mut inputs: Vec<bool> = message.iter().by_vals().collect();
    let mut cells: VecDeque<bool> = code.registers().iter().by_vals().collect();
    if let Some(feedback) = code.feedback() {
        inputs = fed_back(
            code,
            &Code::from_octal([feedback]).unwrap().taps()[0],
            &inputs,
        );
    }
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

/// What enters the register. With tail-biting, it is the message unless exactly one start state recurs.
fn fed_back(code: &Code, feedback: &Bits, message: &[bool]) -> Vec<bool> {
    let run = |start: Bits| {
        let mut cells: VecDeque<bool> = start.iter().by_vals().collect();
        let inputs = Vec::from_iter(message.iter().map(|&bit| {
            cells.push_front(bit);
            let input = feedback
                .iter_ones()
                .fold(false, |sum, tap| sum ^ cells[tap]);
            cells[0] = input;
            cells.pop_back();
            input
        }));
        (inputs, cells.into_iter().eq(start.iter().by_vals()))
    };
    if code.tail() != Tail::Bite {
        return run(code.registers().clone()).0;
    }
    match &Vec::from_iter(all_strings(code.memory()).map(run).filter(|run| run.1))[..] {
        [(inputs, _)] => inputs.clone(),
        _ => message.to_vec(),
    }
}

/// `code` with a random feedback.
pub fn recursive(rng: &mut impl Rng, code: Code) -> Code {
    let feedback = format!("1{}", random_bits(rng, code.memory()));
    code.with_feedback(&feedback).unwrap()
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
