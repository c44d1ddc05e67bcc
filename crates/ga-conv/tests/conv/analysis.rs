//! Free distance and catastrophe, against searches that know no algebra.

use ga_conv::{Bits, Code, Tail};

use crate::plain::{self, all_codes, all_strings};

#[test]
fn the_free_distance_is_the_lightest_codeword() {
    for code in all_codes(2, 3)
        .chain(all_codes(1, 2))
        .chain(all_codes(3, 0))
    {
        let closed = code.clone().with_tail(Tail::Zero).unwrap();
        // A lightest path visits each of the 8 states at most once.
        let words = all_strings(8).skip(1).map(|x| plain::encode(&closed, &x));
        let lightest = words.map(|word| word.count_ones()).min();
        assert_eq!(code.free_distance().ok(), lightest, "{code:?}");
    }
}

#[test]
fn the_free_distance_has_a_limit_that_ignores_unused_registers() {
    let spaced = |first: usize, last: usize| {
        let taps: Bits = (0..100).map(|i| i == first || i == last).collect();
        Code::from_tuples([taps]).unwrap().free_distance()
    };
    assert_eq!(spaced(50, 70), Ok(2));
    let error = spaced(50, 71).unwrap_err();
    assert_eq!((error.memory, error.max), (21, 20));
}

#[test]
fn a_code_is_catastrophic_when_a_cycle_of_inputs_is_silent() {
    for code in all_codes(2, 3) {
        let circular = code.clone().with_tail(Tail::Bite).unwrap();
        let mut cycles = (1..=7).flat_map(|len| all_strings(len).skip(1));
        let silent = cycles.any(|cycle| plain::encode(&circular, &cycle).not_any());
        assert_eq!(code.is_catastrophic(), silent, "{code:?}");
    }
}

#[test]
fn a_tail_biting_collision_may_be_too_long_to_show() {
    // 1 + D^14 + D^15 is primitive, so it first divides 1 + D^L at L = 2^15 − 1.
    let code = Code::from_taps(["1000000000000011"]).unwrap();
    let code = code.with_tail(Tail::Bite).unwrap();
    let report = code.check();
    assert_eq!((report.is_injective(), report.witness()), (false, None));
    assert!(code.is_injective_at(32_766) && code.is_injective_at(1 << 63));
    assert!(!code.is_injective_at(32_767) && !code.is_injective_at(32_767 << 40));
}
