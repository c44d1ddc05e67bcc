//! The general interface and its bounded search.

use ga_core::{Alphabet, FnCode, GaCode, Search};
use ga_test_support::{no_codeword, unknown_symbol};

use crate::{bits, chars, plain, table_one};

#[test]
fn theorem_two_embeds_a_table() {
    let (code, message) = (table_one(), chars("abaa"));
    let contexts: Vec<_> = (0..5)
        .map(|i| String::from_iter(code.context(i, &message).iter()))
        .collect();
    assert_eq!(contexts, ["", "a", "b", "a", ""]);
    assert_eq!(
        code.codewords(&message).unwrap(),
        ["00", "10", "1", "0"].map(bits)
    );
}

/// Run-length coding: the last symbol of each run speaks for it, and the others are silent.
fn runs(count: fn(usize) -> String) -> impl GaCode<Symbol = char, Word = String> {
    let finished_run = |i: usize, message: &[char]| {
        let run = message[..=i].iter().rev().take_while(|&&s| s == message[i]);
        run.copied()
            .filter(|s| message.get(i + 1) != Some(s))
            .collect()
    };
    let codeword = move |symbol: &char, run: &[char]| match run.len() {
        0 => Some(String::new()),
        length => Some(format!("{symbol}{}", count(length))),
    };
    FnCode::new(Alphabet::from_symbols(['a', 'b']), finished_run, codeword)
}

#[test]
fn a_code_may_look_ahead_and_emit_empty_words() {
    let code = runs(|length| length.to_string());
    assert_eq!(
        code.codewords(&chars("aaab")).unwrap(),
        ["", "", "a3", "b1"]
    );
    assert_eq!(code.encode(&[]).unwrap(), "");
    assert_eq!(code.search(9), Search::NoCollisionUpTo { length: 9 });
}

#[test]
fn a_collision_beyond_the_bound_is_not_denied() {
    let code = runs(|length| (length % 8).to_string());
    assert_eq!(code.search(8), Search::NoCollisionUpTo { length: 8 });
    let Search::Collision(witness) = code.search(9) else {
        panic!("a run of 9 is coded as one of 1")
    };
    assert_eq!(
        witness.messages().map(String::from_iter),
        ["a", "aaaaaaaaa"]
    );
    assert_eq!(witness.encoding(), "a1");
}

#[test]
fn a_silent_message_collides_with_the_empty_one() {
    let code = FnCode::new(
        Alphabet::from_symbols([0]),
        |_, _| vec![],
        |_, _| Some(String::new()),
    );
    let Search::Collision(witness) = code.search(3) else {
        panic!("both encode to nothing")
    };
    assert_eq!(witness.messages(), [&[][..], &[0]]);
}

#[test]
fn the_search_ends_whatever_the_bound() {
    for words in [&["0"][..], &["0", "1"]] {
        let search = plain(words).search_within(usize::MAX, 10_000);
        assert!(
            matches!(
                search,
                Search::Undecided {
                    searched: 5..,
                    limit: 10_000
                }
            ),
            "{search:?}"
        );
    }
    assert_eq!(
        plain(&[]).search(usize::MAX),
        Search::NoCollisionUpTo { length: usize::MAX }
    );
}

#[test]
fn errors_name_the_symbol_and_its_place() {
    let encode = |message| GaCode::encode(&plain(&["0", ""]), &chars(message));
    assert_eq!(encode("ax"), Err(unknown_symbol(1, 'x')));
    assert_eq!(encode("aab"), Err(no_codeword(2, 'b')));
}
