//! Lists and notations. Each case is {0, 01, 10}, in which ac and ba are both 010.

use ga_file::{Code, Format};
use serde_json::json;

use crate::{assert_codes, code, fault, warnings};

#[rustfmt::skip]
const NOTATIONS: [[&str; 3]; 17] = [
    ["0b0", "0b01", "0b10"], ["0", "0B01", "0b1_0"], ["1'b0", "2'b01", "2'b10"],
    ["1'b0", "2'b1", "2'h2"], ["'b0", "'b01", "'b10"], ["0b", "01b", "10b"], ["%0", "%01", "%10"],
    ["“0”", "“01”", "“10”"], ["‘0’", "‘01’", "‘10’"], ["[0]", "[01]", "[10]"],
    ["(0)₂", "(01)₂", "(10)₂"], ["[0]", "[0 1]", "[1, 0]"], ["`0`", "`01`", "`10`"],
    ["$0$", "$01$", "$10$"], ["\\texttt{0}", "\\texttt{01}", "\\texttt{10}"],
    ["|0", "|0|1", "|10"], ["0", "0 1", "1 0"],
];

#[track_caller]
fn assert_collides(code: &Code) {
    assert_eq!(code.gaps(" ").unwrap().encode("abc").unwrap(), "0 01 10");
    assert_eq!(code.check().witness().unwrap().messages(), ["ac", "ba"]);
}

#[test]
fn a_list_is_read_as_typed() {
    #[rustfmt::skip]
    let lists = [
        "0,01,10", "{0,01,10}", "[0, 01, 10]", "(0; 01; 10)", "0 01 10", "C = {0, 01, 10}",
        "$\\{0, 01, 10\\}$", "0,\n01,\n10,\n", "a=0,b=01,c=10", "a = 0  b = 01  c = 10",
        "a: 0\nb: 01\nc: 10", "{a -> 0, b → 01, c => 10}", "['0', '01', '10']", "'0,'01,'10",
        r#"["0","01","10"]"#, "{'a': '0', 'b': '01', 'c': '10'}", "<0,01,10>", "⟨0, 01, 10⟩",
    ];
    for list in lists {
        for code in [Code::from_list(list).unwrap(), code(list)] {
            assert_collides(&code);
            assert_eq!(warnings(&code), "", "{list}");
        }
    }
    assert_codes(&Code::from_list("(,)").unwrap(), "ab", "()");
    assert_codes(&Code::from_list("(),(())").unwrap(), "ba", "(())()");
    assert_codes(&Code::from_list("',': 0, '=': 1").unwrap(), ",=", "01");
    assert!(warnings(&Code::from_list("{0,01,10").unwrap()).contains("is punctuation"));
    let repeated = Code::from_list("a=0,a=1").unwrap_err();
    assert_eq!(repeated.to_string(), r#"the symbol "a" is repeated"#);
}

#[test]
fn codewords_beside_lengths_count_though_a_cell_is_odd() {
    let start = "Symbol,Length,Huffman code\na,1,0\nb,2,01\n";
    for unused in ["d,0,", "d,0,n/a"] {
        assert_collides(&code(&format!("{start}c,2,10\n{unused}")));
    }
    assert!(warnings(&code(&format!("{start}c,2,10*"))).contains("made from the lengths"));
    let line = code("Symbol,Length,Line code\na,1,L\nb,2,LH\nc,2,HL");
    assert_eq!(line.check().witness().unwrap().messages(), ["ac", "ba"]);
    assert!(fault("symbol,code,length\na,0x0,1\nb,0x1,n/a").contains("this row has no length"));
    let german = fault("Zeichen;p;Codewort\na;0,5;0\nb;0,5;1");
    assert!(
        german.contains(r#"the columns "Zeichen", "p", "Codewort""#),
        "{german}"
    );
}

#[test]
fn what_a_program_may_not_mean_gets_a_warning() {
    for (words, warning) in [
        (["0\n", "01\n"], "is invisible"),
        (["'0", "1"], "marked as text"),
    ] {
        assert!(warnings(&Code::from_words(words).unwrap()).contains(warning));
    }
    assert!(
        Code::from_list("+1,−1,+1-1")
            .unwrap()
            .check()
            .witness()
            .is_some()
    );
}

#[test]
fn a_notation_is_read_with_a_note() {
    for [a, b, c] in NOTATIONS {
        let table = code(&format!("symbol\tcodeword\na\t{a}\nb\t{b}\nc\t{c}"));
        for code in [table, Code::from_list(&[a, b, c].join(",")).unwrap()] {
            assert_collides(&code);
            assert!(warnings(&code).contains(" is read as "), "{b}");
        }
    }
    assert_collides(&Code::from_words(NOTATIONS[0]).unwrap());
}

#[test]
fn json_and_the_tables_written_from_it_stay_literal_with_a_warning() {
    for [a, b, c] in NOTATIONS {
        let row = json!({"a": a, "b": b, "c": c});
        let stored =
            code(&json!({"kind": "adaptive", "order": 0, "contexts": {"": row}}).to_string());
        for format in [Format::Json, Format::Toml, Format::Csv] {
            let copy = code(&stored.convert(format).unwrap());
            assert_eq!(copy.encode("abc").unwrap(), [a, b, c].concat());
            assert!(warnings(&copy).contains("counts as a letter"), "{b}");
        }
    }
}

#[test]
fn a_number_takes_its_length_from_the_next_column() {
    for table in [
        "symbol,code,length\na,0x0,1\nb,0x1,2\nc,0x2,2",
        "Char;Bits;Code\na;1;0x00u\nb;2;0x01u\nc;2;0x02u",
        "symbol,code,len\na,0h,1 bit\nb,1h,2 bits\nc,2h,2 bits",
        "sym,code (hex),length\na,0,[ 1]\nb,1,[ 2]\nc,2,[ 2]",
        "symbol,length,code (decimal)\na,1,0\nb,2,1\nc,2,2",
    ] {
        assert_collides(&code(table));
        assert!(warnings(&code(table)).contains(" is read as "), "{table}");
    }
}

#[test]
fn codewords_beside_lengths_are_found_under_any_name() {
    for name in ["bits", "Kode"] {
        assert_collides(&code(&format!(
            "symbol,{name},length\na,0,1\nb,01,2\nc,10,2"
        )));
    }
}

#[test]
fn a_length_that_contradicts_its_codeword_is_an_error() {
    for word in ["0x4", "011", "1", "0b1", "2'b101", "3'b001", "ACG"] {
        let table = format!("symbol,code,length\na,0,1\nb,{word},2");
        let message = format!(
            "line 3, column 3: the codeword \"{word}\" does not have its stated length of 2"
        );
        assert_eq!(fault(&table), message);
    }
    let dropped = "symbol,codeword,length\na,0,2\nb,11,2".parse::<Code>();
    assert!(
        dropped
            .unwrap_err()
            .hint()
            .unwrap()
            .contains("dropped leading zeros")
    );
}

#[test]
fn letters_that_only_resemble_a_notation_stay() {
    for words in [
        ["0b", "1", "01"],
        ["(a)", "(b)", "c"],
        [".. .", ". .", "-"],
        ["A_2", "C", "G"],
    ] {
        let [a, b, c] = words;
        let code = code(&format!("symbol,codeword\na,{a}\nb,{b}\nc,{c}"));
        assert_eq!(code.encode("abc").unwrap(), words.concat());
    }
}
