//! The tables that `coder.c` runs on.

use std::collections::BTreeMap;
use std::fmt::Display;

use ga_core::bytes::Outline;
use ga_core::{Bits, Word};

use super::{MAX_WINDOW, fill, wrapped};
use crate::ExportError;

/// A node of a trie of phrases. Each child is twice a node's number, or twice a rule's plus one.
#[derive(Clone, Copy, Default)]
struct Node {
    children: [usize; 2],
    /// The bits that the ending adds here, and the rule that it completes.
    ending: Option<(usize, usize)>,
}

pub(super) fn write(code: &Outline<'_>, has_main: bool) -> Result<String, ExportError> {
    let spell = |bits: &Bits, width: usize| {
        let places = (0..bits.len()).step_by(width);
        Vec::from_iter(places.map(|place| bits.value_at(place, width as u32) as usize))
    };
    let mut order = Vec::from_iter(0..code.rules.len());
    order.sort_by_key(|&rule| (code.rules[rule].state, &code.rules[rule].word));
    let rules = Vec::from_iter(order.iter().map(|&rule| &code.rules[rule]));
    let longest = rules.iter().map(|rule| rule.word.len()).max().unwrap_or(0) / code.width;
    let window = code.delay.map(|delay| longest as u64 + delay);
    let window = window.filter(|&window| window <= MAX_WINDOW as u64);
    let window = window.ok_or(ExportError::Delay { limit: MAX_WINDOW })?;

    let states = code.padding.len();
    let (mut nodes, mut paths) = (vec![Node::default(); states], Vec::new());
    for (number, rule) in rules.iter().enumerate() {
        let mut path = vec![rule.state as usize];
        for (place, bit) in rule.phrase.letters().enumerate() {
            let child = &mut nodes[path[place]].children[usize::from(bit)];
            if place + 1 == rule.phrase.len() {
                *child = 2 * number + 1;
            } else if *child == 0 {
                path.push(nodes.len());
                nodes[path[place]].children[usize::from(bit)] = 2 * nodes.len();
                nodes.push(Node::default());
            } else {
                path.push(*child / 2);
            }
        }
        paths.push(path);
    }
    // The fill is the shortest way to a rule, and among those the least. Children come after parents.
    for node in (0..nodes.len()).rev() {
        let [zero, one] = nodes[node].children.map(|child| match child % 2 {
            1 => Some((1, child / 2)),
            _ => nodes[child / 2].ending.map(|(bits, rule)| (bits + 1, rule)),
        });
        nodes[node].ending = std::cmp::min_by_key(zero, one, |ending| ending.map(|e| e.0));
    }

    let (mut pool, mut places) = (Vec::new(), BTreeMap::new());
    let mut place = |digits: Vec<usize>| {
        let length = digits.len();
        let place = places.entry(digits).or_insert_with_key(|digits| {
            pool.extend_from_slice(digits);
            pool.len() - length
        });
        [*place, length]
    };
    let row = |(number, rule): (usize, &&ga_core::bytes::Rule)| {
        let fills = (1..rule.phrase.len().min(8)).filter(|&bits| {
            nodes[paths[number][rule.phrase.len() - bits]].ending == Some((bits, number))
        });
        let fills = fills.fold(1, |mask, bits| mask | 1 << bits);
        let word = place(spell(&rule.word, code.width));
        let phrase = place(spell(&rule.phrase, 1));
        [word, phrase, [rule.next as usize, fills]].concat()
    };
    let rule_rows = rows(rules.iter().enumerate().map(row));
    let node_row = |node: &Node| [&node.children[..], &[node.ending.map_or(0, |e| e.1)]].concat();
    let state_row = |state: usize| {
        let first = rules.partition_point(|rule| (rule.state as usize) < state);
        let end = rules.partition_point(|rule| rule.state as usize <= state);
        let padding = (first..end).find(|&rule| order[rule] == code.padding[state]);
        vec![first, end, padding.unwrap_or(0)]
    };
    let letters = Vec::from_iter(code.letters.iter().map(|&letter| letter as usize));
    let largest = (2 * nodes.len().max(rules.len()) + 1)
        .max(pool.len())
        .max(letters.len());
    let is_among =
        |bases: &str| letters.len() > 2 && code.letters.iter().all(|&c| bases.contains(c));
    let main = if has_main { include_str!("main.c") } else { "" };
    let bits = (largest.ilog2() + 1).next_power_of_two().max(8);
    let values: [(_, &dyn Display); _] = [
        ("bits", &bits),
        ("window", &window),
        ("ring", &window.next_power_of_two()),
        ("start", &code.start),
        ("flush", &code.flush),
        ("prefix", &u8::from(code.delay == Some(0))),
        ("marker", &u8::from(code.has_marker)),
        ("dna", &u8::from(is_among("ACGTUN") || is_among("acgtun"))),
        ("newline", &u8::from(!code.letters.contains(&'\n'))),
        ("letters", &list(&letters)),
        ("pool", &list(&pool)),
        ("rules", &rule_rows),
        ("nodes", &rows(nodes.iter().map(node_row))),
        ("states", &rows((0..states).map(state_row))),
    ];
    Ok(fill(&[include_str!("coder.c"), main].concat(), &values))
}

fn list(numbers: &[usize]) -> String {
    wrapped(numbers.iter().map(usize::to_string), "    ")
}

fn rows(rows: impl Iterator<Item = Vec<usize>>) -> String {
    let row = |row| format!("{row:?}").replace('[', "{").replace(']', "}");
    wrapped(rows.map(row), "    ")
}
