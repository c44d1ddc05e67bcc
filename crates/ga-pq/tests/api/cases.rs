//! The paper's example, the edges of the domain, and what is refused.

use ga_pq::{Alphabet, Bits, BuildError, EncodeError, GaCode, PqCode, Stride};
use ga_test_support::{bits, chars};

/// A code with q = 2 from the codewords of aa, ab, ba and bb in each context; "" is a hole.
fn pairs(p: usize, stride: Stride, rows: &[(&str, [&str; 4])]) -> PqCode<char> {
    let rows = Vec::from_iter(rows.iter().map(|(context, words)| (*context, &words[..])));
    PqCode::from_rows("ab", p, 2, stride, &rows).unwrap()
}

fn paper(stride: Stride) -> PqCode<char> {
    let rows = [
        ("", ["00", "11", "10", "01"]),
        ("a", ["0", "10", "111", "110"]),
        ("b", ["11", "101", "01", "00"]),
    ];
    pairs(1, stride, &rows)
}

#[test]
fn rows_list_the_windows_in_the_alphabets_order() {
    let from =
        |alphabet, cells| PqCode::<char>::from_rows(alphabet, 0, 2, Stride::Q, &[("", cells)]);
    let code = from("ba", &["0", "10", "", "11"]).unwrap();
    assert_eq!(code.encode(&chars("bbbaaa")), Ok(bits("01011")));
    assert_eq!(Vec::from_iter(code.holes()), [(vec![], chars("ab"))]);

    let (context, expected, found) = (vec![], 4, 2);
    assert_eq!(
        from("ab", &["0", "1"]),
        Err(BuildError::RowLength {
            context,
            expected,
            found
        })
    );
    let repeated = ga_core::BuildError::DuplicateSymbol { symbol: 'a' };
    assert_eq!(from("aa", &[]), Err(BuildError::Alphabet(repeated)));
    let (text, cause) = ("2".into(), "'2' at offset 0 is not 0 or 1".into());
    assert_eq!(
        from("a", &["2"]),
        Err(BuildError::InvalidCodeword { text, cause })
    );
}

#[test]
fn the_papers_example() {
    let (code, message) = (paper(Stride::One), chars("ababa"));
    assert_eq!(
        code.codewords(&message).unwrap(),
        ["11", "111", "101", "111", ""].map(bits)
    );
    assert_eq!(code.encode(&message), Ok(bits("11111101111")));
    assert!(code.check().is_prefix());
    assert_eq!(code.holes().count(), 0);
}

#[test]
fn blocks_can_cost_less_than_a_bit_a_symbol() {
    assert_eq!(
        paper(Stride::Q).encode(&chars("aaaaaaaa")),
        Ok(bits("00000"))
    );
    assert_eq!(paper(Stride::Q).encode(&chars("abba")), Ok(bits("1101")));
}

#[test]
fn short_and_ragged_messages_are_outside_the_domain() {
    for stride in [Stride::One, Stride::Q] {
        assert_eq!(paper(stride).encode(&[]), Ok(Bits::new()));
        assert_eq!(
            paper(stride).encode(&['a']),
            Err(EncodeError::TooShort { length: 1, q: 2 })
        );
        let unknown = EncodeError::UnknownSymbol {
            offset: 2,
            symbol: 'x',
        };
        assert_eq!(paper(stride).encode(&chars("abx")), Err(unknown));
    }
    assert_eq!(
        paper(Stride::Q).encode(&chars("aba")),
        Err(EncodeError::Ragged { length: 3, q: 2 })
    );
}

#[test]
fn overlap_can_make_a_table_injective() {
    // After the first window, its last symbol tells aa from ba and ab from bb.
    let rows = [
        ("", ["00", "01", "10", "11"]),
        ("a", ["0", "1", "0", "1"]),
        ("b", ["0", "1", "0", "1"]),
    ];
    assert!(pairs(1, Stride::One, &rows).check().is_prefix());
    let verdict = pairs(1, Stride::Q, &rows).check();
    assert_eq!(verdict.witness().unwrap().encoding().len(), 3);
}

#[test]
fn holes_are_those_that_a_message_can_meet() {
    let holes = |code: PqCode<char>| -> Vec<String> {
        let show =
            |(c, w): (Vec<char>, Vec<char>)| [c, vec!['|'], w].concat().into_iter().collect();
        code.holes().map(show).collect()
    };
    let rows = [("", ["", "0", "", ""]), ("a", ["", "", "", "1"])];
    assert_eq!(
        holes(pairs(1, Stride::One, &rows)),
        ["|aa", "|ba", "|bb", "a|ba", "b|ba", "b|bb"]
    );
    assert_eq!(
        holes(pairs(0, Stride::One, &[("", ["0", "10", "11", ""])])),
        ["|bb"]
    );

    let error = EncodeError::NoCodeword {
        offset: 1,
        window: chars("ba"),
    };
    assert_eq!(
        pairs(1, Stride::One, &rows).encode(&chars("aba")),
        Err(error)
    );

    let vast = PqCode::<u8>::new(Alphabet::bytes(), 0, 100, Stride::Q).unwrap();
    assert_eq!(vast.holes().next(), Some((vec![], vec![0; 100])));
}

#[test]
fn any_split_gives_the_same_result() {
    let message = chars("abbaaababbbb");
    for code in [Stride::One, Stride::Q].map(paper) {
        for size in 1..6 {
            let (mut encoder, mut encoding) = (code.encoder(), Bits::new());
            message
                .chunks(size)
                .for_each(|piece| encoder.push(piece, &mut encoding).unwrap());
            encoder.finish(&mut encoding).unwrap();
            assert_eq!(encoding, GaCode::encode(&code, &message).unwrap());

            let (mut decoder, mut decoded) = (code.decoder(), Vec::new());
            encoding
                .chunks(size)
                .for_each(|piece| decoder.push(&piece.into(), &mut decoded).unwrap());
            decoder.finish(&mut decoded).unwrap();
            assert_eq!(decoded, message);
        }
    }
}

#[test]
fn bad_entries_are_refused() {
    use BuildError::{ContextTooLong, DuplicateEntry, EmptyCodeword, UnknownSymbol, WindowLength};
    let mut code = pairs(1, Stride::One, &[("", ["0", "", "", "1"])]);
    let mut refusal = |context, window, word| {
        let inserted = code.insert(&chars(context), &chars(window), bits(word));
        inserted.unwrap_err()
    };
    let context = chars("ab");
    assert_eq!(refusal("ab", "aa", "0"), ContextTooLong { context, p: 1 });
    let window = chars("a");
    assert_eq!(refusal("a", "a", "0"), WindowLength { window, q: 2 });
    assert_eq!(refusal("a", "ax", "0"), UnknownSymbol { symbol: 'x' });
    let window = chars("ab");
    assert_eq!(refusal("a", "ab", ""), EmptyCodeword { window });
    let (context, window) = (vec![], chars("aa"));
    assert_eq!(refusal("", "aa", "1"), DuplicateEntry { context, window });
    for q in [0, usize::MAX] {
        let code = PqCode::<u8>::new(Alphabet::bytes(), 0, q, Stride::One);
        assert_eq!(code, Err(BuildError::InvalidQ { q, max: 65_536 }));
    }
}

#[test]
fn the_stored_form_is_frozen_and_validated() {
    let text = concat!(
        r#"{"version":1,"alphabet":["a","b"],"p":0,"q":2,"stride":"q","#,
        r#""entries":[{"context":[],"window":["a","b"],"word":"0"}]}"#,
    );
    let entry = (vec![], chars("ab"), bits("0"));
    let code = PqCode::from_entries(0, 2, Stride::Q, [entry]).unwrap();
    assert_eq!(serde_json::to_string(&code).unwrap(), text);
    assert_eq!(serde_json::from_str::<PqCode<char>>(text).unwrap(), code);
    let load = |from, to| serde_json::from_str::<PqCode<char>>(&text.replace(from, to));
    assert_eq!(load(r#":"q""#, r#":"one""#).unwrap().stride(), Stride::One);
    for (from, to, cause) in [
        (":2", ":3", "does not have q = 3 symbols"),
        (":1", ":2", "format version 2 is newer"),
    ] {
        let error = load(from, to).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
