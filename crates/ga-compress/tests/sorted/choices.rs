//! What `Codec::Auto` chooses at the best level.

use ga_compress::{BlockKind, Codec, Level, Options, decode, encode};
use ga_test_support::data::{SOURCES, noise, phrases, uniform};
use ga_test_support::judge::first_block;

#[test]
fn each_kind_of_data_gets_its_type() {
    for len in [50_000, 400_000] {
        let kind = |data: Vec<u8>| first_block(&encode(&data, Level::Best)).kind();
        assert_eq!(kind(phrases(len)), BlockKind::Sorted);
        let letters = kind(uniform(b"ACGT", len));
        assert!(matches!(letters, BlockKind::Adaptive | BlockKind::Short));
        assert_eq!(kind(noise(len)), BlockKind::Stored);
    }
}

#[test]
fn best_is_no_larger_than_default_and_within_a_hundredth_of_adaptive() {
    for (name, source) in SOURCES {
        for len in [100, 3000, 300_000] {
            let data = source(len);
            let best = encode(&data, Level::Best);
            assert!(decode(&best, data.len()).unwrap() == data, "{name}, {len}");
            assert!(
                best.len() <= encode(&data, Level::Default).len(),
                "{name}, {len}"
            );
            let adaptive = encode(
                &data,
                Options::from(Codec::Adaptive).with_level(Level::Best),
            );
            assert!(100 * best.len() <= 101 * adaptive.len(), "{name}, {len}");
        }
    }
}
