//! The construction of Theorem 4.

use ga_lz78::{Bits, BuildError, GaCode, GaForm};
use rand::Rng;

use crate::{bits, code_over, random_text};

fn papers_form() -> GaForm<u8> {
    code_over(b"0123456789abc", 0).to_ga_form(b'a').unwrap()
}

#[test]
fn each_step_is_that_of_the_papers_example() {
    let form = papers_form();
    for position in 0..12 {
        let context = format!("{}abcc7ba", position + 1);
        assert_eq!(form.context(position, b"bcc7ba"), context.as_bytes());
    }
    let words = ["1011", "01100", "", "100001", "", "010111"];
    assert_eq!(form.codewords(b"bcc7ba").unwrap(), words.map(bits));
}

#[test]
fn contexts_come_apart_as_defined() {
    let form = papers_form();
    for (context, left, right, goodpos) in [
        ("1ab", "1", "b", true),
        ("02a7a", "02", "7a", true),
        ("3abc", "3", "bc", false),
        ("0abc", "0", "bc", false),
        ("18446744073709551617ab", "18446744073709551617", "b", false),
        ("", "", "", false),
        ("123", "", "", false),
        ("12a", "", "", false),
        ("abc", "", "", false),
        ("1bac", "", "", false),
    ] {
        let context = context.as_bytes();
        assert_eq!(form.fixed(context), !left.is_empty());
        assert_eq!(form.left(context), left.as_bytes());
        assert_eq!(form.right(context), right.as_bytes());
        assert_eq!(form.goodpos(context), goodpos);
    }
}

#[test]
fn other_arguments_get_the_empty_word() {
    let form = papers_form();
    for context in ["", "3abc", "2abc"] {
        assert_eq!(form.codeword(&b'b', context.as_bytes()), Some(Bits::new()));
    }
    assert_eq!(form.codeword(&b'x', b"1ab"), None);
    assert_eq!(form.codeword(&b'b', b"1abx"), None);
}

#[test]
fn the_form_agrees_with_the_coder() {
    let mut rng = ga_test_support::random(2);
    for case in 0..200 {
        let symbols = &b"ab0123456789"[..rng.random_range(1..=12)];
        let code = code_over(symbols, [0, 0, 5][case % 3]);
        let form = code.to_ga_form([b'a', b'#'][case % 2]).unwrap();
        let message = random_text(&mut rng, symbols, case % 120);
        assert_eq!(form.encode(&message), code.encode(&message));
    }
}

#[test]
fn the_digits_and_the_fixed_symbol_must_differ() {
    let code = code_over(b"ab", 0);
    assert_eq!(
        code.to_ga_form(b'7'),
        Err(BuildError::FixedIsDigit { digit: 7 })
    );
    assert_eq!(
        code.to_ga_form_with_digits(b'a', *b"0123456729"),
        Err(BuildError::DuplicateDigit {
            first: 2,
            second: 8
        })
    );
}
