//! Theorem 5.

use ga_conv::{BuildError, Code, GaCode, Standard, Tail};

use crate::plain::{self, all_codes, dressed, random_bits, random_code, rng};

#[test]
fn the_ga_form_and_the_machine_are_the_shift_register() {
    let rng = &mut rng(1);
    for memory in (0..=9).chain([58, 300]) {
        for outputs in [1, 2, 9] {
            let code = random_code(rng, outputs, memory, Tail::None);
            let message = random_bits(rng, 2 * memory + 30);
            let symbols: Vec<bool> = message.iter().by_vals().collect();
            let expected = Ok(plain::encode(&code, &message));
            let form = code.to_ga_form().unwrap();
            assert_eq!(form.encode(&symbols), expected);
            assert_eq!(form.context(memory + 5, &symbols), &symbols[5..memory + 5]);
            if memory <= 9 {
                let machine = code.to_machine().unwrap();
                assert_eq!(machine.state_count(), 1 << memory);
                assert_eq!(machine.encode(&symbols), expected);
            }
        }
    }
}

#[test]
fn the_general_checker_agrees_with_the_theorems_condition() {
    let rng = &mut rng(2);
    for code in all_codes(1, 4)
        .chain(all_codes(2, 3))
        .chain(all_codes(3, 1))
    {
        let code = dressed(rng, code, Tail::None);
        let (verdict, report) = (code.to_machine().unwrap().check(), code.check());
        assert_eq!(verdict.is_injective(), code.taps_current_input());
        assert_eq!(verdict.is_injective(), report.is_injective());
        assert_eq!(verdict.is_prefix(), report.is_prefix());
        assert_eq!(verdict.delay(), report.delay());
        let encoding = verdict.witness().map(|witness| witness.encoding());
        assert_eq!(encoding, report.witness().map(|witness| witness.encoding()));
    }
}

#[test]
fn a_tail_or_a_large_memory_has_no_machine() {
    let tail = Tail::Bite;
    let lte = Standard::Lte.code();
    assert_eq!(lte.to_machine().err(), Some(BuildError::HasTail { tail }));
    assert_eq!(lte.to_ga_form().err(), Some(BuildError::HasTail { tail }));
    let (memory, max) = (17, 16);
    let large = Code::from_taps(["1".repeat(18)]).unwrap().to_machine();
    assert_eq!(
        large.err(),
        Some(BuildError::MemoryTooLarge { memory, max })
    );
}
