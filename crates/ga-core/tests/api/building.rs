//! What tables and machines refuse, and what they report about themselves.

use ga_core::{AdaptiveCode, Alphabet, Bits, BuildError, Machine};
use ga_test_support::{no_codeword, unknown_symbol};

use crate::{bits, chars, table_one};

#[test]
fn a_table_refuses_bad_entries_and_stays_as_it_was() {
    use BuildError::{ContextTooLong, DuplicateEntry, EmptyCodeword, UnknownSymbol};
    let mut code = table_one();
    let mut refusal = |context, symbol, word| {
        let inserted = code.insert(&chars(context), symbol, bits(word));
        inserted.unwrap_err()
    };
    let (context, order) = (chars("ab"), 1);
    assert_eq!(refusal("ab", 'a', "0"), ContextTooLong { context, order });
    assert_eq!(refusal("x", 'a', "0"), UnknownSymbol { symbol: 'x' });
    assert_eq!(refusal("a", 'y', "0"), UnknownSymbol { symbol: 'y' });
    assert_eq!(refusal("a", 'b', ""), EmptyCodeword { symbol: 'b' });
    let (context, symbol) = (chars("a"), 'b');
    assert_eq!(refusal("a", 'b', "0"), DuplicateEntry { context, symbol });
    assert_eq!(code, table_one());
}

#[test]
fn rows_of_text_are_validated() {
    let build = |alphabet, row| AdaptiveCode::<char>::from_rows(alphabet, 0, &[("", row)]);
    assert_eq!(
        build("aa", &["0", "1"]),
        Err(BuildError::DuplicateSymbol { symbol: 'a' })
    );
    let error = BuildError::RowLength {
        context: vec![],
        expected: 2,
        found: 1,
    };
    assert_eq!(build("ab", &["0"]), Err(error));
    let error = BuildError::InvalidCodeword {
        text: "02".into(),
        cause: "'2' at offset 1 is not 0 or 1".into(),
    };
    assert_eq!(build("a", &["02"]), Err(error));
}

#[test]
fn an_entry_added_after_use_takes_effect() {
    let mut code = AdaptiveCode::new(Alphabet::from_symbols(["up", "down"]), 0);
    code.insert(&[], "up", bits("0")).unwrap();
    assert!(code.check().is_injective());
    code.insert(&[], "down", bits("00")).unwrap();
    assert_eq!(
        code.check().witness().unwrap().messages(),
        [&["down"][..], &["up", "up"]]
    );
}

#[test]
fn a_huge_order_costs_nothing() {
    let code = AdaptiveCode::from_entries(usize::MAX, [(vec![], 7, bits("1"))]).unwrap();
    assert_eq!(code.to_labelled_machine().1, [vec![], vec![7]]);
    assert_eq!(code.encode(&[7, 7]), Err(no_codeword(1, 7)));
}

#[test]
fn a_machine_refuses_bad_transitions() {
    use BuildError::{DuplicateTransition, EmptyCodeword, TooLarge, UnknownState, UnknownSymbol};
    let mut builder = Machine::builder(Alphabet::from_symbols(['a']), 2);
    let unknown = |state| UnknownState { state, states: 2 };
    for (state, symbol, word, next, error) in [
        (2, 'a', "0", 0, unknown(2)),
        (0, 'a', "0", 9, unknown(9)),
        (0, 'b', "0", 0, UnknownSymbol { symbol: 'b' }),
        (0, 'a', "", 0, EmptyCodeword { symbol: 'a' }),
    ] {
        assert_eq!(
            builder.transition(state, &symbol, bits(word), next),
            Err(error)
        );
    }
    assert_eq!(builder.clone().build(2).unwrap_err(), unknown(2));
    let (state, symbol) = (1, 'a');
    builder.transition(state, &symbol, bits("0"), 0).unwrap();
    builder.transition(state, &symbol, bits("1"), 1).unwrap();
    assert_eq!(
        builder.build(0).unwrap_err(),
        DuplicateTransition { state, symbol }
    );

    let huge = Machine::<u8, Bits>::builder(Alphabet::bytes(), usize::MAX).build(0);
    assert_eq!(huge.unwrap_err(), TooLarge { limit: 1 << 28 });
}

#[test]
fn unreachable_states_have_no_holes_and_no_say() {
    let mut builder = Machine::builder(Alphabet::new(['b', 'a']).unwrap(), 2);
    let start = builder.add_state();
    builder.transition(start, &'a', bits("0"), 1).unwrap();
    builder.transition(0, &'a', bits("1"), 0).unwrap();
    builder.transition(0, &'b', bits("1"), 0).unwrap();
    let machine = builder.build(start).unwrap();
    assert_eq!(machine.reachable_states(), [2, 1]);
    assert_eq!(
        machine.holes().collect::<Vec<_>>(),
        [(2, &'b'), (1, &'b'), (1, &'a')]
    );
    assert!(machine.check().is_prefix());
    assert_eq!(machine.transitions(usize::MAX).len(), 0);
    assert_eq!(machine.transition(3, &'a'), None);
}

#[test]
fn an_encoder_counts_offsets_across_pieces_and_goes_on_after_an_error() {
    let machine = table_one().to_machine();
    let (mut encoder, mut output) = (machine.encoder(), Bits::new());
    encoder.push(&chars("ab"), &mut output).unwrap();
    let error = unknown_symbol(3, 'x');
    assert_eq!(encoder.push(&chars("axb"), &mut output), Err(error));
    encoder.push(&chars("a"), &mut output).unwrap();
    assert_eq!(output, bits("001010"));
}
