//! What each level tries.

use crate::adaptive::learn::Tuning;
use crate::adaptive::learn::cost::BIT;

/// One attempt at a block.
pub(crate) struct Effort {
    pub(crate) survey: Survey,
    pub(crate) tuning: Tuning,
    /// The tuning, of order 1, of a lower level that has the same survey. The result is at most
    /// 0.4% larger than that level's.
    pub(crate) fallback: Option<Tuning>,
    /// The effort that takes over where an order-1 code of plain bytes would be wasteful.
    pub(crate) rescue: Option<&'static Self>,
    /// What it must save to replace an earlier attempt, in thousandths.
    pub(crate) least_gain: usize,
    /// It is skipped if an earlier attempt found contexts this long.
    pub(crate) needless_from: usize,
}

/// How a segment's shape is chosen.
pub(crate) struct Survey {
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

impl Survey {
    pub(crate) fn sample_len(&self, whole: usize) -> usize {
        (whole / self.sample_one_in).max(self.least_sample)
    }
}

// A stored edge takes about 6 bits, and a state about 12. The rest of each price is for time.
const FIRST_ORDER: Tuning = Tuning {
    order: 1,
    clusters: 0,
    least_count: 8,
    state: 48 * BIT,
    edge: 12 * BIT,
    rarity: 0,
    share: 4 * BIT,
    hope: 0,
};
const SECOND_ORDER: Tuning = Tuning {
    order: 2,
    clusters: 4,
    least_count: 20,
    state: 48 * BIT,
    edge: 9 * BIT,
    share: 6 * BIT,
    ..FIRST_ORDER
};
const DEEP: Tuning = Tuning {
    order: 24,
    clusters: 32,
    least_count: 4,
    state: 16 * BIT,
    edge: 7 * BIT,
    share: 5 * BIT,
    ..FIRST_ORDER
};

const QUICK: Survey = Survey {
    tuning: FIRST_ORDER,
    sample_one_in: 64,
    least_sample: 4 << 10,
    longest_period: 64,
    most_windows: 625,
    is_thorough: false,
};

const fn effort(survey: Survey, tuning: Tuning) -> Effort {
    Effort {
        survey,
        tuning,
        fallback: None,
        rescue: None,
        least_gain: 0,
        needless_from: usize::MAX,
    }
}

pub(crate) static FAST: Effort = Effort {
    rescue: Some(&DEFAULT),
    ..effort(QUICK, FIRST_ORDER)
};

pub(crate) static DEFAULT: Effort = Effort {
    fallback: Some(FIRST_ORDER),
    ..effort(QUICK, SECOND_ORDER)
};

pub(crate) static BEST: Effort = effort(
    Survey {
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
pub(crate) static BOLD: Effort = Effort {
    least_gain: 30,
    needless_from: 4,
    ..effort(
        Survey {
            longest_period: 0,
            most_windows: 0,
            ..QUICK
        },
        Tuning {
            order: 8,
            hope: BIT / 2,
            ..DEEP
        },
    )
};
