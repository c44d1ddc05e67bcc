//! The decoding delay of an injective machine: the longest path through its races.
//!
//! After a fork, the shorter codeword is in doubt for as long as the two encodings agree. Every
//! move adds to the letters that they share, so a cycle means that the doubt can last for ever.

use foldhash::HashMap;

use super::Delay;
use super::race::{Race, Races};
use crate::machine::Graph;

#[derive(Clone, Copy)]
enum Mark {
    Unseen,
    OnPath,
    /// The most further letters on which the encodings can agree.
    Done(u64),
}

/// A race on the path of the depth-first search.
struct Frame {
    number: usize,
    longest: u64,
    /// Its moves that are still to be followed start here in `Walk::moves`.
    first_move: usize,
}

/// `numbers` holds every race that the machine can reach, none of them a collision.
pub(super) fn longest(graph: &Graph, races: &Races<'_>, numbers: &HashMap<Race, u32>) -> Delay {
    let mut walk = Walk {
        races,
        numbers,
        marks: vec![Mark::Unseen; numbers.len()],
        path: Vec::new(),
        moves: Vec::new(),
    };
    let mut delay = 0;
    let mut forks = Vec::new();
    for state in graph.reachable() {
        races.forks(state as u32, |fork| forks.push(fork.race));
        for race in forks.drain(..) {
            let Some(agreement) = walk.agreement(race) else {
                return Delay::Unbounded;
            };
            // The first letter on which they differ settles it.
            delay = delay.max(agreement + 1);
        }
    }
    Delay::Bounded(delay)
}

/// A depth-first search with its own stack, as paths can be millions of races long.
struct Walk<'a> {
    races: &'a Races<'a>,
    numbers: &'a HashMap<Race, u32>,
    marks: Vec<Mark>,
    path: Vec<Frame>,
    /// Each with the letters that it adds to those shared.
    moves: Vec<(Race, u32)>,
}

impl Walk<'_> {
    /// The most further letters on which the encodings of `race` can agree, if there is a most.
    fn agreement(&mut self, race: Race) -> Option<u64> {
        self.moves.push((race, 0));
        loop {
            if let Some(frame) = self.path.pop_if(|f| f.first_move == self.moves.len()) {
                self.marks[frame.number] = Mark::Done(frame.longest);
            }
            let (race, shared) = self.moves[self.moves.len() - 1];
            let number = self.numbers[&race] as usize;
            match self.marks[number] {
                Mark::OnPath => return None,
                Mark::Unseen => self.enter(race, number),
                Mark::Done(further) => {
                    self.moves.pop();
                    let Some(frame) = self.path.last_mut() else {
                        return Some(further);
                    };
                    frame.longest = frame.longest.max(u64::from(shared) + further);
                }
            }
        }
    }

    /// The move into `race` stays on the stack, to be met again once the race is done.
    fn enter(&mut self, race: Race, number: usize) {
        let first_move = self.moves.len();
        let matched = self
            .races
            .moves(race, |step| self.moves.push((step.race, step.shared)));
        self.marks[number] = Mark::OnPath;
        self.path.push(Frame {
            number,
            longest: matched.into(),
            first_move,
        });
    }
}
