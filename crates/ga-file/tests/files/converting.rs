//! Writing a code in another format.

use ga_file::{Code, ConvertError, Example, Format};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Map, json};

use crate::{adaptive, assert_codes, built_in, code, example};

#[track_caller]
fn assert_survives(original: &Code, format: Format) {
    let file = original.convert(format).unwrap();
    let copy: Code = file
        .parse()
        .unwrap_or_else(|error| panic!("{file}\n{error}"));
    assert_eq!(copy.to_dot(), original.to_dot(), "{file}");
    assert_eq!(copy.separator(), original.separator(), "{file}");
    assert_eq!(copy.check(), original.check(), "{file}");
    assert!(copy.symbols().eq(original.symbols()), "{file}");
}

#[test]
fn every_built_in_code_survives_each_format_that_holds_it() {
    for code in Example::all().iter().map(Example::code) {
        for format in Format::NAMES
            .iter()
            .map(|name| name.parse::<Format>().unwrap())
        {
            let is_table = matches!(format, Format::Csv | Format::Tsv);
            if is_table && ["pq", "lz78", "adaptive-huffman"].contains(&code.kind()) {
                assert!(matches!(
                    code.convert(format),
                    Err(ConvertError::NoTable { .. })
                ));
            } else if is_table && code.kind() == "convolutional" {
                assert_codes(
                    &crate::code(&code.convert(format).unwrap()),
                    "0101",
                    "00011010",
                );
            } else {
                assert_survives(&code, format);
            }
        }
    }
}

#[test]
fn a_time_varying_code_becomes_a_table_as_its_machine() {
    let original = code(&example("time-varying.toml"));
    assert_survives(&original, Format::Toml);
    assert_survives(&original, Format::Json);
    assert_codes(
        &code(&original.convert(Format::Csv).unwrap()),
        "abbab",
        "000111011",
    );
}

#[test]
fn toml_and_json_are_laid_out_for_people() {
    let paper = example("paper-order-1.toml");
    assert!(paper.ends_with(&code(&paper).convert(Format::Toml).unwrap()));
    let ami = example("ami.toml");
    assert!(
        ami.ends_with(
            &code(&ami)
                .convert(Format::Toml)
                .unwrap()
                .replace("[states]\n\n", "")
        )
    );
    let json = built_in("8b10b").convert(Format::Json).unwrap();
    assert!(json.contains("\n      \"0x00\": {\"word\": \"1001110100\", \"next\": \"RD-\"},\n"));
}

#[test]
fn no_cell_is_a_number_a_date_or_a_formula() {
    let names = [
        "=1+1", "+", "-", "@x", "\tx", "007", "1e5", "TRUE", "Mar1", "$1", "＝1", "'",
    ];
    let row = Map::from_iter(names.map(|name| (name.into(), json!({"word": name, "next": "=s"}))));
    let file = json!({"kind": "machine", "start": "=s", "separator": "=/", "states": {"=s": row}});
    let code = code(&file.to_string());
    let csv = code.convert(Format::Csv).unwrap();
    for cell in csv.lines().skip(1).flat_map(|line| line.split(',')) {
        assert!(cell.is_empty() || cell.starts_with('\''), "{cell}");
    }
    assert_survives(&code, Format::Csv);
}

#[test]
fn awkward_names_survive() {
    let pieces = [
        "a", "A", "λ", " ", "\t", "\n", "'", "\"", ",", ";", "=", "#", "0", ".", "start",
    ];
    let (mut rng, mut valid) = (ChaCha8Rng::seed_from_u64(1), 0);
    for _ in 0..3000 {
        let (order, longest) = (rng.random_range(0..3), rng.random_range(1..4));
        let separator = *[None, Some(" "), Some("/")].choose(&mut rng).unwrap();
        let is_machine = rng.random_ratio(1, 3);
        let mut text = |longest| {
            let length = rng.random_range(1..=longest);
            String::from_iter((0..length).map(|_| *pieces.choose(&mut rng).unwrap()))
        };
        let symbols = [(); 2].map(|()| text(if separator.is_some() { longest } else { 1 }));
        let names = [
            if is_machine { text(3) } else { String::new() },
            symbols[0].clone(),
            text(2),
        ];
        let mut rows = Map::new();
        for (index, name) in names
            .iter()
            .enumerate()
            .take(if is_machine { 3 } else { order + 1 })
        {
            let cell = |symbol: &String| match (text(3), is_machine) {
                (word, true) => (
                    symbol.clone(),
                    json!({"word": word, "next": names[index + 1]}),
                ),
                (word, false) => (symbol.clone(), json!(word)),
            };
            rows.insert(
                name.clone(),
                Map::from_iter(symbols[index..].iter().map(cell)).into(),
            );
        }
        let mut file = match is_machine {
            true => json!({"kind": "machine", "start": names[0], "states": rows}),
            false => json!({"kind": "adaptive", "order": order, "contexts": rows}),
        };
        if let Some(separator) = separator {
            file["separator"] = json!(separator);
        }
        if let Ok(code) = file.to_string().parse::<Code>() {
            valid += 1;
            for format in Format::NAMES
                .iter()
                .map(|name| name.parse::<Format>().unwrap())
            {
                let copy = crate::code(&code.convert(format).unwrap());
                assert_eq!(copy.to_dot(), code.to_dot(), "{file}");
                assert_eq!(copy.separator(), code.separator(), "{file}");
                assert_eq!(copy.unreachable().len(), code.unreachable().len(), "{file}");
            }
        }
    }
    assert!(valid > 1500, "{valid}");
}

#[test]
fn what_a_table_would_not_imply_gets_a_column() {
    let code = code(&adaptive(2, "'' = { a = '0' }\na = { a = '1' }"));
    assert_eq!(
        code.convert(Format::Csv).unwrap(),
        "context,symbol,codeword,order\n,a,'0,2\na,a,'1,\n"
    );
    assert_survives(&code, Format::Csv);
    assert_survives(&crate::code(&adaptive(0, "'' = {}")), Format::Csv);
}

#[test]
fn a_carriage_return_is_refused_rather_than_changed() {
    let error = code(&adaptive(0, r#"'' = { "\r" = '0' }"#)).convert(Format::Csv);
    assert!(matches!(error, Err(ConvertError::Unwritable { .. })));
}

#[test]
fn a_format_is_named_by_its_extension() {
    assert_eq!(Format::of_path("dir.json/code.CSV"), Some(Format::Csv));
    assert_eq!(Format::of_path("code.xlsx"), None);
    assert_eq!(Format::of_path("json"), None);
    assert_eq!(Format::Tsv.to_string(), "tsv");
}

#[test]
fn no_cell_is_a_formula_under_another_delimiter() {
    let first = Code::from_pairs([("a;=1+1;", "0"), ("b", "1")]).unwrap();
    let csv = first.convert(Format::Csv).unwrap();
    assert_eq!(csv, "symbol,codeword\n\"a;=1+1;\",'0\nb,'1\n");
    // Quotes in the middle of a line mean nothing to a reader that cuts it elsewhere.
    let later = Code::from_pairs([("a", "x;=1,@2\t-3\n+4"), ("b", "y")]).unwrap();
    for format in [Format::Csv, Format::Tsv] {
        let file = later.convert(format).unwrap();
        let mut cells = file.split([',', ';', '\t', '\n']);
        assert!(
            !cells.any(|cell| cell.starts_with(['=', '+', '-', '@'])),
            "{file}"
        );
        assert_survives(&later, format);
    }
}
