//! The shortest collision: Dijkstra's search over races, by the length of the longer encoding.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::STORAGE_STEPS;
use super::race::{Race, Races};
use crate::machine::Graph;
use crate::tries::Spellings;

/// Races are numbered in 32 bits; a search that needs more is out of work whatever its limit.
const MAX_RACES: usize = 1 << 31;

pub(super) enum Outcome {
    /// The machine is injective. These are all the races that can arise, numbered from 0.
    None(HashMap<Race, u32>),
    /// The symbol numbers of two messages.
    Found([Vec<u32>; 2]),
    OutOfWork,
}

pub(super) fn shortest(graph: &Graph, races: &Races<'_>, limit: u64) -> Outcome {
    let approaches = Approaches::new(graph, &races.tries.spellings);
    let mut states = approaches.nearest_first.iter().peekable();
    let mut search = Frontier::new(races);
    while search.steps <= limit && search.records.len() < MAX_RACES {
        // A state forks only once the search is that deep, so a short collision is found early.
        let depth = search.queue.peek().map_or(u64::MAX, |entry| entry.0.0);
        if let Some(&(distance, state)) = states.next_if(|&&(distance, _)| distance < depth) {
            races.forks(state, |fork| {
                let (short, long) = (fork.short, fork.long);
                let origin = Origin::Fork { state, short, long };
                search.offer(fork.race, distance + u64::from(fork.length), origin);
            });
            continue;
        }
        let Some(Reverse((length, from))) = search.queue.pop() else {
            return Outcome::None(search.numbers);
        };
        let record = search.records[from as usize];
        if record.length < length {
            continue;
        }
        if races.is_collision(record.race) {
            return Outcome::Found(search.messages(from, &approaches));
        }
        let compared = races.moves(record.race, |step| {
            let origin = Origin::Move {
                from,
                symbol: step.symbol,
                overtakes: step.overtake > 0,
            };
            search.offer(step.race, length + u64::from(step.overtake), origin);
        });
        search.steps += u64::from(compared);
    }
    Outcome::OutOfWork
}

/// How the shortest known way into a race ends.
#[derive(Clone, Copy)]
enum Origin {
    Fork {
        state: u32,
        short: u32,
        long: u32,
    },
    Move {
        from: u32,
        symbol: u32,
        overtakes: bool,
    },
}

#[derive(Clone, Copy)]
struct Record {
    race: Race,
    /// The length of the encoding that is ahead.
    length: u64,
    origin: Origin,
}

/// The races met so far, and those still to be followed.
struct Frontier<'a> {
    races: &'a Races<'a>,
    numbers: HashMap<Race, u32>,
    records: Vec<Record>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    /// The length of the shortest collision in the queue.
    bound: u64,
    steps: u64,
}

impl<'a> Frontier<'a> {
    fn new(races: &'a Races<'a>) -> Self {
        Self {
            races,
            numbers: HashMap::default(),
            records: Vec::new(),
            queue: BinaryHeap::new(),
            bound: u64::MAX,
            steps: 0,
        }
    }

    fn offer(&mut self, race: Race, length: u64, origin: Origin) {
        self.steps += 1;
        if length >= self.bound {
            return;
        }
        let record = Record {
            race,
            length,
            origin,
        };
        let number = match self.numbers.entry(race) {
            Entry::Occupied(known) => {
                let old = &mut self.records[*known.get() as usize];
                if old.length <= length {
                    return;
                }
                *old = record;
                *known.get()
            }
            Entry::Vacant(new) => {
                self.records.push(record);
                *new.insert(self.records.len() as u32 - 1)
            }
        };
        if self.races.is_collision(race) {
            self.bound = length;
        }
        self.steps += STORAGE_STEPS;
        self.queue.push(Reverse((length, number)));
    }

    /// Traces a race back to the start of the two messages.
    fn messages(&self, mut number: u32, approaches: &Approaches) -> [Vec<u32>; 2] {
        let (mut ahead, mut behind) = (Vec::new(), Vec::new());
        loop {
            match self.records[number as usize].origin {
                Origin::Move {
                    from,
                    symbol,
                    overtakes,
                } => {
                    if overtakes {
                        std::mem::swap(&mut ahead, &mut behind);
                    }
                    behind.push(symbol);
                    number = from;
                }
                Origin::Fork { state, short, long } => {
                    ahead.push(long);
                    behind.push(short);
                    return [ahead, behind].map(|mut message| {
                        message.extend(approaches.backwards_from(state));
                        message.reverse();
                        message
                    });
                }
            }
        }
    }
}

/// For each reachable state, a message with the shortest encoding that leads there.
struct Approaches {
    /// The length of that encoding, and the state.
    nearest_first: Vec<(u64, u32)>,
    /// The message's last symbol and the state before it.
    last_steps: Vec<Option<(u32, u32)>>,
}

impl Approaches {
    fn new(graph: &Graph, spellings: &Spellings) -> Self {
        let mut distances = vec![u64::MAX; graph.state_count()];
        let mut last_steps = vec![None; graph.state_count()];
        let mut nearest_first = Vec::new();
        let mut queue = BinaryHeap::from([Reverse((0, graph.start))]);
        distances[graph.start as usize] = 0;
        while let Some(Reverse((distance, state))) = queue.pop() {
            if distance > distances[state as usize] {
                continue;
            }
            nearest_first.push((distance, state));
            for edge in graph.row(state as usize) {
                let further = distance + u64::from(spellings.length(edge));
                if further < distances[edge.next as usize] {
                    distances[edge.next as usize] = further;
                    last_steps[edge.next as usize] = Some((edge.symbol, state));
                    queue.push(Reverse((further, edge.next)));
                }
            }
        }
        Self {
            nearest_first,
            last_steps,
        }
    }

    fn backwards_from(&self, state: u32) -> impl Iterator<Item = u32> {
        let step = |state: u32| self.last_steps[state as usize];
        std::iter::successors(step(state), move |&(_, before)| step(before))
            .map(|(symbol, _)| symbol)
    }
}
