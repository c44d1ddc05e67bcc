//! What each level tries.

use crate::adaptive::learn::Tuning;
use crate::adaptive::learn::cost::BIT;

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

const fn first_order() -> Tuning {
    Tuning {
        order: 1,
        clusters: 0,
        least_count: 8,
        state: 48 * BIT,
        edge: 12 * BIT,
        rarity: 0,
        share: 4 * BIT,
        hope: 0,
    }
}
const fn deep() -> Tuning {
    Tuning {
        order: 24,
        clusters: 32,
        least_count: 4,
        state: 16 * BIT,
        edge: 7 * BIT,
        rarity: 0,
        share: 5 * BIT,
        hope: 0,
    }
}
const fn quick() -> Survey {
    Survey {
        tuning: first_order(),
        sample_one_in: 64,
        least_sample: 4 << 10,
        longest_period: 64,
        most_windows: 625,
        is_thorough: false,
    }
}

pub(crate) static FAST: Effort = Effort {
    survey: quick(),
    tuning: first_order(),
    fallback: None,
    rescue: Some(&DEFAULT),
    least_gain: 0,
    needless_from: usize::MAX,
};

pub(crate) static DEFAULT: Effort = Effort {
    survey: quick(),
    tuning: Tuning {
        order: 2,
        clusters: 4,
        least_count: 12,
        state: 40 * BIT,
        edge: 8 * BIT,
        rarity: 0,
        share: 6 * BIT,
        hope: 0,
    },
    rescue: None,
    least_gain: 0,
    needless_from: usize::MAX,
    fallback: Some(first_order()),
};

pub(crate) static BEST: Effort = Effort {
    survey: Survey {
        tuning: Tuning { order: 4, ..deep() },
        sample_one_in: 4,
        least_sample: 64 << 10,
        longest_period: 256,
        most_windows: 4096,
        is_thorough: true,
    },
    tuning: deep(),
    fallback: None,
    rescue: None,
    least_gain: 0,
    needless_from: usize::MAX,
};

/// For sources whose short contexts tell nothing. Its many states slow decoding.
pub(crate) static BOLD: Effort = Effort {
    survey: Survey {
        longest_period: 0,
        most_windows: 0,
        ..quick()
    },
    tuning: Tuning {
        order: 8,
        hope: 128,
        ..deep()
    },
    fallback: None,
    rescue: None,
    least_gain: 30,
    needless_from: 4,
};

impl Survey {
    pub(crate) fn sample_len(&self, whole: usize) -> usize {
        (whole / self.sample_one_in).max(self.least_sample)
    }
}
