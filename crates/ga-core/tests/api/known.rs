//! The paper's examples, textbook codes and real line codes.

use ga_core::{AdaptiveCode, Alphabet, Bits, Delay, Machine, Verdict};
use ga_test_support::no_codeword;

use crate::{bits, chars, order_one, plain, table_one};

fn collision(code: &AdaptiveCode<char>) -> ([String; 2], String) {
    let verdict = code.check();
    let witness = verdict.witness().unwrap();
    (
        witness.messages().map(String::from_iter),
        witness.encoding().to_string(),
    )
}

#[test]
fn the_papers_code_of_order_one() {
    let code = table_one();
    assert_eq!(code.encode(&chars("abaa")), Ok(bits("001010")));
    assert_eq!(code.decode(&bits("001010")), Ok(chars("abaa")));
    assert!(code.check().is_prefix());
}

#[test]
fn the_papers_code_of_order_two() {
    let rows: &[(&str, &[&str])] = &[
        ("", &["00", "11", "10"]),
        ("a", &["0", "10", "111"]),
        ("b", &["11", "000", "01"]),
        ("c", &["10", "11", "00"]),
        ("aa", &["00", "11", "10"]),
        ("ab", &["1", "01", "00"]),
        ("ac", &["10", "00", "11"]),
        ("ba", &["01", "00", "11"]),
        ("bb", &["10", "11", "00"]),
        ("bc", &["11", "01", "00"]),
        ("ca", &["11", "101", "0"]),
        ("cb", &["11", "00", "10"]),
        ("cc", &["0", "10", "11"]),
    ];
    let code: AdaptiveCode<char> = AdaptiveCode::from_rows("abc", 2, rows).unwrap();
    assert_eq!(code.encode(&chars("abacca")), Ok(bits("0010111110")));
    assert_eq!(code.decode(&bits("0010111110")), Ok(chars("abacca")));
    assert!(code.check().is_prefix());
    assert_eq!(code.to_machine().state_count(), 13);
}

#[test]
fn injective_codes_that_are_not_prefix() {
    for (words, delay) in [
        (&["0", "01", "011", "0111"][..], Delay::Bounded(1)),
        (&["0", "01", "11"], Delay::Unbounded),
        // 11 00 00 … against 110 00 00 …
        (&["10", "00", "11", "110"], Delay::Unbounded),
        // 0 110 against 01 1(10): the fourth letter decides, three past the end of 0.
        (&["0", "01", "110"], Delay::Bounded(3)),
    ] {
        assert_eq!(plain(words).check(), Verdict::Injective(delay), "{words:?}");
        assert!(!plain(words).to_machine().is_prefix());
    }
}

#[test]
fn a_witness_is_split_into_codewords() {
    let verdict = plain(&["0", "01", "10"]).check();
    let witness = verdict.witness().unwrap();
    assert_eq!(witness.messages(), [['a', 'c'], ['b', 'a']]);
    assert_eq!(
        witness.codewords(),
        [["0", "10"].map(bits), ["01", "0"].map(bits)]
    );
    assert_eq!(witness.encoding(), &bits("010"));
    assert_eq!((verdict.is_prefix(), verdict.delay()), (false, None));
}

#[test]
fn the_shortest_collision_is_found() {
    let (_, encoding) = collision(&plain(&["1", "011", "01110", "1110", "10011"]));
    assert_eq!(encoding.len(), 6);
}

#[test]
fn equal_codewords_collide_though_they_are_a_prefix_set() {
    let code = plain(&["01", "01"]);
    assert_eq!(collision(&code), (["a".into(), "b".into()], "01".into()));
    assert!(!code.to_machine().is_prefix());
}

#[test]
fn uniquely_decodable_rows_are_not_sufficient() {
    let code = order_one("ab", [["0", "01"], ["1", "0"], ["0", "1"]]);
    assert_eq!(collision(&code), (["aa".into(), "b".into()], "01".into()));
}

#[test]
fn uniquely_decodable_rows_are_not_necessary() {
    let code = order_one("ab", [["0", "00"], ["10", "11"], ["00", "01"]]);
    assert_eq!(code.check(), Verdict::Injective(Delay::Bounded(1)));
}

#[test]
fn only_reachable_contexts_count() {
    let code = order_one("ab", [["0", ""], ["1", ""], ["0", "0"]]);
    assert!(code.check().is_prefix());
}

#[test]
fn mfm() {
    let code = order_one("01", [["10", "01"], ["10", "01"], ["00", "01"]]);
    // The IBM sync byte A1, before its missing clock bit makes it 4489.
    let encoding = code.encode(&chars("10100001")).unwrap();
    assert_eq!(encoding.as_bytes(), [0x44, 0xa9]);
    assert!(code.check().is_prefix());
}

#[test]
fn a_dna_code_that_forbids_repeats_has_holes() {
    let rows: &[(&str, &[&str])] = &[
        ("", &["A", "C", "G"]),
        ("x", &["", "C", "G"]),
        ("y", &["A", "", "G"]),
        ("z", &["A", "C", ""]),
    ];
    let code: AdaptiveCode<char, String> = AdaptiveCode::from_rows("xyz", 1, rows).unwrap();
    let (machine, contexts) = code.to_labelled_machine();
    let holes: Vec<_> = machine
        .holes()
        .map(|(state, &s)| (contexts[state].clone(), s))
        .collect();
    assert_eq!(holes, ['x', 'y', 'z'].map(|symbol| (vec![symbol], symbol)));
    assert_eq!(code.encode(&chars("xyy")), Err(no_codeword(2, 'y')));
}

#[test]
fn a_rotating_dna_code_never_repeats_a_base() {
    let bases = ['A', 'C', 'G', 'T'];
    let rotate = |&before: &usize| {
        let step = |trit| (before + 1 + trit) % 4;
        [0, 1, 2].map(|trit| (trit, bases[step(trit)].to_string(), step(trit)))
    };
    let (machine, _) = Machine::explore(Alphabet::from_symbols(0..3), 0, rotate).unwrap();
    assert_eq!(machine.encode(&[0, 0, 2, 1, 2]).unwrap(), "CGCTG");
    assert!(machine.check().is_prefix());
    let repeat = machine.decode(&"CGG".into());
    assert_eq!(
        repeat,
        Err(ga_core::DecodeError::UnexpectedLetter { offset: 2 })
    );
}

#[test]
fn ami_over_voltage_levels() {
    let follow = |&mark: &i8| [(false, vec![0], mark), (true, vec![mark], -mark)];
    let (ami, _) = Machine::explore(Alphabet::from_symbols([false, true]), 1, follow).unwrap();
    let message = [true, false, false, true, true];
    assert_eq!(ami.encode(&message), Ok(vec![1, 0, 0, -1, 1]));
    assert_eq!(ami.decode(&vec![1, 0, 0, -1, 1]), Ok(message.to_vec()));
    assert!(ami.check().is_prefix());
}

#[test]
fn a_long_delay_needs_no_deep_recursion() {
    // Two chains of states write the same zeros, one letter apart, before they differ.
    let length = 50_000;
    let follow = |&(chain, step): &(char, u32)| match (chain, step) {
        ('s', _) => vec![('a', bits("1"), ('a', 0)), ('b', bits("10"), ('b', 0))],
        (_, step) if step < length => vec![('a', bits("00"), (chain, step + 1))],
        _ => vec![],
    };
    let (machine, _) =
        Machine::explore(Alphabet::from_symbols(['a', 'b']), ('s', 0), follow).unwrap();
    let delay = Delay::Bounded(2 * u64::from(length) + 1);
    assert_eq!(machine.check(), Verdict::Injective(delay));
    assert_eq!(
        machine.check_within(1000),
        Verdict::Undecided { limit: 1000 }
    );
}

#[test]
fn a_code_with_no_symbols_has_one_message() {
    let code = plain(&[]);
    assert!(code.check().is_prefix());
    assert_eq!(code.encode(&[]), Ok(Bits::new()));
    assert_eq!(code.decode(&Bits::new()), Ok(vec![]));
}
