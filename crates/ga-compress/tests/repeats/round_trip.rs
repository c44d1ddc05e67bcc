//! What the encoder writes, both decoders give back.

use ga_compress::{BlockKind, Level};
use ga_test_support::data::{copies, noise, program, revisions};
use ga_test_support::judge::{LEVELS, assert_none_leaves_a_trace, checked, first_block};

#[test]
fn every_source_at_many_lengths() {
    for source in [copies, revisions, program] {
        for len in (1..200).chain([1000, 4097, 70_001, 300_000]) {
            LEVELS
                .into_iter()
                .for_each(|level| _ = checked(&source(len), level));
        }
    }
}

#[test]
fn every_short_period() {
    for period in 2..=70 {
        let data = noise(period).repeat(300_000 / period);
        // The fast level skips places, so the offset may be a few periods.
        assert!(
            checked(&data, Level::Fast).len() < 4 * period + 60,
            "{period}"
        );
    }
}

#[test]
fn a_repeat_is_found_across_the_whole_block() {
    let (far, near) = (noise(50_000), noise(1000));
    let between = near.iter().copied().cycle().take((8 << 20) - 100_000);
    let data = [&far[..], &Vec::from_iter(between), &far].concat();
    for level in [Level::Fast, Level::Default] {
        let frame = checked(&data, level);
        assert!(frame.len() < 52_000, "{level:?}: {}", frame.len());
        assert_eq!(first_block(&frame).kind(), BlockKind::Repeats);
    }
}

#[test]
fn used_scratch_space_changes_nothing() {
    let inputs = [
        copies(400_000),
        program(270_000),
        revisions(50_000),
        copies(300),
    ];
    assert_none_leaves_a_trace(&inputs, &LEVELS);
}
