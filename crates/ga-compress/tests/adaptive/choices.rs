//! Each part of the format is chosen for data that calls for it, and beats a bound that holds
//! without it.

use std::collections::{BTreeSet, HashMap};

use ga_compress::Level;
use ga_test_support::data;
use ga_test_support::judge::LEVELS;
use ga_test_support::plain::model::Model;
use ga_test_support::plain::segment::Kind;

use crate::frames::{Encoded, order};

/// The bits a byte below which no code of this order gets on `data`, even with a free table.
fn entropy(data: &[u8], order: usize) -> f64 {
    let n_log_n = |data: &[u8], width: usize| -> f64 {
        let mut counts = HashMap::<&[u8], f64>::new();
        for window in data.windows(order + 1) {
            *counts.entry(&window[..width]).or_default() += 1.0;
        }
        counts.values().map(|n| n * n.log2()).sum()
    };
    (n_log_n(data, order) - n_log_n(data, order + 1)) / data.len() as f64
}

/// The model of the longest segment.
fn main_model(encoded: &Encoded) -> &Model {
    let longest = encoded.file.segments().max_by_key(|s| s.len).unwrap();
    &longest.coding.as_ref().unwrap().model
}

#[track_caller]
fn assert_below(encoded: &Encoded, bound: f64, level: Level) {
    let bits = 8.0 * encoded.frame.len() as f64 / encoded.file.bytes.len() as f64;
    assert!(bits < bound, "{level:?}: {bits} bits a byte, not {bound}");
}

#[test]
fn independent_bytes_get_one_state() {
    let data = data::uniform(&Vec::from_iter(0..64), 60_000);
    for level in LEVELS {
        let encoded = Encoded::new(&data, level);
        assert_eq!(main_model(&encoded).states.len(), 1, "{level:?}");
        assert_below(&encoded, 6.03, level);
    }
}

#[test]
fn a_stride_gets_below_one_bit_a_byte() {
    let data = data::biased(60_000);
    for level in LEVELS {
        let encoded = Encoded::new(&data, level);
        assert!(encoded.file.segments().all(|s| s.kind == Kind::Coded));
        assert!(main_model(&encoded).stride > 1, "{level:?}");
        assert_below(&encoded, 0.8, level);
    }
}

#[test]
fn runs_get_below_the_floor_of_the_widest_stride() {
    for data in [data::runs(300_000), data::sparse(300_000)] {
        for level in LEVELS {
            let encoded = Encoded::new(&data, level);
            assert!(encoded.file.segments().all(|s| s.kind == Kind::Runs));
            assert_below(&encoded, 0.25, level);
        }
    }
}

#[test]
fn a_period_follows_the_columns_of_records() {
    // Four columns, each of 16 bytes out of the same 32: too many windows for a stride of 4.
    let noise = data::noise(60_000).into_iter().enumerate();
    let data = Vec::from_iter(noise.map(|(i, byte)| byte % 16 + [0, 0, 0, 16][i % 4]));
    let without = entropy(&data, 1);
    for level in LEVELS {
        let encoded = Encoded::new(&data, level);
        let model = main_model(&encoded);
        assert!(model.period > 1, "{level:?}");
        assert_eq!(model.period * model.stride % 4, 0, "{level:?}");
        assert_below(&encoded, without - 0.3, level);
    }
}

#[test]
fn unlike_parts_get_their_own_segments() {
    let (text, noise) = (data::words(100_000), data::noise(100_000));
    let parts = [text, noise, data::runs(100_000), data::biased(100_000)];
    for level in LEVELS {
        let encoded = Encoded::new(&parts.concat(), level);
        for kind in [Kind::Stored, Kind::Coded, Kind::Runs] {
            let found = encoded.file.segments().any(|s| s.kind == kind);
            assert!(found, "{level:?}: no segment is {kind:?}");
        }
        let alone = |part: &Vec<u8>| crate::frames::encode(part, level).len();
        let apart: usize = parts.iter().map(alone).sum();
        assert_below(&encoded, 1.05 * 8.0 * apart as f64 / 400_000.0, level);
    }
}

#[test]
fn contexts_that_are_alike_share_a_state() {
    let data = data::four_classes(20_000);
    for level in [Level::Default, Level::Best] {
        let encoded = Encoded::new(&data, level);
        let model = main_model(&encoded);
        let after = BTreeSet::from_iter(model.states[0].edges.iter().map(|edge| edge.next));
        assert_eq!(model.alphabet.len(), 64, "{level:?}");
        assert!((4..=8).contains(&after.len()), "{level:?}: {after:?}");
        // A row for each letter would take 64 * 16 edges, at 4 bits or more with their gaps.
        assert_below(&encoded, 4.0 + 4096.0 / 20_000.0, level);
    }
}

#[test]
fn each_level_looks_further_back() {
    let data = data::words(200_000);
    for (level, least) in [(Level::Fast, 1), (Level::Default, 2), (Level::Best, 4)] {
        let encoded = Encoded::new(&data, level);
        assert!(order(main_model(&encoded)) >= least, "{level:?}");
        assert_below(&encoded, entropy(&data, least - 1), level);
    }
}

#[test]
fn noise_is_stored() {
    for level in LEVELS {
        let encoded = Encoded::new(&data::noise(50_000), level);
        assert_eq!(encoded.file.codings().count(), 0);
        assert_eq!(encoded.frame.len(), 50_000 + 21);
    }
}
