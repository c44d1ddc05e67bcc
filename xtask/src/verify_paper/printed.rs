//! What the paper prints, faults included. Nothing here is computed, and blessing never writes it.

/// A message, the arguments of c for each codeword, and the encoding.
pub(super) struct Encoding {
    pub(super) message: &'static str,
    pub(super) terms: &'static str,
    pub(super) bits: &'static str,
}

/// A table laid out as in the paper: a column for each context (`""` is λ), and a row for each
/// symbol or window.
pub(super) struct Table {
    pub(super) contexts: &'static [&'static str],
    pub(super) rows: &'static [(&'static str, &'static [&'static str])],
}

impl Table {
    /// Each context, row label and codeword.
    pub(super) fn cells(&self) -> impl Iterator<Item = (&str, &str, &str)> {
        self.rows.iter().flat_map(|&(label, words)| {
            let cells = self.contexts.iter().zip(words);
            cells.map(move |(&context, &word)| (context, label, word))
        })
    }
}

pub(super) const TABLE_1: Table = Table {
    contexts: &["a", "b", ""],
    rows: &[("a", &["0", "1", "00"]), ("b", &["10", "00", "11"])],
};

pub(super) const EXAMPLE_1: Encoding = Encoding {
    message: "abaa",
    terms: "(a,λ)(b,a)(a,b)(a,a)",
    bits: "001010",
};

#[rustfmt::skip]
pub(super) const TABLE_2: Table = Table {
    contexts:  &["a",   "b",   "c",  "aa", "ab", "ac", "ba", "bb", "bc", "ca",  "cb", "cc", ""],
    rows: &[
        ("a", &["0",   "11",  "10", "00", "1",  "10", "01", "10", "11", "11",  "11", "0",  "00"]),
        ("b", &["10",  "000", "11", "11", "01", "00", "00", "11", "01", "101", "00", "10", "11"]),
        ("c", &["111", "01",  "00", "10", "00", "11", "11", "00", "00", "0",   "10", "11", "10"]),
    ],
};

pub(super) const EXAMPLE_2: Encoding = Encoding {
    message: "abacca",
    terms: "(a,λ)(b,a)(a,ab)(c,ba)(c,ac)(a,cc)",
    bits: "0010111110",
};

/// Example 3's F, with `i` from 1.
pub(super) fn previous_symbol(i: usize, message: &[char]) -> Vec<char> {
    if (2..=message.len()).contains(&i) {
        vec![message[i - 2]]
    } else {
        Vec::new()
    }
}

pub(super) const HUFFMAN_ALPHABET: &str = "abcd";

/// Figure 2. A leaf is its symbol and weight; any other node is its weight, then its children on
/// 0 and on 1.
pub(super) const HUFFMAN_TREES: [&str; 6] = [
    "4(2(a1 b1) 2(c1 d1))",
    "5(2(a1 d1) 3(c1 b2))",
    "6(2(a1 d1) 4(c2 b2))",
    "7(3(d1 a2) 4(c2 b2))",
    "8(3(d1 a2) 5(c2 b3))",
    "9(4(d2 a2) 5(c2 b3))",
];

pub(super) const EXAMPLE_4: Encoding = Encoding {
    message: "bcabd",
    terms: "(b,λ)(c,b)(a,bc)(b,bca)(d,bcab)",
    bits: "0110001100",
};

/// Σ₁. The paper gives it as a set; its codewords imply this order.
pub(super) const LZ_ALPHABET: &str = "0123456789abc";
pub(super) const LZ_FIXED_SYMBOL: char = 'a';
pub(super) const LZ_MESSAGE: &str = "bcc7ba";
pub(super) const LZ_BLOCKS: &str = "b c c7 ba";
pub(super) const LZ_CODEWORDS: &str = "1011 01100 100001 010111";
pub(super) const LZ_CONTEXTS: [&str; 6] = [
    "1abcc7ba", "2abcc7ba", "3abcc7ba", "4abcc7ba", "5abcc7ba", "6abcc7ba",
];
/// The values of c_F: the third and fifth symbols are inside blocks.
pub(super) const LZ_TERMS: &str = "1011 01100 λ 100001 λ 010111";
pub(super) const LZ_BITS: &str = "101101100100001010111";

pub(super) const CONV_GENERATORS: [&str; 2] = ["011", "101"];
pub(super) const CONV_PARAMETERS: &str = "(2,1,2)";
pub(super) const CONV_MESSAGE: &str = "0101";
pub(super) const CONV_BITS: &str = "00011010";

pub(super) const CIPHER_P: &str = "101";
pub(super) const CIPHER_Q: &str = "01";
pub(super) const CIPHER_PARAMETERS: &str = "(1,1,2)";
pub(super) const PLAINTEXT: &str = "001";
pub(super) const CIPHERTEXT: &str = "101";

/// A row of Table 3, with the counts from the text below it.
pub(super) struct KeySpace {
    pub(super) public: &'static str,
    /// The b of the complexity O(b^m).
    pub(super) base: u32,
    pub(super) attempts: &'static str,
    /// The attempts at [`KEY_MEMORY`].
    pub(super) figure: &'static str,
}

pub(super) const KEY_MEMORY: usize = 100;

/// The paper gives the figure for 2^m once, under the third row.
#[rustfmt::skip]
pub(super) const TABLE_3: [KeySpace; 4] = [
    KeySpace { public: "∅",   base: 4, attempts: "(4^(m+1) - 4)/3", figure: "2.1e60" },
    KeySpace { public: "{m}", base: 4, attempts: "2^(2m)",          figure: "1.6e60" },
    KeySpace { public: "{P}", base: 2, attempts: "2^m",             figure: "1.2e30" },
    KeySpace { public: "{Q}", base: 2, attempts: "2^m",             figure: "1.2e30" },
];

/// The label of the last row is an erratum.
pub(super) const TABLE_4: Table = Table {
    contexts: &["a", "b", ""],
    rows: &[
        ("aa", &["0", "11", "00"]),
        ("ab", &["10", "101", "11"]),
        ("ba", &["111", "01", "10"]),
        ("ba", &["110", "00", "01"]),
    ],
};

pub(super) const EXAMPLE_8: Encoding = Encoding {
    message: "ababa",
    terms: "(ab,λ)(ba,a)(ab,b)(ba,a)",
    bits: "11111101111",
};

/// Example 9's c, with `i` from 1. It ignores the context.
pub(super) fn zeros_or_ones(symbol: char, i: usize) -> String {
    if symbol == 'a' { "0" } else { "1" }.repeat(i)
}

pub(super) const EXAMPLE_9: Encoding = Encoding {
    message: "abaa",
    terms: "(a,λ,1)(b,a,2)(a,ab,3)(a,ba,4)",
    bits: "0110000000",
};
