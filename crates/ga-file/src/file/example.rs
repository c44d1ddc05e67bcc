//! The built-in codes.

use super::Code;

/// A built-in code: a standard one, or an example from the paper.
///
/// ```
/// let mfm = ga_file::Example::named("mfm").unwrap();
/// assert_eq!(mfm.code().encode("101")?, "010001");
/// # Ok::<(), ga_file::EncodeError>(())
/// ```
#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    name: &'static str,
    summary: &'static str,
    text: &'static str,
}

macro_rules! example {
    ($name:literal, $summary:literal) => {
        Example {
            name: $name,
            summary: $summary,
            text: include_str!(concat!("../../codes/", $name, ".toml")),
        }
    };
}

#[rustfmt::skip]
static EXAMPLES: &[Example] = &[
    example!("4b5b", "the line code of FDDI and 100BASE-X Ethernet"),
    example!("8b10b", "the balanced line code of Gigabit Ethernet and SATA"),
    Example {
        name: "8b10b-k",
        summary: "the same, with its control symbols such as K28.5",
        text: concat!(include_str!("../../codes/8b10b.toml"), include_str!("../../codes/8b10b-k.part")),
    },
    example!("ami", "alternate mark inversion, with three levels"),
    example!("dna", "a rotating code for DNA, in which no base repeats"),
    example!("hpack", "the Huffman code of HTTP/2 headers"),
    example!("manchester", "the line code of 10BASE-T Ethernet"),
    example!("mfm", "the code of floppy disks"),
    example!("morse", "International Morse code, which needs gaps"),
    example!("rll-2-7", "IBM's run-length limited code for hard disks"),
    #[cfg(feature = "huffman")]
    example!("paper-adaptive-huffman", "the paper's adaptive Huffman code"),
    #[cfg(feature = "conv")]
    example!("paper-convolutional", "the paper's convolutional code"),
    #[cfg(feature = "lz78")]
    example!("paper-lz78", "the paper's Lempel-Ziv code"),
    example!("paper-order-1", "the paper's adaptive code of order one"),
    example!("paper-order-2", "the paper's adaptive code of order two"),
    #[cfg(feature = "pq")]
    example!("paper-pq", "the paper's (1,2)-adaptive code"),
];

impl Example {
    /// Every built-in code whose kind is part of this build.
    pub fn all() -> &'static [Self] {
        EXAMPLES
    }

    /// The code of this name. Case and punctuation do not count, so `RLL(2,7)` finds `rll-2-7`.
    pub fn named(name: &str) -> Option<&'static Self> {
        let plain = |name: &str| (name.to_lowercase()).replace(|c: char| !c.is_alphanumeric(), "");
        let name = plain(name);
        EXAMPLES.iter().find(|example| plain(example.name) == name)
    }

    /// Its name, such as `8b10b`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is, in a few words.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Its code file, in TOML, with a comment that names its source.
    pub fn text(&self) -> &'static str {
        self.text
    }

    /// The code itself.
    pub fn code(&self) -> Code {
        self.text.parse().expect("a built-in code file is valid")
    }
}
