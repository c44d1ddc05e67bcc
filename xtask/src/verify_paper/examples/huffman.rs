//! Example 4: adaptive Huffman coding, with the six trees of Figure 2.

use anyhow::Result;
use ga_huffman::{AdaptiveHuffman, Alphabet, Node};

use super::trace_terms;
use crate::verify_paper::printed::{EXAMPLE_4, HUFFMAN_ALPHABET, HUFFMAN_TREES};
use crate::verify_paper::sheet::Sheet;
use crate::verify_paper::text::{Show, spaced, symbols};

pub(super) fn example(sheet: &mut Sheet) -> Result<()> {
    let code = AdaptiveHuffman::new(Alphabet::new(HUFFMAN_ALPHABET.chars())?)?;
    let message = symbols(EXAMPLE_4.message);
    for (i, printed) in HUFFMAN_TREES.into_iter().enumerate() {
        let tree = code.tree_after(&message[..i])?;
        sheet.step(format!("T{i}, after {}\n{tree}", message[..i].show()));
        sheet.equal(&format!("tree T{i}"), printed, bracketed(tree.root()));
    }
    let terms = trace_terms(sheet, &code, &message)?;
    sheet.equal("arguments of c_F", EXAMPLE_4.terms, terms);
    sheet.equal("encoding", EXAMPLE_4.bits, code.encode(&message));
    let decoded = code.decode(&EXAMPLE_4.bits.parse()?, message.len());
    sheet.equal("decoding", EXAMPLE_4.message, decoded);
    sheet.search(&code, 6);
    Ok(())
}

/// The subtree in the notation of [`HUFFMAN_TREES`].
fn bracketed(node: Node<'_, char>) -> String {
    let children = [false, true].into_iter().filter_map(|bit| node.child(bit));
    match node.symbol() {
        Some(symbol) => format!("{symbol}{}", node.weight()),
        None => format!("{}({})", node.weight(), spaced(children.map(bracketed))),
    }
}
