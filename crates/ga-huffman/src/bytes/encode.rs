//! The byte encoder's inner loop.

use ga_core::bit_io::BitWriter;

use super::tree::{ByteTree, ROOT};

/// Appends the codewords of `message` to `out`, padded with zeros.
pub(super) fn codewords(first_tree: &ByteTree, message: &[u8], out: &mut Vec<u8>) {
    let mut tree = first_tree.clone();
    let mut writer = BitWriter::default();
    for &byte in message {
        let leaf = tree.leaf(byte);
        // The codeword is read last bit first, and enters at the top.
        let (mut word, mut len) = (0u64, 0);
        let mut read_bit = |node: usize| {
            word = word >> 1 | (node as u64) << 63;
            len += 1;
        };

        // Up to the first tie nothing moves, so one climb reads the bits and adds the weight.
        let mut node = leaf;
        while node < ROOT && !tree.ties_with_next(node) {
            tree.weights[node] += 1;
            read_bit(node);
            node = tree.parent(node);
        }
        let tied = node;
        while node < ROOT {
            read_bit(node);
            node = tree.parent(node);
        }

        if len <= BitWriter::MAX_WIDTH {
            writer.put(word >> (u64::BITS - len), len, out);
        } else {
            writer = put_path(writer, &tree, leaf, out);
        }
        tree.increment(tied);
    }
    writer.pad(out);
}

/// Writes the codeword of `node`, however long.
#[cold]
fn put_path(mut writer: BitWriter, tree: &ByteTree, node: usize, out: &mut Vec<u8>) -> BitWriter {
    if node < ROOT {
        writer = put_path(writer, tree, tree.parent(node), out);
        writer.put(node as u64 % 2, 1, out);
    }
    writer
}
