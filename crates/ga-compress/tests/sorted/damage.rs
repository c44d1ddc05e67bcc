//! Payloads that break a rule.

use ga_compress::BlockKind::Sorted;
use ga_compress::{Level, encode};
use ga_test_support::data::phrases;
use ga_test_support::forge::sorted::Payload;
use ga_test_support::judge::{
    first_block, try_every_cut_and_flip, try_every_small_change, verdict,
};

fn bananas() -> Payload {
    let copies = vec![[6, 32, 2]];
    Payload {
        copies,
        ..Payload::of(b"banana", 6, 6)
    }
}

#[test]
fn the_example_on_the_format_page() {
    let payload = b"\x00\x06\x01\x02\x40\x06\x01\x02\x40\x00\x01\x02\x40\x01\
        \x06\x03\x04\x05\x40\xcc\xcd\xcc\x0d\x02\x0b\x44";
    assert_eq!(bananas().to_bytes(), payload);
    assert_eq!(
        verdict(Sorted, payload, 38).unwrap(),
        [&b"ba"[..], &b"na".repeat(18)].concat()
    );
}

#[test]
fn each_broken_rule_is_named() {
    #[track_caller]
    fn breaks(rule: &str, change: fn(&mut Payload)) {
        let mut payload = bananas();
        change(&mut payload);
        assert_eq!(verdict(Sorted, &payload.to_bytes(), 38), Err(rule));
    }
    breaks("an unknown flag", |p| p.flags = 2);
    let text = "a sorted text that is empty, or longer than its block";
    breaks(text, |p| p.t = 0);
    breaks(text, |p| p.t = 39);
    breaks("too many sort indexes", |p| p.spacing = 0);
    breaks("a sort index beyond the text", |p| p.indexes[0] = 6);
    breaks("a sort index that is not true", |p| p.indexes[0] = 4);

    let runs = "runs that do not add up to the sorted text";
    breaks(runs, |p| p.sections[0][1].1 = 1);
    breaks(runs, |p| p.sections[0][1].1 = 3);
    breaks(runs, |p| p.sections[0][1].1 = 8 << 20);
    breaks(runs, |p| p.sections.clear());
    breaks("a section without runs", |p| p.sections.push(Vec::new()));
    breaks("a rank that no byte has", |p| p.sections[0][1].0 = 255);

    let copies = "copies that do not add up to the block";
    breaks(copies, |p| p.copies[0][0] = 7);
    breaks(copies, |p| p.copies[0][1] = 33);
    breaks("an offset before the block's start", |p| p.copies[0][2] = 7);
    breaks("copies whose fields do not match", |p| {
        p.copies.push([0, 32, 1])
    });

    let with_byte = |at: usize, byte| {
        let mut payload = bananas().to_bytes();
        payload[at] = byte;
        verdict(Sorted, &payload, 38).unwrap_err()
    };
    assert_eq!(with_byte(22, 252), "an unknown token");
    assert_eq!(
        with_byte(25, 0x45),
        "raw bits that do not match their tokens"
    );
}

#[test]
fn an_index_that_only_closes_a_short_cycle_is_refused() {
    let payload = |index| Payload {
        indexes: vec![index],
        ..Payload::of(&[0; 60], 60, 60)
    };
    let valid = (0..60).filter(|&index| verdict(Sorted, &payload(index).to_bytes(), 60).is_ok());
    assert_eq!(Vec::from_iter(valid), [59]);
}

#[test]
fn every_index_of_every_chain_is_checked() {
    let text = b"abracadabra".repeat(9);
    let sound = Payload::of(&text, 25, 99);
    for (chain, index) in (0..4).flat_map(|chain| (0..99).map(move |index| (chain, index))) {
        let mut payload = sound.clone();
        payload.indexes[chain] = index;
        let is_sound = index == sound.indexes[chain];
        assert_eq!(verdict(Sorted, &payload.to_bytes(), 99).is_ok(), is_sound);
    }
}

#[test]
fn every_cut_and_flip_of_a_foreign_payload() {
    let payload = Payload {
        flags: 1,
        copies: vec![[7, 300, 3], [0, 32, 300], [100, 40, 1]],
        ..Payload::of(&phrases(200), 33, 70)
    };
    try_every_small_change(Sorted, &payload.to_bytes(), 572);
    for n in [571, 573] {
        assert!(verdict(Sorted, &payload.to_bytes(), n).is_err());
    }
}

#[test]
fn every_cut_and_flip_of_our_frame() {
    try_every_cut_and_flip(Sorted, &phrases(1500), Level::Best);
    let frame = encode(&phrases(1500), Level::Best);
    for n in [1499, 1501] {
        assert!(verdict(Sorted, first_block(&frame).payload(), n).is_err());
    }
}
