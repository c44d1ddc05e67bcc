//! What each level tries.

use crate::code::learn::Tuning;
use crate::code::learn::cost::BIT;

/// One attempt at a block.
pub(crate) struct Effort {
    pub(crate) search: ShapeSearch,
    pub(crate) tuning: Tuning,
    /// The tuning, of order 1, of a lower level that has the same search. The result is at most
    /// 0.4% larger than that level's.
    pub(crate) fallback: Option<Tuning>,
    /// The effort that takes over where an order-1 code of plain bytes would be wasteful.
    pub(crate) escalation: Option<&'static Self>,
    /// What it must save to replace an earlier attempt, in thousandths.
    pub(crate) least_gain: usize,
    /// It is skipped if an earlier attempt found contexts this long.
    pub(crate) skip_from_order: usize,
}

/// How a segment's shape is chosen.
pub(crate) struct ShapeSearch {
    /// For trials on a sample.
    pub(crate) tuning: Tuning,
    /// A sample is this fraction of its segment, but no smaller than `least_sample` bytes.
    pub(crate) sample_one_in: usize,
    pub(crate) least_sample: usize,
    /// In bytes.
    pub(crate) longest_period: usize,
    /// A stride is tried if no more windows than this can be spelt.
    pub(crate) most_windows: usize,
    /// Whether every stride is tried, with all of a window as context and not just its last byte.
    pub(crate) is_thorough: bool,
}

impl ShapeSearch {
    pub(crate) fn sample_len(&self, whole: usize) -> usize {
        (whole / self.sample_one_in).max(self.least_sample)
    }
}

// A stored edge takes about 6 bits, and a state about 12. The rest of each price is for time.
pub(crate) const FIRST_ORDER: Tuning = Tuning {
    order: 1,
    most_states: usize::MAX,
    clusters: 0,
    least_count: 8,
    least_first_count: 16,
    state: 48 * BIT,
    edge: 12 * BIT,
    rarity: 0,
    share: 4 * BIT,
    lookahead_gain: 0,
};
pub(crate) const SECOND_ORDER: Tuning = Tuning {
    order: 2,
    clusters: 4,
    least_count: 20,
    state: 48 * BIT,
    edge: 9 * BIT,
    share: 6 * BIT,
    ..FIRST_ORDER
};
pub(crate) const DEEP: Tuning = Tuning {
    order: 24,
    clusters: 32,
    least_count: 4,
    least_first_count: 1,
    state: 16 * BIT,
    edge: 7 * BIT,
    share: 5 * BIT,
    ..FIRST_ORDER
};

pub(crate) const QUICK: ShapeSearch = ShapeSearch {
    tuning: FIRST_ORDER,
    sample_one_in: 64,
    least_sample: 4 << 10,
    longest_period: 64,
    most_windows: 625,
    is_thorough: false,
};

pub(crate) const fn effort(search: ShapeSearch, tuning: Tuning) -> Effort {
    Effort {
        search,
        tuning,
        fallback: None,
        escalation: None,
        least_gain: 0,
        skip_from_order: usize::MAX,
    }
}

pub(crate) static FAST: Effort = Effort {
    escalation: Some(&DEFAULT),
    ..effort(QUICK, FIRST_ORDER)
};

pub(crate) static DEFAULT: Effort = Effort {
    fallback: Some(FIRST_ORDER),
    ..effort(QUICK, SECOND_ORDER)
};

pub(crate) static BEST: Effort = effort(
    ShapeSearch {
        tuning: Tuning { order: 4, ..DEEP },
        sample_one_in: 4,
        least_sample: 64 << 10,
        longest_period: 256,
        most_windows: 4096,
        is_thorough: true,
    },
    DEEP,
);

/// For sources whose short contexts tell nothing. Its many states slow decoding.
pub(crate) static SPECULATIVE: Effort = Effort {
    least_gain: 30,
    skip_from_order: 4,
    ..effort(
        ShapeSearch {
            longest_period: 0,
            most_windows: 0,
            ..QUICK
        },
        Tuning {
            order: 8,
            lookahead_gain: BIT / 2,
            ..DEEP
        },
    )
};
