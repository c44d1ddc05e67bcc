//! Both decoders give back what was sorted, by our encoder or from the definitions.

use ga_compress::BlockKind::Sorted;
use ga_compress::{Level, decode, encode};
use ga_test_support::data::{
    SOURCES, noise, phrases, regular_program, two_characters, with_a_copy,
};
use ga_test_support::forge::sorted::Payload;
use ga_test_support::judge::{assert_none_leaves_a_trace, checked, first_block, verdict};

/// Says how `bytes` was sorted.
fn round_trip(bytes: &[u8]) -> String {
    let frame = checked(bytes, Level::Best);
    let block = first_block(&frame);
    assert_eq!(block.kind(), Sorted);
    let machines = block.machines().unwrap();
    // A block that stored all of its streams gives one machine too, with all 256 bytes.
    assert!(machines[0].alphabet().len() < 256 && machines[0].check().is_injective());
    block.describe().unwrap()
}

#[test]
fn each_part_of_the_format_is_used_where_it_pays() {
    assert!(round_trip(&phrases(5000)).ends_with(" runs"));
    assert!(round_trip(&with_a_copy(100_000)).ends_with("bytes copied"));
    assert!(round_trip(&regular_program(50_000)).ends_with("call filter"));
    assert!(round_trip(&two_characters(120_000)).contains("sections"));
}

#[test]
fn lengths_around_a_whole_number_of_chains() {
    for len in [8257, 2 * 8257]
        .into_iter()
        .flat_map(|len| len - 1..=len + 1)
    {
        round_trip(&phrases(len));
    }
}

#[test]
fn foreign_payloads_of_any_spacing_and_sections() {
    for (name, source) in SOURCES {
        for (len, spacing, section_len) in [
            (1, 1, 1),
            (2, 1, 9),
            (256, 1, 50),
            (700, 64, 700),
            (300, 1 << 27, 1),
        ] {
            let text = source(700)[..len].to_vec();
            // A long copy makes the block larger than its payload.
            let copies = vec![[len, 4000, len]];
            let payload = Payload {
                copies,
                ..Payload::of(&text, spacing, section_len)
            };
            let expected = Vec::from_iter(text.iter().copied().cycle().take(len + 4000));
            assert!(
                verdict(Sorted, &payload.to_bytes(), len + 4000) == Ok(expected),
                "{name}, {len}"
            );
        }
    }
}

#[test]
fn a_full_block_of_one_period_but_for_its_end() {
    for period in [&b"\0"[..], b"ab", &noise(1000)] {
        let mut bytes = period.repeat((8 << 20) / period.len());
        *bytes.last_mut().unwrap() ^= 1;
        let frame = encode(&bytes, Level::Best);
        assert!(frame.len() < 1200);
        assert!(decode(&frame, bytes.len()).unwrap() == bytes);
    }
}

#[test]
fn scratch_space_carries_nothing_over() {
    let inputs = [
        with_a_copy(60_000),
        regular_program(9000),
        phrases(3000),
        with_a_copy(70_000),
    ];
    assert_none_leaves_a_trace(&inputs, &[Level::Best]);
}
