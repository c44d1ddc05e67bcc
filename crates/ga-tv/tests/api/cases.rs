//! The paper's example, long segments, and what is refused.

use ga_test_support::{chars, no_codeword};
use ga_tv::{
    AdaptiveCode, Alphabet, Bits, Boundary, BuildError, DecodeError, GaCode, Schedule, Search,
    SegmentedCode, TimeVaryingCode, Verdict,
};

fn table(alphabet: &str, words: &[&str]) -> AdaptiveCode<char> {
    AdaptiveCode::from_rows(alphabet, 0, &[("", words)]).unwrap()
}

#[test]
fn the_papers_example() {
    let code = TimeVaryingCode::new(Alphabet::from_symbols(['a', 'b']), 2, |&symbol, _, i| {
        Some(Bits::from_iter(vec![symbol == 'b'; i + 1]))
    });
    let encoding = code.encode(&chars("abaa")).unwrap();
    assert_eq!(encoding.to_string(), "0110000000");
    assert_eq!(code.decode(&encoding), Ok(chars("abaa")));
    let decode = |text: &str| code.decode(&text.parse().unwrap());
    assert_eq!(decode("01100"), Err(DecodeError::Truncated { offset: 3 }));
    assert_eq!(
        decode("011001"),
        Err(DecodeError::UnexpectedLetter { offset: 5 })
    );
    assert_eq!(code.search(10), Search::NoCollisionUpTo { length: 10 });
}

#[test]
fn a_late_collision_needs_a_search_that_long() {
    let code = TimeVaryingCode::new(Alphabet::from_symbols([0, 1]), 0, |&bit, _, i| {
        Some(vec![if i == 6 { 0 } else { bit }])
    });
    assert_eq!(code.search(6), Search::NoCollisionUpTo { length: 6 });
    let Search::Collision(witness) = code.search(7) else {
        panic!("position 6 loses its bit")
    };
    assert_eq!(witness.messages(), [[0; 7], [0, 0, 0, 0, 0, 0, 1]]);
}

#[test]
fn an_empty_word_from_a_function_is_a_hole() {
    let code = TimeVaryingCode::new(Alphabet::from_symbols([0, 1]), 0, |&n, _, _| {
        Some("x".repeat(n))
    });
    assert_eq!(code.encode(&[1, 0]), Err(no_codeword(1, 0)));
    assert_eq!(code.decode(&"xx".into()), Ok(vec![1, 1]));
}

#[test]
fn phases_before_repeat_from_are_used_once() {
    let phases = vec![
        table("a", &["00"]),
        table("ab", &["1", "0"]),
        table("a", &["01"]),
    ];
    let code = Schedule::new(phases, 1).unwrap();
    assert_eq!(
        code.encode(&chars("aaaba")).unwrap().to_string(),
        "00101001"
    );
    assert_eq!(code.encode(&chars("aab")), Err(no_codeword(2, 'b')));
    let (machine, states) = code.to_labelled_machine();
    let holes: Vec<_> = machine
        .holes()
        .map(|(state, &s)| (states[state].phase, s))
        .collect();
    assert_eq!(holes, [(0, 'b'), (2, 'b')]);
}

#[test]
fn segments_of_any_length_code_without_a_machine() {
    let with = |first| {
        let segments = vec![(0, table("abc", first)), (usize::MAX, table("a", &["1"]))];
        SegmentedCode::new(segments, Boundary::Restart).unwrap()
    };
    assert!(with(&["0", "10", "11"]).check().is_prefix());
    let code = with(&["0", "01", "11"]);
    assert_eq!(
        code.check_within(10_000),
        Verdict::Undecided { limit: 10_000 }
    );
    let message = [vec!['b'], vec!['c'; 50_000]].concat();
    assert_eq!(code.decode(&code.encode(&message).unwrap()), Ok(message));
}

#[test]
fn bad_schedules_and_segments_are_refused() {
    let one = || table("a", &["0"]);
    assert_eq!(Schedule::<char>::new(vec![], 0), Err(BuildError::NoTables));
    let error = BuildError::RepeatFrom {
        repeat_from: 1,
        phases: 1,
    };
    assert_eq!(Schedule::new(vec![one()], 1), Err(error));
    let second_order = AdaptiveCode::new(Alphabet::from_symbols(['a']), 2);
    let error = BuildError::OrderMismatch {
        phase: 1,
        expected: 0,
        found: 2,
    };
    assert_eq!(Schedule::new(vec![one(), second_order], 0), Err(error));

    let misplaced = |segment, start| BuildError::SegmentStart { segment, start };
    for (starts, error) in [
        (&[][..], BuildError::NoTables),
        (&[1], misplaced(0, 1)),
        (&[0, 4, 4], misplaced(2, 4)),
    ] {
        let segments = starts.iter().map(|&start| (start, one())).collect();
        assert_eq!(SegmentedCode::new(segments, Boundary::Carry), Err(error));
    }
}

#[test]
fn the_stored_forms_are_frozen_and_validated() {
    let one = r#"{"version":1,"alphabet":["a"],"order":0,"entries":[{"context":[],"symbol":"a","word":"0"}]}"#;
    let text = |from| format!(r#"{{"version":1,"repeat_from":{from},"phases":[{one}]}}"#);
    let schedule = Schedule::new(vec![table("a", &["0"])], 0).unwrap();
    assert_eq!(serde_json::to_string(&schedule).unwrap(), text(0));
    let load = |text: String| serde_json::from_str::<Schedule<char>>(&text);
    assert_eq!(load(text(0)).unwrap(), schedule);
    let error = load(text(3)).unwrap_err().to_string();
    assert!(error.contains("repeat_from is 3"), "{error}");

    let text =
        |start| format!(r#"{{"version":1,"boundary":"carry","segments":[[{start},{one}]]}}"#);
    let segmented = SegmentedCode::new(vec![(0, table("a", &["0"]))], Boundary::Carry).unwrap();
    assert_eq!(serde_json::to_string(&segmented).unwrap(), text(0));
    let load = |text: String| serde_json::from_str::<SegmentedCode<char>>(&text);
    assert_eq!(load(text(0)).unwrap(), segmented);
    let restarting = load(text(0).replace("carry", "restart"));
    assert_eq!(restarting.unwrap().boundary(), Boundary::Restart);
    let error = load(text(2)).unwrap_err().to_string();
    assert!(error.contains("segment 0 starts at 2"), "{error}");
}

#[test]
fn a_newer_stored_form_says_so() {
    let newer = r#"{"version":2,"future":0}"#;
    for error in [
        serde_json::from_str::<Schedule<char>>(newer).unwrap_err(),
        serde_json::from_str::<SegmentedCode<char>>(newer).unwrap_err(),
    ] {
        assert!(error.to_string().contains("version 2 is newer"), "{error}");
    }
}

#[test]
fn a_schedule_codes_in_pieces_and_checks_within_a_limit() {
    let phases = vec![table("ab", &["0", "01"]), table("ab", &["00", "01"])];
    let schedule = Schedule::new(phases, 0).unwrap();
    let (mut encoder, mut encoding) = (schedule.encoder(), Default::default());
    let (mut decoder, mut message) = (schedule.decoder(), Vec::new());
    for symbol in "bba".chars() {
        encoder.push(&[symbol], &mut encoding).unwrap();
    }
    assert_eq!(encoding.to_string(), "01010");
    decoder.push(&encoding, &mut message).unwrap();
    decoder.finish(&mut message).unwrap();
    assert_eq!(message, ['b', 'b', 'a']);
    assert!(schedule.check_within(0).is_undecided() && !schedule.check().is_undecided());
}
