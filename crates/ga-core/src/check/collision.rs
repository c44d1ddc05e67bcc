//! The shortest collision: Dijkstra's search over message pairs, by the longer encoding's length.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, BinaryHeap};

use foldhash::HashMap;

use super::pair::{Pair, Pairs};
use crate::graph::Graph;
use crate::tries::Spellings;
use crate::work::STORAGE_STEPS;

/// Pairs are numbered in 32 bits; a search that needs more is out of work whatever its limit.
const MAX_PAIRS: usize = 1 << 31;

/// The steps charged for a place in the queue.
const OFFER_STEPS: u64 = 6;

pub(super) enum Outcome {
    /// The machine is injective. These are all the pairs that can arise, numbered from 0.
    None(HashMap<Pair, u32>),
    /// The symbol numbers of two messages.
    Found([Vec<u32>; 2]),
    OutOfWork,
}

pub(super) fn shortest(graph: &Graph, pairs: &Pairs<'_>, limit: u64) -> Outcome {
    let approaches = Approaches::new(graph, &pairs.tries.spellings);
    let mut states = approaches.nearest_first.iter().peekable();
    let mut search = ShortestPaths::default();
    while search.steps <= limit {
        // A state forks only once the search is that deep, so a short collision is found early.
        let depth = search.queue.keys().next().copied().unwrap_or(u64::MAX);
        if let Some(&(distance, state)) = states.next_if(|&&(distance, _)| distance < depth) {
            pairs.forks(state, |fork| {
                let (short, long) = (fork.short, fork.long);
                let origin = Origin::Fork { state, short, long };
                search.offer(fork.pair, distance + u64::from(fork.length), origin);
            });
            continue;
        }
        let Some((length, offers)) = search.queue.pop_first() else {
            return Outcome::None(search.numbers);
        };
        if let Some(&(_, origin)) = offers.iter().find(|(pair, _)| pair.is_collision()) {
            return Outcome::Found(search.messages(origin, &approaches));
        }
        if search.origins.len() + offers.len() > MAX_PAIRS {
            break;
        }
        for (pair, from) in search.settle(offers) {
            if search.steps > limit {
                return Outcome::OutOfWork;
            }
            let compared = pairs.moves(pair, |step| {
                let origin = Origin::Move {
                    from,
                    symbol: step.symbol,
                    overtakes: step.overtake > 0,
                };
                search.offer(step.pair, length + u64::from(step.overtake), origin);
            });
            search.steps += u64::from(compared);
        }
    }
    Outcome::OutOfWork
}

/// The last step of a way into a pair.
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

#[derive(Default)]
struct ShortestPaths {
    /// The pairs whose shortest way in is known.
    numbers: HashMap<Pair, u32>,
    /// That way, by the pair's number.
    origins: Vec<Origin>,
    /// Ways into pairs, by the length of the encoding that is ahead. There are few lengths, so
    /// buckets beat a heap.
    queue: BTreeMap<u64, Vec<(Pair, Origin)>>,
    steps: u64,
}

impl ShortestPaths {
    fn offer(&mut self, pair: Pair, length: u64, origin: Origin) {
        self.steps += OFFER_STEPS;
        self.queue.entry(length).or_default().push((pair, origin));
    }

    /// Numbers the pairs that are new. A bucket is looked up in one tight loop so that the cache
    /// misses, which are most of the search's time, overlap.
    fn settle(&mut self, offers: Vec<(Pair, Origin)>) -> Vec<(Pair, u32)> {
        let mut fresh = Vec::new();
        for (pair, origin) in offers {
            if let Entry::Vacant(entry) = self.numbers.entry(pair) {
                fresh.push((pair, *entry.insert(self.origins.len() as u32)));
                self.origins.push(origin);
            }
        }
        self.steps += STORAGE_STEPS * fresh.len() as u64;
        fresh
    }

    /// Traces a pair back to the start of the two messages.
    fn messages(&self, mut origin: Origin, approaches: &Approaches) -> [Vec<u32>; 2] {
        let (mut ahead, mut behind) = (Vec::new(), Vec::new());
        loop {
            match origin {
                Origin::Move {
                    from,
                    symbol,
                    overtakes,
                } => {
                    if overtakes {
                        std::mem::swap(&mut ahead, &mut behind);
                    }
                    behind.push(symbol);
                    origin = self.origins[from as usize];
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
