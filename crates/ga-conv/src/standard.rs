//! The codes of radio standards.

use crate::{Code, Tail};

/// A standard's mother code, with its tail and inversions. Some standards also puncture it to
/// [higher rates](Standard::code_at_rate). Interleaving is not part of it.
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
    /// `dvb-s`: 171, 133 with no tail.
    DvbS,
}

ga_core::names! {
    Standard, "standard";
    Ieee80211a = "802.11a", Ccsds = "ccsds", DvbS = "dvb-s", Gsm = "gsm", Wimax = "wimax",
    Lte = "lte", Umts = "umts"
}

impl Standard {
    /// Six of the standards. This list is fixed; [`all`](Self::all) has every one.
    pub const ALL: &[Self] = &[
        Self::Ieee80211a,
        Self::Ccsds,
        Self::Gsm,
        Self::Wimax,
        Self::Lte,
        Self::Umts,
    ];

    /// Every standard. The list may grow.
    pub fn all() -> &'static [Self] {
        &[
            Self::Ieee80211a,
            Self::Ccsds,
            Self::DvbS,
            Self::Gsm,
            Self::Wimax,
            Self::Lte,
            Self::Umts,
        ]
    }

    /// The standard with this [`name`](Self::name), in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        name.parse().ok()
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
            Self::DvbS => (&["171", "133"], Tail::None, None),
        };
        Code::from_octal(generators)
            .and_then(|code| code.with_tail(tail)?.with_inverted(inverted))
            .expect("the standards' codes are well formed")
    }

    /// The rates that [`code_at_rate`](Self::code_at_rate) takes, rising.
    pub fn rates(self) -> impl Iterator<Item = &'static str> {
        let mother = if self == Self::Lte { "1/3" } else { "1/2" };
        [mother]
            .into_iter()
            .chain(self.patterns().iter().map(|(rate, _)| *rate))
    }

    /// The standard's code at one of its [`rates`](Self::rates), with its own puncturing pattern.
    /// CCSDS inverts no output of a punctured code.
    ///
    /// ```
    /// use ga_conv::Standard;
    ///
    /// let code = Standard::Ieee80211a.code_at_rate("3/4").unwrap();
    /// assert_eq!(code, Standard::Ieee80211a.code().with_puncture(["110", "101"])?);
    /// assert_eq!(Standard::Gsm.code_at_rate("3/4"), None);
    /// # Ok::<(), ga_conv::BuildError>(())
    /// ```
    pub fn code_at_rate(self, rate: &str) -> Option<Code> {
        if self.rates().next() == Some(rate) {
            return Some(self.code());
        }
        let (_, rows) = self.patterns().iter().find(|(name, _)| *name == rate)?;
        let code = self
            .code()
            .with_inverted([])
            .and_then(|code| code.with_puncture(rows));
        Some(code.expect("the standards' patterns are well formed"))
    }

    /// A warning for a `code` that was made by puncturing this standard's own, if that kept an
    /// inversion which [`code_at_rate`](Self::code_at_rate) would have dropped.
    pub fn puncture_warning(self, code: &Code) -> Option<String> {
        (code.puncture().is_some() && code.inverted().any()).then(|| {
            format!(
                "this is not the standard's code: {} inverts no output when it punctures. Give \
                 one of its rates instead of a pattern, or an invert mask to say what you mean",
                self.name()
            )
        })
    }

    fn patterns(self) -> &'static [(&'static str, [&'static str; 2])] {
        // ETSI EN 300 421 and CCSDS 131.0-B have the same four, and IEEE 802.16 the first three.
        const SATELLITE: &[(&str, [&str; 2])] = &[
            ("2/3", ["10", "11"]),
            ("3/4", ["101", "110"]),
            ("5/6", ["10101", "11010"]),
            ("7/8", ["1000101", "1111010"]),
        ];
        match self {
            Self::Ieee80211a => &[("2/3", ["11", "10"]), ("3/4", ["110", "101"])],
            Self::Ccsds | Self::DvbS => SATELLITE,
            Self::Wimax => &SATELLITE[..3],
            Self::Gsm | Self::Lte | Self::Umts => &[],
        }
    }
}
