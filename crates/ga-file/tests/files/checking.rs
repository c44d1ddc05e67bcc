//! Verdicts, and the reports that give them.

use ga_core::Delay;
use ga_file::{Code, DecodeError, Situation};

use crate::{ROOMY, adaptive, assert_codes, code};

/// The ordinary code that gives `words` to a, b, c and so on.
fn plain(words: &[&str]) -> Code {
    Code::from_words(words).unwrap()
}

#[test]
fn json_has_the_four_keys() {
    let tail = |delay| format!(r#""delay": {delay}, "witness": null}}"#);
    for (words, prefix, delay) in [
        (&["0", "10"][..], true, "0"),
        (&["0", "01", "011", "0111"], false, "1"),
        (&["0", "01", "11"], false, "null"),
    ] {
        let expected = format!(
            r#"{{"injective": true, "prefix": {prefix}, {}"#,
            tail(delay)
        );
        assert_eq!(plain(words).check().to_json(), expected);
    }
    assert_eq!(
        plain(&["0", "01", "10"]).check().to_json(),
        r#"{"injective": false, "prefix": false, "delay": null, "witness": {"messages": ["ac", "ba"], "encoding": "010"}}"#
    );
}

#[test]
fn json_escapes_symbols() {
    let report = code(&adaptive(0, r#"'' = { '"' = '\', '\' = '\' }"#)).check();
    let json: serde_json::Value = serde_json::from_str(&report.to_json()).unwrap();
    let expected = serde_json::json!({"messages": ["\"", "\\"], "encoding": "\\"});
    assert_eq!(json["witness"], expected);
}

#[test]
fn the_report_shows_the_collision_the_holes_and_the_idle_rows() {
    let rows = "'' = { a = '0', b = '01' }\na = { a = '1' }\nb = { a = '0', b = '1' }\nc = {}";
    insta::assert_snapshot!(code(&adaptive(1, rows)).check(), @r#"
    not injective: two messages share the encoding 01
      aa  =  0 1
      b   =  01

    holes in the table:
      "b" has no codeword in the context "a"

    unreachable rows, which do not count:
      the context "c"
    "#);
}

#[test]
fn the_report_gives_the_delay() {
    let report = |words| plain(words).check().to_string();
    let start = "injective, and not a prefix code\ndelay: ";
    assert_eq!(report(&["0", "01"]), format!("{start}1 letter"));
    assert_eq!(report(&["0", "001"]), format!("{start}2 letters"));
    assert!(report(&["0", "01", "11"]).starts_with(&format!("{start}unbounded")));
}

#[test]
fn a_check_out_of_work_claims_nothing() {
    let report = plain(&["1", "011", "01110", "1110", "10011"]).check_within(1);
    assert!(report.is_undecided() && !report.is_injective());
    assert!(report.to_string().starts_with("undecided"));
    assert_eq!(
        report.to_json(),
        r#"{"injective": null, "prefix": false, "delay": null, "witness": null}"#
    );
}

#[test]
fn a_row_that_no_message_reaches_does_not_count() {
    let code = code(
        "kind = 'machine'\nstart = 's'\n[states]\ns.a = { word = '0', next = 's' }\n\
         t = { a = { word = '0', next = 's' }, b = { word = '0', next = 's' } }",
    );
    assert_eq!(code.check().delay(), Some(Delay::Bounded(0)));
    assert_eq!(code.unreachable(), [Situation::State("t".into())]);
}

#[test]
fn astronomically_many_holes_are_listed_in_part() {
    let window = "ab".repeat(32);
    let code = code(&format!(
        "kind = 'pq'\np = 0\nq = 64\ncontexts.''.{window} = '0'"
    ));
    let report = code.check().to_string();
    assert_eq!(report.matches("has no codeword").count(), 20);
    assert!(report.ends_with("and more"));
}

#[test]
fn a_witness_of_named_symbols_or_windows_is_a_message() {
    let code = code(
        "kind = 'pq'\np = 0\nq = 2\nseparator = ', '\n\
         contexts.'' = { 'up, up' = '0', 'up, down' = '00' }",
    );
    let report = code.check();
    let witness = report.witness().unwrap();
    assert_eq!(witness.messages(), ["up, down", "up, up, up"]);
    assert_eq!(witness.codewords(), [&["00"][..], &["0", "0"]]);
}

#[test]
fn a_code_that_is_not_injective_decodes_nothing() {
    let code = plain(&["0", "01", "10"]);
    let witness = Box::new(code.check().witness().unwrap().clone());
    assert_eq!(
        code.decode("0", ROOMY),
        Err(DecodeError::NotInjective(witness))
    );
}

#[test]
fn a_convolutional_code_is_decided_whatever_its_memory() {
    // The descrambler of 64b/66b Ethernet, 1 + D^39 + D^58, and the same a step late.
    let taps = format!("1{}1{}1", "0".repeat(38), "0".repeat(18));
    let descrambler = code(&format!("kind = 'convolutional'\ntaps = ['{taps}']"));
    assert!(descrambler.check().is_prefix());
    assert_codes(&descrambler, &format!("1{}", "0".repeat(58)), &taps);

    let late = code(&format!("kind = 'convolutional'\ntaps = ['0{taps}']")).check();
    let witness = late.witness().unwrap();
    assert_eq!((witness.messages(), witness.encoding()), (["0", "1"], "0"));
}
