//! The report and the JSON of an analysis, and a code's length on a sample.

use ga_file::{Code, Example};
use serde_json::{Value, json};

use crate::{built_in, code};

fn figures(code: &Code) -> Value {
    code.analyze().unwrap().to_json().parse().unwrap()
}

fn source(code: &Code, messages: &[&str]) -> Value {
    let mut sample = code.sample().unwrap();
    messages
        .iter()
        .for_each(|message| sample.push(message).unwrap());
    let json = code.analyze().unwrap().with_source(&sample).to_json();
    json.parse::<Value>().unwrap()["source"].take()
}

#[test]
fn the_built_in_codes_keep_their_published_constraints() {
    let range = |min: i64, max: i64| json!({"min": min, "max": max});
    for (name, path, expected) in [
        ("mfm", "/runs/0", range(1, 3)),
        ("rll-2-7", "/runs/0", range(2, 7)),
        ("rll-2-7", "/bits_per_letter", json!(0.5)),
        ("4b5b", "/runs/0/max", json!(3)),
        (
            "8b10b",
            "/runs",
            json!({"0": range(1, 5), "1": range(1, 5)}),
        ),
        // From a disparity of -1, which the standard keeps within 3 of zero.
        ("8b10b", "/running_sum", range(-2, 4)),
        ("8b10b", "/letters_per_symbol", json!(10.0)),
        ("8b10b", "/bits_per_letter", json!(0.8)),
        ("manchester", "/running_sum", range(-1, 1)),
        ("manchester", "/error_spread", json!(0)),
        ("ami", "/running_sum", range(0, 1)),
        ("ami", "/runs/0", json!({"min": 1, "max": null})),
        ("dna", "/letters", json!(["A", "C", "G", "T"])),
        ("dna", "/runs/G", range(1, 1)),
        ("dna", "/running_sum", json!({"min": null, "max": null})),
        (
            "dna",
            "/synchronization",
            json!({"recovery": "always", "symbols": 1}),
        ),
        (
            "hpack",
            "/kraft_sums/0",
            json!({"context": "", "sum": 1.0 - 0.5f64.powi(30), "is_one": false}),
        ),
        ("hpack", "/bits_per_letter", Value::Null),
    ] {
        assert_eq!(
            figures(&built_in(name)).pointer(path),
            Some(&expected),
            "{name}{path}"
        );
    }
}

/// A (p,q) code's examples are joined from windows, and the others' from names.
#[test]
fn each_example_of_a_run_shows_that_run() {
    let codes = Example::all().iter().map(Example::code);
    for code in codes.filter(|code| code.to_machine().is_ok()) {
        let figures = figures(&code);
        for (letter, runs) in figures["runs"].as_object().unwrap() {
            let example = &figures["examples"]["runs"][letter]["max"];
            let encoding = code.encode(example["message"].as_str().unwrap()).unwrap();
            assert_eq!(encoding, example["encoding"]);
            let (encoding, run) = runs["max"].as_u64().map_or_else(
                || {
                    let part = |key: &str| example["loop"][key].as_str().unwrap();
                    let mut parts = [
                        &[part("before")][..],
                        &[part("repeat"); 40],
                        &[part("after")],
                    ]
                    .concat();
                    parts.retain(|part| !part.is_empty());
                    (
                        code.encode(&parts.join(code.separator().unwrap_or("")))
                            .unwrap(),
                        40,
                    )
                },
                |max| (encoding, max as usize),
            );
            assert!(encoding.contains(&letter.repeat(run)), "{example}");
        }
    }
}

#[test]
fn a_dead_end_has_no_rate() {
    let code = code("context,symbol,codeword\n,a,0\n,b,1\na,a,0\na,b,1");
    let figures = figures(&code);
    assert_eq!(figures["letters_per_symbol"], Value::Null);
    assert_eq!(figures["examples"]["dead_end"]["message"], "b");
    assert!(
        code.analyze()
            .unwrap()
            .to_string()
            .contains("dead end\n  as in: b  =  1\n")
    );
}

#[test]
fn a_block_of_symbols_shares_its_letters_among_them() {
    let row = "{ aa = '0', ab = '10', ba = '110', bb = '111' }";
    let code = code(&format!(
        "kind = 'pq'\np = 0\nq = 2\nstride = 2\ncontexts.'' = {row}"
    ));
    assert_eq!(figures(&code)["letters_per_symbol"], 9.0 / 8.0);
    assert_eq!(source(&code, &["aabb"])["letters_per_symbol"], 1.0);
}

#[test]
fn past_the_work_limit_a_figure_is_undecided() {
    let code = built_in("8b10b");
    assert!(!code.analyze().unwrap().is_undecided());
    let analysis = code.analyze_within(1).unwrap();
    assert!(analysis.is_undecided());
    assert_eq!(
        analysis.to_json().parse::<Value>().unwrap()["runs"],
        "undecided"
    );
    assert!(
        analysis
            .to_string()
            .contains("runs: undecided within 1 steps")
    );
}

#[test]
fn a_source_is_measured_in_the_codes_own_letters_and_states() {
    // Counts of 2, 2, 1 and 1 over three letters: the best lengths are 1, 1, 2 and 2.
    let ternary = Code::from_words(["00", "01", "1", "2"]).unwrap();
    let measured = source(&ternary, &["aabb", "cd"]);
    assert_eq!(
        (&measured["letters_per_symbol"], &measured["best"]),
        (&json!(10.0 / 6.0), &json!(8.0 / 6.0))
    );
    let entropy = (4.0 * 3f64.log(3.0) + 2.0 * 6f64.log(3.0)) / 6.0;
    assert!((measured["entropy"].as_f64().unwrap() - entropy).abs() < 1e-12);

    // The context leaves no doubt, and yet a codeword takes a letter.
    assert_eq!(
        source(&built_in("paper-order-1"), &["abab"]),
        json!({"symbols": 4, "letters_per_symbol": 1.75, "best": 1.0, "entropy": 0.0, "entropy_bits": 0.0})
    );
    assert_eq!(source(&ternary, &[])["best"], Value::Null);
}

#[test]
fn a_file_is_counted_as_its_phrases_in_any_pieces() {
    let code = built_in("rll-2-7");
    let mut sample = code.sample().unwrap();
    for piece in [&[0b1011_1000][..], &[], &[0b1011_0110]] {
        sample.push_bytes(piece).unwrap();
    }
    let json = code.analyze().unwrap().with_source(&sample).to_json();
    assert_eq!(
        json.parse::<Value>().unwrap()["source"],
        source(&code, &["10 11 10 0010 11 011"])
    );
}

#[test]
fn signed_numbers_are_levels() {
    for [plus, minus] in [["+1", "-1"], ["1", "−1"]] {
        let ami = code(&format!(
            "state,input,output,next\nup,0,0,up\nup,1,{plus},down\ndown,0,0,down\ndown,1,{minus},up"
        ));
        assert_eq!(ami.warnings(), []);
        assert_eq!(ami.encode("101").unwrap(), format!("{plus}0{minus}"));
        let figures = figures(&ami);
        assert_eq!(figures["running_sum"], json!({"min": 0, "max": 1}));
        assert_eq!(figures["letters"], json!([minus, "0", plus]));
        assert_eq!(figures["runs"][plus]["max"], 1);
        assert_eq!(source(&ami, &["11"])["letters_per_symbol"], 1.0);
    }
    let quaternary = figures(&code("Dibit,Signal level\n10,+3\n11,+1\n01,-1\n00,-3"));
    assert_eq!(quaternary["bits_per_letter"], 2.0);
    assert_eq!(quaternary["kraft_sums"][0]["is_one"], true);
    let balanced = figures(&code("symbol,code\na,+3 -1 -2\nb,-1 1"));
    assert_eq!(balanced["running_sum"], json!({"min": -1, "max": 3}));
}
