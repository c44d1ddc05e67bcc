//! Tables as books, data sheets and programs lay them out.

use ga_file::Code;

use crate::{assert_codes, assert_warns, built_in, code, fault, warnings};

#[test]
fn a_list_is_read_in_any_layout_and_under_any_plain_name() {
    #[rustfmt::skip]
    let tables = [
        "Letter,Probability,Code\na,0.5,0\nb,0.25,10\nc,0.25,11",
        "Symbol,Huffman code\na,0\nb,10\nc,11",
        "Data,Code\na,0\nb,10\nc,11",
        "Source symbol;ASCII code;Code word;Length (bits)\na;97;0;1\nb;98;10;2\nc;99;11;2",
        "Data, code\nsymbol,length,Country code\na,1,49\nb,2,33\nc,2,44",
        "Symbol codes\nSymbol  Code word  Note\n------  ---------  ----\na       0          so common\nb       10\nc       11",
        "symbol codeword\na 0\nb 10\nc 11",
        "Note      symbol  code\nnot rare  a       0\n          b       10\n          c       11",
        "A code, at last.\n\n| Symbol | Code |\n|:--|--:|\n| **a** | `0` |\n| b | `10` |\n| c | `11` |",
        "symbol | code\n--- | ---\na | 0\nb | 10\nc | 11",
        "|symbol|code|\n|-|-|\n|a|0|\n|b|10|\n|c|11|",
        "+-----+------+\n| sym | code |\n+=====+======+\n| a | 0 |\n| b | 10 |\n| c | 11 |\n+-----+------+",
        "\\begin{tabular}{|c|c|}\n\\hline Symbol & Codeword \\\\ \\hline\n$a$ & \\texttt{0} \\\\ % common\n$b$ & 10 \\\\\n$c$ & 11 \\\\\n\\end{tabular}",
        "/* symbol, code, length */\nconst struct entry table[] = {\n  {'a', \"0\", 1},\n  {'b', \"10\", 2}, // rare\n  {'c', \"11\", 2}\n};",
        "Symbol & Code \\\\ \\hline a & 0 \\\\ b & 10 \\\\ % d & 1\nc & 11 \\\\[2pt]",
        "struct { char sym, *code; int len; } t[] = {\n/* 97 */ {'a', \"0\", 1}, /* 98 */ {'b', \"10\", 2},\n{'c', \"11\", 2}, // {'d', \"1\", 1},\n};",
        "symbol: a b c\ncode: 0 10 11",
        "Symbol,a,b,c\nFrequency,45,13,12\nCodeword,0,10,11",
    ];
    for table in tables {
        assert_codes(&code(table), "cab", "11010");
        assert_eq!(warnings(&code(table)), "", "{table}");
    }
    let machine = "Present State,Input,Output,Next State\nS,0,0,T\nT,0,1,S";
    assert_codes(&code(machine), "000", "010");
    let morse = code("| Sign | Letter | Morse |\n|---|---|---|\n| | - | -- |\n| | \\| | . |");
    assert_codes(&morse, "-|", "--.");
}

#[test]
fn a_grid_is_read_in_any_layout() {
    for grid in [
        "    λ   a   b\na   00  0   1\nb   11  10  00",
        "λ a b\na 00 0 1\nb 11 10 00",
        "| | λ | a | b |\n|---|---|---|---|\n| a | 00 | 0 | 1 |\n| b | 11 | 10 | 00 |",
        "$\\Sigma$ & $\\lambda$ & a & b \\\\\na & 00 & 0 & 1 \\\\\nb & 11 & 10 & 00",
        ",λ,a,b,Notes\na,00,0,1,the commonest\nb,11,10,00,",
        ",Probability,λ,a,b\na,0.9,00,0,1\nb,0.1,11,10,00",
    ] {
        assert_eq!(
            code(grid).to_dot(),
            built_in("paper-order-1").to_dot(),
            "{grid}"
        );
        assert_eq!(warnings(&code(grid)), "", "{grid}");
    }
}

#[test]
fn what_is_left_out_or_assumed_gets_a_note() {
    #[rustfmt::skip]
    let cases = [
        ("symbol,codeword\na,0\nb,1\nAverage length,1.5", r#"line 4, column 1: the row "Average length" is left out"#),
        ("symbol;p;code\na;0,5;0\nb;0,5;1\nTotal;1;\n;Entropy;1,00", r#"the row "Total" is left out"#),
        ("symbol,codeword\na,0\nb,1\nSum,2", r#"the row "Sum" is left out"#),
        ("symbol,length\na,1\nb,1\nMittelwert,1.0", r#"the row "Mittelwert" is left out"#),
        (",λ,a\na,0,-\nb,1,1", r#"line 2, column 5: "-" is read as an empty cell"#),
        (",λ,a,Why\na,0,0,often\nb,1,1,", r#"line 1, column 6: the column "Why" is left out"#),
        ("a,0\nb,1", "line 1, column 1: the table has no header"),
        ("Symbol  Code\na       0\nb       1\n\nTable 1", "line 5, column 1: the caption is left out"),
        ("a 0\nb 1", "line 1, column 1: the table has no header"),
        ("|symbol|code|\n|a|0|\n|b|1|\n\nSee above.", r#"is taken to end before "See above.""#),
    ];
    for (table, note) in cases {
        let code = code(table);
        assert_warns(&code, note);
        assert!(code.symbols().eq(["a", "b"]), "{table}");
        assert_eq!(code.letters(), ['0', '1'], "{table}");
        assert_codes(&code, "ab", "01");
    }
}

#[test]
fn a_symbol_or_a_letter_that_is_meant_stays() {
    assert_codes(
        &code("symbol,codeword\nmin,0\nmax,1\nsum,2"),
        "sum min",
        "20",
    );
    assert_codes(&code(",λ,a\na,+,-\nb,0,0"), "aab", "+-0");
}

/// D.0.0, D.3.0 and D.21.5 of 8b/10b.
#[test]
fn columns_of_running_disparity_are_states() {
    let table = "Input,RD-,RD+\n0x00,100111 0100,011000 1011\n0x03,110001 1011,110001 0100\n0xb5,101010 1010,";
    let message = "0x00 0x03 0xb5 0x00 0x03 0x03";
    assert_codes(
        &code(table),
        message,
        &built_in("8b10b").encode(message).unwrap(),
    );
    assert!(warnings(&code(table)).contains(r#"a message starts in "RD-""#));
}

#[test]
fn a_table_that_cannot_be_read_is_told_what_it_lacks() {
    #[rustfmt::skip]
    let cases = [
        ("Symbol,Cost\na,0.5\nb,0.5", r#"has the columns "Symbol", "Cost", but none for the codeword"#),
        ("Title\nZeichen  Code\na  0\nb  1", r#"line 2, column 1: the table has the columns "Zeichen", "Code", but none for the symbol"#),
        ("| Foo | Bar |\n|---|---|\n| a | 0 |", r#"columns "Foo", "Bar", but none for the symbol or codeword"#),
        ("Letter,Code 1,Code 2\na,0,1", r#"the column "Code 2" is repeated"#),
        ("symbol code\na 0\nb 1 so rare", "line 3, column 1: this row has 4 cells"),
        ("|symbol|code|\n|a|0|\nb 10\n|c|11|", "line 3, column 1: this row has no codeword"),
        ("codeword\n0\n10", r#"has the columns "codeword", but none for the symbol"#),
        ("00 0\n01 10", "the table has no header"),
    ];
    for (table, message) in cases {
        assert!(fault(table).contains(message), "{table}\n{}", fault(table));
    }
}

#[test]
fn a_legacy_code_page_counts_only_where_it_is_read() {
    let noted = Code::from_bytes(b"symbol,codeword,note\na,0,caf\xE9\nb,1,\x93rare\x94");
    assert_codes(&noted.unwrap(), "ab", "01");
    let error = Code::from_bytes(b"symbol,codeword\n\xE9,0\nb,1").unwrap_err();
    assert!(error.to_string().starts_with("line 2, column 1: byte 0xE9"));
}

#[test]
fn a_context_that_is_taken_for_notes_is_named() {
    let music = code(",λ,note\nnote,0,2\nrest,1,3");
    assert!(warnings(&music).contains(r#"the column "note" is left out"#));
}

#[test]
fn codewords_are_never_taken_for_lengths_or_passed_over_in_silence() {
    for table in [
        "Symbol,Variable-length code\na,0\nb,01\nc,10",
        "Character,Frequency,Fixed-length codeword,Variable-length codeword\na,5,00,0\nb,3,01,01\nc,2,10,10",
        "Symbol,Bits,Length\na,0b0,1\nb,0b01,2\nc,0b10,2",
        "symbol,VLC,length\na,0,1\nb,0 1,2\nc,1 0,2",
    ] {
        assert_eq!(
            code(table).check().witness().expect(table).encoding(),
            "010"
        );
    }
    #[rustfmt::skip]
    let cases = [
        ("symbol,bits,length\na,0,1\nb,1,2\nc,10,2", "if the column \"bits\" holds them"),
        ("symbol,value,length\na,0,1\nb,1,2\nc,2,2", "if the column \"value\" holds them"),
        ("symbol,length,binary\na,2,00\nb,2,10\nc,2,01", "taken from the column \"binary\""),
    ];
    for (table, warning) in cases {
        assert!(warnings(&code(table)).contains(warning), "{table}");
    }
    assert_codes(&code("A,00\nC,01\nG,10\nT,11"), "GAT", "100011");
}

#[test]
fn a_column_of_notes_does_not_change_a_table() {
    for table in [
        "symbol,code,Fixed length\na,0,2\nb,10,2\nc,11,2",
        "Symbol,Code,Fixed-length code\na,0,00\nb,10,01\nc,11,10",
        "symbol,length,binary\na,1,1100001\nb,2,1100010\nc,2,1100011",
        "symbol,length,Level\na,1,1\nb,2,2\nc,2,2",
        "symbol,length,code size\na,1,1\nb,2,2\nc,2,2",
    ] {
        assert_codes(&code(table), "cab", "11010");
    }
    assert_eq!(
        code("symbol,length\na,1\nb,2\nsum,2")
            .encode("sum")
            .unwrap(),
        "11"
    );
}
