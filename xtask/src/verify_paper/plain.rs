//! The paper's procedures, written slowly from its text and with no library code.

use std::collections::BTreeSet;

/// F in the proof of Theorem 2: up to `n` symbols before the `i`-th, with `i` from 1.
pub(super) fn last_symbols(n: usize, i: usize, message: &[char]) -> &[char] {
    if i == 1 || i > message.len() {
        &[]
    } else if i <= n + 1 {
        &message[..i - 1]
    } else {
        &message[i - n - 1..i - 1]
    }
}

/// Section 1: no string of the set is a proper prefix of another.
pub(super) fn is_prefix_code(set: &BTreeSet<&str>) -> bool {
    set.iter()
        .all(|u| set.iter().all(|v| u == v || !v.starts_with(u)))
}

#[derive(Clone, Copy, PartialEq)]
enum Node {
    Leaf(char),
    /// Its children are the nodes 2i and 2i + 1.
    Pair(usize),
}

/// Section 3: the adaptive Huffman encoding, over two symbols or more.
pub(super) fn adaptive_huffman(alphabet: &[char], message: &[char]) -> String {
    // From left to right and from bottom to top, with their frequencies.
    let mut nodes: Vec<(Node, u32)> = alphabet.iter().map(|&s| (Node::Leaf(s), 1)).collect();
    for i in 0..alphabet.len() - 1 {
        nodes.push((Node::Pair(i), nodes[2 * i].1 + nodes[2 * i + 1].1));
    }
    let find = |nodes: &[(Node, u32)], node| nodes.iter().position(|entry| entry.0 == node);
    let parent = |nodes: &[(Node, u32)], child: usize| find(nodes, Node::Pair(child / 2));

    let mut encoding = String::new();
    for &symbol in message {
        let mut current = find(&nodes, Node::Leaf(symbol));
        let mut upwards: Vec<_> = std::iter::successors(current, |&n| parent(&nodes, n)).collect();
        upwards.pop();
        encoding.extend(upwards.iter().rev().map(|node| ['0', '1'][node % 2]));

        // The sibling transformation. No frequency is 0, so the successor is never the parent.
        while let Some(node) = current {
            let last = (node + 1..nodes.len()).rfind(|&later| nodes[later].1 <= nodes[node].1);
            let last = last.unwrap_or(node);
            nodes.swap(node, last);
            nodes[last].1 += 1;
            current = parent(&nodes, last);
        }
    }
    encoding
}

/// Section 4: the blocks of the Lempel-Ziv parsing, each with its codeword.
pub(super) fn lempel_ziv<'m>(alphabet: &[char], message: &'m [char]) -> Vec<(&'m [char], String)> {
    let mut blocks: Vec<(&[char], String)> = Vec::new();
    let mut rest = message;
    while !rest.is_empty() {
        let index = |text: &[char]| blocks.iter().position(|(block, _)| *block == text);
        let length = (1..rest.len()).find(|&length| index(&rest[..length]).is_none());
        let (block, after) = rest.split_at(length.unwrap_or(rest.len()));

        let parent = index(&block[..block.len() - 1]).map_or(0, |index| index + 1);
        let last = alphabet.iter().take_while(|&s| Some(s) != block.last());
        let value = parent * alphabet.len() + last.count();
        let mut width = 1;
        while 1 << width < (blocks.len() + 1) * alphabet.len() {
            width += 1;
        }
        blocks.push((block, format!("{value:0width$b}")));
        rest = after;
    }
    blocks
}

/// Section 5: the convolutional encoding. `registers` holds m₁, m₂, … at the start, so with one
/// generator this is also the encryption of section 6.
pub(super) fn convolve(generators: &[Vec<bool>], registers: &[bool], input: &[bool]) -> Vec<bool> {
    let (mut cells, mut output) = (registers.to_vec(), Vec::new());
    for &bit in input {
        cells.insert(0, bit);
        output.extend(generators.iter().map(|taps| tapped_sum(taps, &cells)));
        cells.pop();
    }
    output
}

/// The sum, modulo 2, of the cells whose tap is set.
pub(super) fn tapped_sum(taps: &[bool], cells: &[bool]) -> bool {
    let products = taps.iter().zip(cells).map(|(tap, cell)| tap & cell);
    products.fold(false, |sum, product| sum ^ product)
}
