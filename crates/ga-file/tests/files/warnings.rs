//! What is valid but looks like a mistake, and the hints that come with errors.

use ga_file::Code;
use serde_json::{Value, json};

use crate::{adaptive, code, warnings};

#[test]
fn a_stray_letter_is_named() {
    #[rustfmt::skip]
    let cases = [
        (&["10", "1O", "0"][..], r#""1O" has the letter "O", which looks like "0""#, "0 1 O"),
        (&["0", "1 "], r#""1 " has the letter " ", which is a space"#, r#"" " 0 1"#),
        (&[".-", "…", "-."], r#""…" has the letter "…", which looks like ".""#, "- . …"),
        (&["100111 0100", "011101 0100"], r#""100111 0100" has the letter " ""#, r#"" " 0 1"#),
        (&["0", "1\u{200B}0"], r#"the letter "\u200B", which is invisible"#, r#"0 1 "\u200B""#),
        (&["AC", "Gt", "TT"], r#"the letter "t", which is in only 1 of 3 codewords"#, "A C G T t"),
    ];
    for (words, warning, letters) in cases {
        let code = Code::from_words(words).unwrap();
        assert!(warnings(&code).contains(warning), "{}", warnings(&code));
        assert!(
            code.check()
                .to_string()
                .ends_with(&format!("\nletters: {letters}"))
        );
    }
    let code = code(&adaptive(0, "''.a = '0'\n''.b = '1O'"));
    assert!(warnings(&code).starts_with("line 5, column 8: the codeword"));
}

#[test]
fn an_alphabet_that_is_meant_gets_no_warning() {
    for words in [
        &["0", "1", "20", "21", "22"][..],
        &["0", "10", "11", "12"],
        &[".- ", "-... ", ". "],
        &["0", "1", "#"],
        &["ab", "ba", "c"],
        &["00", "+-", "-0"],
        &["Ol", "lO"],
    ] {
        assert_eq!(warnings(&Code::from_words(words).unwrap()), "");
    }
}

#[test]
fn dropped_leading_zeros_are_suspected() {
    for (table, warning) in [
        (
            "a,0\nb,1\nc,10\nd,11",
            r#"line 3, column 3: no codeword has a leading zero, and "1" is the start of "10""#,
        ),
        (
            "a,1\nb,1\nc,0",
            r#"line 2, column 3: no codeword has a leading zero, and "1" is there twice"#,
        ),
    ] {
        let found = warnings(&code(&format!("symbol,codeword,length\n{table}")));
        assert!(
            found.starts_with(warning) && found.contains("dropped leading zeros"),
            "{found}"
        );
    }
    for table in ["a,0\nb,10\nc,11", "a,0\nb,01\nc,10", "a,'1\nb,'10"] {
        assert_eq!(warnings(&code(&format!("symbol,codeword\n{table}"))), "");
    }
}

#[test]
fn a_misspelt_context_shows_in_the_json() {
    let report = code(&adaptive(1, "'' = { a = '0' }\nA = { a = '0' }")).check();
    let json: Value = serde_json::from_str(&report.to_json()).unwrap();
    assert_eq!(json["holes"], json!([{"context": "a", "symbol": "a"}]));
    assert_eq!(json["unreachable"], json!([{"context": "A"}]));
    assert_eq!(json.get("truncated"), None);

    let report = code("context,symbol,codeword\n,a,0\n,b,1\n,c,2\n,d,3\n,e,4\na,a,0").check();
    let json: Value = serde_json::from_str(&report.to_json()).unwrap();
    assert_eq!(
        (report.holes().len(), &json["truncated"]),
        (20, &json!(true))
    );
}

#[test]
fn a_missing_key_brings_a_whole_file_of_that_kind_and_format() {
    let kinds = [
        "adaptive",
        "pq",
        "time-varying",
        "machine",
        "adaptive-huffman",
        "lz78",
        "convolutional",
    ];
    let files = kinds.map(|kind| (format!("kind = '{kind}'"), kind));
    for (file, kind) in files
        .into_iter()
        .chain([(r#"{"A": ".-"}"#.into(), "adaptive")])
    {
        let error = file.parse::<Code>().unwrap_err();
        let lines = error
            .hint()
            .unwrap()
            .lines()
            .filter_map(|line| line.strip_prefix("  "));
        let sample = Vec::from_iter(lines).join("\n");
        assert_eq!(code(&sample).kind(), kind);
        assert_eq!(sample.starts_with('{'), file.starts_with('{'));
    }
}

#[test]
fn lengths_in_place_of_codewords_point_to_tables() {
    let hint = |file: &str| file.parse::<Code>().unwrap_err().hint().map(str::to_owned);
    for file in [&adaptive(0, "'' = { a = 2 }"), "a = 2\nb = 1"] {
        assert!(hint(file).unwrap().contains("symbol,length"));
    }
    assert_eq!(hint(&adaptive(0, "'' = { a = 10 }")), None);
}

#[test]
fn a_row_of_sums_is_suspected() {
    let code = code("symbol,codeword\na,0\nb,10\nTotal,11");
    assert!(warnings(&code).starts_with(r#"line 4, column 1: "Total" counts as a symbol"#));
}

#[test]
fn what_may_be_a_slip_is_taken_as_written_with_a_warning() {
    #[rustfmt::skip]
    let cases = [
        ("state,symbol,code,next\nup,0,0,up\nUP,1,1,up", r#"line 3, column 1: "up" and "UP" count as two states"#),
        ("state,symbol,code,next\nS1,0,0,S1\nＳ１,1,1,S1", "count as two states"),
        ("state,symbol,code,next\né,0,0,é\ne\u{301},1,1,é", "count as two states"),
        ("symbol,count\na,1\ne\u{301},1", "is stored as 2 characters, so a message needs a separator"),
        ("symbol,code\n\u{2764}\u{FE0F},0\nb,1", "is stored as 2 characters"),
        ("symbol,code\n0.0,0\n1.0,1", r#"line 2, column 1: the symbol "0.0" is taken as written"#),
        ("symbol,code\n01,0\n0E+00,1", r#"line 3, column 1: the symbol "0E+00" is taken as written"#),
        ("symbol,code\n0,A\n1,C\n10,G\n11,T", r#"line 3, column 1: the symbol "1" is taken as written"#),
        ("symbol,code\na,0\nb,1\nc,-", r#"line 4, column 3: "-" counts as a codeword"#),
        (",λ,a\na,0,n/a\nb,1,n/a", r#"line 2, column 5: "n/a" counts as a codeword"#),
        ("symbol,code\na,ε\nb,1", r#""ε" counts as a codeword"#),
        ("symbol,code\na,b0\nb,b01\nc,b10", r#""b", which starts every codeword"#),
        ("symbol,code\na,0;\nb,01;\nc,10;", r#"";", which is punctuation"#),
        ("symbol,code\na,0x0\nb,0x1", "needs a table with a length column"),
        ("Symbol,Code,Huffman code\na,97,0\nb,98,1", r#"from the column "Code", and not from "Huffman code""#),
        ("Character,Code,Binary\na,97,0\nb,98,01", r#"and not from "Binary""#),
        ("Value,Level,VLC\na,1,0\nb,2,01", r#"and not from "VLC""#),
        ("Symbol,Fixed code,New code\na,00,0\nb,01,01", r#"and not from "New code""#),
        ("Symbol,Length,Pattern\na,1,L\nb,2,LH", "the codewords are made from the lengths"),
        ("symbol,code\na,0\nb,01b\nc,10b", "only ever starts or ends a codeword"),
        ("symbol,code\na,0\nb,0-1\nc,1-0", r#""-", which is punctuation"#),
        ("symbol,code\na,A\nb,ac\nc,CA", r#""a", which differs from "A" only in case"#),
        ("symbol,hex,length\na,0,1\nb,1,2", "the codewords are made from the lengths"),
        ("Symbol,Code,Bits\na,0,1\nb,1,2\nc,2,2", r#""1" is taken as written, though 2 stands beside it"#),
    ];
    for (table, warning) in cases {
        let found = warnings(&code(table));
        assert!(found.contains(warning), "{table}\n{found}");
    }
}
