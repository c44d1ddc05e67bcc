//! Encodings with gaps, their steps, and the state at a fault.

use ga_file::{Code, DecodeError, GapError};

use crate::{ROOMY, built_in, code, example};

#[test]
fn every_kind_shows_its_codewords_and_reads_them_back() {
    for (name, message, encoding) in [
        ("morse", "SOS SOS", "... --- ... / ... --- ..."),
        ("paper-order-1", "abaa", "00 10 1 0"),
        ("ami", "1011", "+ 0 - +"),
        ("rll-2-7", "10 0011", "0100 00001000"),
        ("paper-pq", "ababa", "11 111 101 111"),
        ("paper-convolutional", "0101", "00 01 10 10"),
        ("paper-adaptive-huffman", "bcabd", "01 10 00 11 00"),
        ("paper-lz78", "bcc7ba", "1011 01100 100001 010111"),
    ] {
        let code = built_in(name);
        let gaps = code.gaps(" ").unwrap();
        assert_eq!(gaps.encode(message).unwrap(), encoding);
        assert_eq!(gaps.decode(encoding, ROOMY).unwrap(), message);
        assert_eq!(
            gaps.decode(&format!("  {}\t", encoding.replace(' ', "  ")), ROOMY)
                .unwrap(),
            message
        );
        assert_eq!(
            (gaps.encode("").unwrap(), gaps.decode("", 0).unwrap()),
            ("".into(), "".into())
        );
        let limit = message.len() - 1;
        assert_eq!(
            gaps.decode(encoding, limit),
            Err(DecodeError::LimitExceeded { limit }.into())
        );
        let steps = code.steps(message).unwrap();
        assert!(
            steps
                .iter()
                .map(|step| &step.codeword)
                .eq(encoding.split(' '))
        );
    }
}

#[test]
fn a_gap_in_the_wrong_place_is_a_fault() {
    for (name, encoding, message) in [
        (
            "morse",
            "... ------ ...",
            r#""------" at offset 4 is not a codeword"#,
        ),
        (
            "ami",
            "+ +",
            r#""+" at offset 2 is not a codeword in the state "negative""#,
        ),
        (
            "paper-lz78",
            "1011 011 00",
            r#""011" at offset 5 is not a codeword"#,
        ),
        (
            "paper-adaptive-huffman",
            "01 1x",
            r#""1x" at offset 3 is not a codeword"#,
        ),
    ] {
        let error = built_in(name)
            .gaps(" ")
            .unwrap()
            .decode(encoding, ROOMY)
            .unwrap_err();
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn gaps_do_not_part_equal_codewords() {
    let code = Code::from_words(["0", "1", "1"]).unwrap();
    let error = code.gaps("|").unwrap().decode("0 | 1", ROOMY).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"the codeword at offset 4 stands for both "b" and "c""#
    );
}

#[test]
fn a_gap_cannot_be_a_letter() {
    for (name, gap) in [("morse", "/"), ("morse", ""), ("paper-lz78", " 0")] {
        assert!(matches!(
            built_in(name).gaps(gap),
            Err(GapError::BadGap { .. })
        ));
    }
}

#[test]
fn a_step_names_its_symbols_and_its_state() {
    let shown = |code: Code, message| {
        let steps = code.steps(message).unwrap().into_iter();
        Vec::from_iter(steps.map(|s| (s.symbol, s.state, s.situation.map(|s| s.label()))))
    };
    let step = |symbol: &str, state, label: &str| (symbol.into(), Some(state), Some(label.into()));
    assert_eq!(
        shown(code(&example("paper-order-1.toml")), "baa"),
        [step("b", 0, "λ"), step("a", 2, "b"), step("a", 1, "a")]
    );
    assert_eq!(
        shown(built_in("paper-lz78"), "cc7")[1],
        ("c7".into(), None, None)
    );
}

#[test]
fn a_broken_disparity_is_named_with_its_state() {
    let code = built_in("8b10b");
    // D3.0 as it is sent at negative disparity, twice.
    let encoding = "11000110111100011011";
    let error = code.decode(encoding, ROOMY).unwrap_err();
    assert_eq!(
        code.explain(encoding, &error),
        r#"no encoding goes on with '1' at offset 19, in the state "RD+""#
    );
    let error = code.decode(&encoding[..12], ROOMY).unwrap_err();
    assert!(
        code.explain(&encoding[..12], &error)
            .ends_with(r#"cut short, in the state "RD+""#)
    );
}

#[test]
fn a_check_with_gaps_finds_a_shared_codeword() {
    let check = |code: Code| code.gaps(" ").unwrap().check();
    assert!(check(built_in("morse")).is_injective());
    let report = check(code("symbol,code\nE,.\nT,-\nA,.-\nN,.-"));
    assert_eq!(report.witness().unwrap().messages(), ["A", "N"]);
    // The two share a codeword only after b.
    let report = check(code(",λ,a,b\na,0,0,11\nb,1,1,11"));
    let witness = report.witness().unwrap();
    assert_eq!(
        (witness.messages(), witness.encoding()),
        (["ba", "bb"], "1 11")
    );
}
