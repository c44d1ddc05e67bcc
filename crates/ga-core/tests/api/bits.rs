//! `Bits` against strings of 0 and 1.

use bitvec::prelude::{BitVec, Msb0};
use ga_core::Bits;
use rand::Rng;

use crate::bits;

#[test]
fn it_behaves_as_its_text_does() {
    let mut rng = ga_test_support::random(8);
    let (mut packed, mut text) = (Bits::new(), String::new());
    for _ in 0..3000 {
        let (before, text_before) = (packed.clone(), text.clone());
        let (value, width) = (rng.random::<u64>(), rng.random_range(0..=70));
        let digits = &format!("{value:070b}")[70 - width as usize..];
        match rng.random_range(0..3) {
            0 => packed.push_value(value, width),
            1 => packed.append(&bits(digits)),
            _ => {
                let length = rng.random_range(0..text.len() + 5);
                packed.truncate(length);
                text.truncate(length);
                packed.extend(digits.chars().map(|digit| digit == '1'));
            }
        }
        text += digits;
        assert_eq!(packed.to_string(), text);
        assert_eq!(packed, bits(&text));
        assert_eq!(packed.cmp(&before), text.cmp(&text_before));

        let (offset, width) = (
            rng.random_range(0..text.len() + 9),
            rng.random_range(0..=64),
        );
        let padded = format!("{text}{:080}", 0);
        let expected = u64::from_str_radix(&format!("0{}", &padded[offset..][..width]), 2);
        assert_eq!(Ok(packed.value_at(offset, width as u32)), expected);
    }
}

#[test]
fn bitvec_conversions_clear_the_padding() {
    let all = bits("0111111011");
    assert_eq!(Bits::from(&all[1..4]).as_bytes(), [0b1110_0000]);
    assert_eq!(Bits::from(BitVec::<u8, Msb0>::from(all.clone())), all);
    assert_eq!(Bits::from_bytes([0x80, 1]), bits("1000000000000001"));
}

#[test]
fn bytes_are_taken_owned_or_borrowed() {
    let bytes = vec![0xa5];
    assert_eq!(Bits::from_bytes(&bytes), bits("10100101"));
    assert_eq!(Bits::from_vec(bytes), bits("10100101"));
}

#[test]
fn searches_from_the_end_may_find_nothing() {
    for width in 0..=10 {
        for packed in (0..1 << width).map(|value| Bits::from_value(value, width)) {
            let text = packed.to_string();
            let trailing = |digit| text.len() - text.trim_end_matches(digit).len();
            assert_eq!(packed.last_one(), text.rfind('1'));
            assert_eq!(packed.last_zero(), text.rfind('0'));
            assert_eq!(packed.trailing_ones(), trailing('1'));
            assert_eq!(packed.trailing_zeros(), trailing('0'));
        }
    }
}

#[test]
fn parsing_names_the_character() {
    let error = "01é1".parse::<Bits>().unwrap_err();
    assert_eq!((error.offset, error.found), (2, 'é'));
}
