//! Notations, and what is refused.

use ga_conv::{BuildError, Code, Tail};

use crate::plain::bits;

#[test]
fn octal_puts_its_top_bit_on_the_current_input() {
    let taps = |taps: [&str; 2]| Code::from_taps(taps).unwrap();
    assert_eq!(Code::from_octal(["15", "3"]), Ok(taps(["1101", "0011"])));
    assert_eq!(
        Code::from_octal(["0o15", "003"]),
        Ok(taps(["1101", "0011"]))
    );
    let padded = Code::from_octal_with_length(["15", "0"], 6).unwrap();
    assert_eq!(padded, taps(["001101", "000000"]));
    assert_eq!(padded.to_octal(), ["15", "0"]);
    let long = "1".to_owned() + &"37".repeat(700);
    assert_eq!(Code::from_octal([&long]).unwrap().to_octal(), [long]);
}

#[test]
fn bad_generators_are_named() {
    let (generator, digit) = ("189".to_owned(), '8');
    let error = BuildError::NotOctal { generator, digit };
    assert_eq!(Code::from_octal(["7", "189"]), Err(error));
    let (generator, digit) = ("171".to_owned(), '7');
    let error = BuildError::NotBinary { generator, digit };
    assert_eq!(Code::from_taps(["171"]), Err(error));
    let error = BuildError::EmptyGenerator { index: 1 };
    assert_eq!(Code::from_octal(["7", ""]), Err(error.clone()));
    assert_eq!(Code::from_taps(["1", ""]), Err(error));
    let error = BuildError::UnequalTaps {
        index: 1,
        len: 2,
        expected: 3,
    };
    assert_eq!(Code::from_taps(["101", "11"]), Err(error));
    for constraint_length in [0, 6] {
        let generator = "171".to_owned();
        let error = BuildError::TooWide {
            generator,
            width: 7,
            constraint_length,
        };
        assert_eq!(
            Code::from_octal_with_length(["171"], constraint_length),
            Err(error)
        );
    }
}

#[test]
fn sizes_are_limited() {
    for count in [0, 65] {
        let error = BuildError::GeneratorCount { count, max: 64 };
        assert_eq!(Code::from_octal(vec!["7"; count]), Err(error));
    }
    let max = Code::MAX_MEMORY;
    for memory in [max + 1, usize::MAX - 1] {
        let error = BuildError::MemoryTooLarge { memory, max };
        assert_eq!(Code::from_octal_with_length(["7"], memory + 1), Err(error));
    }
}

#[test]
fn options_must_fit_the_code() {
    let code = || Code::from_octal(["7", "5"]).unwrap();
    let error = BuildError::NoSuchOutput {
        index: 2,
        outputs: 2,
    };
    assert_eq!(code().with_inverted([0, 2]), Err(error));
    let error = BuildError::RegisterCount { len: 3, memory: 2 };
    assert_eq!(code().with_registers(bits("101")), Err(error));
    let error = Err(BuildError::RegistersWithTailBiting);
    let loaded = code().with_registers(bits("10")).unwrap();
    assert_eq!(loaded.with_tail(Tail::Bite), error);
    let biting = code().with_tail(Tail::Bite).unwrap();
    assert_eq!(biting.with_registers(bits("10")), error);
}

#[test]
fn a_change_after_use_takes_effect() {
    let code = Code::from_taps(["1"]).unwrap();
    assert_eq!(code.encode(&[0x0f]), [0x0f]);
    assert_eq!(code.with_inverted([0]).unwrap().encode(&[0x0f]), [0xf0]);
}
