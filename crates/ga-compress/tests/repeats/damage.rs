//! Payloads that break a rule, and valid ones that our encoder would not write.

use ga_compress::BlockKind::Repeats;
use ga_test_support::data::noise;
use ga_test_support::forge::repeats::Payload;
use ga_test_support::judge::{first_block, try_every_small_change, verdict};
use ga_test_support::random;
use rand::Rng;

#[test]
fn the_example_on_the_format_page() {
    let payload = b"\x00\x04\x05\x40abc!\x03\x04\x40\x03\xa7\x60";
    assert_eq!(
        verdict(Repeats, payload, 22).unwrap(),
        b"abcabcabcabcabcabcabc!"
    );
}

/// A payload with `wrong` in its middle, where the kernel meets it, or at its end.
fn refusal(follow: usize, wrong: impl Fn(&mut Payload), surplus: isize) -> &'static str {
    let mut payload = Payload::default();
    payload.push(b"0123456789", 10, 990);
    wrong(&mut payload);
    for _ in 0..follow {
        payload.push(b"x", 7, 19);
    }
    let n = (1020 + 20 * follow).saturating_add_signed(surplus);
    verdict(Repeats, &payload.to_bytes(), n).unwrap_err()
}

#[test]
fn each_broken_rule_is_named() {
    let right = |payload: &mut Payload| _ = payload.push(b"", 1000, 20);
    let sum = "lengths that do not add up to the block's";
    for follow in [0, 300] {
        let offset = refusal(follow, |payload| _ = payload.push(b"", 1001, 20), 0);
        assert_eq!(
            offset,
            "an offset that reaches back past the start of the block"
        );
        assert_eq!(
            [-1, 1].map(|surplus| refusal(follow, right, surplus)),
            [sum; 2]
        );
        assert_eq!(
            refusal(follow, |payload| _ = payload.push(b"", 1, 1 << 22), 0),
            sum
        );
        let starved = |payload: &mut Payload| payload.push(&[0; 400], 1, 3).literals.truncate(10);
        assert_eq!(refusal(follow, starved, 383), sum);
        let cut = |payload: &mut Payload| _ = payload.push(b"", 1, 20).symbols.pop();
        assert_eq!(refusal(follow, cut, 0), "a sequence that is cut short");
    }
    let spare = |payload: &mut Payload| payload.push(b"", 1, 20).bits.extend([false; 8]);
    assert_eq!(
        refusal(0, spare, 0),
        "extra bits that do not end with the last sequence"
    );
}

#[test]
fn every_symbol_in_every_place() {
    for (place, symbol) in (0..3).flat_map(|place| (0..=255).map(move |symbol| (place, symbol))) {
        let mut payload = Payload::default();
        payload.push(&noise(100), 50, 900).push(b"", 0, 3);
        for _ in 0..100 {
            payload.push(b"x", 0, 20);
        }
        payload.symbols[3 + place] = symbol;
        let longer = match (place, symbol) {
            (2, 81..145) => usize::from(symbol - 81),
            _ => 0,
        };
        // The others need literals or extra bits that are not there, or are out of place.
        let is_valid = matches!((place, symbol), (0, 0) | (2, 81..145) | (1, 162..169));
        let valid = verdict(Repeats, &payload.to_bytes(), 3103 + longer).is_ok();
        // The padding may serve a larger offset as its extra bits.
        assert!(
            valid == is_valid || place == 1 && (169..253).contains(&symbol),
            "{place} {symbol}"
        );
    }
}

#[test]
fn every_short_offset_with_every_short_length() {
    for offset in 1..=130 {
        let (mut payload, mut expected) = (Payload::default(), Vec::<u8>::new());
        for len in 3..=200 {
            let literals = noise(if len == 3 { offset } else { len % 67 });
            payload.push(&literals, offset as isize, len);
            expected.extend(literals);
            (0..len).for_each(|_| expected.push(expected[expected.len() - offset]));
        }
        assert!(
            verdict(Repeats, &payload.to_bytes(), expected.len()).unwrap() == expected,
            "{offset}"
        );
    }
}

#[test]
fn random_sequences_with_recent_offsets() {
    for seed in 0..60 {
        let (mut random, mut payload, mut n) = (random(seed as u64), Payload::default(), 5000);
        payload.push(b"abcd", -2, n - 4);
        for _ in 0..20 * seed {
            let literals = noise(random.random_range(0..200) >> random.random_range(0..6));
            let len = 3 + (random.random_range(0..900) >> random.random_range(0..8));
            // Every third payload has no new offsets, and so few extra bits.
            let most = if seed % 3 == 0 {
                0
            } else {
                n as i32 >> random.random_range(0..20)
            };
            payload.push(&literals, random.random_range(-2..=most) as isize, len);
            n += literals.len() + len;
        }
        assert!(verdict(Repeats, &payload.to_bytes(), n).is_ok(), "{seed}");
    }
}

#[test]
fn every_cut_and_flip_of_a_small_payload() {
    let block = first_block(include_bytes!("frozen/short.default.gac"));
    try_every_small_change(Repeats, block.payload(), block.plain_len());
}
