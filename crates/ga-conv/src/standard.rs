//! The codes of radio standards.

use crate::{Code, Tail};

/// A standard's mother code, with its tail and inversions. Puncturing and interleaving are not
/// part of it.
///
/// ```
/// use ga_conv::{Standard, Tail};
///
/// let lte = Standard::Lte.code();
/// assert_eq!(lte.to_octal(), ["133", "171", "165"]);
/// assert_eq!(lte.tail(), Tail::Bite);
/// assert_eq!(Standard::from_name("lte"), Some(Standard::Lte));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Standard {
    /// `802.11a`: 133, 171 with a zero tail.
    Ieee80211a,
    /// `ccsds`: 171, 133 with the second output inverted, and no tail.
    Ccsds,
    /// `gsm`, the control channels: 23, 33 with a zero tail.
    Gsm,
    /// `wimax`: 171, 133, tail-biting.
    Wimax,
    /// `lte`: 133, 171, 165, tail-biting.
    Lte,
    /// `umts`, rate 1/2: 561, 753 with a zero tail.
    Umts,
}

impl Standard {
    /// Every standard.
    pub const ALL: &[Self] = &[
        Self::Ieee80211a,
        Self::Ccsds,
        Self::Gsm,
        Self::Wimax,
        Self::Lte,
        Self::Umts,
    ];

    /// A short lower-case name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ieee80211a => "802.11a",
            Self::Ccsds => "ccsds",
            Self::Gsm => "gsm",
            Self::Wimax => "wimax",
            Self::Lte => "lte",
            Self::Umts => "umts",
        }
    }

    /// The standard with this [`name`](Self::name), in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|standard| standard.name().eq_ignore_ascii_case(name))
    }

    /// The standard's code.
    pub fn code(self) -> Code {
        let (generators, tail, inverted): (&[&str], _, _) = match self {
            Self::Ieee80211a => (&["133", "171"], Tail::Zero, None),
            Self::Ccsds => (&["171", "133"], Tail::None, Some(1)),
            Self::Gsm => (&["23", "33"], Tail::Zero, None),
            Self::Wimax => (&["171", "133"], Tail::Bite, None),
            Self::Lte => (&["133", "171", "165"], Tail::Bite, None),
            Self::Umts => (&["561", "753"], Tail::Zero, None),
        };
        Code::from_octal(generators)
            .and_then(|code| code.with_tail(tail)?.with_inverted(inverted))
            .expect("the standards' codes are well formed")
    }
}
