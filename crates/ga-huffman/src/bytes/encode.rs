//! The byte encoder's inner loop.

use super::tree::{ByteTree, ROOT};

/// Appends the codewords of `message` to `out`, padded with zeros.
pub(super) fn codewords(first_tree: &ByteTree, message: &[u8], out: &mut Vec<u8>) {
    let mut tree = first_tree.clone();
    let mut writer = Writer {
        out,
        bits: 0,
        used: 0,
    };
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

        if len < u64::BITS {
            writer.put(word, len);
        } else {
            writer = writer.put_path(&tree, leaf);
        }
        tree.increment(tied);
    }
    let Writer { out, bits, used } = writer;
    out.extend(&bits.to_be_bytes()[..used.div_ceil(8) as usize]);
}

/// It stores only whole words. With ga-core's, which stores after each codeword, skewed bytes encoded
/// a tenth slower.
struct Writer<'a> {
    out: &'a mut Vec<u8>,
    /// Pending bits at the top, zeros below.
    bits: u64,
    used: u32,
}

impl Writer<'_> {
    /// Writes the top `len` bits of `word`, fewer than 64; the rest are zeros.
    #[inline]
    fn put(&mut self, word: u64, len: u32) {
        self.bits |= word >> self.used;
        self.used += len;
        if self.used >= u64::BITS {
            self.out.extend_from_slice(&self.bits.to_be_bytes());
            self.used -= u64::BITS;
            self.bits = word << (len - self.used);
        }
    }

    /// Writes the codeword of `node`, however long.
    #[cold]
    fn put_path(mut self, tree: &ByteTree, node: usize) -> Self {
        if node < ROOT {
            self = self.put_path(tree, tree.parent(node));
            self.put((node as u64) << 63, 1);
        }
        self
    }
}
