//! Both decoders give back what was sorted, by our encoder or from the definitions.

use ga_compress::{BlockKind, Coder, Level, blocks, decode, encode, max_encoded_len};

use crate::data::{SOURCES, noise};
use crate::forge::Payload;
use crate::sources::{phrases, program, two_characters, with_a_copy};
use crate::verdict::verdict;

/// Says how `bytes` was sorted.
fn round_trip(bytes: &[u8]) -> String {
    let frame = encode(bytes, Level::Best);
    let block = blocks(&frame).next().unwrap().unwrap();
    assert_eq!(block.kind(), BlockKind::Sorted);
    assert!(verdict(block.payload(), bytes.len()).unwrap() == bytes);
    let machines = block.machines().unwrap();
    // A block that stored all of its streams gives one machine too, with all 256 bytes.
    assert!(machines[0].alphabet().len() < 256 && machines[0].check().is_injective());
    block.describe().unwrap()
}

#[test]
fn each_part_of_the_format_is_used_where_it_pays() {
    assert!(round_trip(&phrases(5000)).ends_with(" runs"));
    assert!(round_trip(&with_a_copy(100_000)).ends_with("bytes copied"));
    assert!(round_trip(&program(50_000)).ends_with("call filter"));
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
                verdict(&payload.to_bytes(), len + 4000) == Ok(expected),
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
    let mut coder = Coder::new();
    for bytes in [
        with_a_copy(60_000),
        program(9000),
        phrases(3000),
        with_a_copy(70_000),
    ] {
        let (mut frame, mut back) = (vec![0; max_encoded_len(bytes.len())], vec![0; bytes.len()]);
        let len = coder.encode_into(&bytes, Level::Best, &mut frame).unwrap();
        assert!(frame[..len] == encode(&bytes, Level::Best));
        coder.decode_into(&frame[..len], &mut back).unwrap();
        assert!(back == bytes);
    }
}
