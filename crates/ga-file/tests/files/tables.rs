//! Lists, lengths and grids in CSV and TSV.

use ga_file::{Code, Format};

use crate::{assert_codes, code, example, fault};

const LIST: &str = "context,symbol,codeword\nλ,a,00\n,b,11\na,a,0\na,b,10\nb,a,1\nb,b,00\n";
const GRID: &str = "Σ,a,b,λ\na,0,1,00\nb,10,00,11\n";

/// `table` as spreadsheets save it, and as people type it.
fn saved_forms(table: &str) -> Vec<Vec<u8>> {
    let (header, body) = table.split_once('\n').unwrap();
    let each_line = |edit: &dyn Fn(&str) -> String| String::from_iter(table.lines().map(edit));
    let texts = [
        table.into(),
        table.trim_end().into(),
        format!("```csv\n{table}```\n"),
        table.replace(',', ";"),
        table.replace(',', "\t"),
        table.replace(',', " , "),
        table.replace('\n', "\r"),
        table.replace('\n', "\n\n,,,\n"),
        format!("\u{FEFF}{}", table.replace('\n', "\r\n")),
        format!("sep=;\n{}", table.replace(',', ";")),
        format!(
            "Table 1: a code, of order = 1;;\n\n{}",
            table.replace(',', ";")
        ),
        format!("{}\n{body}", header.to_uppercase()),
        format!("{table}{header}\n# the end\n"),
        each_line(&|line| format!(",{line},,\n")),
        each_line(&|line| format!("\"{}\"\n", line.replace(',', "\",\""))),
        each_line(&|line| format!("\"{}\"\n", line.replace(',', "\", \""))).replace("\"\"", ""),
        table.replace(",00", ",'00"),
        table.replace(",00", ",=\"00\""),
    ];
    let wide = format!("\u{FEFF}{}", table.replace(',', "\t"));
    let wide = wide.encode_utf16().flat_map(u16::to_le_bytes).collect();
    texts
        .into_iter()
        .map(String::into_bytes)
        .chain([wide])
        .collect()
}

#[test]
fn the_papers_table_reads_alike_however_it_was_saved() {
    let expected = code(&example("paper-order-1.toml")).to_dot();
    for file in [LIST, GRID].into_iter().flat_map(saved_forms) {
        let shown = String::from_utf8_lossy(&file);
        let code = Code::from_bytes(&file).unwrap_or_else(|error| panic!("{shown}\n{error}"));
        assert_eq!(code.to_dot(), expected, "{shown}");
        assert_eq!(
            code.check().to_string(),
            "injective, and a prefix code\ndelay: 0 letters"
        );
        assert_eq!(code.warnings(), [], "{shown}");
    }
}

#[test]
fn columns_come_in_any_order_among_notes() {
    let table = "Probability,Code word,Notes,Symbol\n0.5,0,\"common, by far\",a\n0.5,1,,b";
    assert_codes(&code(table), "ab", "01");
    assert_codes(&code("λ,a,Symbol\n0,1,a"), "aa", "01");
    // The standard name wins.
    assert_codes(&code("code,symbol,codeword\n97,a,0\n98,b,1"), "ab", "01");
}

#[test]
fn the_first_state_is_the_start_and_a_merged_cell_goes_on() {
    let table = "State,Symbol,Codeword,Next state\nup,0,0,up\n,1,+,down\ndown,0,0,down\n,1,-,up";
    assert_codes(&code(table), "101100", "+0-+00");
}

#[test]
fn symbols_with_names_get_a_separator() {
    assert_codes(&code("symbol,codeword\nsun,0\nrain,1"), "sun rain", "01");
    assert_codes(
        &code("symbol,codeword\nsun,0\nlight rain,1"),
        "sun,light rain",
        "01",
    );
    assert_codes(&code("symbol,codeword,separator\na,0,-\nb,1,"), "a-b", "01");
    let grid = ",start,up,up up\nup,0,1,00";
    assert_codes(&code(grid), "up up up up", "010000");
}

#[test]
fn punctuation_and_the_space_can_be_symbols() {
    let table = "symbol,codeword\n ,000\n\",\",001\n\"\"\"\",010\n',011\n#,100\n=,101\n'x',11";
    assert_codes(&code(table), " ,\"'#=x", "00000101001110010111");
    assert_codes(&code("context,symbol,codeword\n, ,0\n ,a,1"), " a", "01");
}

/// RFC 1951, section 3.2.2.
#[test]
fn lengths_give_deflates_code() {
    let table = "symbol,length\nA,3\nB,3\nC,3\nD,3\nE,3\nF,2\nG,4\nH,4\nI,0";
    let words = "010 011 100 101 110 00 1110 1111";
    assert_codes(&code(table), "ABCDEFGH", &words.replace(' ', ""));
}

#[test]
fn lengths_keep_the_order_of_their_rows_within_each_context() {
    assert_codes(&code("symbol;length\nc;2,0\nb;1\na;2.0"), "abc", "11010");
    let table = "context,symbol,length\n,a,1\n,b,1\na,b,1\na,a,2";
    assert_codes(&code(table), "aab", "0100");
}

#[test]
fn a_fault_has_its_line_and_column() {
    #[rustfmt::skip]
    let cases = [
        ("a,2\nb,1", "line 1, column 1: the table has no header"),
        ("symbol,codeword\n\n", "line 1, column 1: the table has no rows"),
        ("symbol,codeword\n\n\na,0\na,1", r#"line 5, column 1: the symbol "a" is repeated"#),
        ("symbol,codeword\na,", "line 2, column 1: this row has no codeword"),
        ("symbol,codeword\n,0", "line 2, column 1: this row has no symbol"),
        ("symbol,codeword\n,,0", r#"line 2, column 3: the cell "0" is under no column"#),
        ("symbol,Symbol,codeword\na,b,0", r#"line 1, column 8: the column "Symbol" is repeated"#),
        (",λ,a,a\na,0,0,0", r#"line 1, column 6: the column "a" is repeated"#),
        ("state,symbol,codeword\ns,a,0", r#"line 1, column 1: a table with the column "state" needs the column "next""#),
        ("context,state,symbol,codeword\n,s,a,0", "line 1, column 9: a table has contexts or states"),
        ("state,symbol,codeword,next\n\"s\",\"\"\"\",0,t", r#"line 2, column 12: there is no state "t""#),
        ("context,symbol,codeword\na,a,0", "line 1, column 1: there is no row for the start"),
        ("context,symbol,codeword\n,a,0\nax,a,0", r#"line 3, column 1: the context "ax" has length 2"#),
        ("symbol,length\na,1\nb,2\nc,1", "line 3, column 3: no prefix code has these lengths"),
        ("symbol,length\na,1.5", "line 2, column 3: expected a whole number from 0 to 255, but found 1.5"),
        ("symbol,codeword\na,1.11111E+11", "line 2, column 3: a spreadsheet has turned this codeword into"),
        ("symbol;codeword\na;10,00", "line 2, column 3: a spreadsheet has turned this codeword into"),
        ("symbol,codeword\na,#NAME?", "line 2, column 3: a spreadsheet has turned this codeword into"),
    ];
    for (table, message) in cases {
        assert!(
            fault(table).starts_with(message),
            "{table}\n{}",
            fault(table)
        );
    }
}

#[test]
fn toml_with_a_header_in_its_comments_stays_toml() {
    let file = "# ,symbol,codeword\n# a, λ, b\nkind = 'lz78'\nalphabet = ";
    assert_eq!(code(&format!("{file}'ab'")).kind(), "lz78");
    assert!(fault(file).contains("invalid TOML"));
}

#[test]
fn a_grid_cannot_multiply_its_size() {
    let contexts = String::from_iter((0..100).map(|number| format!(",{number}")));
    let grid = format!(",λ{contexts}\n{}{}", "a".repeat(1 << 20), ",0".repeat(101));
    assert!(fault(&grid).ends_with("at most 64 MiB"));
}

#[test]
fn words_alone_are_a_code() {
    let code = Code::from_words(["0", "10", "11"]).unwrap();
    assert_eq!(
        code.convert(Format::Tsv).unwrap(),
        "symbol\tcodeword\na\t'0\nb\t'10\nc\t'11\n"
    );
    let many = Code::from_words((0..64).map(|number| format!("{number:06b}"))).unwrap();
    assert_codes(&many, "w1 w64", "000000111111");
    let empty = Code::from_words(["0", ""]).unwrap_err();
    assert_eq!(empty.to_string(), "a codeword cannot be empty");
}

/// Tables of format version 1, which every release must read alike. Add to them; never edit them.
#[test]
fn frozen_tables_read_as_they_did() {
    for (name, message, encoding) in [
        ("grid.csv", "abaa", "001010"),
        ("lengths.csv", "abc", "11010"),
        ("list.csv", "up/up/λ", "00010 "),
        ("states.tsv", "001", "00+"),
    ] {
        let path = format!("{}/tests/files/frozen/{name}", env!("CARGO_MANIFEST_DIR"));
        let code = Code::from_bytes(&std::fs::read(path).unwrap()).unwrap();
        assert_codes(&code, message, encoding);
    }
}
