//! Codes against constraints, and codes with look-ahead.

use ga_core::DEFAULT_WORK_LIMIT;
use ga_core::constraint::Constraint;

use crate::{built_in, code};

#[test]
fn a_verdict_names_the_rule_and_a_shortest_message() {
    let levels = || code("symbol,codeword\na,+3-1\nb,0\nc,-3+1");
    #[rustfmt::skip]
    let cases = [
        (built_in("8b10b"), "max-run", "5", "every encoding keeps --max-run 5"),
        (built_in("8b10b"), "forbid", "0011111,1100000", "every encoding keeps"),
        (built_in("8b10b-k"), "forbid", "0011111", "the word 0011111\n  K28.1  =  0011111001"),
        (built_in("rll-2-7"), "rll", "2,7", "every encoding keeps"),
        (built_in("mfm"), "rll", "2,3", "only 1 zero between ones\n  00  =  10 10"),
        (built_in("ami"), "balance", "1", "every encoding keeps"),
        (built_in("dna"), "forbid", "cgt", "the word cgt\n  0 0 0  =  C G T"),
        (built_in("dna"), "balance", "1", "a running sum of 2\n  0 0  =  C G"),
        (built_in("paper-pq"), "max-run", "1", "an encoding has a run of 2"),
        (code("AC,CA"), "forbid", "GAATTC", "every encoding keeps"),
        (levels(), "balance", "4", "a running sum of 5\n  aa  =  +3-1 +3-1"),
        (levels(), "forbid", "-10-3", "the word -10-3\n  abc  =  +3-1 0 -3+1"),
    ];
    for (code, option, value, expected) in cases {
        let mut constraint = Constraint::default();
        constraint.set(option, value).unwrap();
        let report = code.check_against(&constraint, DEFAULT_WORK_LIMIT).unwrap();
        assert!(report.to_string().contains(expected), "{report}");
    }
}

#[test]
fn a_misspelt_word_proves_nothing() {
    for word in ["1O", "0b11", "{11}"] {
        let mut constraint = Constraint::default();
        constraint.set("forbid", word).unwrap();
        let refusal = code("01,10").check_against(&constraint, DEFAULT_WORK_LIMIT);
        assert!(refusal.unwrap_err().to_string().contains("is not spelt"));
    }
}

#[test]
fn look_ahead_leaves_the_verdict_as_it_is() {
    let rows = "P,00,011,P\nP,01,011,Q\nP,10,010,Q\nP,11,110,Q\nQ,00,101,P\nQ,01,101,Q\nQ,10,111,P\nQ,11,111,Q";
    let late = code(&format!("state,symbol,codeword,next\n{rows}"));
    let json = late.check().to_json();
    assert!(json.starts_with("{\"injective\": false") && json.ends_with("\"look_ahead\": 1}"));
    assert!(late.byte_coder().is_ok());
    assert_eq!(code("0,01,10").check().look_ahead(), None);
}
